"""What is said beside the moving picture: how the problem ends, and what the selected handle does to it."""

from collections.abc import Iterator

from app.explain.blocks import Blocks, Line, Sentence, joined
from app.explain.moving.scene import COSTS, OBJECTIVE, Scene
from app.explain.simplex.board import primal_board
from app.explain.simplex.focus import NO_FOCUS
from app.explain.simplex.sensitivity import effect_on_objective, in_words
from app.explain.simplex.view import View
from app.methods.graphical.plane_problem import Border
from app.methods.integer.outcomes import IntegerFeasible, IntegerInfeasible, IntegerOptimal, IntegerUnbounded
from app.methods.outcomes import Infeasible, Unbounded
from app.methods.simplex.method import SimplexMethod
from app.methods.simplex.ranges import Interval
from app.methods.simplex.state import Simplex
from app.model.certificates import Farkas
from app.model.errors import N_
from app.model.geometry import XY, Region
from app.model.numbers import dot


def verdict(scene: Scene) -> Line:
    """How the problem ends, as it stands."""
    now, style = scene.now, scene.style
    if isinstance(now.outcome, Infeasible):
        return _infeasible(scene, now.outcome)
    if "optimum" not in scene.panels or not now.problem.sense:
        vertices = now.geometry.region.vertices
        if not vertices:
            return style.say("The region is not empty, and has no vertex.")
        return style.say("Vertices of the region: {points}.", points=style.listed(map(style.vector, vertices)))
    ending = joined(*_relaxation(scene))
    if not now.problem.has_integers:
        return ending
    return joined(style.say("Linear relaxation. {ending}", ending=ending), _integer(scene))


def _infeasible(scene: Scene, outcome: Infeasible) -> Line:
    style, proof = scene.style, outcome.certificate
    if not isinstance(proof, Farkas):
        return style.say("The region is empty: the bounds of a variable cross.")
    guilty = [each for each, weight in zip(scene.now.geometry.constraints, proof.multipliers, strict=True) if weight]
    rows = style.listed(f"({each.number})" for each in guilty)
    if Region(tuple(half for each in guilty for half in each.halves)).is_empty:
        return style.say("The problem is infeasible: no point meets {rows}.", rows=rows)
    return style.say("The problem is infeasible: no point within the variables’ bounds meets {rows}.", rows=rows)


def _relaxation(scene: Scene) -> Iterator[Line]:
    now, style, z = scene.now, scene.style, scene.phrases.z
    if isinstance(now.outcome, Unbounded):
        ray = style.vector(now.geometry.pair(now.outcome.certificate.direction))
        yield style.say("Unbounded: {z} improves without end in the direction {ray}.", z=z, ray=ray)
    if not (now.point and now.optima):
        return
    value, ends = scene.phrases.level(now.geometry.value(now.point)), [*map(style.vector, now.optima.vertices)]
    if now.optima.shape == "point":
        yield style.say("The optimum is {value}, at {point}.", value=value, point=ends[0])
    elif not now.geometry.has_level_lines:
        yield style.say(
            "The objective is constant, so every point of the region is optimal, with {value}.", value=value
        )
    elif now.optima.shape == "segment":
        yield style.say("Many optima: {value} all along the edge from {a} to {b}.", value=value, a=ends[0], b=ends[1])
    elif now.optima.shape == "ray":
        yield style.say("Many optima: {value} all along the endless edge from {point}.", value=value, point=ends[0])
    else:
        yield style.say("Many optima: {value} all along its level line.", value=value)
    if now.tight > 2:
        yield style.say(
            "The vertex {point} is degenerate: {count} lines meet there, and 2 would be enough.",
            point=style.vector(now.point),
            count=now.tight,
        )


def _integer(scene: Scene) -> Line:
    style, geometry = scene.style, scene.now.geometry
    match scene.now.integer_outcome:
        case IntegerOptimal(point) | IntegerFeasible(point):
            at: XY = geometry.pair(point)
            value = scene.phrases.level(geometry.value(at))
            return style.say("An integer optimum is {value}, at {point}.", value=value, point=style.vector(at))
        case IntegerInfeasible() | Infeasible():
            return style.say("The region has no integer point.")
        case IntegerUnbounded():
            return style.say("The integer problem is unbounded too.")
    return style.say("The search for an integer optimum took too long, and was stopped.")


