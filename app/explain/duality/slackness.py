"""What each ending of the primal says of the dual, with complementary slackness pair by pair."""

from app.explain.blocks import Blocks, Fold, Grid, Line, paragraph
from app.explain.duality import writing
from app.explain.duality.sums import table
from app.explain.maths import Math
from app.explain.sizes import is_course_size
from app.explain.style import Style
from app.explain.verdicts import at_point
from app.methods.outcomes import Infeasible, Outcome, Unbounded
from app.methods.run import solve
from app.methods.setup import configure
from app.methods.simplex.primal_method import PrimalSimplex
from app.model.certificates import DualValues
from app.model.dual import Dual, Pair
from app.model.numbers import Q


def at_optimum(dual: Dual, certificate: DualValues, style: Style, remarks: Blocks = ()) -> Fold:
    prices, small = dual.solution(certificate), is_course_size(dual.written)
    where, values = at_point(prices, style)
    optimum = style.sentence(
        "The dual’s optimum is {value}, with {point}. It equals the primal’s: that is strong duality.",
        value=style.equals(dual.problem.objective_name, dual.problem.objective(prices)),
        point=where,
    )
    rule = style.sentence(
        "Complementary slackness: each constraint is paired with a variable of the other problem, and in every pair "
        "the slack or the variable is 0. A constraint with room to spare has a variable of 0; a variable that is "
        "not 0 has a tight constraint."
    )
    rows, columns = dual.pairs(certificate.point, prices)
    blocks = (
        *_stated(dual, style),
        optimum,
        *values,
        *remarks,
        rule,
        _pairs(style.say("Primal constraint"), style.say("Dual variable"), rows, small, style),
        _pairs(style.say("Dual constraint"), style.say("Primal variable"), columns, small, style),
        *writing.offer(dual, style),
    )
    return Fold(style.say("The dual and complementary slackness"), blocks)


def _stated(dual: Dual, style: Style) -> Blocks:
    statement = writing.dual_statement(dual, style) if is_course_size(dual.written) else ()
    return (*writing.preparation(dual, style), *statement)


def _pairs(constraint: Line, variable: Line, pairs: list[Pair], quotes: bool, style: Style) -> Grid:
    rows: list[tuple[Line | Math | Q, ...]] = []
    for number, pair in enumerate(pairs, start=1):
        product = pair.slack * pair.value
        worked = style.math(pair.slack, "×", style.factor(pair.value), "=", product) if quotes else product
        about = style.constraint(pair.constraint) if quotes else str(number)
        rows.append(((about,), pair.slack, style.equals(pair.name, pair.value), worked))
    return table((constraint, style.say("Slack"), variable, style.say("Product")), rows, style, left=(0, 2))


def with_no_optimum(dual: Dual, outcome: Outcome, style: Style) -> Blocks:
    """What an unbounded or infeasible primal means for the dual. It is empty for any other ending."""
    if isinstance(outcome, Unbounded):
        said = style.sentence(
            "The dual is infeasible. Any feasible point of the dual would set a limit on {z}, and {z} has none.",
            z=style.name(dual.primal.objective_name),
        )
    elif isinstance(outcome, Infeasible):
        either = style.say(
            "When the primal is infeasible, the dual has no optimum: it is unbounded, or it is infeasible too."
        )
        said = paragraph(either, _which_ending(dual, style) if is_course_size(dual.written) else ())
    else:
        return ()
    blocks = (*_stated(dual, style), said, *writing.offer(dual, style))
    return (Fold(style.say("What this means for the dual"), blocks),)


def _which_ending(dual: Dual, style: Style) -> Line:
    status = solve(configure(PrimalSimplex, dual.problem), keep=0)[1].status
    if status == "unbounded":
        return style.say(
            "This one has feasible points, so it is unbounded: the multipliers that prove the primal infeasible "
            "give a direction in which {w} improves for ever.",
            w=style.name(dual.problem.objective_name),
        )
    return style.say("This one is infeasible.") if status == "infeasible" else ()
