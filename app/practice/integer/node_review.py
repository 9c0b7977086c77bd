"""What the check finds in a search, node by node, and whether the verdict follows from it."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from app.explain.blocks import Blocks, Line, joined
from app.explain.style import Style
from app.methods.mistakes import CommonMistake
from app.model.numbers import Q
from app.model.problem import Point
from app.model.rounding import verdict
from app.practice.checking.boards import Number
from app.practice.checking.review import Remark, SheetMistake
from app.practice.checking.sheet.claims import TypedVerdict
from app.practice.integer.node_lines import named
from app.practice.sheet import UNEXPLAINED


@dataclass(frozen=True)
class CheckedNode:
    """`choices` are the remarks on what was decided there."""

    title: Line
    line: int
    numbers: tuple[Remark, ...]
    choices: tuple[Remark, ...]


@dataclass(frozen=True)
class SearchReview:
    style: Style
    nodes: tuple[CheckedNode, ...]
    ending: tuple[Remark, ...]
    drawing: Blocks = ()

    @property
    def mistakes(self) -> list[tuple[int, str, Remark]]:
        """Each with its node's place, from 1, and its part: "numbers", "choice" or "verdict"."""
        found = []
        for number, node in enumerate(self.nodes, start=1):
            found += [(number, "numbers", remark) for remark in node.numbers]
            found += [(number, "choice", remark) for remark in node.choices]
        found += [(len(self.nodes), "verdict", remark) for remark in self.ending]
        return [item for item in found if item[2].grade == "wrong"]

    @property
    def status(self) -> str:
        return "wrong" if self.mistakes else "right"

    @property
    def summary(self) -> Line:
        style, mistakes = self.style, self.mistakes
        if not mistakes:
            return style.say("Every step is right.")
        (number, part, first), count = mistakes[0], len(mistakes)
        where = style.say("at {node}", node=self.nodes[number - 1].title)
        if part == "verdict" and count > 1:
            return style.say("The steps are right, but the verdict has {count} mistakes.", count=count)
        if part == "verdict":
            return style.say("The steps are right, but there is one mistake in the verdict.")
        if count > 1:
            return style.say(
                "{count} mistakes, the first {where}. Each step is judged on your own numbers.",
                count=count,
                where=where,
            )
        if first.mistake == UNEXPLAINED:
            said = style.say("One arithmetic slip {where}", where=where)
        else:
            said = style.say("One mistake {where}", where=where)
        return style.say("{finding}; everything after it is right given that.", finding=said)


@dataclass(frozen=True)
class TypedSolution:
    """A point that the student took for a solution, with the value that they gave it."""

    point: Point
    value: Q


def fits(typed: Number, *values: Q) -> bool:
    return any(verdict(typed, value) != "wrong" for value in values)


def judge_verdict(
    claim: TypedVerdict | None, found: Sequence[TypedSolution], left: Line, style: Style
) -> tuple[Remark, ...]:
    """`left` says what is still to be searched, if anything is."""
    if claim is None or not claim.status:
        said = style.say("You gave no verdict. To have one checked, end with a line such as “optimal: z = 36”.")
        return (Remark("note", joined(left, said)),)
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
    if left:
        return (Remark("wrong", joined(fails, left), CommonMistake.STOPPED_EARLY),)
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
        if not fits(typed, *values[name := named(word, values)]):
            value = style.equals(name, values[name][0])
            said = style.say("Your numbers give {value}, not {typed}.", value=value, typed=typed.value)
            yield Remark("wrong", said, SheetMistake.VALUE_MISREAD)
