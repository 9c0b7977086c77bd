"""Whether a story's numbers make a variant that is fair to set, and pleasant to work by hand."""

from collections.abc import Iterator, Mapping
from contextlib import suppress
from dataclasses import dataclass
from typing import Any, Literal

from app.classroom.exercise import Exercise, Part, Varying
from app.classroom.generator.trace import Solver, Tie, Trace
from app.classroom.placeholders import in_mathematics
from app.classroom.questions.optima import basis_at, optimum_of
from app.classroom.questions.quantities import UNDETERMINED, Solution
from app.classroom.questions.ranges import in_field, read_variant, sample_numbers
from app.explain.notation import notation_named
from app.methods.modelling.comparison import plan_of
from app.methods.what_if.syntax import constraint_named, variable_named
from app.model.errors import InputError
from app.model.lazy import cached_property
from app.model.numbers import Q
from app.model.problem import Point, Problem, evaluate
from app.solving.setup import choose_method, with_usual_start

Fault = Literal["no-optimum", "pivots", "unlike", "ties", "several-optima", "basis", "denominators", "undetermined"]


@dataclass(frozen=True)
class Workload:
    """What is the same in every variant, so that no student has more to do than another.

    `lengths` has the pivots, and the cuts or nodes, of each method. `trivial` says of each shadow price that is asked
    for whether it is 0, and of each end of a range whether it is infinite.
    """

    lengths: tuple[tuple[int, int], ...]
    trivial: tuple[bool, ...]


@dataclass(frozen=True)
class Judge:
    """With `allows_several`, a problem may have several optima."""

    exercise: Exercise
    varying: Varying
    allows_several: bool = False

    @cached_property
    def _own(self) -> dict[str, Q]:
        """The numbers that the others are made like."""
        return sample_numbers(self.varying.ranges, self.varying.drawn)

    @cached_property
    def _nudged(self) -> dict[str, Q]:
        """Each moved by a little of its own, which undoes whatever those numbers owe to a coincidence."""
        spans = enumerate(self.varying.ranges.items())
        return {name: self._own[name] + span.step / (100_003 + 3701 * i * i) for i, (name, span) in spans}

    @cached_property
    def _unavoidable_ties(self) -> dict[int, Trace]:
        """For each method in turn, a path with those that no varying number bears on, as a row of ones gives."""
        found = {}
        with suppress(InputError):
            problem, nudged = (read_variant(self.varying.model, each) for each in (self._own, self._nudged))
            for place, (method, options) in enumerate(self._methods(problem, self._own)):
                own = Solver().trace(problem, method, 1, options=options)
                if _ties(own):
                    found[place] = min(own, Solver().trace(nudged, method, 1, own.rounds, options), key=_ties)
        return found

    @cached_property
    def _basis(self) -> object:
        """The one to keep, or None. The nudge picks one at a degenerate optimum, but would move a whole plan."""
        with suppress(InputError):
            if self.exercise.keeps_basis:
                problem = read_variant(self.varying.model, self._own)
                problem = problem if problem.has_integers else read_variant(self.varying.model, self._nudged)
                optimum = optimum_of(problem, ())
                return optimum and basis_at(problem, optimum.point)
        return None

    def workload(self, numbers: Mapping[str, Q], like: Workload | None) -> Workload | Fault | Tie:
        """The variant's workload, or else what is wrong with it: a tie by its pivot, if it has one.

        The cheapest checks come first.
        """
        problem, most = read_variant(self.varying.model, numbers), self.varying.max_denominator
        lengths: list[tuple[int, int]] = []
        for method, options in self._methods(problem, numbers):
            trace = Solver().trace(problem, method, most, options=options)
            if trace.status != "optimal":
                return "no-optimum"
            if self.varying.pivots not in (None, trace.pivots) and not lengths:
                return "pivots"
            if _ties(trace) and _ties(trace) > _ties(allowed := self._unavoidable_ties.get(len(lengths), Trace())):
                return next((tie for tie in trace.tied_pivots if tie not in allowed.tied_pivots), "ties")
            if trace.fractions:
                return "denominators"
            lengths.append((trace.pivots, trace.rounds))
        if like and like.lengths != tuple(lengths):
            return "unlike"
        if (optimum := optimum_of(problem, plan_of(problem, self.exercise.meanings.auxiliary))) is None:
            return "no-optimum"
        if not optimum.is_single and not self.allows_several:
            return "several-optima"
        if self._basis and basis_at(problem, optimum.point) != self._basis:
            return "basis"
        try:
            answers = list(self._answers(problem, numbers, optimum.point if optimum.is_single else None))
        except InputError as error:
            if error.code != UNDETERMINED:
                raise
            return "undetermined"
        if any(value and value.denominator > most for _, value in answers):
            return "denominators"
        trivial = tuple(value == 0 if part.quantity == "dual" else value is None for part, value in answers)
        return "unlike" if like and like.trivial != trivial else Workload(tuple(lengths), trivial)

    def _methods(self, problem: Problem, numbers: Mapping[str, Q]) -> Iterator[tuple[str, dict[str, Any]]]:
        """Those whose path the student follows. An exercise on the dual or on a range alone follows the simplex's."""
        exercise = self.exercise
        asked = [(part.method, part.options) for part in exercise.parts if part.kind == "method"]
        asked = asked if exercise.parts else [(exercise.method, exercise.options)]
        solving = [(name, options) for name, options in asked if not choose_method(problem, name).is_practice]
        for name, options in solving or [("auto", {})] * bool(asked or self.varying.pivots is not None):
            own = with_usual_start(choose_method(problem, name), options, notation_named(exercise.notation))
            yield name, {key: in_mathematics(v, numbers) if isinstance(v, str) else v for key, v in own.items()}

    def _answers(
        self, problem: Problem, numbers: Mapping[str, Q], single: Point | None
    ) -> Iterator[tuple[Part, Q | None]]:
        """What the `single` optimum gives at once is read from it: `Solution` would search for other optima again."""
        solution, auxiliary = Solution(problem), self.exercise.meanings.auxiliary
        for number, part in enumerate(self.exercise.parts, start=1):
            if part.kind != "number":
                continue
            with in_field(f"part {number}"):
                of = in_mathematics(part.of, numbers)
                if single and part.quantity == "optimum":
                    yield part, problem.objective(single)
                elif single and part.quantity == "variable" and variable_named(of, problem) not in auxiliary:
                    yield part, single[variable_named(of, problem)]
                elif single and part.quantity == "slack" and not auxiliary:
                    row = problem.constraints[constraint_named(of, problem)]
                    yield part, abs(row.rhs - evaluate(row.terms, single))
                else:
                    yield part, solution.value(part.quantity, of)


def _ties(trace: Trace) -> int:
    return trace.choice_ties + trace.primal_ties + trace.dual_ties + trace.several_optima
