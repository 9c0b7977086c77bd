"""The steps from a given point to the other problem's solution, and to a verdict."""

from app.explain.blocks import Blocks, Line, Section, Sentence, joined, paragraph
from app.explain.duality.complementary import Telling
from app.explain.duality.teacher import answer
from app.explain.verdicts import Verdict
from app.explain.voice import Voice
from app.methods.duality.sides import Judged, Measured, Paired, Side, Solved


def unchecked(side: Side) -> list[int]:
    """The other side's constraints that are not among the equations."""
    return [j for j in range(len(side.values)) if j not in side.equations]


def why(step: Judged, voice: Voice) -> Line:
    told = Telling(step.side, voice)
    if step.found is None:
        return voice.say("No feasible point of the dual is complementary to it, and an optimal point always has one.")
    found = Telling(step.found, voice)
    if step.is_optimal:
        return voice.say(
            "The dual point {point} is feasible and has the same value, {value}, so no point can do better.",
            point=found.point,
            value=told.side.value,
        )
    only = voice.say("The only complementary dual point is {point}, and it is not feasible.", point=found.point)
    return joined(only, found.fault())


def _same_value(step: Solved, voice: Voice) -> Blocks:
    assert step.found is not None
    said = voice.sentence(
        "It is feasible, and the two values agree: {given} and {found}. So both solutions are optimal.",
        given=Telling(step.side, voice).worth,
        found=Telling(step.found, voice).worth,
    )
    return (said,)


def _measured(step: Measured, voice: Voice) -> Section:
    told = Telling(step.side, voice)
    table = told.measures(list(range(len(step.side.problem.constraints))))
    said = (Sentence(told.feasibility()),) if step.in_doubt else ()
    return Section(voice.say("The point in each constraint"), (*told.given(step.in_doubt), *table, *said))


def _paired(step: Paired, voice: Voice) -> Section:
    told = Telling(step.side, voice)
    blocks = (*told.stated(not step.side.is_dual), Sentence(told.rule()), *told.pairs())
    return Section(voice.say("Complementary slackness"), blocks)


def _solved(step: Solved, voice: Voice) -> Section:
    told = Telling(step.side, voice)
    blocks = (*told.system(), *(told.choice(step.found) or (Sentence(told.count()),)))
    if step.found:
        blocks += (voice.sentence("That gives {point}.", point=Telling(step.found, voice).point),)
    return Section(voice.say("The equations"), blocks)


def _judged(step: Judged, voice: Voice) -> Section | None:
    if step.found is None:
        return None
    found = Telling(step.found, voice)
    blocks = (*found.measures(unchecked(step.side)), Sentence(found.feasibility()))
    return Section(voice.say("The rest of the dual"), blocks)


@answer.register
def _infeasible(step: Measured, voice: Voice) -> Verdict:
    told = Telling(step.side, voice)
    line = voice.say("The point {point} is not feasible, so it is not optimal.", point=told.point)
    return Verdict(line, (Sentence(told.fault()),))


@answer.register
def _completed(step: Solved, voice: Voice) -> Verdict:
    assert step.found is not None
    told, point = Telling(step.side, voice), Telling(step.found, voice).point
    if step.side.is_dual:
        line = voice.say("An optimal solution of the primal is {point}.", point=point)
    else:
        line = voice.say("An optimal solution of the dual is {point}.", point=point)
    caveat = voice.say("The equations did not settle it alone, so there may be others.")
    return Verdict(line, (*_same_value(step, voice), *([paragraph(caveat)] if told.side.solutions.open else [])))


@answer.register
def _settled(step: Judged, voice: Voice) -> Verdict:
    point = Telling(step.side, voice).point
    if step.is_optimal:
        line = voice.say("The point {point} is optimal.", point=point)
    else:
        line = voice.say("The point {point} is feasible, but not optimal.", point=point)
    return Verdict(line, (Sentence(why(step, voice)),))


NARRATORS = (_measured, _paired, _solved, _judged)
