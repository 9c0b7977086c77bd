"""What follows a simplex conclusion, folded away: the other optima, the dual, and the shadow prices and ranges.

The numbers come from `app.methods.simplex.ranges`. Each is given in a table, put into words, and then derived.
"""

from collections.abc import Sequence
from dataclasses import replace

from app.explain.blocks import Block, Blocks, Bullets, Fold, Formula, Grid, Line, Sentence, joined
from app.explain.duality import slackness
from app.explain.duality.sums import table
from app.explain.duality.writing import dual_in
from app.explain.maths import Math, Symbol, Word
from app.explain.simplex.forms import form_of
from app.explain.simplex.optima import Optima
from app.explain.simplex.positions import interval, rounded_interval
from app.explain.simplex.view import View
from app.explain.sizes import COURSE_SIZE, is_course_size
from app.explain.style import Style
from app.methods.outcomes import Outcome
from app.methods.simplex.method import SimplexMethod
from app.methods.simplex.ranges import Condition, Interval, RangedOptimal, Ranges, Ranging, allowed_change
from app.model.certificates import DualValues
from app.model.dual import slack_of
from app.model.errors import N_
from app.model.names import Namer
from app.model.numbers import ZERO, Q
from app.model.problem import Terms, Variable
from app.model.standard import StandardForm, Substitution, other_half


def post_optimal_analysis(method: SimplexMethod, view: View, outcome: Outcome) -> Blocks:
    style = view.style
    optima = (Optima(method, view).fold(),) if isinstance(outcome, RangedOptimal) and outcome.other is not None else ()
    if style.hides_duality:
        return optima
    dual = dual_in(style.notation, method.problem)
    had_phase_one = view.in_phase_one or view.state.after_phase_one
    if had_phase_one and dual.problem.objective_name == style.phase_one_name:
        # Phase one's objective has that name in the same solution.
        name = Namer([*method.problem.names, method.problem.objective_name]).numbered("dq", "")
        dual = replace(dual, problem=replace(dual.problem, objective_name=name))
    if not isinstance(outcome, RangedOptimal):
        return slackness.with_no_optimum(dual, outcome, style)
    paired = slackness.at_optimum(dual, outcome.certificate, style, _sign_notes(method.form, outcome, view))
    return (*optima, paired, sensitivity(method.form, view, outcome))


def _sign_notes(form: StandardForm, outcome: RangedOptimal, view: View) -> Blocks:
    prices = enumerate(zip(form.rows, outcome.certificate.duals, strict=False))
    negated = [i for i, (row, price) in prices if price and row.sign * view.sense * view.goal_sign < 0]
    return form_of(view.style).dual_sign_notes(negated, view.style)


def sensitivity(form: StandardForm, view: View, outcome: RangedOptimal) -> Fold:
    style, ranges, certificate = view.style, outcome.ranges, outcome.certificate
    title = style.say("Sensitivity: {-shadow prices} and ranges")
    if ranges is None:
        return Fold(title, (style.sentence("The time ran out before the ranges were found."),))
    ranging = Ranging(form, view.tableau)
    blocks: list[Block] = [
        style.sentence("Change one number and keep the rest: within its range, the final basis stays optimal."),
        *(_right_hand_sides(ranging, ranges, certificate, style) if ranges.rhs else ()),
        *_costs(ranges, certificate, view),
    ]
    if outcome.degenerate:
        caution = style.say(
            "The basis is degenerate, so these ranges are its own. Past an end, another basis may keep the same "
            "point or the same {-shadow price}; and a price says nothing of a side on which its range has no room."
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
        )
        for i, row in enumerate(problem.constraints)
    ]
    head = ((), style.say("Constraint"), style.say("Slack"), style.say("{-Shadow price}"))
    grid = _table_of_ranges(head, rows, ranges.rhs, style, left=1)
    if not small:
        return (grid,)
    return grid, Bullets(tuple(_price(i, ranging, span, certificate, style) for i, span in enumerate(ranges.rhs)))


def _table_of_ranges(
    head: Sequence[Line], rows: Sequence[Sequence[Line | Math | Q]], spans: Sequence[Interval], style: Style, left: int
) -> Grid:
    """Ends each row with its range, and with the same in decimals if the fractions are unwieldy."""
    titles = [*head, style.say("Range")]
    cells = [[*row, interval(span, style)] for row, span in zip(rows, spans, strict=True)]
    if any(style.is_hard_to_size(end) for span in spans for end in (span.low, span.high) if end):
        in_decimals = replace(style, notation=replace(style.notation, numbers="decimals"))
        titles.append(style.say("Rounded"))
        cells = [[*row, rounded_interval(span, in_decimals)] for row, span in zip(cells, spans, strict=True)]
    return replace(table(titles, cells, style, left=(left, len(head), len(head) + 1)), values=len(head))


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
    z, words = style.name(style.problem.objective_name), in_words(span, style)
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
        effect=effect_on_objective(price, style),
        span=words,
    )


