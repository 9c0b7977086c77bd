"""Shadow prices, reduced costs and ranges: the tables, and what each line means for this problem."""

from app.explain.blocks import Block, Blocks, Bullets, Fold, Line, Sentence, joined
from app.explain.duality.tables import table
from app.explain.maths import Math
from app.explain.simplex.positions import interval
from app.explain.simplex.sensitivity.derivations import derivations, reduced_cost_term
from app.explain.simplex.view import View
from app.explain.sizes import COURSE_SIZE, is_course_size
from app.explain.style import Style
from app.methods.simplex.ranges import Interval, RangedOptimal, Ranges, Ranging
from app.model.certificates import DualValues
from app.model.dual import slack_of
from app.model.numbers import ZERO, Q
from app.model.problem import Variable
from app.model.standard import StandardForm


def sensitivity(form: StandardForm, view: View, outcome: RangedOptimal) -> Fold:
    style, ranges, certificate = view.style, outcome.ranges, outcome.certificate
    title = style.say("Sensitivity: shadow prices and ranges")
    if ranges is None:
        return Fold(title, (style.sentence("The time ran out before the ranges were found."),))
    ranging = Ranging(form, view.tableau)
    blocks: list[Block] = [
        style.sentence("Change one number and keep the rest: within its range, the final basis stays optimal."),
        *(_right_hand_sides(ranging, ranges, certificate, style) if ranges.rhs else ()),
        *_costs(ranges, certificate, style),
    ]
    if view.row_sign != view.goal_sign and any(certificate.reduced_costs(style.problem).values()):
        turned = style.say(
            "The {term} is given here as its effect on {z}. This notation’s objective row uses the opposite sign.",
            term=reduced_cost_term(style),
            z=view.goal,
        )
        blocks.append(Sentence(turned, "note"))
    if outcome.degenerate:
        caution = style.say(
            "The basis is degenerate, so these ranges are its own. Past an end, another basis may keep the same "
            "point or the same shadow price; and a price says nothing of a side on which its range has no room."
        )
        blocks.append(Sentence(caution, "note"))
    if is_course_size(style.problem):
        return Fold(title, (*blocks, derivations(ranging, ranges, certificate, view)))
    limit = style.say("Derivations are shown for up to {size} constraints and {size} variables.", size=COURSE_SIZE)
    return Fold(title, (*blocks, Sentence(limit, "note")))


def _right_hand_sides(ranging: Ranging, ranges: Ranges, certificate: DualValues, style: Style) -> Blocks:
    problem, small = style.problem, is_course_size(style.problem)
    rows = [
        (
            (str(i + 1),),
            (style.constraint(row) if small else style.math("…", row.relation, row.rhs),),
            slack_of(row, certificate.point),
            certificate.duals[i],
            _interval(ranges.rhs[i], style),
        )
        for i, row in enumerate(problem.constraints)
    ]
    head = ((), style.say("Constraint"), style.say("Slack"), style.say("Shadow price"), style.say("Range"))
    grid = table(head, rows, style, left=(1, 4))
    if not small:
        return (grid,)
    return grid, Bullets(tuple(_price(i, ranging, span, certificate, style) for i, span in enumerate(ranges.rhs)))


def _price(i: int, ranging: Ranging, span: Interval, certificate: DualValues, style: Style) -> Line:
    row, price = style.problem.constraints[i], certificate.duals[i]
    which = f"{i + 1} ({row.label})" if row.label else str(i + 1)
    if i in ranging.dependent:
        return style.say(
            "Constraint {which} is among equations that repeat one another: if its right-hand side alone changes, "
            "the problem becomes infeasible.",
            which=which,
        )
    if span.is_point:
        return style.say(
            "With any change in the right-hand side of constraint {which}, this basis stops being feasible.",
            which=which,
        )
    z, words = style.name(style.problem.objective_name), _in_words(span, style)
    if slack := slack_of(row, certificate.point):
        return style.say(
            "Constraint {which} has {slack} to spare, so {z} is the same for a right-hand side {span}.",
            which=which,
            slack=slack,
            z=z,
            span=words,
        )
    return style.say(
        "Constraint {which}: for a right-hand side {span}, each extra unit {effect}.",
        which=which,
        effect=_effect(price, style),
        span=words,
    )


def _costs(ranges: Ranges, certificate: DualValues, style: Style) -> Blocks:
    problem, point = style.problem, certificate.point
    reduced = certificate.reduced_costs(problem)
    rows = [
        (style.equals(x, point[x]), problem.costs.get(x, ZERO), reduced[x], _interval(ranges.cost[x], style))
        for x in problem.names
    ]
    head = (style.say("Variable"), style.say("Cost"), (reduced_cost_term(style).capitalize(),), style.say("Range"))
    grid = table(head, rows, style, left=(0, 3))
    if not is_course_size(problem):
        return (grid,)
    meanings = [_cost(x, point[x.name], reduced[x.name], ranges.cost[x.name], style) for x in problem.variables]
    return grid, Bullets(tuple(meanings))


def _cost(variable: Variable, value: Q, reduced: Q, span: Interval, style: Style) -> Line:
    x = style.name(variable.name)
    if variable.lower is not None and variable.lower == variable.upper:
        return style.say("{x} is fixed at {value}, so its cost never moves the optimal point.", x=x, value=value)
    if span.is_point:
        return style.say("With any change in the cost of {x}, this basis stops being optimal.", x=x)
    kept = style.say("The point stays optimal if {x} has a cost {span}.", x=x, span=_in_words(span, style))
    if not reduced:
        return kept
    if value == variable.lower:
        return joined(kept, style.say("Each unit forced into {x} {effect}.", x=x, effect=_effect(reduced, style)))
    return joined(kept, style.say("Each unit forced out of {x} {effect}.", x=x, effect=_effect(-reduced, style)))


def _effect(change: Q, style: Style) -> Line:
    z = style.name(style.problem.objective_name)
    if change > 0:
        return style.say("raises {z} by {amount}", z=z, amount=change)
    if change < 0:
        return style.say("lowers {z} by {amount}", z=z, amount=-change)
    return style.say("leaves {z} as it is", z=z)


def _in_words(span: Interval, style: Style) -> Line:
    if span.low is not None and span.high is not None:
        return style.say("between {low} and {high}", low=span.low, high=span.high)
    if span.low is not None:
        return style.say("of at least {low}", low=span.low)
    if span.high is not None:
        return style.say("of at most {high}", high=span.high)
    return style.say("of any value")


def _interval(span: Interval, style: Style) -> Math:
    return interval(span.low, span.high, style)
