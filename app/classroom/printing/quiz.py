"""A task as questions for Moodle: one to a pivot or, where there is none to ask, one on the result."""

from collections.abc import Iterator
from dataclasses import replace

from app.classroom.printing.gaps import next_board, picked, typed
from app.classroom.printing.task import Task
from app.explain.blocks import Block, Blocks, Entry, Line, Sentence, Slot, paragraph
from app.explain.simplex.board import board
from app.explain.simplex.view import View
from app.explain.voice import Voice
from app.methods.outcomes import Stopped
from app.methods.simplex.dual import DualPivot
from app.methods.simplex.state import Pivot

# A choice of variable is worth this many cells.
CHOICE_WEIGHT = 3
MOST_CELLS = 150


def questions(task: Task) -> list[tuple[str, Blocks]]:
    """Each with its name. There are none for a dialogue, or for a run that does not settle the problem."""
    # A rounded board would not lead to the exact answers.
    voice = replace(task.voice, notation=replace(task.voice.notation, numbers="fractions"))
    task = replace(task, voice=voice)
    is_short_of_optimum = task.outcome.status == "feasible" and task.method.problem.sense is not None
    if task.method.is_practice or isinstance(task.outcome, Stopped) or is_short_of_optimum:
        return []
    # A board would give a story's model away.
    pivots = [] if task.exercise.story else task.pivots
    if not pivots or any(step.size > MOST_CELLS for step in pivots):
        return [(voice.text("Result"), tuple(_on_the_result(task)))]
    digits = len(str(len(pivots)))
    return [
        (voice.text("Pivot {number}", number=str(number).zfill(digits)), tuple(_on_a_pivot(step, voice)))
        for number, step in enumerate(pivots, start=1)
    ]


def _on_a_pivot(step: Pivot, voice: Voice) -> Iterator[Block]:
    view = View(step.state, voice)
    rule = _rule(step, view)
    yield paragraph(voice.say("This is phase one.") if view.in_phase_one else (), _aim(view), rule)
    yield from board(view)
    if rule:
        enters = Entry(voice.say("Entering variable:"), picked(view, step.entering, CHOICE_WEIGHT))
        leaves = Entry(voice.say("Leaving variable:"), picked(view, step.leaving, CHOICE_WEIGHT))
        yield from (leaves, enters) if isinstance(step, DualPivot) else (enters, leaves)
        if view.tableau.has_bounds and not isinstance(step, DualPivot):
            yield Sentence(voice.say("A variable that only goes to its other bound both enters and leaves."), "note")
    else:
        yield voice.sentence(
            "Pivot so that {x} enters and {y} leaves.", x=view.name(step.entering), y=view.name(step.leaving)
        )
    yield voice.sentence("Fill in the result of this one iteration.")
    yield from next_board(View(step.after, voice))
    yield _how_to_type(voice, step.state.stage == "big-m" or step.state.m_slack is not None)


def _aim(view: View) -> Line:
    """A row's label names its corner, not its entries. So the aim is the student's own, and the signs are told."""
    voice, z = view.voice, view.goal
    if view.goal_sign > 0:
        aim = voice.say("The aim is to minimise {z}.", z=z)
    elif view.corner_sign == view.sense == 1:
        aim = voice.say(
            "The aim is to maximise {z}, that is, to minimise {minus}.", z=z, minus=view.multiple_of_goal(1)
        )
    else:
        aim = voice.say("The aim is to maximise {z}.", z=z)
    signs = voice.say("Raising a variable improves {z} when its reduced cost is {sign}.", z=z, sign=view.attractive)
    return paragraph(aim, signs).line


def _rule(step: Pivot, view: View) -> Line:
    """Empty where the board and a rule's name do not settle the pivot, which is then given."""
    voice, state = view.voice, step.state
    is_usual = type(step) in (Pivot, DualPivot) and state.stage not in ("artificial-in", "drive-out")
    if not is_usual or state.active_rule == "lexicographic":
        return ()
    if isinstance(step, DualPivot):
        method = voice.say("Do one iteration of the dual simplex.")
        usual = voice.say("The variable with the largest violation leaves.")
    else:
        method = voice.say("Do one iteration of the primal simplex.")
        usual = voice.say("Use Dantzig’s rule.")
    rule = voice.say("Use Bland’s rule.") if state.active_rule == "bland" else usual
    return paragraph(method, rule, voice.say("Ties go to the lowest variable.")).line


def _on_the_result(task: Task) -> Iterator[Block]:
    voice, outcome, problem = task.voice, task.outcome, task.method.problem
    yield from task.wording()
    yield from task.conditions()
    if asked := task.own.number_asked(outcome):
        yield Entry(asked[0], typed(voice, asked[1], CHOICE_WEIGHT))
        yield _how_to_type(voice, False)
        return
    endings = {"infeasible": voice.text("is infeasible")}
    if problem.sense:
        endings = {"optimal": voice.text("has an optimum"), **endings, "unbounded": voice.text("is unbounded")}
    else:
        endings = {"feasible": voice.text("has a feasible point"), **endings}
    yield Entry(
        voice.say("Solve it. The problem"), Slot("", "", options=tuple(endings.items()), right=(outcome.status,))
    )
    if problem.sense:
        # The gap is there whatever the ending, so that it gives none away.
        none = voice.text("none")
        slot = Slot("", "", right=(none,), weight=CHOICE_WEIGHT)
        if outcome.status == "optimal":
            slot = typed(voice, outcome.report(problem)["objective"], CHOICE_WEIGHT)
        z = voice.name(problem.objective_name)
        yield Entry(voice.say("The optimal value of {z}, or the word “{none}”:", z=z, none=none), slot)
        yield _how_to_type(voice, False)


def _how_to_type(voice: Voice, has_m: bool) -> Sentence:
    plain = voice.say("Type fractions in lowest terms, as in -7/2. A decimal counts only if it is exact.")
    with_m = voice.say("Type a number with M as in 3M/2-4.") if has_m else ()
    return replace(paragraph(plain, with_m), tone="note")
