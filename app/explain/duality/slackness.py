"""What each ending of the primal says of the dual, with complementary slackness pair by pair."""

from app.explain.blocks import Block, Blocks, Fold, Grid, Line, Sentence, paragraph
from app.explain.duality import writing
from app.explain.duality.tables import table
from app.explain.maths import Math
from app.explain.sizes import is_course_size
from app.explain.verdicts import at_point
from app.explain.voice import Voice
from app.methods.run import solve
from app.methods.setup import configure
from app.methods.simplex.primal_method import Primal
from app.model.certificates import DualValues
from app.model.dual import Dual, Pair


def at_optimum(dual: Dual, certificate: DualValues, voice: Voice, remarks: Blocks = ()) -> Fold:
    prices, small = dual.solution(certificate), is_course_size(dual.written)
    where, values = at_point(prices, voice)
    optimum = voice.sentence(
        "The dual’s optimum is {value}, with {point}. It equals the primal’s: that is strong duality.",
        value=voice.equals(dual.problem.objective_name, dual.problem.objective(prices)),
        point=where,
    )
    rule = voice.sentence(
        "Complementary slackness: each constraint is paired with a variable of the other problem, and in every pair "
        "the slack or the variable is 0. A constraint with room to spare has a variable of 0; a variable that is "
        "not 0 has a tight constraint."
    )
    rows, columns = dual.pairs(certificate.point, prices)
    blocks = (
        *_stated(dual, voice),
        optimum,
        *values,
        *remarks,
        rule,
        _pairs(voice.say("Primal constraint"), voice.say("Dual variable"), rows, small, voice),
        _pairs(voice.say("Dual constraint"), voice.say("Primal variable"), columns, small, voice),
        *writing.offer(dual, voice),
    )
    return Fold(voice.say("The dual and complementary slackness"), blocks)


def _stated(dual: Dual, voice: Voice) -> Blocks:
    statement = writing.dual_statement(dual, voice) if is_course_size(dual.written) else ()
    return (*writing.preparation(dual, voice), *statement)


def _pairs(constraint: Line, variable: Line, pairs: list[Pair], quotes: bool, voice: Voice) -> Grid:
    rows = [
        (
            (voice.constraint(pair.constraint) if quotes else str(number),),
            pair.slack,
            voice.equals(pair.name, pair.value),
            _product(pair, voice) if quotes else pair.slack * pair.value,
        )
        for number, pair in enumerate(pairs, start=1)
    ]
    return table((constraint, voice.say("Slack"), variable, voice.say("Product")), rows, voice, left=(0, 2))


def _product(pair: Pair, voice: Voice) -> Math:
    return voice.math(pair.slack, "×", voice.factor(pair.value), "=", pair.slack * pair.value)


def when_unbounded(dual: Dual, voice: Voice) -> Fold:
    why = voice.sentence(
        "The dual is infeasible. Any feasible point of the dual would set a limit on {z}, and {z} has none.",
        z=voice.name(dual.primal.objective_name),
    )
    return _meaning(dual, why, voice)


def when_infeasible(dual: Dual, voice: Voice) -> Fold:
    either = voice.say(
        "When the primal is infeasible, the dual has no optimum: it is unbounded, or it is infeasible too."
    )
    status = solve(configure(Primal, dual.problem), keep=0)[1].status if is_course_size(dual.written) else None
    if status == "infeasible":
        return _meaning(dual, paragraph(either, voice.say("This one is infeasible.")), voice)
    if status == "unbounded":
        which = voice.say(
            "This one has feasible points, so it is unbounded: the multipliers that prove the primal infeasible "
            "give a direction in which {w} improves for ever.",
            w=voice.name(dual.problem.objective_name),
        )
        return _meaning(dual, paragraph(either, which), voice)
    return _meaning(dual, Sentence(either), voice)


def _meaning(dual: Dual, said: Block, voice: Voice) -> Fold:
    return Fold(voice.say("What this means for the dual"), (*_stated(dual, voice), said, *writing.offer(dual, voice)))
