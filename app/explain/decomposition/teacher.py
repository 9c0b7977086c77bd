"""The teachers of the choice of constraints and of the master's three questions, for any kind of subproblem."""

from abc import abstractmethod
from typing import Any, ClassVar

from app.explain.blocks import Blocks, Cell, Choice, Fold, Formula, Grid, Line, Sentence, joined, paragraph
from app.explain.decomposition import reasons
from app.explain.decomposition.pictures import bounds_table
from app.explain.decomposition.steps import new_column
from app.explain.decomposition.view import MasterView
from app.explain.teacher import Attempt, Scene, Teacher
from app.methods.decomposition.generation import RAY, SUBPROBLEM, VERTEX, ColumnGeneration, GenerationState
from app.methods.decomposition.split import DONE, SplittingMethod, row_name
from app.methods.dialogue import TAKE_PIVOTS, Answer, Judgement, State
from app.model.lazy import cached_property


class StageTeacher(Teacher[State]):
    """Speaks about the states that are at one of its `stages`."""

    stages: ClassVar[tuple[str, ...]]

    @classmethod
    def suits(cls, state: Any) -> bool:
        return state.stage in cls.stages


class RowsTeacher(StageTeacher[Any]):
    """Asks which constraints go to which part. The state holds those picked so far in `chosen`."""

    method: SplittingMethod[Any]

    @abstractmethod
    def title(self) -> Line: ...

    @abstractmethod
    def lead(self) -> Line: ...

    @abstractmethod
    def places(self) -> tuple[Line, Line]:
        """The labels of a constraint that is not picked, and of one that is."""

    def _table(self, offered: bool) -> Blocks:
        style, places = self.style, self.places()
        rows = []
        for i, row in enumerate(style.problem.constraints):
            is_taken = i in self.state.chosen
            answer = row_name(i) if offered and not is_taken else None
            written = Cell((style.constraint(row),), ("left",), answer=answer)
            place = Cell(places[is_taken], ("left", "band" if is_taken else "faint"))
            rows.append((Cell((row.label or str(i + 1),), ("faint",)), written, place))
        return Sentence(self.lead()), Grid("table", tuple(rows), stub=1)

    def question(self, attempt: Attempt) -> Scene:
        done = Choice(DONE, self.style.say("Go on with this choice"))
        return Scene(self.style.say("Before we start"), self.title(), self._table(True), (done,))

    def demonstration(self) -> Scene:
        why = Sentence(self.reason(self.method.suggestion(self.state.chosen)))
        return Scene(self.style.say("Before we start"), self.title(), (*self._table(False), why))


class MasterTeacher(StageTeacher[GenerationState]):
    method: ColumnGeneration
    view_type = MasterView

    @cached_property
    def view(self) -> MasterView:
        return self.view_type(self.method.at(self.state), self.style)

    def so_far(self) -> Blocks:
        return (Fold(self.style.say("The bounds so far"), (bounds_table(self.view),)),) if self.state.rounds else ()

    def master(self) -> Blocks:
        """The master, folded away but for its prices if an earlier question of this iteration has shown it."""
        view, state = self.view, self.state
        if not (view.at.master.nonbasic_slacks or state.opened):
            return view.master()
        return Fold(self.style.say("The master problem"), (*view.programme(), view.basis())), *view.prices()


class SlackTeacher(MasterTeacher):
    stages = ("slack",)

    @cached_property
    def labels(self) -> dict[Answer, Line]:
        style, view = self.style, self.view
        slacks = {s.name: style.say("{x} enters", x=view.variable(s)) for s in view.at.master.nonbasic_slacks}
        return slacks | {SUBPROBLEM: style.say("Ask the subproblem for a column")}

    def question(self, attempt: Attempt) -> Scene:
        title = self.style.say("Does a slack enter, or is it the subproblem’s turn?")
        choices = tuple(Choice(*each) for each in self.labels.items())
        return Scene(self.view.stage(), title, (*self.so_far(), *self.view.master()), choices)

    def demonstration(self) -> Scene:
        pick = self.asked.pick
        blocks = (*self.so_far(), *self.view.master(), Sentence(self.reason(pick)))
        return Scene(self.view.stage(), self.labels[pick], blocks)

    def reason(self, answer: Answer) -> Line:
        view = self.view
        if answer == SUBPROBLEM:
            return reasons.no_slack(view)
        return reasons.slack_effect(view, view.at.master.slack(answer))

    def mistake(self, answer: Answer, judgement: Judgement) -> Line:
        if answer != SUBPROBLEM:
            return self.reason(answer)
        why = self.style.say(
            "The subproblem does not see the slacks, and its bound holds only once none of them improves."
        )
        return joined(why, self.reason(self.asked.pick))

    def hints(self) -> tuple[Line, Line]:
        style = self.style
        return (
            style.say("A slack is a column of the master too, and the subproblem cannot find it: check it first."),
            style.say(
                "Multiply its entry, 1 or −1, by its row’s price. It improves {goal} if the product is {sign}.",
                goal=self.view.goal,
                sign=style.sign_word(self.view.at.master.sense),
            ),
        )