def about_selected(scene: Scene) -> Line:
    """The selected handle's shadow price and range, as far as the panels show them."""
    now, style, lines = scene.now, scene.style, []
    if not now.point or scene.selected is None:
        return ()
    if (border := scene.border) and "prices" in scene.panels:
        lines.append(_price(scene, border))
    if "ranges" in scene.panels and border and (span := now.rhs_range(scene.selected)):
        lines.append(_range(scene, border, span))
    if "ranges" in scene.panels and scene.selected == OBJECTIVE:
        lines += _cost_ranges(scene)
    if "stretch" in scene.panels and "ranges" not in scene.panels:
        lines.append(style.say("The green area shows how far this can go before the basis changes."))
    return joined(*lines)


def _cost_ranges(scene: Scene) -> Iterator[Line]:
    style = scene.style
    if not scene.sliders:
        yield style.say("The basis stays optimal while the arrow points into the green sector.")
    for field, name in zip(COSTS, scene.now.problem.names, strict=True):
        if field in scene.sliders and (span := scene.now.cost_range(name)):
            message = N_("The basis stays optimal for a coefficient of {x} {span}.")
            yield style.say(message, x=style.name(name), span=in_words(span, style))


def _price(scene: Scene, border: Border) -> Line:
    now, style = scene.now, scene.style
    assert now.optimum
    assert now.point
    assert border.number
    row, span = f"({border.number})", now.rhs_range(border.number)
    price = now.optimum.certificate.duals[border.number - 1]
    if slack := abs(border.rhs - dot(border.normal, now.point)):
        return style.say("Constraint {row} has {slack} to spare, so its {-shadow price} is 0.", row=row, slack=slack)
    # At an end of its range, the basis's price says nothing of what lies beyond.
    up = now.price_towards(border, 1) if span is None or span.high == border.rhs else price
    down = now.price_towards(border, -1) if span is None or span.low == border.rhs else price
    if up == down == price:
        message = N_("Each unit added to the right-hand side of {row} {effect}: that is its {-shadow price}.")
        return style.say(message, row=row, effect=effect_on_objective(price, style))
    return joined(
        style.say("Raising the right-hand side of {row} leaves no point.", row=row)
        if up is None
        else style.say(
            "Each unit added to the right-hand side of {row} {effect}.", row=row, effect=effect_on_objective(up, style)
        ),
        style.say("Lowering it leaves no point.")
        if down is None
        else style.say("Each unit taken from it {effect}.", effect=effect_on_objective(-down, style)),
    )


def _range(scene: Scene, border: Border, span: Interval) -> Line:
    style = scene.style
    if span.is_point:
        return style.say("This basis holds for this right-hand side alone.")
    held = style.say("The basis holds for a right-hand side {span}.", span=in_words(span, style))
    if border.rhs in span.ends:
        return joined(held, style.say("This is the end of that range."))
    return held


def final_board(scene: Scene) -> Blocks:
    """The last tableau of the simplex, in the reader's notation."""
    state, style = scene.now.run.state, scene.style
    if "tableau" not in scene.panels or not isinstance(state, Simplex):
        return ()
    view = View(state, style)
    title = style.say("Phase one stops here:") if view.in_phase_one else style.say("The final {-tableau}:")
    return Sentence(title), *primal_board(view, NO_FOCUS), *_slack_note(scene)


def _slack_note(scene: Scene) -> Blocks:
    style, method = scene.style, scene.now.run.method
    rows = method.form.rows[: len(scene.now.problem.constraints)] if isinstance(method, SimplexMethod) else ()
    slacks = [
        style.say("{x} in {row}", x=style.name(row.slack), row=f"({number})")
        for number, row in enumerate(rows, start=1)
        if row.slack
    ]
    return (
        (Sentence(style.say("{-Slack or surplus}: {slacks}.", slacks=style.listed(slacks)), "note"),) if slacks else ()
    )
