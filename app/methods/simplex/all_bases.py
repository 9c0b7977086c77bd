"""The list of every basis, as a method with one question: which of them is optimal?"""

import re
from collections.abc import Iterable
from dataclasses import dataclass

from app.methods.dialogue import RIGHT, Answer, Judgement, Method, Question, Step, Steps, one_of, wrong
from app.methods.mistakes import UNFOUNDED
from app.methods.outcomes import Outcome
from app.methods.run import Run
from app.methods.setup import configure
from app.methods.simplex.basis_list import Basis, BasisList, list_bases, moved_to
from app.methods.simplex.mistakes import SimplexMistake
from app.methods.simplex.primal_method import PrimalSimplex
from app.methods.simplex.proofs import conclude
from app.methods.simplex.state import Ending, Simplex, Standardised
from app.methods.spelling import name_key
from app.model.codec import Json
from app.model.lazy import cached_property
from app.model.standard import StandardForm, standard_form

# What may be true where no basis is optimal.
NO_OPTIMUM = ("unbounded", "infeasible")


@dataclass(frozen=True)
class BasesState:
    """Whether the one question has been answered, and how. The list itself follows from the problem."""

    answer: Answer | None = None


@dataclass(frozen=True)
class Counted(Step):
    """The step that says how many sets of columns there are to try."""

    basis_list: BasisList


@dataclass(frozen=True)
class Classified(Step):
    """The step that shows every basis as primal feasible, dual feasible, both or neither."""

    basis_list: BasisList

    @property
    def size(self) -> int:
        return len(self.basis_list.bases) * len(self.basis_list.form.columns)


class AllBases(Method[BasesState]):
    name = "bases"
    state_type = BasesState
    lists = ("iterations", "bases")

    @cached_property
    def form(self) -> StandardForm:
        return standard_form(self.problem)

    @cached_property
    def basis_list(self) -> BasisList:
        return list_bases(self.form)

    @cached_property
    def named(self) -> dict[Answer, Basis]:
        return {basis.answer: basis for basis in self.basis_list.bases}

    @cached_property
    def pick(self) -> Answer:
        if optimal := self.basis_list.optimal:
            return optimal[0].answer
        return "unbounded" if self.basis_list.feasible else "infeasible"

    def start(self) -> tuple[BasesState, Steps]:
        return BasesState(None if self.basis_list.bases else "infeasible"), (
            Standardised(self.form),
            Counted(self.basis_list),
        )

    def ask(self, state: BasesState) -> Question | None:
        return None if state.answer else Question("basis", (*self.named, *NO_OPTIMUM), self.pick)

    def understand(self, state: BasesState, question: Question, given: object) -> Answer:
        """A basis is a set, so its names may come in any order."""
        if isinstance(given, str | list):
            text = given if isinstance(given, str) else " ".join(map(str, given))
            names = set(map(name_key, re.findall(r"[^\s,;{}()]+", text)))
            for answer, basis in self.named.items():
                if names == set(map(name_key, basis.names)):
                    return answer
        return one_of(given, question.choices)

    def judge(self, state: BasesState, answer: Answer) -> Judgement:
        if answer in NO_OPTIMUM:
            return RIGHT if answer == self.pick else wrong(UNFOUNDED[answer])
        basis = self.named[answer]
        if not basis.primal_feasible:
            return wrong(SimplexMistake.NOT_PRIMAL_FEASIBLE)
        return RIGHT if basis.dual_feasible else wrong(SimplexMistake.NOT_DUAL_FEASIBLE)

    def apply(self, state: BasesState, answer: Answer) -> tuple[BasesState, Steps]:
        return BasesState(answer), (Classified(self.basis_list),)

    def outcome(self, state: BasesState) -> Outcome:
        if state.answer in self.named:
            tableau = moved_to(self.basis_list.first, self.named[state.answer].columns)
            assert tableau is not None
            return conclude(self.form, Simplex(tableau, "primal", "bland"), Ending("optimal"))
        # The list settles the verdict; the simplex finds a ray or multipliers that prove it in a line.
        simplex = configure(PrimalSimplex, self.problem, {"rule": "bland"})
        run = Run.start(simplex, keep=0)
        while question := simplex.ask(run.state):
            run.answer(question.kind, question.pick)
        return simplex.outcome(run.state)

    def records(self, step: Step) -> Iterable[tuple[str, Json]]:
        for basis in step.basis_list.bases if isinstance(step, Classified) else ():
            record = {"basis": basis.names, "point": basis.point, "duals": basis.duals}
            yield "bases", record | {"primal_feasible": basis.primal_feasible, "dual_feasible": basis.dual_feasible}

    def slack_names(self) -> tuple[str, ...]:
        return tuple(row.slack for row in self.form.rows if row.slack)
