"""The teachers of a solved node: of its fate, and of the variable that splits it."""

from dataclasses import replace

from app.explain.blocks import Blocks, Choice, Fold, Line, Sentence, joined, paragraph
from app.explain.integer.branching import mistakes, reasons
from app.explain.integer.branching.steps import warm_start
from app.explain.integer.branching.teacher import SearchTeacher
from app.explain.integer.branching.tree import drawn, label, standing
from app.explain.simplex.board import board
from app.explain.simplex.view import View
from app.explain.teacher import Attempt, Scene
from app.methods.dialogue import TAKE_PIVOTS, Answer, Judgement
from app.methods.integer.branching import fates
from app.methods.integer.branching.tree import Search
from app.model.lazy import cached_property
from app.model.numbers import ZERO


class SolvedTeacher(SearchTeacher):
    @cached_property
    def found(self) -> fates.NodeResult:
        return fates.finding(self.state, self.style.problem)

    @property
    def view(self) -> View:
        return View(replace(self.state.relaxation, chosen=None), self.style)

    def _facts(self) -> Blocks:
        """Where the relaxation has no optimum, that is for the student to read from its tableau."""
        state, style, found = self.state, self.style, self.found
        if found.status in ("infeasible", "unbounded"):
            stop = paragraph(self.origin, style.say("The simplex stops at this {-tableau}:"))
            return *standing(state, style), *drawn(state, style), stop, *board(self.view)
        last = Fold(style.say("The last {-tableau}"), board(self.view))
        return *standing(state, style), *drawn(state, style, found), *reasons.result(found, self.origin, style), last


class FateTeacher(SolvedTeacher):
    @classmethod
    def suits(cls, state: Search) -> bool:
        return state.current is not None and not state.is_pivoting and not state.branching

    @cached_property
    def labels(self) -> dict[Answer, Line]:
        style = self.style
        return {
            "branch": style.say("Branch"),
            "integer": style.say("Close: its point is integer"),
            "infeasible": style.say("Close: it is infeasible"),
            "bound": style.say("Prune by its bound"),
            "unbounded": style.say("The relaxation is unbounded"),
            TAKE_PIVOTS: style.say("Take its pivots myself"),
        }

    def question(self, attempt: Attempt) -> Scene:
        assert self.state.current is not None
        title = self.style.say("What becomes of {node}?", node=label(self.state.current, self.style))
        choices = tuple(Choice(answer, self.labels[answer]) for answer in self.asked.choices)
        return Scene(self.stage, title, self._facts(), choices)

    def demonstration(self) -> Scene:
        pick = self.found.pick
        return Scene(
            self.stage, self.labels[pick], (*self._facts(), Sentence(reasons.fate(self.found, pick, self.style)))
        )

    def reason(self, answer: Answer) -> Line:
        if answer != TAKE_PIVOTS:
            # It may be read beside the next node, so it names its own.
            return joined(self.stage, reasons.fate(self.found, answer, self.style), by=". ")
        return warm_start(self.state.node.branch, self.style) or self.style.say("The root starts from its first basis.")

    def mistake(self, answer: Answer, judgement: Judgement) -> Line:
        return mistakes.fate_mistake(judgement.mistake or "", self.found, self.view)

    def hints(self) -> tuple[Line, Line]:
        style = self.style
        idea = style.say(
            "A node is closed if its relaxation is infeasible, if its point is integer, "
            "or if its bound cannot beat the incumbent. Otherwise it branches."
        )
        if self.found.status in ("infeasible", "unbounded"):
            return idea, style.say("See why the simplex stopped: is the basic solution feasible, and is it optimal?")
        if self.found.incumbent is None:
            return idea, style.say("Look at the values of the integer variables.")
        return idea, style.say(
            "Look at the values of the integer variables, then compare {value} with the incumbent’s {best}.",
            value=self.found.value or ZERO,
            best=self.found.incumbent,
        )


class VariableTeacher(SolvedTeacher):
    @classmethod
    def suits(cls, state: Search) -> bool:
        return state.branching

    def question(self, attempt: Attempt) -> Scene:
        style = self.style
        choices = tuple(Choice(name, (style.equals(name, value),)) for name, value in self.found.point.items())
        return Scene(self.stage, style.say("Which variable do we branch on?"), self._facts(), choices)

    def demonstration(self) -> Scene:
        pick = self.asked.pick
        title = self.style.say("Branch on {x}", x=self.style.name(pick))
        why = paragraph(self.reason(pick), reasons.split(self.found, pick, self.style))
        return Scene(self.stage, title, (*self._facts(), why))

    def reason(self, answer: Answer) -> Line:
        return reasons.variable_choice(self.found, answer, self.method.options["branch"], self.style)

    def mistake(self, answer: Answer, judgement: Judgement) -> Line:
        return mistakes.variable_mistake(judgement.mistake or "", self.found, answer, self.style)

    def hints(self) -> tuple[Line, Line]:
        style = self.style
        idea = style.say("The two branches must cut this point off, and keep every integer point.")
        if self.method.options["branch"] == "lowest-index":
            return idea, style.say("Look for the first integer variable whose value is not whole.")
        return idea, style.say("Look for the integer variable that is farthest from a whole number.")
