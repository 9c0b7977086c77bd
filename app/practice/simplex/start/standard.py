"""The student writes the standard form, in names and with substitutions that are given; and the known slips in it."""

from collections.abc import Iterator
from itertools import pairwise

from app.explain.blocks import Bullets, Cell, Grid, Line, joined
from app.explain.maths import Math, Word
from app.explain.simplex.focus import cell_id
from app.explain.standard import shown_objective, substitution_formula
from app.explain.statement import statement
from app.explain.style import Style
from app.explain.teacher import Scene
from app.methods.mistakes import Mistake
from app.model.errors import N_
from app.model.lazy import cached_property
from app.model.numbers import ONE, ZERO, Q
from app.model.problem import Constraint
from app.model.standard import StandardForm
from app.practice.arithmetic.calculation import Calculation, substitution
from app.practice.drill import Cells, Drill, Entries, Slip
from app.practice.simplex.pivot.slips import ObjectiveSlip


class StandardFormSlip(Mistake):
    SURPLUS_SIGN = "surplus-sign", N_("{-Surplus} with the wrong sign"), "standard-form"
    SLACK_SUBTRACTED = "slack-subtracted", N_("Slack with the wrong sign"), "standard-form"
    SLACK_LEFT_OUT = "slack-left-out", N_("{-Slack or surplus} left out"), "standard-form"
    SLACK_IN_EQUATION = "slack-in-equation", N_("Slack given to an equation"), "standard-form"
    ROW_HALF_NEGATED = "row-half-negated", N_("Row only half multiplied by −1"), "standard-form"
    ROW_ORIENTATION = "row-orientation", N_("Row with all its signs turned"), "standard-form"
    SHIFT_NOT_CARRIED = "shift-not-carried", N_("Shift not carried to the right-hand side"), "standard-form"
    SHIFT_SIGN = "shift-sign", N_("Shift carried with the wrong sign"), "standard-form"
    SUBSTITUTION_SIGN = "substitution-sign", N_("Minus sign of a substitution lost"), "standard-form"
    CONSTANT_FORGOTTEN = "constant-forgotten", N_("Objective’s constant forgotten"), "standard-form"


def cell(row: int | None, column: str | None) -> str:
    """A cell's name. None stands for the objective, or for the term with no variable.

    >>> cell(0, "x1"), cell(None, None)
    ('1:x1', '*:*')
    """
    return cell_id(None if row is None else str(row + 1), column)


