"""Another problem like a given one, to practise on."""

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace

from app.classroom.generator.families import family_of
from app.classroom.generator.recipe import FEATURES, NUMBERS, Recipe
from app.classroom.generator.scoring import USUAL_ROUNDS
from app.classroom.generator.search import SECONDS, WORK, generate
from app.classroom.generator.trace import Solver
from app.model import limits
from app.model.errors import N_, InputError
from app.model.plain import plain_text
from app.model.problem import Problem
from app.topics.family import NO_OPTIMUM, refusal

# A student is waiting, so each recipe gets a small share of the usual work.
SHARE = WORK // 12
READING_SECONDS = 3.0


def another_like(problem: Problem, method: str, seed: int) -> str:
    """A new problem as like this one as can be found. It gives up the length first, then features, then size."""
    with limits.time_limit(SECONDS):
        for recipe in dict.fromkeys(_relaxations(recipe_of(problem, method))):
            for attempt in (seed, seed + 1):
                try:
                    (text,) = generate(recipe, attempt, work=SHARE)
                except InputError:
                    break
                if text != plain_text(problem):
                    return text
    raise refusal(N_("No similar problem was found. Try again, or pick one of the examples."))


def recipe_of(problem: Problem, method: str) -> Recipe:
    """The recipe that a problem meets, as far as the generator's limits go."""
    family = family_of(method)
    variables = _within("variables", len(problem.variables) - len(problem.products))
    recipe = Recipe(method, variables, _within("constraints", len(problem.constraints)))
    with suppress(InputError, limits.OutOfTime), limits.time_limit(READING_SECONDS):
        trace = Solver().trace(problem, method, 1, NUMBERS["nodes"][1])
        has = {
            "two-phase": trace.artificial and trace.status != "infeasible",
            "degenerate": trace.degenerate and not family.integer,
            "multiple-optima": trace.several_optima,
            "integer-optimum": trace.whole and not family.integer,
        } | {ending: trace.status == ending for ending in NO_OPTIMUM}
        recipe = replace(recipe, features=tuple(each for each in FEATURES if has[each] and each not in family.lacks))
        if family.counts in USUAL_ROUNDS:
            rounds = _within(family.counts, trace.rounds) if trace.rounds else None
            return replace(recipe, cuts=rounds) if family.counts == "cuts" else replace(recipe, nodes=rounds)
        if family.has_pivots and trace.pivots:
            return replace(recipe, pivots=_within("pivots", trace.pivots))
    return recipe


def _within(name: str, number: int) -> int:
    least, most = NUMBERS[name]
    return max(least, min(number, most))


def _relaxations(recipe: Recipe) -> Iterator[Recipe]:
    yield recipe
    yield (recipe := replace(recipe, pivots=None, cuts=None, nodes=None))
    yield replace(recipe, features=tuple(each for each in recipe.features if each in ("two-phase", *NO_OPTIMUM)))
    yield Recipe(recipe.method, recipe.variables, recipe.constraints)
    yield Recipe(recipe.method, max(2, min(recipe.variables, 4)), min(recipe.constraints, 3))
