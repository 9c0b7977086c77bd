"""The endings, with what each method has found out about the region."""

from app.explain import proofs
from app.explain.blocks import Blocks, Fold, Formula, Line, Sentence, joined
from app.explain.polyhedra.naming import named, no_vertex
from app.explain.polyhedra.vertices.combination import result
from app.explain.polyhedra.vertices.listing import region_summary
from app.explain.style import Style
from app.explain.verdicts import Verdict, at_point, verdict
from app.methods.polyhedra.outcomes import AtVertex, FeasibleWith, OptimalWith, RegionClaim, UnboundedWith
from app.methods.polyhedra.vertices.combination import Combination
from app.methods.polyhedra.vertices.generators import Generators

# A longer list is not repeated in the conclusion.
REPEATED = 32


def _about_the_region(claim: RegionClaim, style: Style) -> tuple[Line, Blocks]:
    if isinstance(claim, AtVertex):
        return no_vertex(claim.lines, style) if claim.lines else (), ()
    found = claim.found if isinstance(claim, Combination) else claim
    assert isinstance(found, Generators)
    blocks: Blocks = ()
    if len(found.named) <= REPEATED:
        blocks = (Formula(tuple(named(name, v, style) for name, v in found.named.items()), in_a_row=True),)
        if found.lines:
            blocks = (style.sentence("It is described by these base points and directions:"), *blocks)
    return region_summary(found, style), (*blocks, *(result(claim, style) if isinstance(claim, Combination) else ()))


def _optimal_or_unbounded(outcome: OptimalWith | UnboundedWith, style: Style) -> Verdict:
    """The usual verdict, with what is claimed of the region put before its folded proofs."""
    usual = verdict(outcome, style)
    line, blocks = _about_the_region(outcome.claim, style)
    told = tuple(block for block in usual.details if not isinstance(block, Fold))
    folded = tuple(block for block in usual.details if isinstance(block, Fold))
    return Verdict(usual.line, (*told, *([Sentence(line)] if line else []), *blocks, *folded))


def _feasible(outcome: FeasibleWith, style: Style) -> Verdict:
    claim, point, problem = outcome.claim, outcome.certificate.point, style.problem
    line, blocks = _about_the_region(claim, style)
    if not isinstance(claim, AtVertex):
        return Verdict(line, blocks)
    where, values = at_point(point, style)
    if claim.lines:
        line = joined(line, style.say("The way ends with {point}.", point=where))
    else:
        line = style.say("We have reached the vertex with {point}.", point=where)
    if outcome.better is not None:
        here, there = (style.equals(problem.objective_name, problem.objective(p)) for p in (point, outcome.better))
        said = style.sentence(
            "There {value}, which is not optimal: the feasible point {point} gives {better}.",
            value=here,
            point=style.vector(outcome.better.values()),
            better=there,
        )
        values += (said,)
    return Verdict(line, (*values, proofs.feasibility(point, style)))


VERDICTS = (_optimal_or_unbounded, _feasible)
