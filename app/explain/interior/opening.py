"""Before the first step of an interior-point method: the form, the method's rule, and the start."""

from collections.abc import Iterator

from app.explain.blocks import Blocks, Bullets, Formula, Line, Section, Sentence, joined, paragraph
from app.explain.interior.numbers import NORM, SHOWN_ENTRIES, change_in, letter, real, vectors, with_value
from app.explain.maths import NEGATIVE, Math, Symbol, Word
from app.explain.statement import StatementLine, objective_line, programme, spaced_after
from app.explain.style import Style
from app.methods.interior.form import EqualityForm
from app.methods.interior.state import FormStated, InteriorStarted
from app.model.errors import N_
from app.model.problem import Variable

RULES = {
    "affine-scaling": N_(
        "Each step rescales the variables so that the point becomes (1, …, 1), equally far from every wall. It follows "
        "the gradient there, projected on the equations, for a share α of the way to the boundary. It stops when the "
        "objective changes by less than ε."
    ),
    "short-step": N_(
        "Each step is a whole Newton step toward a central point a little further on, which multiplies μ by τ. "
        "It stops when μ < ε."
    ),
    "predictor-corrector": N_(
        "Steps come in pairs. The corrector, with τ = 1, goes back toward the central path. The predictor, with τ = 0, "
        "heads straight for the optimum, as far as the neighbourhood allows. It stops when μ < ε."
    ),
    "long-step": N_(
        "Each step aims far ahead, with a small τ, and goes as far as a wide neighbourhood allows: no product may "
        "fall below (1 − α)μ. It stops when μ < ε."
    ),
    "infeasible-path": N_(
        "The start need only be positive. Each Newton step also works off the residuals of the equations, so the point "
        "becomes feasible as it becomes optimal. No product may fall below (1 − α)μ. It stops when μ < ε."
    ),
    "potential-reduction": N_(
        "In place of a neighbourhood there is a potential f, which falls with the gap and rises near the boundary. "
        "Each Newton step has τ = n/ρ, and must not raise f. It stops when the gap is below ε."
    ),
}
A, AT, XS = letter("A"), letter("A", "T"), Math((Symbol("x", "j"), Symbol("s", "j")))
GAP = Math((Symbol("x", "", "T"), Symbol("s")))


def _form_stated(step: FormStated, style: Style) -> Section:
    form, problem = step.form, style.problem
    lead = style.sentence("The method works on the form max cx, Ax = b, x ≥ 0, with a slack in each inequality.")
    z = style.name(problem.objective_name)
    name = style.math(NEGATIVE, z) if problem.sense == "min" else z
    objective = objective_line(
        "max", name, dict(zip(form.names, form.costs, strict=True)), -form.standard.constant, style
    )
    rows = [StatementLine(Math(), row.terms, style.math(spaced_after("=", style), row.rhs)) for row in form.rows]
    stated = programme(objective if problem.sense else None, rows, form.names, [*map(Variable, form.names)], style)
    changes = tuple(_changes(form, style))
    return Section(
        style.say("Standard form"), (lead, *([Bullets(changes)] if changes else []), *(stated if form.names else ()))
    )


def _changes(form: EqualityForm, style: Style) -> Iterator[Line]:
    standard, reduction = form.standard, form.reduction
    for change in standard.substitutions:
        if change.kind != "same":
            parts = [(change.offset, None), *((sign, style.name(part)) for part, sign in change.parts.items())]
            formula = style.equals(change.variable.name, style.sum(parts))
            yield style.say("To have only variables that are ≥ 0, write {formula}.", formula=formula)
    if any(row.bound_of for row in standard.rows):
        yield style.say("A variable with two bounds gets a row for the upper one.")
    if zero := [column.name for column in standard.columns if column.name not in form.names]:
        yield style.say(
            "The region has no interior until the variables that are 0 all over it are left out: {names}.",
            names=style.names(zero),
        )
    if dropped := [i + 1 for i in range(len(standard.rows)) if i not in reduction.rows]:
        yield style.say(
            "Newton’s system needs independent rows, so those that follow from the others are left out: {rows}.",
            rows=style.listed(dropped),
        )
    if reduction.capped:
        yield style.say(
            "Some variables can grow for ever at no cost, and the central path would run off with them. "
            "A last row holds their sum to {cap}, which leaves the optimal value as it is.",
            cap=reduction.cap,
        )


