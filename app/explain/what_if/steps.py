"""The steps of a what-if: the old final tableau, the change, and which simplex goes on from it, and why."""

from app.explain.blocks import Blocks, Line, Section, Sentence, joined
from app.explain.simplex.board import board
from app.explain.simplex.view import View
from app.explain.standard import standard_statement
from app.explain.verdicts import at_point
from app.explain.voice import Voice
from app.explain.what_if import columns, rows
from app.explain.what_if.changes import described
from app.methods.simplex import ratios
from app.methods.what_if.changes import NewBounds, NewConstraint, NewCosts, NewRhs, NewVariable
from app.methods.what_if.results import ArtificialGone, Changed, Recalled


def _recalled(step: Recalled, voice: Voice) -> Section:
    view = View(step.state, voice)
    where, values = at_point(step.form.point(step.state.tableau.point()), voice)
    lead = voice.sentence("Before the change, the optimum was {value}, with {point}.", value=view.standing, point=where)
    standard = (voice.sentence("The problem was, in standard form:"), *standard_statement(step.form, voice))
    blocks = (*standard, lead, *values, *board(view))
    return Section(voice.say("Before the change"), blocks)


def _changed(step: Changed, voice: Voice) -> Section:
    why = _why(step, voice)
    blocks = (Sentence(described(step.change, step.before.form.problem, voice)), *_entering(step, voice), Sentence(why))
    return Section(voice.say("How the change affects the tableau"), blocks, why)


def _entering(step: Changed, voice: Voice) -> Blocks:
    match step.change:
        case NewRhs():
            return columns.new_rhs(step, voice)
        case NewCosts():
            return columns.new_costs(step, voice)
        case NewVariable(name):
            return columns.new_column(step, name, voice)
        case NewConstraint():
            return rows.new_constraint(step, voice)
        case NewBounds(variables):
            return rows.new_bounds(step, list(variables), voice)


def _why(step: Changed, voice: Voice) -> Line:
    """It names the simplex and its grounds, and leaves the first decision to the student."""
    view = View(step.state, voice)
    if step.resumed == "none":
        return voice.say(
            "An equation had been dropped because it followed from the others. With the new right-hand sides it "
            "contradicts them, so no simplex is needed."
        )
    if step.resumed == "phase-one":
        return voice.say(
            "The basic solution is no longer feasible, so the primal simplex cannot start, and a reduced cost now "
            "promises a gain, so neither can the dual. A phase one must come first."
        )
    if step.resumed == "primal":
        grounds = voice.say("The basic solution is still feasible, which is what the primal simplex needs.")
        if ratios.improving(step.state):
            rest = voice.say(
                "But {z} can improve again, so the tableau is no longer optimal: we go on with the primal simplex.",
                z=view.goal,
            )
        else:
            rest = voice.say("Only a reduced cost could have spoilt the optimum: see whether one has.")
        return joined(grounds, rest)
    grounds = voice.say("The reduced costs still pass the test of optimality, which is what the dual simplex needs.")
    if view.tableau.violated_rows():
        rest = voice.say(
            "But the basic solution is no longer feasible, which rules out the primal: we go on with the dual simplex."
        )
    else:
        rest = voice.say("Only a basic variable out of bounds could have spoilt the optimum: see whether there is one.")
    return joined(grounds, rest)


def _artificial_gone(step: ArtificialGone, voice: Voice) -> Section:
    news = voice.say(
        "{a} has left the basis, so the new equation holds. It must stay at 0, and its column is dropped.",
        a=voice.name(step.name),
    )
    return Section(voice.say("The new equation holds"), (Sentence(news),), news)


NARRATORS = (_recalled, _changed, _artificial_gone)
