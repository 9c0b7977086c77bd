"""The endings, with what each method has found out about the region."""

from app.explain import proofs
from app.explain.blocks import Blocks, Fold, Formula, Line, Sentence, joined
from app.explain.polyhedra.naming import letter, named, no_vertex
from app.explain.polyhedra.vertices.combination import result
from app.explain.polyhedra.vertices.listing import census
from app.explain.verdicts import Verdict, at_point, verdict
from app.explain.voice import Voice
from app.methods.polyhedra.combination import Combination
from app.methods.polyhedra.generators import Generators
from app.methods.polyhedra.outcomes import AtVertex, Claim, FeasibleWith, OptimalWith, UnboundedWith

# A longer list is not repeated in the conclusion.
REPEATED = 32


def _about_the_region(claim: Claim, voice: Voice) -> tuple[Line, Blocks]:
    if isinstance(claim, AtVertex):
        return no_vertex(claim.lines, voice) if claim.lines else (), ()
    found = claim.found if isinstance(claim, Combination) else claim
    assert isinstance(found, Generators)
    blocks: Blocks = ()
    if len(found.named) <= REPEATED:
        blocks = (Formula(tuple(named(letter(name), v, voice) for name, v in found.named.items()), in_a_row=True),)
        if found.lines:
            blocks = (voice.sentence("It is described by these base points and directions:"), *blocks)
    return census(found, voice), (*blocks, *(result(claim, voice) if isinstance(claim, Combination) else ()))


def _with(usual: Verdict, claim: Claim, voice: Voice) -> Verdict:
    """What is said of the region goes before the folded proofs."""
    line, blocks = _about_the_region(claim, voice)
    told = tuple(block for block in usual.details if not isinstance(block, Fold))
    folded = tuple(block for block in usual.details if isinstance(block, Fold))
    return Verdict(usual.line, (*told, *([Sentence(line)] if line else []), *blocks, *folded))


def _optimal(outcome: OptimalWith, voice: Voice) -> Verdict:
    return _with(verdict(outcome, voice), outcome.claim, voice)


def _unbounded(outcome: UnboundedWith, voice: Voice) -> Verdict:
    return _with(verdict(outcome, voice), outcome.claim, voice)


def _feasible(outcome: FeasibleWith, voice: Voice) -> Verdict:
    claim, point, problem = outcome.claim, outcome.certificate.point, voice.problem
    line, blocks = _about_the_region(claim, voice)
    if not isinstance(claim, AtVertex):
        return Verdict(line, blocks)
    where, values = at_point(point, voice)
    if claim.lines:
        line = joined(line, voice.say("The way ends with {point}.", point=where))
    else:
        line = voice.say("We have reached the vertex with {point}.", point=where)
    if outcome.better is not None:
        here, there = (voice.equals(problem.objective_name, problem.objective(p)) for p in (point, outcome.better))
        said = voice.sentence(
            "There {value}, which is not optimal: the feasible point {point} gives {better}.",
            value=here,
            point=voice.vector(outcome.better.values()),
            better=there,
        )
        values += (said,)
    return Verdict(line, (*values, proofs.feasibility(point, voice)))


VERDICTS = (_optimal, _unbounded, _feasible)
