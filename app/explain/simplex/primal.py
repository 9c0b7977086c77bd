"""The primal simplex's teacher: its questions, demonstrations and hints."""

from dataclasses import replace

from app.explain.blocks import Blocks, Choice, Line, Sentence
from app.explain.simplex import endings, lexicographic, phases, pivots, reasons
from app.explain.simplex.board import board
from app.explain.simplex.focus import Focus, Place
from app.explain.simplex.mistakes import MISTAKES
from app.explain.simplex.teacher import SimplexTeacher, claims
from app.explain.simplex.view import View
from app.explain.teacher import Attempt, Scene
from app.methods.dialogue import Answer, Judgement
from app.methods.simplex import primal
from app.methods.simplex.state import Pivot, Simplex
from app.model.problem import CLAIMS


class PrimalTeacher(SimplexTeacher):
    @classmethod
    def suits(cls, state: Simplex) -> bool:
        return state.stage != "dual"

    def question(self, attempt: Attempt) -> Scene:
        view, style, j = self.view, self.style, self.state.chosen
        choices, flagged = claims(style, view.in_phase_one), self._places_to_flag(attempt.refused)
        if self.state.stage == "drive-out":
            row = primal.stuck_row(view.tableau)
            title = style.say("Which variable replaces {a} in the basis?", a=view.basic(row))
            focus = Focus(row=row, offers="columns", flagged=flagged)
        elif j is None:
            title, focus = style.say("Which variable enters the basis?"), Focus(offers="columns", flagged=flagged)
        else:
            title = style.say("{x} enters. Which variable leaves?", x=view.name(j))
            earned = (attempt.refused or attempt.hints > 1) and self.state.stage != "artificial-in"
            margin = reasons.ratio_margin(view, j, mark_least=False) if earned else None
            focus = Focus(j, offers="rows", beside=margin, flagged=flagged)
            if view.tableau.has_bounds:
                flip = style.say("None: {x} goes to its other bound", x=view.name(j))
                choices = (Choice(view.tableau.columns[j].name, flip), *choices)
        return Scene(view.stage(), title, (*self._aim(), *board(view, focus)), choices)

    def _places_to_flag(self, refused: Answer | None) -> set[Place]:
        """The number that makes the refused answer wrong."""
        if refused is None or refused in CLAIMS:
            return set()
        k, basis = self.column(refused), self.state.tableau.basis
        if self.state.chosen is not None:
            return {(basis.index(k), self.state.chosen)} if k in basis else set()
        if k in basis:
            return {(basis.index(k), None)}
        return {(primal.stuck_row(self.state.tableau) if self.state.stage == "drive-out" else None, k)}

    def _aim(self) -> Blocks:
        view, style = self.view, self.style
        if view.in_phase_one and self.state.stage != "drive-out":
            return (Sentence(style.say("Phase one minimises {w}.", w=phases.penalty(view)), "note"),)
        if self.state.stage == "big-m":
            return (Sentence(style.say("M is larger than any number: compare the M parts first."), "note"),)
        return ()

    def demonstration(self) -> Scene:
        view, style, j = self.view, self.style, self.state.chosen
        pick = primal.ask(self.state).pick
        why = Sentence(self.reason(pick))
        pivot = next((step for step in primal.apply(self.state, pick)[1] if isinstance(step, Pivot)), None)
        if pivot:
            ties = lexicographic.tied_rows(view, pivot.entering)
            blocks = (*pivots.marked_board(pivot, style), why, *ties, *pivots.work(pivot, style))
            about = {"x": view.name(pivot.entering), "y": view.name(pivot.leaving)}
            if pivot.row is None:
                title = style.say("{x} moves to its other bound", **about)
            else:
                title = style.say("{x} enters, {y} leaves", **about)
        elif pick in CLAIMS:
            title = next(claim.label for claim in claims(style, view.in_phase_one) if claim.answer == pick)
            blocks = (*board(view, Focus(j)), why)
        else:
            title = style.say("{x} enters", x=style.name(pick))
            blocks = (*board(view, Focus(self.column(pick), flagged={(None, self.column(pick))})), why)
        return Scene(view.stage(), title, (*self._aim(), *blocks))

    def reason(self, answer: Answer) -> Line:
        view, j = self.view, self.state.chosen
        if answer == "optimal":
            return endings.optimal(view)
        if answer == "infeasible":
            return endings.infeasible_reason(view)
        if answer == "unbounded":
            return endings.ray(view, primal.rays(self.state)[0] if j is None else j)
        k = self.column(answer)
        return reasons.entering(view, k) if j is None else reasons.leaving(view, j, k)

    def mistake(self, answer: Answer, judgement: Judgement) -> Line:
        return MISTAKES[judgement.mistake or ""](self.view, self.column(answer))

    def hints(self) -> tuple[Line, Line]:
        view, style, j = self.view, self.style, self.state.chosen
        if self.state.stage == "drive-out":
            return (
                style.say("The artificial variable is 0, so swapping it for another variable moves nothing."),
                style.say("In its row, look for a coefficient that is not 0, outside the artificial columns."),
            )
        if self.state.stage == "artificial-in":
            return (
                style.say("The artificial variable must grow until every row is within its bounds."),
                style.say("Compare the values of the basic variables: which is the furthest out of bounds?"),
            )
        return self._entering_hints() if j is None else self._leaving_hints(view, j)

    def _entering_hints(self) -> tuple[Line, Line]:
        view, style = self.view, self.style
        idea = style.say("A nonbasic variable is worth bringing in if moving it improves {z}.", z=view.goal)
        if view.tableau.has_bounds:
            where = style.say(
                "Look for a {sign} {-reduced cost} on a variable that can rise, or the opposite on one that can fall.",
                sign=view.attractive,
            )
        else:
            where = style.say("Look for a {sign} {-reduced cost in the objective row}.", sign=view.attractive)
        if self.state.stage == "primal":
            return idea, style.say("{where} If there is none, nothing can improve.", where=where)
        return idea, style.say("{where} Check too whether the artificial variables are all 0.", where=where)

    def _leaving_hints(self, view: View, j: int) -> tuple[Line, Line]:
        return (
            self.style.say(
                "As {x} moves, the basic variables change. The first to reach a bound stops it, and leaves.",
                x=view.name(j),
            ),
            self.style.say("Compare the ratios, now shown. A row with no ratio never stops {x}.", x=view.name(j)),
        )

    def closing(self) -> Blocks:
        assert self.state.ending is not None
        return endings.closing(View(replace(self.state, chosen=None), self.style), self.state.ending)