def _costs(ranges: Ranges, certificate: DualValues, view: View) -> Blocks:
    style, problem, point = view.style, view.style.problem, certificate.point
    reduced = certificate.reduced_costs(problem)
    shown = {x: _shown_sign(view) * rate for x, rate in reduced.items()}
    rows = [(style.equals(x, point[x]), problem.costs.get(x, ZERO), shown[x]) for x in problem.names]
    head = (style.say("Variable"), style.say("Cost"), (reduced_cost_term(style).capitalize(),))
    spans = [ranges.cost[x] for x in problem.names]
    grid = _table_of_ranges(head, rows, spans, style, left=0), *_sign_note(shown, view)
    if not is_course_size(problem):
        return grid
    meanings = [_cost(x, point[x.name], reduced[x.name], ranges.cost[x.name], style) for x in problem.variables]
    return *grid, Bullets(tuple(meanings))


def _shown_sign(view: View) -> int:
    """What turns a variable's effect on the user's objective into its entry in the notation's objective row."""
    return view.row_sign * view.goal_sign


def _sign_note(shown: Terms, view: View) -> Blocks:
    """How the table's reduced costs stand to the objective row, and to the objective."""
    style, term = view.style, reduced_cost_term(view.style)
    if not any(shown.values()):
        return ()
    if _shown_sign(view) > 0:
        said = style.say(
            "Each {term} has the sign that this notation gives it: it is the change in {z} for each unit of the "
            "variable.",
            term=term,
            z=view.goal,
        )
    else:
        said = style.say(
            "Each {term} has the sign that this notation gives it: it is the opposite of the change in {z} for each "
            "unit of the variable. A solver may report the other sign.",
            term=term,
            z=view.goal,
        )
    row = dict(zip(view.tableau.names, view.reduced_costs(), strict=True))
    if moved := [
        x for x, cost in shown.items() if cost and (x not in row or style.number(row[x]) != style.number(cost))
    ]:
        elsewhere = style.say(
            "For {names}, the {-tableau} holds it under the variable that stands in for it, or under the slack of its "
            "bound, where the sign may be reversed.",
            names=style.names(moved),
        )
        said = joined(said, elsewhere)
    return (Sentence(said, "note"),)


def _cost(variable: Variable, value: Q, reduced: Q, span: Interval, style: Style) -> Line:
    x = style.name(variable.name)
    if variable.lower is not None and variable.lower == variable.upper:
        return style.say("{x} is fixed at {value}, so its cost never moves the optimal point.", x=x, value=value)
    if span.is_point:
        return style.say(
            "With any change in the coefficient of {x} in the objective, this basis stops being optimal.", x=x
        )
    kept = style.say("The point stays optimal for a coefficient of {x} {span}.", x=x, span=in_words(span, style))
    if not reduced:
        return kept
    if value == variable.lower:
        return joined(
            kept, style.say("Each unit forced into {x} {effect}.", x=x, effect=effect_on_objective(reduced, style))
        )
    return joined(
        kept, style.say("Each unit forced out of {x} {effect}.", x=x, effect=effect_on_objective(-reduced, style))
    )


def effect_on_objective(change: Q, style: Style) -> Line:
    z = style.name(style.problem.objective_name)
    if change > 0:
        return style.say("raises {z} by {amount}", z=z, amount=change)
    if change < 0:
        return style.say("lowers {z} by {amount}", z=z, amount=-change)
    return style.say("leaves {z} as it is", z=z)


def in_words(span: Interval, style: Style) -> Line:
    if span.low is not None and span.high is not None:
        return style.say("between {low} and {high}", low=span.low, high=span.high)
    if span.low is not None:
        return style.say("of at least {low}", low=span.low)
    if span.high is not None:
        return style.say("of at most {high}", high=span.high)
    return style.say("of any value")


def reduced_cost_term(style: Style) -> str:
    """The same term in every notation: a dictionary's own would be taken for the cost that stands beside it."""
    return style.language.say("reduced cost")


def derivations(ranging: Ranging, ranges: Ranges, certificate: DualValues, view: View) -> Fold:
    style, delta = view.style, view.style.fresh("δΔε")
    blocks: list[Block] = []
    if ranges.rhs:
        lead = style.sentence(
            "Add {delta} to a right-hand side. The basic variables move by {delta} times that constraint’s column of "
            "the inverse of the basis, and must stay within their bounds. The coefficient of {delta} in {z} is the "
            "{-shadow price}.",
            delta=delta,
            z=view.goal,
        )
        blocks += (lead, *_free_parts(view))
        for i, span in enumerate(ranges.rhs):
            blocks += _rhs_derivation(i, span, ranging, certificate.duals[i], view, delta)
    lead = style.sentence(
        "Add {delta} to a cost. The point does not move, but the objective row does: at that variable alone if it is "
        "nonbasic, and by a multiple of its row if it is basic. Each entry must keep a sign that invites no variable "
        "to enter.",
        delta=delta,
    )
    blocks.append(lead)
    for change in ranging.form.substitutions:
        blocks += _cost_derivation(change, ranges.cost[change.variable.name], ranging, view, delta)
    return Fold(style.say("How these numbers are found"), (*blocks, *_reduced_costs(certificate, view)))


