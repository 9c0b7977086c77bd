"""The key to one task: its pivots and result, or every step."""

from collections.abc import Iterator

from app.classroom.printing.task import PrintedTask
from app.explain.blocks import Block, Blocks, Cell, Fold, Grid, Line, Sentence, Tree, walk
from app.explain.simplex.view import View
from app.solving.solution import illustrated_steps, method_title, summary
from app.solving.wording import conclusion, teacher_at_the_end


def worked_key(task: PrintedTask) -> Blocks:
    run, style = task.run, task.style
    if task.method.is_practice:
        asked = task.instructions()
    else:
        asked = (style.sentence("Method: {method}.", method=method_title(task.method, style.language)),)
        asked += tuple(task.conditions())
    if run.steps is None:
        steps = [Fold(style.say("The steps"), summary(run, task.outcome, style).blocks)]
    else:
        steps = [Fold(section.title, section.blocks) for section in illustrated_steps(run, style)]
    ending = Fold(style.say("Conclusion"), (*_closing(task), *_result(task)))
    return *task.model(), *asked, *(step for step in steps if step.blocks), ending


def short_key(task: PrintedTask) -> Blocks:
    result = _result(task)
    if task.outcome.status == "unbounded":
        # The rest is the ray, and the words that lead to it.
        result = result[:1]
    plain = (Sentence(b.line) if isinstance(b, Sentence) and b.tone == "verdict" else b for b in result)
    return *(task.model() if task.exercise.story else ()), *_path(task), *plain


def _path(task: PrintedTask) -> Iterator[Block]:
    run, style = task.run, task.style
    if run.steps is None:
        yield from summary(run, task.outcome, style).blocks
    elif task.method.is_practice:
        yield from _closing(task)
    elif "nodes" in task.method.lists:
        yield from (block for block in walk(_closing(task)) if isinstance(block, Tree))
    elif task.pivots:
        yield _pivots(task)
    yield from task.own.key(run.steps or ())


def _pivots(task: PrintedTask) -> Grid:
    style = task.style
    columns: list[tuple[Line, ...]] = [(style.say("Iteration"), style.say("Enters"), style.say("Leaves"), ())]
    for number, step in enumerate(task.pivots, start=1):
        view, value = View(step.state, style), View(step.after, style).objective_value
        columns.append(((str(number),), (view.name(step.entering),), (view.name(step.leaving),), (value,)))
    rows = (
        (Cell(label, ("left",)), *(Cell(line, ("centre",)) for line in lines))
        for label, *lines in zip(*columns, strict=True)
    )
    return Grid("table", tuple(rows), head=1, stub=1)


def _closing(task: PrintedTask) -> Blocks:
    state = None if task.run.steps is None else task.run.state
    return teacher_at_the_end(task.method, state, task.outcome, task.style).closing()


def _result(task: PrintedTask) -> Blocks:
    """The conclusion without its folded proofs. An unbounded problem keeps them, since the ray is part of the
    answer.
    """
    concluded = conclusion(task.method, None, task.outcome, task.style)
    return tuple(b for b in concluded if task.outcome.status == "unbounded" or not isinstance(b, Fold))
