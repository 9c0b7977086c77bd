"""States a change in words, for a solution and for a printed task."""

from collections.abc import Iterator

from app.explain.blocks import Block, Line, joined, paragraph
from app.explain.maths import Math
from app.explain.statement import declarations
from app.explain.style import Style
from app.explain.task import TaskWording
from app.methods.what_if.changes import Change, NewBounds, NewConstraint, NewCosts, NewRhs, NewVariable
from app.methods.what_if.method import WhatIf
from app.methods.what_if.syntax import read_statement, statements
from app.model.numbers import ZERO
from app.model.problem import Problem, Variable


def describe_change(change: Change, before: Problem, style: Style) -> Line:
    match change:
        case NewRhs(values):
            lines = [
                style.say(
                    "The right-hand side of constraint {number} goes from {old} to {new}.",
                    number=i + 1,
                    old=before.constraints[i].rhs,
                    new=value,
                )
                for i, value in values.items()
            ]
        case NewCosts(costs):
            lines = [
                style.say(
                    "The coefficient of {x} in the objective goes from {old} to {new}.",
                    x=style.name(name),
                    old=before.costs.get(name, ZERO),
                    new=cost,
                )
                for name, cost in costs.items()
            ]
        case NewBounds(variables):
            lines = [
                style.say(
                    "Instead of {old}, we now have {new}.", old=_bounds(v, style), new=_bounds(variables[v.name], style)
                )
                for v in before.variables
                if v.name in variables
            ]
        case NewVariable(name, cost, column):
            lines = [
                style.say(
                    "There is a new variable, {x}, with the coefficient {cost} in the objective and {column} in the "
                    "constraints.",
                    x=style.math(style.name(name), ">=", 0),
                    cost=cost,
                    column=style.vector(column),
                )
            ]
        case NewConstraint(constraint):
            lines = [style.say("There is a new constraint: {constraint}.", constraint=style.constraint(constraint))]
    return joined(*lines)


def _bounds(variable: Variable, style: Style) -> Math:
    return next(declarations([Variable(variable.name, variable.lower, variable.upper)], style))


class WhatIfTask(TaskWording[WhatIf]):
    def worded_options(self) -> tuple[str, ...]:
        return "change", "earlier"

    def conditions(self) -> Iterator[Block]:
        style, problem = self.style, self.problem
        for text in statements(self.method.options["earlier"]):
            change = read_statement(text, problem)
            yield paragraph(style.say("Before you solve it:"), describe_change(change, problem, style))
            problem = change.applied(problem)
        lead = style.say("Then go on from its optimum, after this change:")
        yield paragraph(lead, describe_change(self.method.change, problem, style))
