"""The teachers of the master's questions, which serve any subproblem."""

from app.explain.blocks import Blocks, Choice, Fold, Formula, Line, Sentence, joined, paragraph
from app.explain.decomposition import mistakes, reasons
from app.explain.decomposition.board import MasterView
from app.explain.decomposition.bounds import bounds_table
from app.explain.decomposition.steps import new_column
from app.explain.teacher import Attempt, Scene, Teacher
from app.methods.decomposition.decisions import RAY, SUBPROBLEM, VERTEX
from app.methods.decomposition.generation import ColumnGeneration
from app.methods.decomposition.state import Generation
from app.methods.dialogue import TAKE_PIVOTS, Answer, Judgement
from app.model.lazy import cached_property


class MasterTeacher(Teacher[Generation]):
    method: ColumnGeneration

    @cached_property
    def board(self) -> MasterView:
        return MasterView(self.method.at(self.state), self.style)

    def so_far(self) -> Blocks:
        return (Fold(self.style.say("The bounds so far"), (bounds_table(self.board),)),) if self.state.rounds else ()

    def master(self) -> Blocks:
        """Where the iteration's first question has shown it, only its prices stay in view."""
        board, state = self.board, self.state
        if not (board.at.master.idle_slacks or state.opened):
            return board.master()
        return Fold(self.style.say("The master problem"), (*board.programme(), board.basis())), *board.prices()


class SlackTeacher(MasterTeacher):
    @classmethod
    def suits(cls, state: Generation) -> bool:
        return state.stage == "slack"

    @cached_property
    def labels(self) -> dict[Answer, Line]:
        style, board = self.style, self.board
        slacks = {s.name: style.say("{x} enters", x=board.symbols.variable(s)) for s in board.at.master.idle_slacks}
        return slacks | {SUBPROBLEM: style.say("Ask the subproblem for a column")}

    def question(self, attempt: Attempt) -> Scene:
        title = self.style.say("Does a slack enter, or is it the subproblem’s turn?")
        choices = tuple(Choice(*each) for each in self.labels.items())
        return Scene(self.board.stage(), title, (*self.so_far(), *self.board.master()), choices)

    def demonstration(self) -> Scene:
        pick = self.asked.pick
        blocks = (*self.so_far(), *self.board.master(), Sentence(self.reason(pick)))
        return Scene(self.board.stage(), self.labels[pick], blocks)

    def reason(self, answer: Answer) -> Line:
        board = self.board
        if answer == SUBPROBLEM:
            return reasons.no_slack(board)
        return reasons.slack_effect(board, next(slack for slack in board.at.master.slacks if slack.name == answer))

    def mistake(self, answer: Answer, judgement: Judgement) -> Line:
        return mistakes.about_slacks(self.board, answer)

    def hints(self) -> tuple[Line, Line]:
        style = self.style
        return (
            style.say("A slack is a column of the master too, and the subproblem cannot find it: check it first."),
            style.say(
                "Multiply its entry, 1 or −1, by its row’s price. It improves {goal} if the product is {sign}.",
                goal=self.board.goal,
                sign=style.sign_word(self.board.at.master.sense),
            ),
        )


class ColumnTeacher(MasterTeacher):
    @classmethod
    def suits(cls, state: Generation) -> bool:
        return state.stage == "column"

    @cached_property
    def labels(self) -> dict[Answer, Line]:
        style = self.style
        return {
            VERTEX: style.say("The column of {source} enters", source=self.board.symbols.source(self.board.at.vertex)),
            RAY: style.say("A ray’s column enters"),
            "optimal": style.say("The master is optimal"),
            "unbounded": style.say("The master is unbounded"),
            "infeasible": style.say("The master is infeasible"),
            TAKE_PIVOTS: style.say("Take the subproblem’s pivots myself"),
        }

    def _facts(self) -> Blocks:
        return *self.so_far(), *self.master(), *self.board.subproblem(), Sentence(reasons.result(self.board))

    def question(self, attempt: Attempt) -> Scene:
        choices = tuple(Choice(answer, self.labels[answer]) for answer in self.asked.choices)
        title = self.style.say("What does the subproblem’s result tell the master?")
        return Scene(self.board.stage(), title, self._facts(), choices)

    def demonstration(self) -> Scene:
        pick = self.asked.pick
        why = paragraph(self.reason(pick), reasons.bound(self.board))
        return Scene(self.board.stage(), self.labels[pick], (*self._facts(), why))

    def reason(self, answer: Answer) -> Line:
        if answer == TAKE_PIVOTS:
            return self.style.say("The subproblem is a linear programme like any other.")
        return reasons.meaning(self.board, answer)

    def mistake(self, answer: Answer, judgement: Judgement) -> Line:
        return mistakes.about_the_column(self.board, answer)

    def hints(self) -> tuple[Line, Line]:
        style, board = self.style, self.board
        return (
            style.say("A column is worth bringing in only if it improves {goal}.", goal=board.goal),
            style.say(
                "Is {t} unbounded, positive or 0 at best? If no column helps, see which phase this is.", t=board.t
            ),
        )


