"""Several methods or rules, run on one problem."""

from collections.abc import Sequence
from dataclasses import dataclass

from app.methods.outcomes import Outcome
from app.methods.run import Run, solve
from app.model import limits
from app.model.errors import N_, InputError, excerpt
from app.model.problem import Problem
from app.solving.setup import set_up
from app.topics import COMPARED_BINARY, COMPARED_INTEGER, COMPARED_LINEAR, topics

MOST = 6


@dataclass(frozen=True)
class ComparedMethod:
    """A method, with at most one option off its default."""

    method: str
    option: str = ""
    choice: str = ""

    @property
    def key(self) -> str:
        return f"{self.method}:{self.option}={self.choice}" if self.option else self.method

    @property
    def options(self) -> dict[str, str]:
        return {self.option: self.choice} if self.option else {}


@dataclass(frozen=True)
class ComparedRun:
    compared: ComparedMethod
    run: Run
    outcome: Outcome

    @property
    def steps(self) -> int:
        """In the unit that the method counts: iterations, nodes or cuts."""
        return len(self.run.records.get(self.run.method.counts, ()))


@dataclass(frozen=True)
class RefusedRun:
    compared: ComparedMethod
    error: InputError


def comparable() -> dict[str, ComparedMethod]:
    found = []
    for name, topic in topics().items():
        if (method := topic.method).is_comparable:
            found.append(ComparedMethod(name))
            found += [
                ComparedMethod(name, option.name, choice) for option in method.takes for choice in option.choices[1:]
            ]
    return {compared.key: compared for compared in found}


def klee_minty(size: int) -> str:
    """The cube on which Dantzig's rule visits all 2**size vertices.

    >>> klee_minty(2).splitlines()
    ['max z = 2x1 + 1x2', 'x1 <= 5', '4x1 + x2 <= 25', 'x1, x2 >= 0']
    """
    places = range(1, size + 1)
    objective = " + ".join(f"{2 ** (size - j)}x{j}" for j in places)
    rows = ["".join(f"{2 ** (i - j + 1)}x{j} + " for j in range(1, i)) + f"x{i} <= {5**i}" for i in places]
    return "\n".join([f"max z = {objective}", *rows, ", ".join(f"x{j}" for j in places) + " >= 0"])


def usual(problem: Problem) -> tuple[str, ...]:
    """Those that are compared when none is named."""
    if not problem.has_integers:
        return COMPARED_LINEAR
    return COMPARED_BINARY if all(variable.is_binary for variable in problem.variables) else COMPARED_INTEGER


def compare(problem: Problem, keys: Sequence[str]) -> tuple[ComparedRun | RefusedRun, ...]:
    """The runs share the time that one is allowed."""
    known, chosen = comparable(), list(dict.fromkeys(keys or usual(problem)))
    if len(chosen) > MOST:
        raise InputError("too-large", N_("Choose at most {limit} methods to compare."), limit=MOST)
    if unknown := [key for key in chosen if key not in known]:
        message = N_("There is no method “{method}”. Choose among: {known}.")
        raise InputError("unknown-method", message, method=excerpt(unknown[0]), known=", ".join(sorted(known)))
    return tuple(_run(problem, known[key], limits.SECONDS / len(chosen)) for key in chosen)


def _run(problem: Problem, compared: ComparedMethod, seconds: float) -> ComparedRun | RefusedRun:
    try:
        with limits.time_limit(seconds):
            return ComparedRun(compared, *solve(set_up(problem, compared.method, compared.options), keep=0))
    except InputError as error:
        return RefusedRun(compared, error)
