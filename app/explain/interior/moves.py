"""One step of an interior-point method: where it aims, how far it goes, and where it lands."""

from app.explain.blocks import Blocks, Formula, Line, Section, joined, paragraph
from app.explain.interior.numbers import change_in, letter, real, vectors, with_value
from app.explain.interior.opening import GAP, distance
from app.explain.maths import Math, Word
from app.explain.style import Style
from app.methods.interior.primal_dual import SHRINK
from app.methods.interior.state import IterateMoved
from app.model.errors import N_

KINDS = {"corrector": N_("corrector"), "predictor": N_("predictor"), "centring": N_("centring")}


def title(number: int, kind: str, style: Style) -> Line:
    counted = style.say("Iteration {number}", number=number)
    return joined(counted, style.say(KINDS[kind]) if kind in KINDS else (), by=" · ")


def objective_change(style: Style) -> Math:
    return style.math(Word("Δ"), style.name(style.problem.objective_name))


def _moved(step: IterateMoved, style: Style) -> Section:
    move, after = step.move, step.after
    direction = vectors(style, (change_in("x") if after.s else letter("d"), move.direction.x))
    landing = vectors(style, (letter("x"), after.x), (letter("u"), after.u), (letter("s"), after.s))
    measures = [with_value(GAP, after.gap, style), with_value("mu", after.mu, style)] if after.s else []
    if style.problem.sense:
        measures.insert(0, with_value(style.name(style.problem.objective_name), step.row.objective, style))
    verdict = _verdict(step, style)
    blocks: Blocks = (
        paragraph(aim(step, style)),
        *([Formula(direction)] if direction and move.length else []),
        paragraph(_length(step, style), style.say("The new point is:")),
        Formula((*landing, *measures), in_a_row=True),
        *([paragraph(verdict)] if verdict else []),
    )
    return Section(title(step.number, move.kind, style), blocks)


def aim(step: IterateMoved, style: Style) -> Line:
    move, before = step.move, step.before
    if move.tau is None:
        if not move.length:
            return style.say("The projected gradient is 0: no direction within the region improves the objective.")
        return style.say("The gradient, projected at this point and scaled back, gives the direction d.")
    mu = with_value("mu", before.mu, style)
    match move.kind:
        case "centring":
            return style.say(
                "The point is too far from the central path for the method’s own step. "
                "This one has τ = 1: it aims to make every product equal to {mu}.",
                mu=mu,
            )
        case "corrector":
            return style.say(
                "With τ = 1 the gap stays as it is, and Newton’s step aims to make every product equal to {mu}.", mu=mu
            )
        case "predictor":
            return style.say("With τ = 0, Newton’s step aims at the optimum itself, where every product is 0.")
    factors = style.math(real(move.tau, style, trim=True), "×", real(before.mu, style, trim=True))
    target = with_value(style.math(letter("tau"), letter("mu"), "=", factors), move.tau * before.mu, style)
    return style.say("Newton’s step aims at the central point where every product is {target}.", target=target)


def _length(step: IterateMoved, style: Style) -> Line:
    move, before, after = step.move, step.before, step.after
    t = with_value("t", move.length, style)
    if not move.length:
        return style.say("The point stays where it is.")
    if move.kind == "affine":
        assert move.longest is not None
        return style.say(
            "The ratio test reaches the boundary at {longest}. The step is {alpha} of that: {t}.",
            longest=real(move.longest, style, trim=True),
            alpha=with_value("alpha", step.parameters["alpha"], style),
            t=t,
        )
    if move.length == 1:
        how = style.say("The whole step is taken: {t}.", t=t)
    elif move.shrinks:
        how = style.say(
            "A step of {first} fails the method’s test, so it is multiplied by 0.95 until it passes: {t}.",
            first=real(move.length / SHRINK**move.shrinks, style, trim=True),
            t=t,
        )
    else:
        assert move.longest is not None
        how = style.say(
            "The boundary is at {longest}, and the step stops just short of it: {t}.",
            longest=real(move.longest, style, trim=True),
            t=t,
        )
    if move.kind == "potential":
        old, new = (real(at.potential(step.parameters["rho"]), style) for at in (before, after))
        return joined(how, style.say("The potential goes from {old} to {new}.", old=old, new=new))
    if move.kind in ("long", "infeasible"):
        least, floor = min(after.products), (1 - step.parameters["alpha"]) * after.mu
        said = style.say(
            "The least product becomes {least}, and may not fall below (1 − α)μ = {floor}.",
            least=real(least, style),
            floor=real(floor, style),
        )
        return joined(how, said)
    off = with_value(distance(style), round(after.distance, 10), style)
    return joined(how, style.say("The distance from the central path becomes {distance}.", distance=off))


def _verdict(step: IterateMoved, style: Style) -> Line:
    residual: Line = ()
    if step.move.kind == "infeasible":
        residual = style.say(
            "The largest residual of the equations is now {residual}.", residual=real(step.residual, style)
        )
    measure, epsilon = step.row.measure, step.parameters["epsilon"]
    if measure is None or measure >= epsilon or step.move.kind in ("corrector", "centring") or not style.problem.sense:
        return residual
    name = {"affine": objective_change(style), "potential": GAP}.get(step.move.kind, letter("mu"))
    test = style.math(with_value(name, measure, style), "<", letter("epsilon"))
    if not step.is_premature:
        return joined(residual, style.say("Since {test}, the method stops.", test=test))
    said = style.say(
        "Now {test}, but the exact check shows that the point is not yet near an optimum, so the method goes on.",
        test=test,
    )
    return joined(residual, said)


NARRATORS = (_moved,)