def _started(step: InteriorStarted, style: Style) -> Section:
    state, at = step.state, step.state.iterate
    if not step.names:
        return Section(
            style.say("The start"), (style.sentence("The region is a single point, so there is no step to take."),)
        )
    settings = [with_value(name, value, style) for name, value in state.parameters.items()]
    shown = vectors(style, (letter("x"), at.x), (letter("u"), at.u), (letter("s"), at.s))
    order = style.math(letter("x"), "=", style.vector(map(style.name, step.names)))
    measures = [with_value(GAP, at.gap, style), with_value("mu", at.mu, style)] if at.s else []
    if style.problem.sense:
        measures.insert(0, with_value(style.name(style.problem.objective_name), state.trail[0].objective, style))
    remark = _remark(step, style)
    blocks = (
        *_system(step, style),
        style.sentence(RULES[step.method]),
        Formula((style.math(letter("n"), "=", len(at.x)), *settings), in_a_row=True),
        paragraph(_source(step, style), style.say("Here {order}.", order=order) if len(at.x) <= SHOWN_ENTRIES else ()),
        *([Formula(shown)] if shown else []),
        *([Formula(tuple(measures), in_a_row=True)] if measures else []),
        *([Sentence(remark)] if remark else []),
    )
    return Section(style.say("The start"), blocks, remark)


def _system(step: InteriorStarted, style: Style) -> Blocks:
    x, u, s, c, dx, du, ds = *map(letter, "xusc"), *map(change_in, "xus")
    big_x, big_s, mu = letter("X"), letter("S"), letter("mu")
    if not step.state.iterate.s:
        said = style.sentence("With the point on the diagonal of X, and P the projection on the null space of AX:")
        return said, Formula((style.math(letter("d"), "=", big_x, letter("P"), big_x, c),))
    is_feasible = step.method != "infeasible-path"
    said = style.sentence(
        "The dual slacks are {slacks}, the gap is {gap}, and {mu} is the mean of the products {products}. "
        "On the central path they all equal μ. Newton’s step toward the point where they all equal τμ solves:",
        slacks=style.math(s, "=", AT, u, "-", c),
        gap=GAP,
        mu=style.math(mu, "=", GAP, "/", letter("n")),
        products=XS,
    )
    lines = [
        style.math(A, dx, "=", 0 if is_feasible else style.math(letter("b"), "-", A, x)),
        style.math(AT, du, "-", ds, "=", 0 if is_feasible else style.math(c, "-", AT, u, "+", s)),
        style.math(big_s, dx, "+", big_x, ds, "=", letter("tau"), mu, letter("e"), "-", big_x, big_s, letter("e")),
    ]
    legend = style.say("X and S hold x and s on their diagonals, and e = (1, …, 1).")
    if step.method == "potential-reduction":
        log = Word(" log ")
        f = style.math(letter("f"), "=", letter("rho"), log, GAP, "-", Word("Σ"), log, XS)
        legend = joined(legend, style.say("The potential is {f}.", f=f))
    elif step.method in ("short-step", "predictor-corrector"):
        near = style.math(distance(style), "<=", letter("alpha"))
        legend = joined(legend, style.say("The neighbourhood of the path is where {near}.", near=near))
    return said, Formula(tuple(lines)), Sentence(legend)


def distance(style: Style) -> Math:
    mu, e = letter("mu"), letter("e")
    return style.math(NORM, letter("X"), letter("S"), e, "-", mu, e, NORM, "/", mu)


def _source(step: InteriorStarted, style: Style) -> Line:
    given = style.say("You gave {names}.", names=style.listed(map(letter, step.given))) if step.given else ()
    if step.mu is not None:
        mu = with_value("mu", step.mu, style)
        if step.given:
            return joined(given, style.say("The rest comes from the central point with {mu}.", mu=mu))
        return style.say(
            "No start was given. Pivô found an interior point from the simplex’s phase one, and moved it to "
            "the central path, at {mu}.",
            mu=mu,
        )
    if step.method != "infeasible-path":
        return joined(given, style.say("The start is strictly feasible."))
    rest = style.say("What was not given starts at one large value for x, another for s, and 0 for u.")
    return joined(given, rest if len(step.given) < 3 else ())


def _remark(step: InteriorStarted, style: Style) -> Line:
    state, at = step.state, step.state.iterate
    if state.ending == "feasible":
        return style.say("There is no objective, so this feasible point is already an answer.")
    if state.ending:
        return style.say("The region is a single point, so there is no step to take.")
    if not step.is_off_centre:
        return ()
    alpha = state.parameters["alpha"]
    if step.method in ("long-step", "infeasible-path"):
        return style.say(
            "The start is outside the neighbourhood: its least product is {least}, below (1 − α)μ = {floor}.",
            least=real(min(at.products), style),
            floor=real((1 - alpha) * at.mu, style),
        )
    return style.say(
        "The start is outside the neighbourhood: {distance}, which is more than {alpha}.",
        distance=with_value(distance(style), at.distance, style),
        alpha=with_value("alpha", alpha, style),
    )


NARRATORS = (_form_stated, _started)
