"""The generator's fast simplex, against the real one."""

from collections import Counter
from dataclasses import asdict, replace

import pytest

from app.classroom.generator import Recipe
from app.classroom.generator.fast_simplex import fast_trace, is_idle
from app.classroom.generator.proposals import Proposer
from app.classroom.generator.recipe import family_of
from app.classroom.generator.trace import Solver
from app.methods.run import solve
from app.solving.setup import set_up

KINDS = [
    ("primal", ()),
    ("primal", ("two-phase",)),
    ("primal", ("unbounded",)),
    ("primal", ("degenerate",)),
    ("primal", ("multiple-optima",)),
    ("dual", ()),
    ("dual", ("infeasible",)),
    ("bounded-primal", ()),
    ("bounded-primal", ("two-phase", "unbounded")),
    ("bounded-dual", ()),
    ("gomory", ()),
]


def proposals(method, features, count):
    for size in ((2, 2), (3, 3), (4, 2), (2, 4)):
        proposer = Proposer(Recipe(method, *size, features=features), family_of(method), 1)
        for _ in range(count):
            yield proposer.mutate(proposer.mutate(proposer.draw()))


def starts_alike(proposal):
    """The real primal may start a row from a variable that is in no other, where the fast one adds an artificial."""
    columns = zip(*(row.entries for row in proposal.rows), strict=True)
    return all(row.relation == "<=" for row in proposal.rows) or all(sum(map(bool, each)) != 1 for each in columns)


def shared(trace):
    """The two count tableaux differently, and only the fast one counts work, or a bound's row as a bound."""
    counted = {"degenerate": bool(trace.degenerate), "fractions": bool(trace.fractions)}
    # Both count the ties, and only the real one says where they fall.
    counted["tied_pivots"] = None
    # At a degenerate optimum a reduced cost of 0 proves no second one, which only the real simplex goes on to settle.
    optima = trace.several_optima and not trace.ends_degenerate
    return asdict(replace(trace, rounds=0, work=0, meets_a_bound=False, several_optima=optima)) | counted


@pytest.mark.parametrize(("method", "features"), KINDS)
def test_both_take_the_same_path(method, features):
    is_dual, compared = family_of(method).covering, 0
    for proposal in proposals(method, features, 20):
        fast = fast_trace(proposal, is_dual, 4)
        real = Solver().trace(proposal.problem(), "dual" if is_dual else "primal", 4)
        if fast.status == "stopped":
            # It gives up only where an artificial variable stays basic at 0.
            assert fast.artificial and fast.ends_degenerate, proposal
        elif is_dual or starts_alike(proposal):
            assert shared(fast) == shared(real), proposal
            compared += 1
        else:
            assert fast.status == real.status, proposal
    assert compared > 40


@pytest.mark.parametrize(("method", "features"), [("primal", ()), ("bounded-primal", ("two-phase",))])
def test_a_row_is_idle_when_the_others_keep_its_left_side_short_of_the_limit(method, features):
    verdicts = Counter()
    for proposal in proposals(method, features, 15):
        row, *others = proposal.rows
        sign = {"<=": 1, ">=": -1, "=": 0}[row.relation]
        pushed = replace(proposal, sense="max", costs=tuple(sign * entry for entry in row.entries), rows=tuple(others))
        if fast_trace(pushed, False, 1).status != "stopped":
            outcome = solve(set_up(problem := pushed.problem(), "primal"))[1]
            idle = outcome.status == "optimal" and problem.objective(outcome.certificate.point) < sign * row.rhs
            assert is_idle(proposal, 0, may_touch=True) == idle, proposal
            verdicts[idle] += 1
    assert min(verdicts[True], verdicts[False]) > 3
