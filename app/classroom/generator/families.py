"""What kind of problem each method is set, and the requests that logic alone rules out."""

from dataclasses import replace
from math import comb

from app.classroom.generator.recipe import Recipe
from app.model.errors import N_, InputError, excerpt
from app.topics import DEFAULT_METHOD, MANIFESTS, topic_of
from app.topics.family import NO_OPTIMUM, Family, refusal

_OPPOSED = [("unbounded", "infeasible"), *((a, b) for a in NO_OPTIMUM for b in ("multiple-optima", "integer-optimum"))]


def can_generate(method: str) -> bool:
    return method in MANIFESTS and topic_of(method).family is not None


def family_of(method: str) -> Family:
    if method in MANIFESTS and (family := topic_of(method).family):
        return family
    message = N_("The generator makes no problems for the method “{method}”. Choose among: {known}.")
    code = "cannot-generate" if method in MANIFESTS else "unknown-method"
    raise InputError(code, message, method=excerpt(method), known=", ".join(filter(can_generate, MANIFESTS)))


def _method_for(recipe: Recipe) -> str:
    """The first method that counts what the recipe asks for: cuts, nodes, or neither."""
    if recipe.cuts is None and not recipe.nodes:
        return DEFAULT_METHOD
    counted = "nodes" if recipe.cuts is None else "cuts"
    return next(name for name in filter(can_generate, MANIFESTS) if family_of(name).counts == counted)


def check_recipe(recipe: Recipe) -> Recipe:
    """The recipe with `auto` replaced by a method. Raises an InputError if no problem could meet it."""
    if recipe.method == "auto":
        recipe = replace(recipe, method=_method_for(recipe))
    family = family_of(recipe.method)
    for first, second in _OPPOSED:
        if recipe.has(first) and recipe.has(second):
            message = N_("No problem has both the features “{first}” and “{second}”. Drop one of them.")
            raise refusal(message, first=first, second=second)
    for feature in family.lacks:
        if recipe.has(feature):
            message = N_("The method “{method}” cannot show the feature “{feature}”. Drop it, or change the method.")
            raise refusal(message, method=recipe.method, feature=feature)
    family.check_size(recipe.variables, recipe.constraints)
    if reason := _bad_size(recipe) or _bad_count(recipe, family):
        raise refusal(reason, method=recipe.method)
    least, most = _pivot_limits(recipe, family)
    if family.has_pivots and recipe.pivots is not None:
        if recipe.pivots < least:
            raise refusal(N_("Such a problem takes {least} or more pivots. Ask for more pivots."), least=least)
        if most is not None and recipe.pivots > most:
            message = N_("At this size the number of pivots is at most {most}. Ask for fewer, or for a larger problem.")
            raise refusal(message, most=most)
    return recipe


def _bad_size(recipe: Recipe) -> str | None:
    if recipe.variables == 1 and recipe.has("multiple-optima"):
        return N_("With one variable the optimum is unique. Ask for more variables.")
    if recipe.variables == 1 and recipe.constraints > 2:
        return N_("With one variable, a third constraint is always idle. Ask for more variables.")
    return None


def _bad_count(recipe: Recipe, family: Family) -> str | None:
    if recipe.pivots and not family.has_pivots:
        return N_("The method “{method}” counts no pivots. Leave the number of pivots out.")
    if recipe.cuts is not None and family.counts != "cuts":
        return N_("The method “{method}” makes no cuts. Leave the number of cuts out.")
    if recipe.nodes is not None and family.counts != "nodes":
        return N_("The method “{method}” has no nodes. Leave the number of nodes out.")
    if recipe.nodes and recipe.nodes % 2 == 0:
        return N_("Each branching adds two nodes to the root. Ask for an odd number of nodes.")
    if recipe.max_denominator == 1 and needs_fractions(recipe, family):
        return N_("Cuts and branches start from a fraction. Allow a denominator of 2 or more.")
    return None


def needs_fractions(recipe: Recipe, family: Family) -> bool:
    """Whether the relaxation must leave the method something to do."""
    if not family.integer or family.binary or recipe.cuts == 0 or recipe.nodes == 1:
        return False
    return bool(recipe.cuts or recipe.nodes) or not recipe.has("unbounded")


def _pivot_limits(recipe: Recipe, family: Family) -> tuple[int, int | None]:
    least = int(recipe.has("two-phase") and not recipe.has("infeasible"))
    if family.counts == "cuts" and needs_fractions(recipe, family):
        # One pivot reaches a fraction, and each cut takes another, unless it leaves no point.
        return 1 + (recipe.cuts or 1) - recipe.has("infeasible"), None
    if not family.is_simplex or family.bounded or recipe.has("two-phase", "infeasible"):
        return least, None
    if recipe.variables == 2 and not family.covering and not recipe.has("degenerate"):
        return least, recipe.constraints + 1  # The path follows a polygon's sides.
    return least, comb(recipe.variables + recipe.constraints, recipe.variables) - 1
