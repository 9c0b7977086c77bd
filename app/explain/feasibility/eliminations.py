"""Fourier's own steps: the bounds on a variable, their pairs, the last interval and the ray."""

from collections.abc import Iterator

from app.explain.blocks import Block, Blocks, Bullets, Cell, Grid, Line, Section, Sentence, joined, paragraph
from app.explain.feasibility.phrases import bounds_shown, paired, quoted, rows_shown, span, tag
from app.explain.voice import Voice
from app.methods.feasibility.elimination import Elimination, Fate, Pair, Sorting
from app.methods.feasibility.fourier import RayFound, Reached
from app.methods.feasibility.rows import Row, scaled, tidying


def _sorting(step: Sorting, voice: Voice) -> Section | None:
    x = voice.name(step.name)
    return Section(voice.say("The bounds on {x}", x=x), sorted_bounds(step, voice)) if step.bounds else None


def sorted_bounds(step: Sorting, voice: Voice) -> Blocks:
    lead = voice.say(
        "We solve for {x} each row that has it. Dividing by a negative coefficient turns the inequality round.",
        x=voice.name(step.name),
    )
    return Sentence(lead), *bounds_shown(step.bounds, voice), Sentence(census(step, voice))


def census(step: Sorting, voice: Voice) -> Line:
    return voice.say(
        "Lower bounds: {lower}. Upper bounds: {upper}. Rows without {x}: {others}.",
        lower=len(step.lower),
        upper=len(step.upper),
        others=len(step.others),
        x=voice.name(step.name),
    )


def _elimination(step: Elimination, voice: Voice) -> Section:
    left = voice.sentence("Without {x}, the system is:", x=voice.name(step.name))
    rows = rows_shown(step.after.rows, step.after.names, voice)
    blocks = (*pairing(step, voice), *([left] if step.after.rows else []), *rows)
    return Section(voice.say("Eliminating {x}", x=voice.name(step.name)), blocks)


def pairing(step: Elimination, voice: Voice) -> Iterator[Block]:
    yield Sentence(_principle(step.sorting, voice))
    lines = [_fate(fate, step, voice) for fate in step.fates if fate.dropped or isinstance(fate.source, Pair)]
    # The pairs come first, since an old row may give way to a new one.
    old = sum(isinstance(fate.source, Row) for fate in step.fates if fate.dropped)
    if lines:
        yield Bullets((*lines[old:], *lines[:old]))
    elif step.dropped or step.sorting.pair_count:
        yield _counts(step, voice)
    if step.dropped.get("implied"):
        said = voice.say(
            "Chernikov’s rule: after {count} eliminations, a row that adds up more than {most} of the rows that the "
            "pairing began with follows from the others.",
            count=step.count,
            most=step.count + 1,
        )
        yield Sentence(said, "note")


def _principle(sorting: Sorting, voice: Voice) -> Line:
    x = voice.name(sorting.name)
    if not sorting.bounds:
        return voice.say("No row has {x}, so there is nothing to pair.", x=x)
    if not sorting.upper:
        return voice.say("Nothing bounds {x} from above. A large enough {x} meets all its rows, so they go.", x=x)
    if not sorting.lower:
        return voice.say("Nothing bounds {x} from below. A low enough {x} meets all its rows, so they go.", x=x)
    return voice.say("There is room for {x} exactly when each lower bound is at most each upper bound.", x=x)


def _fate(fate: Fate, step: Elimination, voice: Voice) -> Line:
    if isinstance(fate.source, Row):
        return joined((*quoted(fate.source, voice), "."), _dropped(fate, voice))
    pair = fate.source
    raw = pair.row(step.after.names)
    about = {"lower": tag(pair.lower.row), "upper": tag(pair.upper.row)}
    first, tidy = paired(pair, voice), voice.constraint(scaled(raw, tidying(raw)))
    result: Line = (tidy,) if fate.dropped or fate.row is None else quoted(fate.row, voice)
    if first == tidy or (fate.dropped and not (pair.lower.terms or pair.upper.terms)):
        said = voice.say("{lower} and {upper} give {row}.", row=(first,) if fate.dropped else result, **about)
    else:
        said = voice.say("{lower} and {upper} give {pair}, that is, {row}.", pair=first, row=result, **about)
    return joined(said, _dropped(fate, voice))


def _dropped(fate: Fate, voice: Voice) -> Line:
    if fate.dropped == "true":
        return voice.say("Dropped: it always holds.")
    if fate.dropped == "implied":
        return voice.say("Dropped by Chernikov’s rule.")
    if fate.dropped and fate.row:
        return voice.say("Dropped: it follows from {row}.", row=tag(fate.row))
    return ()


def _counts(step: Elimination, voice: Voice) -> Grid:
    counts = [
        (voice.say("Rows from the pairs"), step.sorting.pair_count),
        (voice.say("Rows without {x}", x=voice.name(step.name)), len(step.sorting.others)),
        (voice.say("Dropped, as they always hold"), step.dropped.get("true", 0)),
        (voice.say("Dropped, for a parallel row"), step.dropped.get("weaker", 0)),
        (voice.say("Dropped, by Chernikov’s rule"), step.dropped.get("implied", 0)),
        (voice.say("Rows left"), len(step.after.rows)),
    ]
    rows = tuple((Cell(label, ("left",)), Cell((str(count),))) for label, count in counts)
    return Grid("table", rows, stub=1, rules_above=(len(rows) - 1,))


def _reached(step: Reached, voice: Voice) -> Section:
    title = voice.say("The interval of {x}", x=voice.name(step.interval.name))
    return Section(title, (Sentence(reached(step, voice)),))


def reached(step: Reached, voice: Voice) -> Line:
    interval, z = step.interval, voice.name(step.interval.name)
    left = voice.say("Only {x} is left, and the rows leave {interval}.", x=z, interval=span(interval, voice))
    if step.verdict == "feasible":
        return joined(left, voice.say("Each such value leads back to a feasible point."))
    best = voice.equals(interval.name, interval.pick)
    if step.verdict == "unbounded":
        said = voice.say(
            "No row limits {z}, so there is no optimum. To find a point, we take {value}.", z=z, value=best
        )
        return joined(left, said)
    return joined(left, voice.say("So the optimum is {value}. The way back finds a point that has it.", value=best))


def _ray(step: RayFound, voice: Voice) -> Section:
    first, *rest = step.picks
    lead = voice.say(
        "To find a direction, we take the way back again, with 0 for every constant and with {value}.",
        value=voice.equals(first.interval.name, first.value),
    )
    head = (Cell(voice.say("The bounds allow"), ("left",)), Cell(voice.say("We take"), ("left",)))
    rows = [
        tuple(Cell((m,), ("left",)) for m in (span(p.interval, voice), voice.equals(p.interval.name, p.value)))
        for p in rest
    ]
    then = voice.say("A step in this direction breaks no row, and improves the objective.")
    return Section(
        voice.say("A direction with no end"), (Sentence(lead), Grid("table", (head, *rows), head=1), paragraph(then))
    )


NARRATORS = (_sorting, _elimination, _reached, _ray)
