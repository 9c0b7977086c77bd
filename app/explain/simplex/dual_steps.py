"""The sections of a dual run: the way to a dual feasible basis, the pivots, and the artificial constraint's end."""

from app.explain.blocks import Blocks, Formula, Line, Section, Sentence, joined, paragraph
from app.explain.simplex import dual_reasons, pivots
from app.explain.simplex.board import board
from app.explain.simplex.focus import Focus
from app.explain.simplex.view import View
from app.explain.style import Style
from app.methods.simplex import dual_ratios, ratios
from app.methods.simplex.dual import DualPivot
from app.methods.simplex.dual_constraint import ConstraintAdded, ConstraintDropped, ConstraintPivot, ReleasePivot
from app.methods.simplex.dual_method import BoundsSwapped, DualFeasible, NotLexicographic
from app.methods.simplex.state import Pivot
from app.model.numbers import ONE, WithM

M = WithM(ONE)


def _dual_pivot(step: DualPivot, style: Style) -> Section:
    view = View(step.state, style)
    title = style.say(
        "{stage}: {y} leaves, {x} enters", stage=view.stage(), x=view.name(step.entering), y=view.name(step.leaving)
    )
    return pivots.section(step, title, _choice, style)


def _choice(step: DualPivot, view: View) -> Blocks:
    row = view.tableau.basis.index(step.leaving)
    why = joined(dual_reasons.leaving(view, row), dual_reasons.entering(view, row, step.entering))
    return pivot_blocks(step, view, why)


def pivot_blocks(step: DualPivot, view: View, why: Line) -> Blocks:
    row = view.tableau.basis.index(step.leaving)
    focus = Focus(step.entering, row, below=dual_reasons.ratio_margin(view, row))
    return *board(view, focus), Sentence(why), *pivots.tied_columns(view, row)


def _dual_feasible(step: DualFeasible, style: Style) -> Section:
    view = View(step.state, style)
    if not step.state.has_objective:
        first = style.say("With no objective, every {-reduced cost} is 0, so any basis is dual feasible.")
    elif view.tableau.has_bounds:
        first = style.say(
            "No nonbasic variable can leave its bound in a direction that improves {z}: the basis is dual feasible.",
            z=view.goal,
        )
    else:
        first = style.say("No {-reduced cost} is {sign}: the basis is dual feasible.", sign=view.attractive)
    plan = style.say("The dual simplex keeps it so, and pivots until the basic solution is feasible too.")
    return Section(style.say("A dual feasible start"), (paragraph(first, plan),))


def _not_dual_feasible(view: View, columns: list[int]) -> Line:
    return view.style.say(
        "The starting basis is not dual feasible: the {-reduced cost} has the wrong sign for {names}.",
        names=view.style.listed(map(view.name, columns)),
    )


def _bounds_swapped(step: BoundsSwapped, style: Style) -> Section:
    view, after = View(step.state, style), step.after.tableau
    wrong = list(ratios.improving(step.state))
    swap = style.say(
        "A variable with two bounds can start from the other one, where that same sign is right: {values}.",
        values=style.point({after.columns[j].name: after.resting(j) for j in step.columns}),
    )
    news = joined(_not_dual_feasible(view, wrong), swap)
    done = () if ratios.improving(step.after) else style.say("The basis is now dual feasible.")
    blocks = (*board(view, Focus(flagged={(None, j) for j in wrong})), paragraph(news, done))
    return Section(style.say("Starting from the other bound"), blocks, joined(news, done))


def _constraint_added(step: ConstraintAdded, style: Style) -> Section:
    view = View(step.state, style)
    wrong, row = list(ratios.improving(step.state)), len(view.tableau.rows) - 1
    capped = style.sum((view.tableau.rows[row][j], view.name(j)) for j in wrong)
    remedy = style.say(
        "To mend that, we add the artificial constraint {constraint}, with the slack {a}, and pivot in its row.",
        constraint=style.math(capped, "<=", M),
        a=view.basic(row),
    )
    news = joined(_not_dual_feasible(view, wrong), remedy)
    aside = style.sentence(
        "M is larger than any number, so if the problem has an optimum, this constraint does not change its value."
    )
    equation = Formula((style.math(capped, "+", view.basic(row), "=", M),))
    return Section(style.say("An artificial constraint"), (Sentence(news), equation, aside), news)


def _constraint_pivot(step: ConstraintPivot, style: Style) -> Section:
    view = View(step.state, style)
    why = style.say(
        "{x} enters in the artificial row: of the {-reduced costs} with the wrong sign, none is larger in size than "
        "its {cost}. So this one pivot mends them all, and the basis becomes dual feasible.",
        x=view.name(step.entering),
        cost=view.reduced_cost(step.entering),
    )
    return _given_pivot(step, why, style, news=style.say("The basis is now dual feasible."))


def _release_pivot(step: ReleasePivot, style: Style) -> Section:
    view = View(step.state, style)
    why = style.say(
        "The point still depends on M, but the {-reduced cost} of {a} is 0, so it can enter without changing {z}. "
        "As it grows, {y} is the first to reach a bound, and leaves. That takes M out of the solution.",
        a=view.name(step.entering),
        y=view.name(step.leaving),
        z=view.goal,
    )
    return _given_pivot(step, why, style, news=why)


def _given_pivot(step: Pivot, why: Line, style: Style, news: Line) -> Section:
    marked = board(View(step.state, style), Focus(step.entering, step.row))
    blocks = (*marked, Sentence(why), *pivots.work(step, style))
    return Section(pivots.title(step, style), blocks, news, pivots.worked(step, style))


def _constraint_dropped(step: ConstraintDropped, style: Style) -> Section:
    view, slack = View(step.state, style), step.state.m_slack
    assert slack is not None
    row = view.tableau.basis.index(slack)
    news = style.say(
        "The artificial constraint no longer binds: its slack is basic, with {value}. "
        "Its row and its column are dropped, and M with them.",
        value=style.math(view.name(slack), "=", step.state.rhs(row)),
    )
    return Section(style.say("The artificial constraint goes"), (*board(view, Focus(row=row)), Sentence(news)), news)


def _not_lexicographic(step: NotLexicographic, style: Style) -> Section:
    view = View(step.state, style)
    news = style.say(
        "The lexicographic rule is sure to end when every column starts lexicographically positive. "
        "That fails for {names}: the {-reduced cost} is 0, and the first entry that is not 0 has the wrong sign. "
        "The rule is used all the same, and if a basis ever comes back, Bland’s rule takes over.",
        names=style.listed(map(view.name, dual_ratios.lexicographically_negative(step.state))),
    )
    return Section(style.say("The lexicographic rule’s guarantee"), (Sentence(news),), news)


NARRATORS = (
    _dual_pivot,
    _dual_feasible,
    _bounds_swapped,
    _constraint_added,
    _constraint_pivot,
    _release_pivot,
    _constraint_dropped,
    _not_lexicographic,
)
