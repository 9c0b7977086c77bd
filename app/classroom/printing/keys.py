"""The key to one task: its pivots and result, or every step."""

from collections.abc import Iterator

from app.classroom.printing.task import Task
from app.explain.blocks import Block, Blocks, Cell, Fold, Grid, Line, Sentence, Tree, walk
from app.explain.simplex.view import View
from app.methods.crossed import Settled
from app.methods.outcomes import Stopped
from app.solving.solution import illustrated_steps, method_title, summary
from app.solving.wording import conclusion, teacher_for


def worked_key(task: Task) -> Blocks:
    run, voice = task.run, task.voice
    if task.method.is_practice:
        asked = task.demand()
    else:
        asked = (voice.sentence("Method: {method}.", method=method_title(task.method, voice.language)),)
        asked += tuple(task.conditions())
    if run.steps is None:
        steps = [Fold(voice.say("The steps"), summary(run, task.outcome, voice).blocks)]
    else:
        steps = [Fold(section.title, section.blocks) for section in illustrated_steps(run, voice)]
    ending = Fold(voice.say("Conclusion"), (*_closing(task), *_result(task)))
    return *task.model(), *asked, *(step for step in steps if step.blocks), ending


def short_key(task: Task) -> Blocks:
    result = _result(task)
    if task.outcome.status == "unbounded":
        # The rest is the ray, and the words that lead to it.
        result = result[:1]
    plain = (Sentence(b.line) if isinstance(b, Sentence) and b.tone == "verdict" else b for b in result)
    return *(task.model() if task.exercise.story else ()), *_path(task), *plain


def _path(task: Task) -> Iterator[Block]:
    run, voice = task.run, task.voice
    if run.steps is None:
        yield from summary(run, task.outcome, voice).blocks
    elif task.method.is_practice:
        yield from _closing(task)
    elif "nodes" in task.method.lists:
        yield from (block for block in walk(_closing(task)) if isinstance(block, Tree))
    elif task.pivots:
        yield _pivots(task)
    yield from task.own.key(run.steps or ())


def _pivots(task: Task) -> Grid:
    voice = task.voice
    columns: list[tuple[Line, ...]] = [(voice.say("Iteration"), voice.say("Enters"), voice.say("Leaves"), ())]
    for number, step in enumerate(task.pivots, start=1):
        view, value = View(step.state, voice), View(step.after, voice).standing
        columns.append(((str(number),), (view.name(step.entering),), (view.name(step.leaving),), (value,)))
    rows = (
        (Cell(label, ("left",)), *(Cell(line, ("centre",)) for line in lines))
        for label, *lines in zip(*columns, strict=True)
    )
    return Grid("table", tuple(rows), head=1, stub=1)


def _closing(task: Task) -> Blocks:
    run = task.run
    if run.steps is None or isinstance(run.state, Settled) or isinstance(task.outcome, Stopped):
        return ()
    return teacher_for(task.method, run.state, task.voice).closing()


def _result(task: Task) -> Blocks:
    """Without the proofs that rest on duality. A ray is part of the answer."""
    concluded = conclusion(task.method, None, task.outcome, task.voice)
    return tuple(b for b in concluded if task.outcome.status == "unbounded" or not isinstance(b, Fold))