class LeavingTeacher(MasterTeacher):
    """At the ratio test, and at the end."""

    @classmethod
    def suits(cls, state: Generation) -> bool:
        return state.stage in ("leave", "ended")

    def _row(self, answer: Answer) -> int | None:
        return None if answer == "unbounded" else self.board.at.master.names.index(answer)

    def _facts(self) -> Blocks:
        board, column = self.board, self.board.at.entering
        new = (
            self.style.say("The new column is that of {source}.", source=board.symbols.located(column))
            if column.point
            else ()
        )
        return *self.so_far(), *([paragraph(new, reasons.bound(board))] if new else []), *new_column(board)

    def question(self, attempt: Attempt) -> Scene:
        style, board, column = self.style, self.board, self.board.at.entering
        grid = board.basis(column, offered=True, ratios=bool(attempt.refused or attempt.hints > 1))
        title = style.say("{x} enters. Which variable leaves?", x=board.symbols.variable(column))
        return Scene(board.stage(), title, (*self._facts(), grid), (Choice("unbounded", style.say("It is unbounded")),))

    def demonstration(self) -> Scene:
        style, board, column = self.style, self.board, self.board.at.entering
        row = self._row(self.asked.pick)
        title = style.say("It is unbounded")
        if row is not None:
            title = style.say("{x} enters, {y} leaves", x=board.symbols.variable(column), y=board.basic(row))
        grid = board.basis(column, ratios=True, pivot=row)
        return Scene(board.stage(), title, (*self._facts(), grid, Sentence(reasons.leaving(board, row))))

    def reason(self, answer: Answer) -> Line:
        return reasons.leaving(self.board, self._row(answer))

    def mistake(self, answer: Answer, judgement: Judgement) -> Line:
        return mistakes.about_leaving(self.board, answer)

    def hints(self) -> tuple[Line, Line]:
        style, x = self.style, self.board.symbols.variable(self.board.at.entering)
        return (
            style.say(
                "As {x} moves, the basic variables change. The first to reach a bound stops it, and leaves.", x=x
            ),
            style.say("Compare the ratios, now shown. A row with no ratio never stops {x}.", x=x),
        )

    def closing(self) -> Blocks:
        style, board, ending = self.style, self.board, self.state.ending
        if ending == "empty":
            return (style.sentence("The subproblem alone has no feasible point, so the master has no column."),)
        table = (bounds_table(board),) if self.state.rounds else ()
        if ending == "infeasible":
            return *table, Sentence(reasons.meaning(board, "infeasible"))
        if ending == "unbounded":
            return *table, Sentence(reasons.leaving(board, None))
        used = [
            c for c, weight in zip(board.at.master.basis, board.at.master.values, strict=True) if weight and c.point
        ]
        sources = style.listed(
            board.symbols.located(c) for c in sorted(used, key=lambda c: (c.kind == "ray", c.number))
        )
        met = style.say("The two bounds have met.") if ending == "optimal" else ()
        if len(used) == 1:
            alone = style.say("The master’s solution gives all the weight to {source}.", source=sources)
            return *table, Sentence(joined(met, alone))
        mixed = style.say("The master’s solution combines {sources}:", sources=sources)
        return *table, Sentence(joined(met, mixed)), Formula((reasons.mixture(board),))
