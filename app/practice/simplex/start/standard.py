"""The student writes the standard form, in names and with substitutions that are given."""

from collections.abc import Iterator

from app.explain.blocks import Bullets, Cell, Grid, Line, joined
from app.explain.maths import Math, Word
from app.explain.standard import shown_objective
from app.explain.statement import statement
from app.explain.teacher import Scene
from app.explain.voice import Voice
from app.model.problem import Constraint
from app.model.standard import StandardForm
from app.practice.drill import Cells, Drill, Slip
from app.practice.sheet import Sheet
from app.practice.simplex.start import standard_slips
from app.practice.simplex.start.equations import Equations, substituted


class StandardFormDrill(Drill):
    kind = "standard-form"
    empty = "0"

    def __init__(self, form: StandardForm, voice: Voice) -> None:
        super().__init__(voice)
        self.form, self.equations = form, Equations(form, voice)

    @property
    def has_work(self) -> bool:
        form = self.form
        changed = any(change.kind != "same" for change in form.substitutions)
        return changed or any(row.slack or row.sign < 0 for row in form.rows)

    def answers(self) -> Cells:
        return {name: value for row in self.equations.rows for name, value in self.equations.cells(row).items()}

    def in_form_of(self, sheet: Sheet) -> Drill:
        """An equation times −1 is the same equation, unless that gives a negative right side where none may be."""
        drill: Drill = self
        for i, row in enumerate(self.form.rows):
            if row.rhs <= 0 or not self._forbids_negatives:
                negated = {name: -value for name, value in self.equations.cells(i).items()}
                relation = self.voice.say(
                    "Your equation {number} is ours times −1. We go on with {ours}.",
                    number=i + 1,
                    ours=self.voice.constraint(Constraint(row.terms, "=", row.rhs)),
                )
                drill = drill.accepting(sheet, negated, relation)
        return drill

    @property
    def _forbids_negatives(self) -> bool:
        return all((row.sign < 0) == (row.source.rhs < 0) for row in self.form.rows)

    def scene(self, sheet: Sheet) -> Scene:
        voice = self.voice
        blocks = (
            *statement(self.form.problem, voice),
            Bullets(tuple(self._conventions())),
            voice.sentence("Type the coefficients and the right-hand sides. An empty cell counts as 0."),
            self._grid(sheet),
        )
        return Scene(voice.say("Standard form"), voice.say("Write the problem in standard form"), blocks)

    def _conventions(self) -> Iterator[Line]:
        """All that is a matter of choice."""
        voice, form = self.voice, self.form
        if changes := [substituted(change, voice) for change in form.substitutions if change.kind != "same"]:
            yield voice.say("Substitute {changes}.", changes=voice.listed(changes))
        if bounds := [self._title(i) for i, row in enumerate(form.rows) if row.bound_of]:
            yield voice.say("Each upper bound becomes a row: {bounds}.", bounds=voice.listed(bounds))
        if slacks := [row.slack for row in form.rows if row.slack]:
            yield voice.say("For slack or surplus use {names}, in the order of the rows.", names=voice.names(slacks))
        turned = [i for i, row in enumerate(form.rows) if row.sign < 0]
        if self._forbids_negatives:
            yield voice.say("No right-hand side may be negative: multiply a row by −1 only where that needs it.")
        elif turned == [i for i, row in enumerate(form.rows) if row.source.relation == ">="]:
            yield voice.say("Multiply each ≥ row by −1, and no other. A right-hand side may be negative.")
        elif turned:
            rows = voice.listed(map(self._title, turned))
            yield voice.say("To suit the first basis, multiply {rows} by −1, and no other row.", rows=rows)
        else:
            yield voice.say("Multiply no row by −1.")

    def _title(self, row: int | None) -> Math:
        voice = self.voice
        if row is None:
            sign, name = shown_objective(voice)
            return voice.math(Word("min " if sign > 0 else "max "), name)
        bound = self.form.rows[row].bound_of
        if bound is not None and bound.upper is not None:
            return voice.math(voice.name(bound.name), "<=", bound.upper)
        return voice.math("(", row + 1, ")")

    def _grid(self, sheet: Sheet) -> Grid:
        voice, equations = self.voice, self.equations
        names = [Cell((voice.name(column.name),), ("centre",)) for column in self.form.columns]
        rows = [(Cell(), *names, Cell(), Cell((voice.fresh("bβ"),), ("centre",)))]
        for row in equations.rows:
            cells = [sheet.cell(name, "centre") for name in equations.cells(row)]
            terms, last = cells[: len(names)], cells[len(names) :]
            between = Cell((voice.math("+" if row is None else "="),) if last else (), ("centre",))
            rows.append((Cell((self._title(row),), ("left",)), *terms, between, *(last or [Cell()])))
        rules = (1, 2) if self.form.problem.sense else (1,)
        return Grid("tableau", tuple(rows), 1, 1, rules, (1,), voice.text("Standard form"))

    def label(self, name: str) -> Line:
        voice, (row, column) = self.voice, self.equations.places[name]
        if row is None and column is None:
            return voice.say("the objective’s constant")
        if column is None:
            return voice.say("the right-hand side of equation {number}", number=(row or 0) + 1)
        if row is None:
            return voice.say("the coefficient of {x} in the objective", x=voice.name(column))
        return voice.say("the coefficient of {x} in equation {number}", x=voice.name(column), number=row + 1)

    def working(self, name: str) -> Line:
        voice, form, (place, _) = self.voice, self.form, self.equations.places[name]
        if place is None:
            sign, goal = shown_objective(voice)
            terms = voice.linear({column.name: sign * column.cost for column in form.columns}, sign * form.constant)
            return voice.say("In these variables, {objective}.", objective=voice.math(goal, "=", terms))
        row = form.rows[place]
        equation = voice.constraint(Constraint(row.with_slack, "=", row.source.rhs))
        first = (
            voice.say("{before} becomes {after}.", before=voice.constraint(row.source), after=equation)
            if row.slack
            else voice.say("{equation} is an equation already.", equation=equation)
        )
        turned = voice.constraint(Constraint(row.terms, "=", row.rhs))
        return joined(first, voice.say("Times −1, it is {after}.", after=turned) if row.sign < 0 else ())

    def idea(self) -> Line:
        return self.voice.say(
            "Make the substitutions first, if there are any. Then a ≤ row adds its slack, a ≥ row subtracts its "
            "surplus, and an equation takes neither. A row multiplied by −1 changes every sign, on both sides."
        )

    def slips(self) -> Iterator[Slip]:
        return standard_slips.slips(self.equations)
