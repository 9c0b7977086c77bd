"""The teacher of the way from a feasible point to a vertex."""

from app.explain.blocks import Block, Blocks, Choice, Line, Offer, Sentence, joined, paragraph
from app.explain.polyhedra.naming import no_vertex
from app.explain.polyhedra.purify import reasons
from app.explain.polyhedra.purify.board import PurifyView
from app.explain.sizes import fits_a_session
from app.explain.standard import standard_statement
from app.explain.task import TaskWording
from app.explain.teacher import Attempt, Scene, Teacher
from app.methods.dialogue import Answer, Judgement
from app.methods.outcomes import Outcome
from app.methods.polyhedra.outcomes import FeasibleWith
from app.methods.polyhedra.purify.method import NO_STOP, NONE_LEFT, NOT_OPTIMAL, WAYS, Purify
from app.methods.polyhedra.purify.moves import Purification
from app.model.errors import N_
from app.model.lazy import cached_property
from app.model.plain import plain_text, typed_names

LABELS = {
    NONE_LEFT: N_("None is left to move"),
    "up": N_("It rises"),
    "down": N_("It falls"),
    NO_STOP: N_("Nothing stops it"),
    "optimal": N_("It is optimal"),
    NOT_OPTIMAL: N_("There is a better point"),
}


class PurifyTeacher(Teacher[Purification]):
    method: Purify

    @cached_property
    def board(self) -> PurifyView:
        return PurifyView(self.state, self.style)

    def _column(self, name: str) -> int:
        return self.state.tableau.names.index(name)

    def question(self, attempt: Attempt) -> Scene:
        style, board, state, j = self.style, self.board, self.state, self.state.chosen
        stage, lead = style.say("Move {number}", number=state.moves + 1), Line()
        if state.is_basic:
            stage, title = style.say("The end of the way"), style.say("Is this point optimal?")
        elif j is None:
            title = style.say("Which variable do we move?")
            if not state.moves:
                lead = style.say(
                    "The equations come first. Under them is our point, which need not be their basic solution."
                )
        elif not state.way:
            title = style.say("Should {x} rise or fall?", x=board.name(j))
        else:
            title, lead = style.say("Which variable stops the move?"), reasons.moving(board, j)
        claims = self.asked.choices if self.asked.kind in ("way", "verdict") else self.asked.choices[-1:]
        blocks: list[Block] = [Sentence(lead)] if lead else []
        blocks += [board.equations(j), board.table(offered=self.asked.choices[: -len(claims)])]
        if j is not None and state.way and attempt.hints > 1:
            blocks.append(reasons.ratio_table(board, j))
        return Scene(stage, title, tuple(blocks), tuple(Choice(claim, style.say(LABELS[claim])) for claim in claims))

    def demonstration(self) -> Scene:
        scene, j = self.question(Attempt()), self.state.chosen
        blocks = (*scene.blocks[:-1], self.board.table())
        ratios = (reasons.ratio_table(self.board, j),) if j is not None and self.state.way else ()
        return Scene(scene.stage, scene.title, (*blocks, *ratios, Sentence(self.reason(self.asked.pick))))

    def reason(self, answer: Answer) -> Line:
        board, state, j = self.board, self.state, self.state.chosen
        if state.is_basic:
            return reasons.optimality(board)
        if j is None and answer == NONE_LEFT:
            return reasons.all_settled(board)
        if j is None:
            pick = board.name(self._column(self.asked.pick))
            order = self.style.say("Any order will do. The tutor lowers first, and would take {x}.", x=pick)
            return joined(reasons.why_movable(board, self._column(answer)), order if answer != self.asked.pick else ())
        if not state.way:
            return reasons.why_this_way(board, j, WAYS[answer])
        return reasons.no_stop(board, j) if answer == NO_STOP else reasons.why_stops(board, j, self._column(answer))

    def mistake(self, answer: Answer, judgement: Judgement) -> Line:
        board, state, j = self.board, self.state, self.state.chosen
        if state.is_basic:
            return reasons.optimality(board)
        if j is None and answer == NONE_LEFT:
            return reasons.why_movable(board, state.movable[0])
        if j is None:
            return reasons.why_not_moved(board, self._column(answer))
        if not state.way:
            return reasons.why_not_this_way(board, j, WAYS[answer])
        return reasons.why_not_first(board, j, None if answer == NO_STOP else self._column(answer))

    def hints(self) -> tuple[Line, Line]:
        style, board, state, j = self.style, self.board, self.state, self.state.chosen
        if state.is_basic:
            idea = style.say("The point is optimal if no nonbasic variable improves the objective by rising.")
            return idea, style.say("Look at the signs in the objective’s row.")
        if j is None:
            idea = style.say("Move a nonbasic variable that is not at 0, or one that is free.")
            if not state.tableau.nonbasic:
                return idea, style.say("Is there any nonbasic variable?")
            return idea, style.say("Look at the point’s values for {names}.", names=board.names(state.tableau.nonbasic))
        if not state.way:
            idea = style.say("Go the way that improves the objective. If neither does, go where something stops it.")
            return idea, style.say("Look at the column of {x}, starting with the objective’s row.", x=board.name(j))
        idea = style.say("A falling variable stops the move at 0, unless it is free. It may be the moving one.")
        return idea, style.say("Divide each one’s value at the point by how fast it falls, and take the least.")

    def closing(self) -> Blocks:
        style, board, state = self.style, self.board, self.state
        if state.ending == "infeasible":
            return (style.sentence("Phase one of the simplex finds no feasible point, so there is nowhere to start."),)
        if state.chosen is not None:
            j = state.chosen
            said = paragraph(reasons.why_this_way(board, j, state.way), reasons.no_stop(board, j))
            lines = (Sentence(no_vertex(self.method.lines, style)),) if self.method.lines else ()
            return board.equations(j), board.table(), said, *lines
        verdict = reasons.optimality(board) if style.problem.sense else ()
        return board.equations(), board.table(), paragraph(reasons.all_settled(board), verdict)

    def analysis(self, outcome: Outcome) -> Blocks:
        problem, tableau = self.method.problem, self.state.tableau
        if not (isinstance(outcome, FeasibleWith) and outcome.better and fits_a_session(problem)):
            return ()
        basis = typed_names(problem, (tableau.names[j] for j in tableau.basis))
        fields = {"problem": plain_text(problem), "method": "primal", "basis": basis}
        return (Offer(self.style.say("Go on from here with the simplex"), fields),)


class PurifyTask(TaskWording[Purify]):
    def request(self) -> Blocks:
        method, style = self.method, self.style
        state, _ = method.start()
        if state.ending:
            return (style.sentence("Find a feasible point, if there is one, and go from it to a vertex."),)
        start = style.say("Start from the point {point}.", point=style.point(method.form.point(state.point)))
        names = PurifyView(state, style).names(state.tableau.basis)
        task = style.say(
            "Move one nonbasic variable at a time, those to be lowered first, to reach a vertex that is no worse. "
            "Show every step, and say how it ends."
        )
        ties = style.say("Ties go to the lowest variable.")
        basis = style.say("Use the basis of {names}.", names=names) if names else ()
        return (
            style.sentence("In standard form:"),
            *standard_statement(method.form, style),
            paragraph(start, basis, task, ties),
        )
