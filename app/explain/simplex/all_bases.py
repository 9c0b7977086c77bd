"""The teacher of the list of every basis."""

from app.explain.blocks import Blocks, Choice, Line, Section, Sentence, joined, paragraph
from app.explain.simplex.bases_table import BasesTable
from app.explain.style import Style
from app.explain.teacher import Attempt, Scene, Teacher
from app.methods.dialogue import Answer, Judgement
from app.methods.outcomes import Outcome
from app.methods.simplex.all_bases import AllBases, BasesState, Classified, Counted
from app.methods.simplex.mistakes import SimplexMistake
from app.methods.simplex.survey import Basis
from app.model.lazy import cached_property

NAMED_SINGULAR = 8


def _counted(step: Counted, style: Style) -> Section | None:
    survey = step.survey
    if not survey.bases:
        return None
    dropped = [
        style.say("Equation {number} follows from the others, so it is dropped.", number=equation + 1)
        for equation in survey.redundant
    ]
    count = style.say(
        "A basis takes {rows} of the {columns} columns. Ways to choose them: {count}.",
        rows=len(survey.first.rows),
        columns=len(survey.form.columns),
        count=len(survey.bases) + len(survey.singular),
    )
    news = joined(*dropped, count, _singular(BasesTable(survey, style)))
    return Section(style.say("Counting the bases"), (Sentence(news),), news)


def _singular(table: BasesTable) -> Line:
    style, singular = table.style, table.survey.singular
    if not singular:
        return style.say("Each of them is a basis.")
    sets: list[Line] = [(table.name(columns),) for columns in singular[:NAMED_SINGULAR]]
    if len(singular) > NAMED_SINGULAR:
        sets.append(style.say("{count} more", count=len(singular) - NAMED_SINGULAR))
    return style.say("Dependent columns give a singular matrix, which rules out {sets}.", sets=style.listed(sets))


def _classified(step: Classified, style: Style) -> None:
    """The conclusion shows the table."""


class BasesTeacher(Teacher[BasesState]):
    method: AllBases

    @cached_property
    def table(self) -> BasesTable:
        return BasesTable(self.method.survey, self.style)

    def question(self, attempt: Attempt) -> Scene:
        style = self.style
        title = style.say("Which basis is optimal?") if style.problem.sense else style.say("Which basis is feasible?")
        claims = (
            Choice("unbounded", style.say("None: it is unbounded")),
            Choice("infeasible", style.say("None: it is infeasible")),
        )
        blocks = self.table.blocks(judged=False, offered=True, band=attempt.refused)
        return Scene(style.say("All bases"), title, blocks, claims)

    def demonstration(self) -> Scene:
        title = self.style.say("Which solutions are feasible")
        return Scene(self.style.say("All bases"), title, self._judged(self.method.pick))

    def _judged(self, answer: Answer) -> Blocks:
        return *self.table.blocks(judged=True), paragraph(self._criteria(), self.reason(answer))

    def _criteria(self) -> Line:
        return self.style.say(
            "A basis is primal feasible if no variable is negative, and dual feasible if no {-reduced cost} is {sign}.",
            sign=self.table.view.attractive,
        )

    def hints(self) -> tuple[Line, Line]:
        idea = self.style.say("A basis is optimal when its primal and its dual solution are both feasible.")
        return idea, self._criteria()

    def reason(self, answer: Answer) -> Line:
        style = self.style
        if answer == "infeasible":
            return style.say("Every basis has a negative variable. A feasible problem would have one that does not.")
        if answer == "unbounded":
            return style.say(
                "Some basis is primal feasible, but none is dual feasible, so nothing limits {z}.",
                z=self.table.view.goal,
            )
        basis = self.method.named[answer]
        name = self.table.name(basis.columns)
        if style.problem.sense is None:
            return style.say("{basis} has no negative variable, and there is no objective to improve.", basis=name)
        value = style.equals(style.problem.objective_name, basis.objective)
        return style.say("{basis} is feasible on both sides, so it is optimal, with {value}.", basis=name, value=value)

    def mistake(self, answer: Answer, judgement: Judgement) -> Line:
        if judgement.mistake == SimplexMistake.NOT_PRIMAL_FEASIBLE:
            return self._negative(self.method.named[answer])
        if judgement.mistake == SimplexMistake.NOT_DUAL_FEASIBLE:
            return self._improvable(self.method.named[answer])
        style, survey = self.style, self.method.survey
        if answer == "infeasible":
            # A basis that is not the answer, if there is one.
            basis = min(survey.feasible, key=lambda each: each.is_optimal)
            return style.say(
                "{basis} has no negative variable, so the problem has a feasible point: {point}.",
                basis=self.table.name(basis.columns),
                point=style.point(basis.point),
            )
        if not survey.feasible:
            return style.say("An unbounded problem has feasible points. Is any basis free of negative variables?")
        if style.problem.sense is None:
            return style.say("There is no objective, so there is nothing to be unbounded.")
        basis = min((each for each in survey.bases if each.dual_feasible), key=lambda each: each.is_optimal)
        return style.say(
            "{basis} is dual feasible, so no feasible point does better than {value}.",
            basis=self.table.name(basis.columns),
            value=style.equals(style.problem.objective_name, basis.objective),
        )

    def _negative(self, basis: Basis) -> Line:
        names = self.method.survey.first.names
        return self.style.say(
            "{basis} is not primal feasible: it has {values}, and no variable may be negative.",
            basis=self.table.name(basis.columns),
            values=self.style.point({x: value for x, value in zip(names, basis.solution, strict=True) if value < 0}),
        )

    def _improvable(self, basis: Basis) -> Line:
        style, j = self.style, next(j for j, cost in enumerate(basis.costs) if cost < 0)
        said = style.say(
            "{basis} is primal feasible, but not dual feasible: the {-reduced cost} of {x} is {cost}, "
            "so {x} could enter.",
            basis=self.table.name(basis.columns),
            x=self.table.view.name(j),
            cost=self.table.reduced_cost(basis, j),
        )
        if any(basis.objective == best.objective for best in self.method.survey.optimal):
            return joined(said, style.say("Its point is optimal, but it is degenerate: another basis proves it."))
        return said

    def closing(self) -> Blocks:
        assert self.state.answer is not None
        if not self.method.survey.bases:
            return (self.style.sentence("The equations contradict one another, so there is no basic solution."),)
        return self._judged(self.state.answer)

    def analysis(self, outcome: Outcome) -> Blocks:
        return tuple(self.table.offers())


NARRATORS = (_counted, _classified)
