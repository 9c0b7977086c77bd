"""Sets a method to a problem: reads its options, and settles a problem whose bounds cross."""

from abc import ABC, abstractmethod
from collections.abc import Mapping

from app.methods.crossed import Crossed
from app.methods.dialogue import AnyMethod
from app.methods.options import Options, read_options
from app.model.errors import InputError
from app.model.problem import Problem


class Recasting(ABC):
    """A method that solves another problem than the one that it is given."""

    @classmethod
    @abstractmethod
    def recast(cls, problem: Problem, options: Options) -> Problem: ...


def configure(method: type[AnyMethod], problem: Problem, options: Mapping[str, object] | None = None) -> AnyMethod:
    """An option's 1.125 is a decimal after all where the method cannot take it as a thousand and more."""
    mark = problem.decimal_mark
    settled, doubts = read_options(method.name, method.takes, options or {}, mark)
    try:
        ready = _build(method, problem, settled)
    except InputError as error:
        if not doubts:
            raise
        settled, doubts = read_options(method.name, method.takes, options or {}, "." if mark == "," else ",")
        try:
            ready = _build(method, problem, settled)
        except InputError:
            raise error from None
    ready.doubts = doubts
    return ready


def _build(method: type[AnyMethod], problem: Problem, options: Options) -> AnyMethod:
    solved = method.recast(problem, options) if issubclass(method, Recasting) else problem
    is_crossed = any(variable.is_crossed for variable in solved.variables)
    return Crossed(solved, options, method) if is_crossed else method(problem, options)
