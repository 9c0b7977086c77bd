"""A typed node's relaxation, solved under the student's own branches and set beside their numbers."""

from collections.abc import Iterator, Mapping
from dataclasses import replace

from app.explain.blocks import Line, joined
from app.explain.integer.branching.tree import objective_equals
from app.explain.style import Style
from app.methods.integer.branching import fates
from app.methods.mistakes import CommonMistake
from app.methods.outcomes import Infeasible, Optimal
from app.methods.run import solve
from app.methods.setup import configure
from app.methods.simplex.primal_method import BoundedPrimal
from app.model import limits
from app.model.errors import N_, InputError
from app.model.lazy import cached_property
from app.model.numbers import ONE, Q
from app.model.problem import Constraint, Point, Problem, evaluate
from app.practice.checking.boards import UNWRITTEN, TypedNumber
from app.practice.checking.review import Remark
from app.practice.integer.branching.typed_tree import TypedNode, typed_point
from app.practice.integer.node_checks import fits
from app.practice.sheet import UNEXPLAINED


def unsupported_error() -> InputError:
    message = N_("A tree can be checked only for a linear objective whose relaxation is not unbounded.")
    return InputError("not-applicable", message)


def _relaxation(problem: Problem, node: TypedNode) -> Problem:
    rows = tuple(Constraint({branch.variable: ONE}, branch.relation, branch.value) for branch in node.branches)
    variables = tuple(replace(variable, integer=False) for variable in problem.variables)
    return replace(problem, variables=variables, constraints=problem.constraints + rows)


