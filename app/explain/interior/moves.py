"""One step of an interior-point method: where it aims, how far it goes, and where it lands."""

from app.explain.blocks import Blocks, Formula, Line, Section, joined, paragraph
from app.explain.interior.numbers import change_in, having, letter, real, vectors
from app.explain.interior.opening import GAP, distance
from app.explain.maths import Math, Word
from app.explain.voice import Voice
from app.methods.interior.primal_dual import SHRINK
from app.methods.interior.state import Moved
from app.model.errors import N_

KINDS = {"corrector": N_("corrector"), "predictor": N_("predictor"), "centring": N_("centring")}


def title(number: int, kind: str, voice: Voice) -> Line:
    counted = voice.say("Iteration {number}", number=number)
    return joined(counted, voice.say(KINDS[kind]) if kind in KINDS else (), by=" · ")


def objective_change(voice: Voice) -> Math:
    return voice.math(Word("Δ"), voice.name(voice.problem.objective_name))


def _moved(step: Moved, voice: Voice) -> Section:
    move, after = step.move, step.after
    direction = vectors(voice, (change_in("x") if after.s else letter("d"), move.direction.x))
    landing = vectors(voice, (letter("x"), after.x), (letter("u"), after.u), (letter("s"), after.s))
    measures = [having(GAP, after.gap, voice), having("mu", after.mu, voice)] if after.s else []
    if voice.problem.sense:
        measures.insert(0, having(voice.name(voice.problem.objective_name), step.mark.objective, voice))
    verdict = _verdict(step, voice)
    blocks: Blocks = (
        paragraph(aim(step, voice)),
        *([Formula(direction)] if direction and move.length else []),
        paragraph(_length(step, voice), voice.say("The new point is:")),
        Formula((*landing, *measures), in_a_row=True),
        *([paragraph(verdict)] if verdict else []),
    )
    return Section(title(step.number, move.kind, voice), blocks)


def aim(step: Moved, voice: Voice) -> Line:
    move, before = step.move, step.before
    if move.tau is None:
        if not move.length:
            return voice.say("The projected gradient is 0: no direction within the region improves the objective.")
        return voice.say("The gradient, projected at this point and scaled back, gives the direction d.")
    mu = having("mu", before.mu, voice)
    match move.kind:
        case "centring":
            return voice.say(
                "The point is too far from the central path for the method’s own step. "
                "This one has τ = 1: it aims to make every product equal to {mu}.",
                mu=mu,
            )
        case "corrector":
            return voice.say(
                "With τ = 1 the gap stays as it is, and Newton’s step aims to make every product equal to {mu}.", mu=mu
            )
        case "predictor":
            return voice.say("With τ = 0, Newton’s step aims at the optimum itself, where every product is 0.")
    factors = voice.math(real(move.tau, voice, trim=True), "×", real(before.mu, voice, trim=True))
    target = having(voice.math(letter("tau"), letter("mu"), "=", factors), move.tau * before.mu, voice)
    return voice.say("Newton’s step aims at the central point where every product is {target}.", target=target)


def _length(step: Moved, voice: Voice) -> Line:
    move, before, after = step.move, step.before, step.after
    t = having("t", move.length, voice)
    if not move.length:
        return voice.say("The point stays where it is.")
    if move.kind == "affine":
        assert move.longest is not None
        return voice.say(
            "The ratio test reaches the boundary at {longest}. The step is {alpha} of that: {t}.",
            longest=real(move.longest, voice, trim=True),
            alpha=having("alpha", step.parameters["alpha"], voice),
            t=t,
        )
    if move.length == 1:
        how = voice.say("The whole step is taken: {t}.", t=t)
    elif move.shrinks:
        how = voice.say(
            "A step of {first} fails the method’s test, so it is multiplied by 0.95 until it passes: {t}.",
            first=real(move.length / SHRINK**move.shrinks, voice, trim=True),
            t=t,
        )
    else:
        assert move.longest is not None
        how = voice.say(
            "The boundary is at {longest}, and the step stops just short of it: {t}.",
            longest=real(move.longest, voice, trim=True),
            t=t,
        )
    if move.kind == "potential":
        old, new = (real(at.potential(step.parameters["rho"]), voice) for at in (before, after))
        return joined(how, voice.say("The potential goes from {old} to {new}.", old=old, new=new))
    if move.kind in ("long", "infeasible"):
        least, floor = min(after.products), (1 - step.parameters["alpha"]) * after.mu
        said = voice.say(
            "The least product becomes {least}, and may not fall below (1 − α)μ = {floor}.",
            least=real(least, voice),
            floor=real(floor, voice),
        )
        return joined(how, said)
    off = having(distance(voice), round(after.distance, 10), voice)
    return joined(how, voice.say("The distance from the central path becomes {distance}.", distance=off))


def _verdict(step: Moved, voice: Voice) -> Line:
    residual: Line = ()
    if step.move.kind == "infeasible":
        residual = voice.say(
            "The largest residual of the equations is now {residual}.", residual=real(step.residual, voice)
        )
    measure, epsilon = step.mark.measure, step.parameters["epsilon"]
    if measure is None or measure >= epsilon or step.move.kind in ("corrector", "centring") or not voice.problem.sense:
        return residual
    name = {"affine": objective_change(voice), "potential": GAP}.get(step.move.kind, letter("mu"))
    test = voice.math(having(name, measure, voice), "<", letter("epsilon"))
    if not step.is_premature:
        return joined(residual, voice.say("Since {test}, the method stops.", test=test))
    said = voice.say(
        "Now {test}, but the exact check shows that the point is not yet near an optimum, so the method goes on.",
        test=test,
    )
    return joined(residual, said)


NARRATORS = (_moved,)
