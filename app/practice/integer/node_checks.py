"""What the checks of all searches share: a node as a step of the review, and the judging of the verdict."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass

from app.explain.blocks import Line, joined
from app.explain.style import Style
from app.methods.mistakes import CommonMistake
from app.model.numbers import Q
from app.model.problem import Point
from app.model.rounding import verdict
from app.practice.checking.boards import TypedNumber
from app.practice.checking.review import CheckedStep, Remark, SheetMistake
from app.practice.checking.sheet.claims import TypedVerdict
from app.practice.integer.node_lines import variable_named


def node_step(
    title: Line, line: int, numbers: Iterable[Remark], choices: Iterable[Remark], style: Style
) -> CheckedStep:
    return CheckedStep(title, style.say("at {node}", node=title), line, tuple(numbers), tuple(choices))


@dataclass(frozen=True)
class TypedSolution:
    """A point that the student took for a solution, with the value that they gave it."""

    point: Point
    value: Q


def fits(typed: TypedNumber, *values: Q) -> bool:
    return any(verdict(typed, value) != "wrong" for value in values)


def judge_verdict(
    claim: TypedVerdict | None, found: Sequence[TypedSolution], unfinished: Line, style: Style
) -> tuple[Remark, ...]:
    """The remarks on a search's verdict. `unfinished` says what is still to be searched, if anything is."""
    if claim is None or not claim.status:
        said = style.say("You gave no verdict. To have one checked, end with a line such as “optimal: z = 36”.")
        return (Remark("note", joined(unfinished, said)),)
    fails = style.say("Your verdict does not follow from your numbers.")
    if claim.status == "unbounded":
        return (
            Remark(
                "wrong", joined(fails, style.say("Nothing in the search is unbounded.")), CommonMistake.NOT_UNBOUNDED
            ),
        )
    if claim.status == "infeasible" and found:
        why = style.say("You found a solution: {point}.", point=style.point(style.problem.own(found[0].point)))
        return (Remark("wrong", joined(fails, why), CommonMistake.NOT_INFEASIBLE),)
    if unfinished:
        return (Remark("wrong", joined(fails, unfinished), CommonMistake.STOPPED_EARLY),)
    if claim.status == "optimal" and not found:
        why = style.say("No node is open, and none held an integer point.")
        return (Remark("wrong", joined(fails, why), CommonMistake.MISSED_INFEASIBILITY),)
    least = min((style.problem.to_minimum * each.value for each in found), default=None)
    best = [each for each in found if style.problem.to_minimum * each.value == least]
    misread = min((tuple(_misread(claim, each, style)) for each in best), key=len, default=())
    return misread[:1] or (Remark("right", style.say("Your verdict follows from your numbers.")),)


def _misread(claim: TypedVerdict, best: TypedSolution, style: Style) -> Iterator[Remark]:
    problem = style.problem
    known = dict.fromkeys(("z", problem.objective_name), (best.value, problem.objective(best.point)))
    values: dict[str, tuple[Q, ...]] = known | {name: (value,) for name, value in best.point.items()}
    for word, typed in claim.values:
        if not fits(typed, *values[name := variable_named(word, values)]):
            value = style.equals(name, values[name][0])
            said = style.say("Your numbers give {value}, not {typed}.", value=value, typed=typed.value)
            yield Remark("wrong", said, SheetMistake.VALUE_MISREAD)