def _with_whole_bounds(problem: Problem) -> Problem:
    variables = tuple(
        replace(v, lower=v.lower and Q(-(-v.lower // 1)), upper=v.upper and Q(v.upper // 1)) if v.integer else v
        for v in problem.variables
    )
    return replace(problem, variables=variables)


class CheckedRelaxation:
    """A node's relaxation beside what was typed of it. `point` and `value` are the student's, exact where right."""

    def __init__(self, node: TypedNode, problem: Problem, style: Style) -> None:
        self.node, self.style = node, style
        self.problem = _relaxation(problem, node)
        outcome = solve(configure(BoundedPrimal, self.problem), keep=0)[1]
        limits.check_time()
        if not isinstance(outcome, Optimal | Infeasible):
            raise unsupported_error()
        self.optimum = outcome if isinstance(outcome, Optimal) else None
        self.is_solved = bool(node.point or node.value or node.children or node.fate == "integer")

    @cached_property
    def point(self) -> Point | None:
        """The student's point. None if the node was not solved, or was taken for infeasible."""
        typed = typed_point(self.node, self.problem) if self.node.point else None
        if self.node.fate == "infeasible" or not self.is_solved:
            return None
        if self.optimum is None:
            return typed
        known = [self.optimum.certificate.point, *filter(None, [self.optimum.other])]
        if typed is None:
            return known[0]
        numbers = {name: self.node.point.get(name, UNWRITTEN) for name in typed}
        found = next((point for point in known if all(fits(numbers[x], point[x]) for x in typed)), None)
        return found or self._optimum_rounded_to(numbers) or typed

    def _optimum_rounded_to(self, numbers: Mapping[str, TypedNumber]) -> Point | None:
        """Among several optimal points, one of which these decimals are a rounding."""
        if not (self.optimum and self.optimum.other and any(number.places for number in numbers.values())):
            return None
        assert self.best is not None
        rows = [Constraint(self.problem.costs, "=", self.best - self.problem.constant)]
        for name, number in numbers.items():
            # A number that was cut or rounded lies less than one unit of its last place from it.
            typed, unit = number.value.plain, Q(bool(number.places), 10**number.places)
            low, high = (unit / 2, unit * Q(999, 1000))[:: 1 if typed >= 0 else -1]
            rows += [Constraint({name: ONE}, ">=", typed - low), Constraint({name: ONE}, "<=", typed + high)]
        nearby = replace(self.problem, constraints=(*self.problem.constraints, *rows))
        outcome = solve(configure(BoundedPrimal, nearby), keep=0)[1]
        point = outcome.certificate.point if isinstance(outcome, Optimal) else None
        return point if point and all(fits(number, point[name]) for name, number in numbers.items()) else None

    @cached_property
    def best(self) -> Q | None:
        return None if self.optimum is None else self.problem.objective(self.optimum.certificate.point)

    @cached_property
    def broken(self) -> Constraint | None:
        point, variables = self.point, self.problem.variables
        rows = [Constraint({v.name: ONE}, ">=", v.lower) for v in variables if v.lower is not None]
        rows += [Constraint({v.name: ONE}, "<=", v.upper) for v in variables if v.upper is not None]
        return next((row for row in (*self.problem.constraints, *rows) if point and not row.admits(point)), None)

    @cached_property
    def is_optimal(self) -> bool:
        if self.point is None or self.best is None or self.broken:
            return False
        return self.problem.objective(self.point) == self.best

    @cached_property
    def fitting(self) -> list[Q]:
        """The values that are no new slip: that of their point, the true one, and either rounded as a bound."""
        points = [self.point, typed_point(self.node, self.problem) if self.node.point else None]
        values = [self.problem.objective(point) for point in points if point]
        if self.best is not None:
            values.insert(0 if self.is_optimal else len(values), self.best)
        return values + [fates.rounded(value, self.style.problem) for value in values]

    @cached_property
    def value(self) -> Q | None:
        typed = self.node.value
        if self.node.fate == "infeasible" or not self.is_solved:
            return None
        if typed is None or (self.is_optimal and fits(typed, *self.fitting)):
            return next(iter(self.fitting), None)
        return next((value for value in self.fitting if fits(typed, value)), typed.value.plain)

    def remarks(self) -> Iterator[Remark]:
        style, node = self.style, self.node
        if not self.is_solved and node.fate != "infeasible":
            return
        if self.optimum is None or self.best is None:
            said = style.say(
                "The relaxation has no feasible point, so the node has no integer point either: it is closed."
            )
            is_right = node.fate == "infeasible"
            yield (
                Remark("right", said)
                if is_right
                else Remark("wrong", joined(self._breach(), said), CommonMistake.MISSED_INFEASIBILITY)
            )
            return
        truth = style.say(
            "Its relaxation has the optimum {value}, with {point}.",
            value=objective_equals(self.best, style),
            point=style.point(self.point if self.point and self.is_optimal else self.optimum.certificate.point),
        )
        is_misvalued = node.value is not None and not fits(node.value, *self.fitting)
        if node.fate == "infeasible":
            yield Remark(
                "wrong", joined(style.say("The relaxation has a feasible point."), truth), CommonMistake.NOT_INFEASIBLE
            )
        elif self.broken:
            yield Remark("wrong", joined(self._breach(), truth), CommonMistake.NOT_FEASIBLE)
        elif not self.is_optimal:
            yield Remark(
                "wrong",
                joined(style.say("Your point is feasible, but not optimal."), truth),
                CommonMistake.STOPPED_EARLY,
            )
        elif not is_misvalued:
            yield Remark("right", truth)
        if node.value and is_misvalued and node.fate != "infeasible":
            value = objective_equals(self.fitting[0], style)
            said = style.say("Your numbers give {value}, not {typed}.", value=value, typed=node.value.value)
            yield Remark("wrong", said, UNEXPLAINED)

    def _breach(self) -> Line:
        row, style = self.broken, self.style
        if row is None or self.point is None:
            return ()
        left = evaluate(row.terms, self.point)
        return style.say("Your point breaks {row}: its left side is {left}.", row=style.constraint(row), left=left)


def solved_as_typed(node: TypedNode, style: Style) -> CheckedRelaxation:
    """The relaxation that fits the node best: integer variables' bounds may have been rounded first, or not."""
    problems = [_with_whole_bounds(style.problem)]
    problems += [style.problem] * (style.problem not in problems)
    tried = (CheckedRelaxation(node, problem, style) for problem in problems)
    return min(tried, key=lambda solved: sum(remark.grade == "wrong" for remark in solved.remarks()))
