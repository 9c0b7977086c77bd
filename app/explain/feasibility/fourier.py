"""The teachers of Fourier elimination."""

from dataclasses import replace

from app.explain.blocks import Blocks, Choice, Fold, Line, Sentence, joined
from app.explain.feasibility import eliminations, steps, sums
from app.explain.feasibility.pairs import PairTeacher
from app.explain.feasibility.phrases import quoted, rows_shown
from app.explain.feasibility.questions import SidesTeacher, ValueTeacher
from app.explain.teacher import Attempt, Scene, Teacher
from app.methods.dialogue import Answer, Judgement
from app.methods.feasibility.elimination import LISTED, Elimination
from app.methods.feasibility.equations import RowsNumbered
from app.methods.feasibility.fourier import GO_ON, Eliminating, Fourier, LastInterval
from app.methods.feasibility.intervals import RowInterval
from app.methods.feasibility.mistakes import FeasibilityMistake
from app.methods.feasibility.questions import SidesQuestion
from app.methods.feasibility.rows import contradiction
from app.methods.mistakes import CommonMistake
from app.model.errors import N_
from app.model.lazy import cached_property

LABELS = {
    GO_ON: N_("Eliminate another variable"),
    "feasible": N_("It has a solution"),
    "optimal": N_("It gives the optimum"),
    "unbounded": N_("The objective is unbounded"),
    "infeasible": N_("It has no solution"),
}


class FourierSidesTeacher(SidesTeacher[Eliminating]):
    method: Fourier

    @property
    def sides(self) -> SidesQuestion:
        return self.method.sides(self.state)

    def stage(self) -> Line:
        return self.style.say("Eliminating {x}", x=self.style.name(self.sides.name))

    def lead(self) -> Line:
        first = RowsNumbered(self.method.projection.first, self.method.projection.z)
        return () if self.state.stage else steps.objective_row(first, self.style)


class FourierValueTeacher(ValueTeacher[Eliminating]):
    method: Fourier

    @cached_property
    def interval(self) -> RowInterval:
        return self.method.interval(self.state)

    def stage(self) -> Line:
        return self.style.say("The way back")


class FourierTeacher(Teacher[Eliminating]):
    """Asks what each system says, and closes the run."""

    method: Fourier

    def closing(self) -> Blocks:
        if self.state.verdict == "infeasible":
            return sums.farkas(self.method.projection, self.state.stage, self.style)
        return sums.bound_on_objective(self.method.projection, self.style) if self.state.verdict == "optimal" else ()

    def _scene(self, *more: Sentence) -> Scene:
        style, projection, stage = self.style, self.method.projection, self.state.stage
        system, removal = projection.system(stage), projection.removal(stage - 1) if stage else None
        how: Blocks = ()
        if isinstance(removal, Elimination):
            title = style.say(
                "How {x} was eliminated (rows dropped: {count})",
                x=style.name(removal.name),
                count=sum(removal.dropped.values()),
            )
            how = (Fold(title, tuple(eliminations.pairing(removal, style))),)
        blocks = (*how, *rows_shown(system.rows, system.names, style), *self._out_of_sight(), *more)
        left = style.say("Variables left: {count}", count=len(system.names))
        return Scene(left, style.say("What does the system say now?"), blocks)

    def _out_of_sight(self) -> Blocks:
        """A long system is cut short, and the row that settles it may be in the rest."""
        system = self.method.projection.system(self.state.stage)
        hidden = [row for _, row in contradiction(system) if row not in system.rows[:LISTED]]
        return tuple(self.style.sentence("Among the others is {row}.", row=quoted(row, self.style)) for row in hidden)

    def question(self, attempt: Attempt) -> Scene:
        choices = tuple(Choice(choice, self.style.say(LABELS[choice])) for choice in self.asked.choices)
        return replace(self._scene(), choices=choices)

    def demonstration(self) -> Scene:
        return self._scene(Sentence(self.reason(self.asked.pick)))

    def reason(self, answer: Answer) -> Line:
        style, projection, stage = self.style, self.method.projection, self.state.stage
        if answer == "infeasible":
            return joined(sums.clash(projection, stage, style), style.say("So the problem has no feasible point."))
        if answer == GO_ON:
            x = style.name(projection.system(stage).names[0])
            return style.say("No row is false by itself, and more than one variable is left. Next goes {x}.", x=x)
        return eliminations.last_interval(LastInterval(projection.interval({}), answer), style)

    def mistake(self, answer: Answer, judgement: Judgement) -> Line:
        style, projection, stage = self.style, self.method.projection, self.state.stage
        names = projection.system(stage).names
        last = style.name(names[-1])
        match judgement.mistake:
            case CommonMistake.MISSED_INFEASIBILITY:
                return sums.clash(projection, stage, style)
            case CommonMistake.NOT_INFEASIBLE if stage == projection.last_stage:
                value = style.equals(names[-1], projection.interval({}).pick)
                return style.say("Try {value}: it meets every row.", value=value)
            case CommonMistake.NOT_INFEASIBLE:
                return style.say("Nothing here proves that: no row is false, and no two rows contradict each other.")
            case FeasibilityMistake.VERDICT_BEFORE_LAST_VARIABLE:
                return style.say(
                    "It is too soon to tell. The answer is read when only {last} is left, and {x} is still to go.",
                    last=last,
                    x=style.name(names[0]),
                )
            case FeasibilityMistake.LAST_VARIABLE_ELIMINATED:
                return style.say("Only {x} is left, and it stays: read its interval from the rows.", x=last)
        if projection.best:
            return style.say("The row {row} limits {z}.", row=quoted(projection.best.row, style), z=last)
        return style.say("No row limits {z}, so none of its values is the best.", z=last)

    def hints(self) -> tuple[Line, Line]:
        style = self.style
        return (
            style.say(
                "Each system has a solution exactly when the one before it has. "
                "We stop at a false row, or at the last variable."
            ),
            style.say("Is there a row with no variable? If only one variable is left, which values do the rows allow?"),
        )


TEACHERS = (FourierSidesTeacher, PairTeacher, FourierValueTeacher, FourierTeacher)
