"""The dual simplex's teacher: its questions, demonstrations and hints."""

from dataclasses import replace

from app.explain.blocks import Blocks, Choice, Line, Sentence, joined, paragraph
from app.explain.simplex import dual_reasons, dual_steps, endings
from app.explain.simplex.board import board
from app.explain.simplex.dual_mistakes import MISTAKES
from app.explain.simplex.focus import Focus, Place
from app.explain.simplex.teacher import SimplexTeacher, claims
from app.explain.teacher import Attempt, Scene
from app.methods.dialogue import Answer, Judgement
from app.methods.simplex import dual
from app.methods.simplex.state import Simplex
from app.model.problem import CLAIMS


class DualTeacher(SimplexTeacher):
    @classmethod
    def suits(cls, state: Simplex) -> bool:
        return state.stage == "dual"

    @property
    def row(self) -> int | None:
        return dual.chosen_row(self.state)

    def question(self, attempt: Attempt) -> Scene:
        view, style, row, flagged = self.view, self.style, self.row, self._places_to_flag(attempt.refused)
        if row is None:
            title, focus = style.say("Which variable leaves the basis?"), Focus(offers="rows", flagged=flagged)
        else:
            title = style.say("{y} leaves. Which variable enters?", y=view.basic(row))
            earned = attempt.refused or attempt.hints > 1
            margin = dual_reasons.ratio_margin(view, row, mark_least=False) if earned else None
            focus = Focus(row=row, offers="columns", below=margin, flagged=flagged)
        return Scene(view.stage(), title, (*self._about_m(), *board(view, focus)), self._claims())

    def _claims(self) -> tuple[Choice, ...]:
        done, *others = claims(self.style)
        return (done if self.state.has_objective else replace(done, label=self.style.say("It is feasible")), *others)

    def _places_to_flag(self, refused: Answer | None) -> set[Place]:
        """The number that makes the refused answer wrong."""
        if refused is None or refused in CLAIMS:
            return set()
        k, basis = self.column(refused), self.state.tableau.basis
        if k in basis:
            return {(basis.index(k), None)}
        return set() if self.row is None else {(self.row, k)}

    def _about_m(self) -> Blocks:
        if self.state.m_slack is None:
            return ()
        return (Sentence(self.style.say("M is larger than any number: compare the M parts first."), "note"),)

    def demonstration(self) -> Scene:
        view, style, pick = self.view, self.style, dual.ask(self.state).pick
        why = self.reason(pick)
        if pick in CLAIMS:
            title = next(claim.label for claim in self._claims() if claim.answer == pick)
            blocks = (*board(view, Focus(row=self.row)), Sentence(why))
        elif self.row is None:
            row = view.tableau.basis.index(self.column(pick))
            title = style.say("{y} leaves", y=view.basic(row))
            blocks = (*board(view, Focus(row=row, flagged={(row, None)})), Sentence(why))
        else:
            pivot = next(step for step in dual.apply(self.state, pick)[1] if isinstance(step, dual.DualPivot))
            title = style.say("{y} leaves, {x} enters", x=view.name(pivot.entering), y=view.name(pivot.leaving))
            blocks = dual_steps.pivot_blocks(pivot, why, style)
        return Scene(view.stage(), title, (*self._about_m(), *blocks))

    def reason(self, answer: Answer) -> Line:
        view, row = self.view, self.row
        if answer == "optimal":
            return dual_reasons.optimal(view)
        if answer == "unbounded":
            return dual_reasons.unbounded(view)
        if answer == "infeasible":
            return dual_reasons.impossible(view, dual.proving_row(self.state))
        if row is None:
            return dual_reasons.leaving(view, view.tableau.basis.index(self.column(answer)))
        return dual_reasons.entering(view, row, self.column(answer))

    def mistake(self, answer: Answer, judgement: Judgement) -> Line:
        return MISTAKES[judgement.mistake or ""](self.view, self.column(answer))

    def hints(self) -> tuple[Line, Line]:
        view, style, row = self.view, self.style, self.row
        if row is None:
            return self._leaving_hints()
        idea = style.say(
            "The variable that enters must bring {y} back to {bound}, and spoil the sign of no {-reduced cost}.",
            y=view.basic(row),
            bound=dual_reasons.target(view, row),
        )
        ratios = style.say(
            "Compare the ratios, now shown: each is the size of the {-reduced cost} over the size of that coefficient. "
            "If there is none, nothing can mend the row."
        )
        return idea, joined(dual_reasons.where_to_look(view, row), ratios)

    def _leaving_hints(self) -> tuple[Line, Line]:
        style = self.style
        idea = style.say("The {-reduced costs} already have the right signs. What may be missing is a feasible point.")
        if self.state.tableau.has_bounds:
            where = style.say("Compare the value of each basic variable with its bounds.")
        else:
            where = style.say("Look for a basic variable with a negative value.")
        if self.state.m_slack is None:
            return idea, joined(where, style.say("If every row is feasible, the work is done."))
        return idea, joined(
            where, style.say("If every row is feasible, see whether {z} depends on M.", z=self.view.goal)
        )

    def closing(self) -> Blocks:
        view, ending = self.view, self.state.ending
        assert ending is not None
        corner = Focus(flagged={(None, None)})
        if ending.status == "optimal":
            return *board(view, corner), paragraph(dual_reasons.optimal(view), endings.zero_cost_remarks(view))
        if ending.status == "unbounded":
            return *board(view, corner), Sentence(dual_reasons.unbounded(view))
        if ending.row is not None and not endings.is_contradiction(view, ending.row):
            return *board(view, Focus(row=ending.row)), Sentence(dual_reasons.impossible(view, ending.row))
        return endings.closing(view, ending)
