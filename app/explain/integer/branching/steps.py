"""The sections of a branch-and-bound run: one for each node, with its pivots folded."""

from dataclasses import replace

from app.explain.blocks import Block, Blocks, Fold, Line, Section, Sentence, joined, paragraph
from app.explain.integer.branching import reasons
from app.explain.integer.branching.tree import inequality, label, worth
from app.explain.simplex import endings
from app.explain.simplex.view import View
from app.explain.simplex.wording import SIMPLEX_NARRATORS
from app.explain.teacher import narrate
from app.explain.verdicts import at_point
from app.explain.voice import Voice
from app.methods.dialogue import Steps
from app.methods.integer.branching.steps import BoundsRounded, IncumbentGiven, Opened, RootUnbounded, Visited
from app.methods.integer.branching.tree import Branch
from app.methods.simplex.state import Ended


def _bounds_rounded(step: BoundsRounded, voice: Voice) -> Section:
    news = voice.say(
        "An integer variable loses no value when its bounds are rounded inward: {bounds}.",
        bounds=reasons.bounds([replace(variable, integer=False) for variable in step.variables], voice),
    )
    return Section(voice.say("Whole bounds"), (Sentence(news),), news)


def _incumbent_given(step: IncumbentGiven, voice: Voice) -> Section:
    where, values = at_point(step.point, voice)
    checked = voice.say("The given point meets every constraint, and is whole where it must be: {point}.", point=where)
    news: Line = ()
    if voice.problem.sense:
        value = worth(voice.problem.objective(step.point), voice)
        news = voice.say("The search starts with the given point as its incumbent, with {value}.", value=value)
    return Section(voice.say("The starting incumbent"), (paragraph(checked, news), *values), news)


def _opened(step: Opened, voice: Voice) -> Section:
    said = reasons.origin(step.number, step.parent, step.branch, {}, voice)
    title = voice.say("The pivots of {node}", node=label(step.number, voice))
    return Section(title, (paragraph(said, warm_start(step.branch, voice)),))


def warm_start(branch: Branch | None, voice: Voice) -> Line:
    if branch is None:
        return ()
    return voice.say(
        "It starts from its parent’s last tableau, which is still dual feasible. "
        "Only {x} is out of bounds, so the dual simplex takes over.",
        x=voice.name(branch.variable),
    )


def _root_unbounded(step: RootUnbounded, voice: Voice) -> Section:
    said = paragraph(reasons.origin(0, None, None, {}, voice), reasons.unbounded(voice))
    return Section(voice.say("An unbounded relaxation"), (said, *_pivots(step.work, 0, None, voice)))


def _visited(step: Visited, voice: Voice) -> Section:
    found, node = step.found, label(step.number, voice)
    origin = reasons.origin(step.number, step.parent, step.branch, step.limits, voice)
    solved = (Sentence(origin),) if step.fate == "infeasible" else reasons.result(found, origin, voice)
    decided = [reasons.fate(found, "branch" if step.variable else step.fate, voice)]
    news: Line = ()
    if step.variable:
        first, second = (label(step.first_child + k, voice) for k in (0, 1))
        children = voice.say("They are {first} and {second}.", first=first, second=second)
        news = reasons.split(found, step.variable, voice)
        decided += [news, children]
    heading = (node,) if step.branch is None else (node, " (", inequality(step.branch, voice), ")")
    pivots = _pivots(step.work, step.number, step.branch, voice)
    return Section(joined(heading, _outcome(step, voice), by=": "), (*solved, *pivots, paragraph(*decided)), news)


def _outcome(step: Visited, voice: Voice) -> Line:
    if step.variable:
        return voice.say("branch on {x}", x=voice.name(step.variable))
    if step.fate == "integer":
        return voice.say("integer point")
    return voice.say("pruned by bound") if step.fate == "bound" else voice.say("no feasible point")


def _pivots(work: Steps, number: int, branch: Branch | None, voice: Voice) -> Blocks:
    if not work:
        return ()
    blocks: list[Block] = [Sentence(warm_start(branch, voice))] if branch else []
    for section in narrate(SIMPLEX_NARRATORS, [step for step in work if not isinstance(step, Ended)], voice):
        blocks += [Sentence(section.title, "note"), *section.blocks]
    last = work[-1]
    assert isinstance(last, Ended) and last.state.ending is not None
    blocks.append(Sentence(voice.say("The last tableau"), "note"))
    blocks += endings.closing(View(replace(last.state, chosen=None), voice), last.state.ending)
    return (Fold(voice.say("The pivots of {node}", node=label(number, voice)), tuple(blocks)),)


NARRATORS = (_bounds_rounded, _incumbent_given, _opened, _root_unbounded, _visited)