class StandardFormDrill(Drill):
    kind = "standard-form"
    empty = "0"

    def __init__(self, form: StandardForm, style: Style) -> None:
        super().__init__(style)
        self.form = form
        self.rows: list[int | None] = [*[None] * bool(form.problem.sense), *range(len(form.rows))]

    @cached_property
    def places(self) -> dict[str, tuple[int | None, str | None]]:
        columns = [*(column.name for column in self.form.columns), None]
        return {cell(row, column): (row, column) for row in self.rows for column in columns}

    def cells(self, row: int | None) -> dict[str, Q]:
        form = self.form
        if row is not None:
            return {cell(row, c.name): c.entries[row] for c in form.columns} | {cell(row, None): form.rows[row].rhs}
        sign = shown_objective(self.style)[0]
        costs = {cell(None, column.name): sign * column.cost for column in form.columns}
        may_have_constant = form.problem.constant or any(change.offset for change in form.substitutions)
        return costs | ({cell(None, None): sign * form.constant} if may_have_constant else {})

    @property
    def has_work(self) -> bool:
        form = self.form
        changed = any(change.kind != "same" for change in form.substitutions)
        return changed or any(row.slack or row.sign < 0 for row in form.rows)

    def answers(self) -> Cells:
        return {name: value for row in self.rows for name, value in self.cells(row).items()}

    def in_form_of(self, sheet: Entries) -> Drill:
        """An equation times −1 is the same equation, unless that gives a negative right side where none may be."""
        drill: Drill = self
        for i, row in enumerate(self.form.rows):
            if row.rhs <= 0 or not self._forbids_negatives:
                negated = {name: -value for name, value in self.cells(i).items()}
                relation = self.style.say(
                    "Your equation {number} is ours times −1. We go on with {ours}.",
                    number=i + 1,
                    ours=self.style.constraint(Constraint(row.terms, "=", row.rhs)),
                )
                drill = drill.accepting(sheet, negated, relation)
        return drill

    @property
    def _forbids_negatives(self) -> bool:
        return all((row.sign < 0) == (row.source.rhs < 0) for row in self.form.rows)

    def scene(self, sheet: Entries) -> Scene:
        style = self.style
        blocks = (
            *statement(self.form.problem, style),
            Bullets(tuple(self._conventions())),
            style.sentence("Type the coefficients and the right-hand sides. An empty cell counts as 0."),
            self._grid(sheet),
        )
        return Scene(style.say("Standard form"), style.say("Write the problem in standard form"), blocks)

    def _conventions(self) -> Iterator[Line]:
        """The choices that the student must share with us, for their answer to match ours."""
        style, form = self.style, self.form
        if changes := [substitution_formula(change, style) for change in form.substitutions if change.kind != "same"]:
            yield style.say("Substitute {changes}.", changes=style.listed(changes))
        if bounds := [self._title(i) for i, row in enumerate(form.rows) if row.bound_of]:
            yield style.say("Each upper bound becomes a row: {bounds}.", bounds=style.listed(bounds))
        if slacks := [row.slack for row in form.rows if row.slack]:
            names = style.names(slacks)
            if style.notation.has_surplus:
                yield style.say("For slack or {-surplus} use {names}, in the order of the rows.", names=names)
            else:
                yield style.say("For the slacks use {names}, in the order of the rows.", names=names)
        turned = [i for i, row in enumerate(form.rows) if row.sign < 0]
        if self._forbids_negatives:
            yield style.say("No right-hand side may be negative: multiply a row by −1 only where that needs it.")
        elif turned == [i for i, row in enumerate(form.rows) if row.source.relation == ">="]:
            yield style.say("Multiply each ≥ row by −1, and no other. A right-hand side may be negative.")
        elif turned:
            rows = style.listed(map(self._title, turned))
            yield style.say("To suit the first basis, multiply {rows} by −1, and no other row.", rows=rows)
        else:
            yield style.say("Multiply no row by −1.")

    def _title(self, row: int | None) -> Math:
        style = self.style
        if row is None:
            sign, name = shown_objective(style)
            return style.math(Word("min " if sign > 0 else "max "), name)
        bound = self.form.rows[row].bound_of
        if bound is not None and bound.upper is not None:
            return style.math(style.name(bound.name), "<=", bound.upper)
        return style.math("(", row + 1, ")")

    def _grid(self, sheet: Entries) -> Grid:
        style = self.style
        names = [Cell((style.name(column.name),), ("centre",)) for column in self.form.columns]
        rows = [(Cell(), *names, Cell(), Cell((style.fresh("bβ"),), ("centre",)))]
        for row in self.rows:
            cells = [sheet.cell(name, "centre") for name in self.cells(row)]
            terms, last = cells[: len(names)], cells[len(names) :]
            between = Cell((style.math("+" if row is None else "="),) if last else (), ("centre",))
            rows.append((Cell((self._title(row),), ("left",)), *terms, between, *(last or [Cell()])))
        rules = (1, 2) if self.form.problem.sense else (1,)
        return Grid("tableau", tuple(rows), 1, 1, rules, (1,), style.text("Standard form"), values=len(names) + 2)

    def label(self, name: str) -> Line:
        style, (row, column) = self.style, self.places[name]
        if row is None and column is None:
            return style.say("the objective’s constant")
        if column is None:
            return style.say("the right-hand side of equation {number}", number=(row or 0) + 1)
        if row is None:
            return style.say("the coefficient of {x} in the objective", x=style.name(column))
        return style.say("the coefficient of {x} in equation {number}", x=style.name(column), number=row + 1)

    def working(self, name: str) -> Line:
        style, form, (place, _) = self.style, self.form, self.places[name]
        if place is None:
            sign, goal = shown_objective(style)
            terms = style.linear({column.name: sign * column.cost for column in form.columns}, sign * form.constant)
            return style.say("In these variables, {objective}.", objective=style.math(goal, "=", terms))
        row = form.rows[place]
        equation = style.constraint(Constraint(row.with_slack, "=", row.source.rhs))
        first = (
            style.say("{before} becomes {after}.", before=style.constraint(row.source), after=equation)
            if row.slack
            else style.say("{equation} is an equation already.", equation=equation)
        )
        turned = style.constraint(Constraint(row.terms, "=", row.rhs))
        return joined(first, style.say("Times −1, it is {after}.", after=turned) if row.sign < 0 else ())

    def calculations(self, name: str) -> Iterator[Calculation]:
        """Only a substitution's shift takes arithmetic."""
        form, (place, column) = self.form, self.places[name]
        shifts = {change.variable.name: change.offset for change in form.substitutions}
        if column is None and place is None:
            sign = shown_objective(self.style)[0] * form.problem.to_minimum
            costs = {x: sign * cost for x, cost in form.problem.costs.items()}
            yield substitution(costs, shifts, sign * form.problem.constant)
        elif column is None and place is not None and place < len(form.problem.constraints):
            row, sign = form.problem.constraints[place], form.rows[place].sign
            yield substitution({x: -sign * entry for x, entry in row.terms.items()}, shifts, sign * row.rhs)

    def idea(self) -> Line:
        if not self.style.notation.has_surplus:
            return self.style.say(
                "Make the substitutions first, if there are any. Then each inequality gains a slack: write it with ≤, "
                "and add the slack to its left side. An equation takes none. A row multiplied by −1 changes every "
                "sign, on both sides."
            )
        return self.style.say(
            "Make the substitutions first, if there are any. Then a ≤ row adds its slack, a ≥ row subtracts its "
            "{-surplus}, and an equation takes neither. A row multiplied by −1 changes every sign, on both sides."
        )

    def advice(self, name: str) -> Line:
        style, form, (row, column) = self.style, self.form, self.places[name]
        if row is not None:
            return self.idea()
        if column is not None and any(column == each.slack for each in form.rows):
            return style.say(
                "{x} was added only to make a constraint an equation. Does it change the objective?",
                x=style.name(column),
            )
        (sign, shown), z = shown_objective(style), style.name(form.problem.objective_name)
        if any(change.kind != "same" for change in form.substitutions):
            found = style.say("Make the substitutions in the objective too, and collect its terms.")
        else:
            found = style.say("Read this row off the problem’s objective, term by term, each with its sign.")
        turned = style.say("The row is that of {shown}, so every term of {z} changes sign.", shown=shown, z=z)
        return joined(found, turned if sign != form.problem.to_minimum else ())

    def slips(self) -> Iterator[Slip]:
        for i, row in enumerate(self.form.rows):
            yield from self._slack_slips(i, row.slack) if row.slack else self._no_slack_slips(i)
            yield from self._negation_slips(i)
            yield from self._shift_slips(i)
        yield from self._substitution_slips()
        if self.form.problem.sense:
            yield from self._objective_slips()

    def _slack_slips(self, i: int, slack: str) -> Iterator[Slip]:
        style, row, name = self.style, self.form.rows[i], cell(i, slack)
        about = {"x": style.name(slack), "before": style.constraint(row.source)}
        is_surplus = row.source.relation == ">="
        if not style.notation.has_surplus:
            after = style.constraint(Constraint(row.terms, "=", row.rhs))
            line = style.say(
                "You gave {x} the wrong sign. A slack is added to the smaller side: {before} becomes {after}.",
                after=after,
                **about,
            )
        elif is_surplus:
            line = style.say(
                "You gave {x} the sign of a slack. In {before} the left side is the larger, so the {-surplus} is "
                "subtracted.",
                **about,
            )
        else:
            line = style.say(
                "You gave {x} the sign of {-a surplus}. In {before} the left side is the smaller, so the slack is "
                "added.",
                **about,
            )
        mistake = StandardFormSlip.SURPLUS_SIGN if is_surplus else StandardFormSlip.SLACK_SUBTRACTED
        yield Slip(mistake, {name: -row.terms[slack]}, line)
        line = style.say("You left out {x}. Without it, {before} would have to hold with equality.", **about)
        slacks = {cell(i, other.slack): ZERO for other in self.form.rows if other.slack}
        yield Slip(StandardFormSlip.SLACK_LEFT_OUT, slacks, line)

    def _no_slack_slips(self, i: int) -> Iterator[Slip]:
        style, rows = self.style, self.form.rows
        later = [(k, row.slack) for k, row in enumerate(rows) if k > i and row.slack]
        # Once the equation has taken a name, each later row takes the next one.
        pushed: dict[str, Q] = {cell(k, slack): ZERO for k, slack in later}
        pushed |= {cell(k, after): rows[k].terms[own] for (k, own), (_, after) in pairwise(later)}
        for slack in filter(None, (row.slack for row in rows)):
            line = style.say(
                "You put {x} in {equation}, which is an equation already: it takes no slack.",
                x=style.name(slack),
                equation=style.constraint(rows[i].source),
            )
            for entry in (ONE, -ONE):
                yield Slip(StandardFormSlip.SLACK_IN_EQUATION, {cell(i, slack): entry}, line)
                if later and slack == later[0][1]:
                    yield Slip(StandardFormSlip.SLACK_IN_EQUATION, pushed | {cell(i, slack): entry}, line)

    def _negation_slips(self, i: int) -> Iterator[Slip]:
        style, row, right = self.style, self.form.rows[i], self.cells(i)
        negated, rhs = {name: -value for name, value in right.items()}, cell(i, None)
        if row.sign < 0:
            line = style.say("Your equation {number} is true, but it has yet to be multiplied by −1.", number=i + 1)
        else:
            line = style.say("Your equation {number} is true, but it was not to be multiplied by −1.", number=i + 1)
        yield Slip(StandardFormSlip.ROW_ORIENTATION, negated, line)
        if row.sign > 0 and row.source.relation != ">=" and row.rhs >= 0:
            return
        halves = [negated | {rhs: right[rhs]}, right | {rhs: negated[rhs]}] if row.rhs else []
        if row.slack and row.sign < 0:
            slack = cell(i, row.slack)
            halves += [half | {slack: -half[slack]} for half in (*halves, negated)]
        for half in halves:
            terms = {column.name: half[cell(i, column.name)] for column in self.form.columns}
            line = style.say(
                "In your {typed}, only a part of the row was multiplied by −1. Every term changes sign, on both sides, "
                "or none does.",
                typed=style.constraint(Constraint(terms, "=", half[rhs])),
            )
            if half != negated:
                yield Slip(StandardFormSlip.ROW_HALF_NEGATED, half, line)

    def _shift_slips(self, i: int) -> Iterator[Slip]:
        style, form, row = self.style, self.form, self.form.rows[i]
        if row.bound_of is not None:
            used, written = {row.bound_of.name: ONE}, row.bound_of.upper or ZERO
        else:
            used, written = form.problem.constraints[i].terms, form.problem.constraints[i].rhs
        if not (moved := written - row.source.rhs):
            return
        changes = style.listed(
            substitution_formula(s, style) for s in form.substitutions if s.offset and used.get(s.variable.name)
        )
        why = style.say(
            "with {changes}, the left side gains {moved}, which must cross to the right side",
            changes=changes,
            moved=moved,
        )
        line = style.say("You kept {rhs} in equation {number}, but {why}.", rhs=written, number=i + 1, why=why)
        yield Slip(StandardFormSlip.SHIFT_NOT_CARRIED, {cell(i, None): row.sign * written}, line)
        line = style.say(
            "In equation {number} you moved a constant without changing its sign: {why}.", number=i + 1, why=why
        )
        yield Slip(StandardFormSlip.SHIFT_SIGN, {cell(i, None): row.sign * (written + moved)}, line)

    def _substitution_slips(self) -> Iterator[Slip]:
        style = self.style
        for change in self.form.substitutions:
            for part in (part for part, sign in change.parts.items() if sign < 0):
                line = style.say(
                    "You gave {part} the coefficients of {x}. Since {change}, they change sign.",
                    part=style.name(part),
                    x=style.name(change.variable.name),
                    change=substitution_formula(change, style),
                )
                column = {cell(row, part): -self.cells(row)[cell(row, part)] for row in self.rows}
                yield Slip(StandardFormSlip.SUBSTITUTION_SIGN, column, line)

    def _objective_slips(self) -> Iterator[Slip]:
        style, problem, right = self.style, self.form.problem, self.cells(None)
        (sign, shown), z, corner = shown_objective(style), style.name(problem.objective_name), cell(None, None)
        if sign < 0 < problem.to_minimum:
            line = style.say(
                "You kept the signs of {z}. To minimise it we maximise {shown}, so every term changes sign.",
                z=z,
                shown=shown,
            )
        elif sign != problem.to_minimum:
            line = style.say(
                "You kept the signs of {z}. To maximise it we minimise {shown}, so every term changes sign.",
                z=z,
                shown=shown,
            )
        else:
            line = style.say("You changed the signs of {z}, but here the objective stays as it was written.", z=z)
        yield Slip(ObjectiveSlip.CONVENTIONS_MIXED, {name: -value for name, value in right.items()}, line)
        if corner not in right:
            return
        line = style.say("You left out a constant: {z} keeps its own, and gains what the substitutions leave.", z=shown)
        if not any(change.offset for change in self.form.substitutions):
            line = style.say("You left out the objective’s constant.")
        own = sign * problem.to_minimum * problem.constant
        for partial in (ZERO, own, right[corner] - own):
            yield Slip(StandardFormSlip.CONSTANT_FORGOTTEN, {corner: partial}, line)
