"""The tests by hand: for a line, for a vertex, and for an extreme ray."""

from app.explain.blocks import Blocks, Cell, Formula, Grid, Line, Section, Sentence, joined
from app.explain.maths import Math
from app.explain.polyhedra import naming
from app.explain.voice import Voice
from app.methods.polyhedra.generators import Generators
from app.methods.polyhedra.sides import Side
from app.methods.polyhedra.trials import Heading, TightSet, Trials
from app.methods.polyhedra.vertices import Numbered, Tried

Trial = TightSet | Heading | Generators


def all_sides(trials: Trials, voice: Voice) -> Blocks:
    if not trials.sides:
        return (voice.sentence("There is no constraint and no bound: every point is feasible."),)
    return (naming.side_table(trials.sides, (), [()] * len(trials.sides), voice),)


def as_equation(side: Side, voice: Voice) -> Math:
    return voice.math(voice.linear(side.constraint.terms), "=", side.constraint.rhs)


def system(trials: Trials, trial: TightSet, voice: Voice) -> Blocks:
    """Every side, with the equation that it becomes if it is in the set."""
    cells = [
        [Cell((as_equation(side, voice),), ("left", "band")) if side.is_equation or side in trial.sides else Cell()]
        for side in trials.sides
    ]
    return (naming.side_table(trials.sides, [voice.say("As an equation")], cells, voice),)


def rates(trials: Trials, trial: Heading, voice: Voice) -> Grid:
    cells = [
        [Cell((voice.number(side.left(trial.direction)),), ("flag",) if side in trial.broken else ())]
        for side in trials.sides
    ]
    return naming.side_table(trials.sides, [voice.say("Change in the left side")], cells, voice)


def asked(trial: Trial, voice: Voice) -> Line:
    if isinstance(trial, Generators):
        return voice.say("Does the region hold a whole line?")
    if isinstance(trial, Heading):
        return voice.say("Is {direction} an extreme ray?", direction=voice.vector(trial.direction.values()))
    return voice.say("Do we get a vertex by making {sides} tight?", sides=naming.numbers(trial.sides, voice))


def meeting(trial: TightSet, voice: Voice) -> Line:
    if trial.point is not None:
        return voice.say("The equations have one solution, {point}.", point=voice.vector(trial.point.values()))
    if trial.is_consistent:
        return voice.say("One of the equations follows from the others, so they have infinitely many solutions.")
    return voice.say("The equations contradict each other, so they have no solution.")


def finding(trials: Trials, trial: Trial, voice: Voice) -> Line:
    if isinstance(trial, Generators):
        return _line(trial, voice)
    if isinstance(trial, Heading):
        return _heading(trials, trial, voice)
    if trial.point is None:
        so = voice.say("They fix no single point, and give no vertex.")
    elif trial.broken:
        so = voice.say(
            "But {breach}, so it is not a vertex.", breach=naming.breach(trial.broken[0], trial.point, voice)
        )
    else:
        name = next(name for name, point in trials.found.points.items() if point == trial.point)
        so = voice.say("It meets every constraint, so it is a vertex, which we call {name}.", name=naming.letter(name))
    return joined(meeting(trial, voice), so)


def _line(found: Generators, voice: Voice) -> Line:
    if not found.lines:
        return voice.say(
            "Only the direction 0 leaves every constraint’s and every bound’s left side as it is. "
            "So the region holds no line, and since it is not empty, it has a vertex."
        )
    return voice.say(
        "Along {direction}, no constraint’s or bound’s left side changes, so any feasible point can slide both ways "
        "for ever. The region holds a line, and has no vertex.",
        direction=voice.vector(next(iter(found.lines.values())).values()),
    )


def _heading(trials: Trials, trial: Heading, voice: Voice) -> Line:
    if trial.broken:
        return voice.say(
            "Each step along it changes the left side of {side} by {rate}, so sooner or later that constraint breaks. "
            "It is not a direction of the region.",
            side=naming.quoted(trial.broken[0], voice),
            rate=trial.broken[0].left(trial.direction),
        )
    allowed = voice.say("No constraint ever stops a move along it, so it is a direction of the region.")
    if trial.verdict != "extreme":
        first, second = (voice.vector(ray.values()) for ray in list(trials.found.rays.values())[:2])
        total = voice.math(voice.vector(trial.direction.values()), "=", first, "+", second)
        return joined(allowed, voice.say("But it is not extreme, being the sum of two others: {sum}.", sum=total))
    if not trial.rank:
        return joined(allowed, voice.say("With one variable, every direction is extreme."))
    kept = voice.say(
        "It leaves the left side unchanged in {sides}, and only its multiples do that. So it is extreme.",
        sides=naming.numbers(trial.level, voice),
    )
    return joined(allowed, kept)


def _numbered(step: Numbered, voice: Voice) -> Section:
    trials = step.trials
    order = voice.vector(map(voice.name, trials.names))
    lead = voice.sentence(
        "We number the constraints, and then the signs and bounds. Points are written as {order}.", order=order
    )
    idea = voice.say(
        "A constraint is tight where it holds with equality. A vertex is a feasible point that is the only solution "
        "of its tight constraints."
    )
    count: Line = ()
    if trials.sets:
        count = voice.say("Inequalities that must be tight for that, here: {count}.", count=trials.needed)
    return Section(voice.say("The constraints"), (lead, *all_sides(trials, voice), Sentence(joined(idea, count))))


def _tried(step: Tried, voice: Voice) -> Section:
    trials, trial = step.trials, step.trial
    shown: Blocks = ()
    if isinstance(trial, TightSet):
        sides = (*trials.equations, *trial.sides)
        shown = (Formula(tuple(as_equation(side, voice) for side in sides)),)
    elif isinstance(trial, Heading):
        shown = (rates(trials, trial, voice),)
    return Section(asked(trial, voice), (*shown, Sentence(finding(trials, trial, voice))))


NARRATORS = (_numbered, _tried)
