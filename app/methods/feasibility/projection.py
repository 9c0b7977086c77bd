"""Fourier's systems, each the projection of the one before, and the points and proofs that they give."""

from dataclasses import replace
from itertools import count

from app.methods.feasibility.elimination import Elimination, Sorting, eliminate
from app.methods.feasibility.equations import Substituted, substitutions
from app.methods.feasibility.intervals import RowInterval, ValuePicked
from app.methods.feasibility.rows import Bound, Sum, System, contradiction, in_original_rows, system_of
from app.model.lazy import cached_property
from app.model.names import Namer
from app.model.numbers import ZERO, Q, Vector, common_measure
from app.model.problem import Point, Problem


class ProjectedRows:
    """Stage k is the system after k variables have gone. Each is worked out when it is first asked for."""

    def __init__(self, problem: Problem) -> None:
        self.problem = problem
        spellings = (problem.objective_name + (str(n) if n else "") for n in count())
        self.z = Namer(problem.names).first_free(spellings) if problem.sense else None
        self.first = system_of(problem, self.z)
        self.last_stage = len(self.first.names) - 1
        self._eliminations: list[Elimination | None] = []
        self._sortings: dict[int, Sorting] = {}

    @cached_property
    def substitutions(self) -> list[Substituted]:
        return substitutions(self.first, "first", spared=self.first.names[-1])

    def removal(self, stage: int) -> Substituted | Elimination | None:
        """The step that removes the next variable; None if that would leave too many rows."""
        first = len(self.substitutions)
        if stage < first:
            return self.substitutions[stage]
        done = self._eliminations
        while len(done) <= stage - first:
            done.append(eliminate(self.sorting(first + len(done)), done[-1] if done else None))
        return done[stage - first]

    def system(self, stage: int) -> System:
        return self._removal_done(stage - 1).after if stage else self.first

    def sorting(self, stage: int) -> Sorting:
        if stage not in self._sortings:
            self._sortings[stage] = Sorting(self.system(stage))
        return self._sortings[stage]

    def _removal_done(self, stage: int) -> Substituted | Elimination:
        removal = self.removal(stage)
        assert removal is not None
        return removal

    def _bounds(self, known: Point) -> tuple[str, tuple[Bound, ...]]:
        if not known:
            name = self.first.names[-1]
            return name, self.system(self.last_stage).bounds(name)
        removal = self._removal_done(self.last_stage - len(known))
        return removal.name, removal.bounds

    def interval(self, known: Point) -> RowInterval:
        """The interval of the next variable on the way back, after those that are `known`."""
        return RowInterval.of(*self._bounds(known), known)

    def is_complete(self, known: Point) -> bool:
        return len(known) > self.last_stage

    @cached_property
    def best(self) -> Bound | None:
        """The last system's bound on the objective."""
        interval = self.interval({})
        return interval.ceiling if self.problem.sense == "max" else interval.floor

    def own(self, point: Point) -> Point:
        return {name: point[name] for name in self.problem.names}

    def another_optimum(self, values: Point) -> Point | None:
        """The optimum is unique exactly when no variable had a choice on the way back."""
        known: Point = {}
        has_left = False
        while not self.is_complete(known):
            interval = self.interval(known)
            if has_left:
                known[interval.name] = interval.pick
            else:
                has_left = bool(known) and not interval.is_point
                value = values[interval.name]
                known[interval.name] = interval.other_than(value) if has_left else value
        return self.own(known) if has_left else None

    @cached_property
    def ray(self) -> tuple[ValuePicked, ...]:
        """The way back once more, with every constant 0 and an objective that improves by 1."""
        known: Point = {}
        picks = []
        while not self.is_complete(known):
            name, bounds = self._bounds(known)
            interval = RowInterval.of(name, (replace(bound, constant=ZERO) for bound in bounds), known)
            known[name] = interval.pick if known else Q(-self.problem.to_minimum)
            picks.append(ValuePicked(interval, known[name]))
        return tuple(picks)

    @property
    def direction(self) -> Point:
        return self.own({pick.interval.name: pick.value for pick in self.ray})

    def farkas(self, stage: int) -> Sum:
        """The student's own rows, with whole multipliers, whose sum is false."""
        parts = in_original_rows(contradiction(self.system(stage)))
        factor = 1 / common_measure(weight for weight, _ in parts)
        return tuple((factor * weight, row) for weight, row in parts)

    def duals(self) -> Sum:
        """The student's own rows, whose sum is the bound on the objective."""
        assert self.best is not None
        return in_original_rows(((1 / self.best.row.rate(self.best.name), self.best.row),))

    def by_constraint(self, parts: Sum) -> Vector:
        weights = {row.number: weight for weight, row in parts}
        return tuple(weights.get(i + 1, ZERO) for i in range(len(self.problem.constraints)))
