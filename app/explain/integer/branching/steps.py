"""The sections of a branch-and-bound run: one for each node, with its pivots folded."""

from dataclasses import replace

from app.explain.blocks import Block, Blocks, Fold, Line, Section, Sentence, joined, paragraph
from app.explain.integer.branching import reasons
from app.explain.integer.branching.tree import inequality, node_label, objective_equals
from app.explain.simplex import endings
from app.explain.simplex.view import View
from app.explain.simplex.wording import SIMPLEX_NARRATORS
from app.explain.style import Style
from app.explain.teacher import narrate
from app.explain.verdicts import at_point
from app.methods.dialogue import Steps
from app.methods.integer.branching.tree import Branch
from app.methods.integer.branching.visits import BoundsRounded, IncumbentGiven, Opened, RootUnbounded, Visited
from app.methods.simplex.state import Ended


def _bounds_rounded(step: BoundsRounded, style: Style) -> Section:
    news = style.say(
        "An integer variable loses no value when its bounds are rounded inward: {bounds}.",
        bounds=reasons.bounds([replace(variable, integer=False) for variable in step.variables], style),
    )
    return Section(style.say("Whole bounds"), (Sentence(news),), news)


def _incumbent_given(step: IncumbentGiven, style: Style) -> Section:
    where, values = at_point(step.point, style)
    checked = style.say("The given point meets every constraint, and is whole where it must be: {point}.", point=where)
    news: Line = ()
    if style.problem.sense:
        value = objective_equals(style.problem.objective(step.point), style)
        news = style.say("The search starts with the given point as its incumbent, with {value}.", value=value)
    return Section(style.say("The starting incumbent"), (paragraph(checked, news), *values), news)


def _opened(step: Opened, style: Style) -> Section:
    said = reasons.origin(step.number, step.parent, step.branch, {}, style)
    title = style.say("The pivots of {node}", node=node_label(step.number, style))
    return Section(title, (paragraph(said, warm_start(step.branch, style)),))


def warm_start(branch: Branch | None, style: Style) -> Line:
    if branch is None:
        return ()
    return style.say(
        "It starts from its parent’s last {-tableau}, which is still dual feasible. "
        "Only {x} is out of bounds, so the dual simplex takes over.",
        x=style.name(branch.variable),
    )


def _root_unbounded(step: RootUnbounded, style: Style) -> Section:
    said = paragraph(reasons.origin(0, None, None, {}, style), reasons.unbounded(style))
    return Section(style.say("An unbounded relaxation"), (said, *_pivots(step.work, 0, None, style)))


def _visited(step: Visited, style: Style) -> Section:
    found, node = step.found, node_label(step.number, style)
    origin = reasons.origin(step.number, step.parent, step.branch, step.limits, style)
    solved = (Sentence(origin),) if step.fate == "infeasible" else reasons.result(found, origin, style)
    decided = [reasons.fate(found, "branch" if step.variable else step.fate, style)]
    news: Line = ()
    if step.variable:
        first, second = (node_label(step.first_child + k, style) for k in (0, 1))
        children = style.say("They are {first} and {second}.", first=first, second=second)
        news = reasons.split(found, step.variable, style)
        decided += [news, children]
    heading = (node,) if step.branch is None else (node, " (", inequality(step.branch, style), ")")
    pivots = _pivots(step.work, step.number, step.branch, style)
    return Section(joined(heading, _outcome(step, style), by=": "), (*solved, *pivots, paragraph(*decided)), news)


def _outcome(step: Visited, style: Style) -> Line:
    if step.variable:
        return style.say("branch on {x}", x=style.name(step.variable))
    if step.fate == "integer":
        return style.say("integer point")
    return style.say("pruned by bound") if step.fate == "bound" else style.say("no feasible point")


def _pivots(work: Steps, number: int, branch: Branch | None, style: Style) -> Blocks:
    if not work:
        return ()
    blocks: list[Block] = [Sentence(warm_start(branch, style))] if branch else []
    for section in narrate(SIMPLEX_NARRATORS, [step for step in work if not isinstance(step, Ended)], style):
        blocks += [Sentence(section.title, "note"), *section.blocks]
    last = work[-1]
    assert isinstance(last, Ended) and last.state.ending is not None
    blocks.append(Sentence(style.say("The last {-tableau}"), "note"))
    blocks += endings.closing(View(replace(last.state, chosen=None), style), last.state.ending)
    return (Fold(style.say("The pivots of {node}", node=node_label(number, style)), tuple(blocks)),)


NARRATORS = (*SIMPLEX_NARRATORS, _bounds_rounded, _incumbent_given, _opened, _root_unbounded, _visited)