def _free_parts(view: View) -> Blocks:
    tableau = view.tableau
    parts = [view.name(j) for j in tableau.basis if other_half(tableau.columns[j].name)]
    if not parts:
        return ()
    said = view.style.say(
        "No limit comes from {names}: a free variable may change sign, and its other part then takes over the row.",
        names=view.style.listed(parts),
    )
    return (Sentence(said, "note"),)


def _rhs_derivation(i: int, span: Interval, ranging: Ranging, price: Q, view: View, delta: Math) -> Blocks:
    style, b = view.style, Math((Symbol("b", str(i + 1)),))
    moved = _plus_delta(style.problem.constraints[i].rhs, Q(1), delta, style)
    lead = style.say("Constraint {number}, with {change}", number=i + 1, change=style.math(b, "=", moved))
    if i in ranging.dependent:
        clash = style.say("the equations that repeat one another then give {clash}.", clash=style.math(0, "=", delta))
        return (Sentence(joined(lead, clash, by=": ")),)
    conditions = ranging.rhs_conditions(i)
    lines = [kept_sign(c, view.name(c.column), delta, style) for c in conditions]
    lines.append(style.math(view.goal, "=", _plus_delta(view.goal_value.plain, price, delta, style)))
    return _range_blocks(lead, lines, allowed_change(conditions), span, b, delta, style)


def _cost_derivation(change: Substitution, span: Interval, ranging: Ranging, view: View, delta: Math) -> Blocks:
    style, name = view.style, change.variable.name
    cost = _plus_delta(style.problem.costs.get(name, ZERO), Q(1), delta, style)
    c = Math((Symbol("c", str(style.problem.names.index(name) + 1)),))
    lead = style.say("The cost of {x}, with {change}", x=style.name(name), change=style.math(c, "=", cost))
    conditions = ranging.cost_conditions(change)
    lines = [
        style.math(view.name(each.column), ":", kept_sign(as_shown(each, view.row_sign), None, delta, style))
        for each in conditions
    ]
    return _range_blocks(lead, lines, allowed_change(conditions), span, c, delta, style)


def _range_blocks(
    lead: Line, lines: list[Math], change: Interval, span: Interval, of: Math, delta: Math, style: Style
) -> Blocks:
    if span == Interval():
        said = style.say("{lead}: nothing limits {delta}.", lead=lead, delta=delta)
        return (Sentence(said), Formula(tuple(lines), in_a_row=True)) if lines else (Sentence(said),)
    result = style.math(Word(style.text("so") + " "), span_of(delta, change, style))
    result = style.math(result, Word(" " + style.text("and") + " "), span_of(of, span, style))
    return Sentence((*lead, ":")), Formula((*lines, result), in_a_row=True)


def _reduced_costs(certificate: DualValues, view: View) -> Blocks:
    style, problem, lines = view.style, view.style.problem, []
    for name, reduced in certificate.reduced_costs(problem).items():
        used = [
            style.math(style.factor(row.terms[name]), "×", style.factor(price))
            for row, price in zip(problem.constraints, certificate.duals, strict=True)
            if price and row.terms.get(name)
        ]
        cost, used = problem.costs.get(name, ZERO), used or [style.number(ZERO)]
        if _shown_sign(view) > 0:
            working = style.math(cost, *(part for product in used for part in ("-", product)))
        else:
            working = style.math(*[part for product in used for part in ("+", product)][1:], "-", style.factor(cost))
        lines.append(style.math(style.name(name), ":", working, "=", _shown_sign(view) * reduced))
    if _shown_sign(view) > 0:
        lead = N_("In this notation, a variable’s {term} is its cost, less its column valued at the {-shadow prices}.")
    else:
        lead = N_("In this notation, a variable’s {term} is its column valued at the {-shadow prices}, less its cost.")
    return style.sentence(lead, term=reduced_cost_term(style)), Formula(tuple(lines), in_a_row=True)


def as_shown(condition: Condition, sign: int) -> Condition:
    """A condition on a reduced cost, with the sign that the objective row gives it."""
    if sign > 0:
        return condition
    turned = Interval(condition.within.high, condition.within.low)
    return Condition(condition.column, -condition.value, -condition.rate, turned)


def _plus_delta(value: Q, rate: Q, delta: Math, style: Style) -> Math:
    return style.sum([(value, None), (rate, delta)])


def kept_sign(condition: Condition, name: Math | None, delta: Math, style: Style) -> Math:
    moved, span = _plus_delta(condition.value, condition.rate, delta, style), condition.within
    if name is None:
        return span_of(moved, span, style)
    if span.low is not None and span.high is not None:
        return style.math(name, "=", moved, "∈", style.vector([span.low, span.high], "[]"))
    return span_of(style.math(name, "=", moved), span, style)


def span_of(what: Math, span: Interval, style: Style) -> Math:
    low, high = span.low, span.high
    if low is None:
        return what if high is None else style.math(what, "<=", high)
    if high is None:
        return style.math(what, ">=", low)
    return style.math(what, "=", low) if low == high else style.math(low, "<=", what, "<=", high)
