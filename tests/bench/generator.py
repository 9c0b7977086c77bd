"""The generator with the real simplex in place of its fast one, in processor time."""

import time
from unittest.mock import patch

from app.classroom.generator import Recipe, generate, scoring, search
from app.classroom.generator.fast_simplex import fast_trace
from app.classroom.generator.trace import Solver
from tests.bench.figures import Figure, against

RECIPES = Recipe("primal", 3, 3, 3), Recipe("primal", 2, 3, features=("two-phase",)), Recipe("dual", 3, 3)
PROBLEMS = 20


def figures():
    searched(fast_trace, 1)
    (fast, texts), (real, same) = searched(fast_trace, PROBLEMS), searched(real_trace, PROBLEMS)
    assert texts == same
    yield Figure("Generating with the real simplex / with the fast one", real / fast, 3, True, against(real, fast))


def real_trace(proposal, dual, denominator):
    """The fast one still steers, so that both searches meet the same candidates."""
    Solver().trace(proposal.problem(), "dual" if dual else "primal", denominator)
    return fast_trace(proposal, dual, denominator)


def searched(trace, count):
    with patch.object(scoring, "fast_trace", trace), patch.object(search, "SECONDS", float("inf")):
        started = time.process_time()
        texts = [generate(recipe, 1, count) for recipe in RECIPES]
        return time.process_time() - started, texts
