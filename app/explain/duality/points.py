"""The steps from a given point to the other problem's solution, and to a verdict."""

from app.explain.blocks import Blocks, Line, Section, Sentence, joined, paragraph
from app.explain.duality.complementary import SideWording
from app.explain.style import Style
from app.explain.verdicts import Verdict
from app.methods.duality.complementary import EquationsSolved, PairsMatched, PointJudged, PointSubstituted, Side


def unchecked_rows(side: Side) -> list[int]:
    """The other side's constraints that are not among the equations."""
    return [j for j in range(len(side.values)) if j not in side.equations]


def optimality_reason(step: PointJudged, style: Style) -> Line:
    wording = SideWording(step.side, style)
    if step.found is None:
        return style.say("No feasible point of the dual is complementary to it, and an optimal point always has one.")
    found = SideWording(step.found, style)
    if step.is_optimal:
        return style.say(
            "The dual point {point} is feasible and has the same value, {value}, so no point can do better.",
            point=found.point,
            value=wording.side.value,
        )
    only = style.say("The only complementary dual point is {point}, and it is not feasible.", point=found.point)
    return joined(only, found.fault())


def _same_value(step: EquationsSolved, style: Style) -> Blocks:
    assert step.found is not None
    said = style.sentence(
        "It is feasible, and the two values agree: {given} and {found}. So both solutions are optimal.",
        given=SideWording(step.side, style).objective_value,
        found=SideWording(step.found, style).objective_value,
    )
    return (said,)


def _substituted(step: PointSubstituted, style: Style) -> Section:
    wording = SideWording(step.side, style)
    table = wording.constraint_table(list(range(len(step.side.problem.constraints))))
    said = (Sentence(wording.feasibility()),) if step.is_tested else ()
    return Section(style.say("The point in each constraint"), (*wording.given(step.is_tested), *table, *said))


def _paired(step: PairsMatched, style: Style) -> Section:
    wording = SideWording(step.side, style)
    blocks = (*wording.problem_statement(not step.side.is_dual), Sentence(wording.rule()), *wording.pairs())
    return Section(style.say("Complementary slackness"), blocks)


def _solved(step: EquationsSolved, style: Style) -> Section:
    wording = SideWording(step.side, style)
    blocks = (*wording.system(), *(wording.choice(step.found) or (Sentence(wording.count()),)))
    if step.found:
        blocks += (style.sentence("That gives {point}.", point=SideWording(step.found, style).point),)
    return Section(style.say("The equations"), blocks)


def _judged(step: PointJudged, style: Style) -> Section | None:
    if step.found is None:
        return None
    found = SideWording(step.found, style)
    blocks = (*found.constraint_table(unchecked_rows(step.side)), Sentence(found.feasibility()))
    return Section(style.say("The rest of the dual"), blocks)


def _infeasibility_verdict(step: PointSubstituted, style: Style) -> Verdict:
    wording = SideWording(step.side, style)
    line = style.say("The point {point} is not feasible, so it is not optimal.", point=wording.point)
    return Verdict(line, (Sentence(wording.fault()),))


def _solution_verdict(step: EquationsSolved, style: Style) -> Verdict:
    assert step.found is not None
    wording, point = SideWording(step.side, style), SideWording(step.found, style).point
    if step.side.is_dual:
        line = style.say("An optimal solution of the primal is {point}.", point=point)
    else:
        line = style.say("An optimal solution of the dual is {point}.", point=point)
    caveat = style.say("The equations did not settle it alone, so there may be others.")
    return Verdict(line, (*_same_value(step, style), *([paragraph(caveat)] if wording.side.solutions.open else [])))


def _optimality_verdict(step: PointJudged, style: Style) -> Verdict:
    point = SideWording(step.side, style).point
    if step.is_optimal:
        line = style.say("The point {point} is optimal.", point=point)
    else:
        line = style.say("The point {point} is feasible, but not optimal.", point=point)
    return Verdict(line, (Sentence(optimality_reason(step, style)),))


CONCLUSIONS = (_infeasibility_verdict, _solution_verdict, _optimality_verdict)
NARRATORS = (_substituted, _paired, _solved, _judged)