class ColumnTeacher(MasterTeacher):
    stages = ("column",)

    @cached_property
    def labels(self) -> dict[Answer, Line]:
        style = self.style
        return {
            VERTEX: style.say("The column of {source} enters", source=self.view.source(self.view.at.vertex)),
            RAY: style.say("A ray’s column enters"),
            "optimal": style.say("The master is optimal"),
            "unbounded": style.say("The master is unbounded"),
            "infeasible": style.say("The master is infeasible"),
            TAKE_PIVOTS: style.say("Take the subproblem’s pivots myself"),
        }

    def _facts(self) -> Blocks:
        return *self.so_far(), *self.master(), *self.view.subproblem(), Sentence(reasons.result(self.view))

    def question(self, attempt: Attempt) -> Scene:
        choices = tuple(Choice(answer, self.labels[answer]) for answer in self.asked.choices)
        title = self.style.say("What does the subproblem’s result tell the master?")
        return Scene(self.view.stage(), title, self._facts(), choices)

    def demonstration(self) -> Scene:
        pick = self.asked.pick
        why = paragraph(self.reason(pick), reasons.bound(self.view))
        return Scene(self.view.stage(), self.labels[pick], (*self._facts(), why))

    def reason(self, answer: Answer) -> Line:
        if answer == TAKE_PIVOTS:
            return self.style.say("The subproblem is a linear programme like any other.")
        return reasons.column_reason(self.view, answer)

    def mistake(self, answer: Answer, judgement: Judgement) -> Line:
        return reasons.column_mistake(self.view, answer)

    def hints(self) -> tuple[Line, Line]:
        style, view = self.style, self.view
        return (
            style.say("A column is worth bringing in only if it improves {goal}.", goal=view.goal),
            style.say(
                "Is {t} unbounded, positive or 0 at best? If no column helps, see which phase this is.", t=view.t
            ),
        )


class LeavingTeacher(MasterTeacher):
    """Asks which variable leaves, and also closes an ended run."""

    stages = ("leave", "ended")

    def _row(self, answer: Answer) -> int | None:
        return None if answer == "unbounded" else self.view.at.master.names.index(answer)

    def _facts(self) -> Blocks:
        view, column = self.view, self.view.at.entering
        if not column.point:
            return *self.so_far(), *new_column(view)
        new = self.style.say("The new column is that of {source}.", source=view.source_with_coordinates(column))
        return *self.so_far(), paragraph(new, reasons.bound(view)), *new_column(view)

    def question(self, attempt: Attempt) -> Scene:
        style, view, column = self.style, self.view, self.view.at.entering
        grid = view.basis(column, offered=True, ratios=bool(attempt.refused or attempt.hints > 1))
        title = style.say("{x} enters. Which variable leaves?", x=view.variable(column))
        return Scene(view.stage(), title, (*self._facts(), grid), (Choice("unbounded", style.say("It is unbounded")),))

    def demonstration(self) -> Scene:
        style, view, column = self.style, self.view, self.view.at.entering
        row = self._row(self.asked.pick)
        title = style.say("It is unbounded")
        if row is not None:
            title = style.say("{x} enters, {y} leaves", x=view.variable(column), y=view.basic(row))
        grid = view.basis(column, ratios=True, pivot=row)
        return Scene(view.stage(), title, (*self._facts(), grid, Sentence(reasons.leaving_reason(view, row))))

    def reason(self, answer: Answer) -> Line:
        return reasons.leaving_reason(self.view, self._row(answer))

    def mistake(self, answer: Answer, judgement: Judgement) -> Line:
        return reasons.leaving_mistake(self.view, answer)

    def hints(self) -> tuple[Line, Line]:
        style, x = self.style, self.view.variable(self.view.at.entering)
        return (
            style.say(
                "As {x} moves, the basic variables change. The first to reach a bound stops it, and leaves.", x=x
            ),
            style.say("Compare the ratios, now shown. A row with no ratio never stops {x}.", x=x),
        )

    def closing(self) -> Blocks:
        style, view, ending = self.style, self.view, self.state.ending
        if ending == "empty":
            return (style.sentence("The subproblem alone has no feasible point, so the master has no column."),)
        table = (bounds_table(view),) if self.state.rounds else ()
        if ending == "infeasible":
            return *table, Sentence(reasons.column_reason(view, "infeasible"))
        if ending == "unbounded":
            return *table, Sentence(reasons.leaving_reason(view, None))
        used = [c for c, weight in zip(view.at.master.basis, view.at.master.values, strict=True) if weight and c.point]
        used.sort(key=lambda column: (column.kind == "ray", column.number))
        sources = style.listed(map(view.source_with_coordinates, used))
        met = style.say("The two bounds have met.") if ending == "optimal" else ()
        if len(used) == 1:
            alone = style.say("The master’s solution gives all the weight to {source}.", source=sources)
            return *table, Sentence(joined(met, alone))
        mixed = style.say("The master’s solution combines {sources}:", sources=sources)
        return *table, Sentence(joined(met, mixed)), Formula((reasons.mixture(view),))
