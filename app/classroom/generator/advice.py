"""What to relax, from the faults that the nearest candidates were left with."""

from collections import Counter

from app.classroom.generator.families import refusal
from app.classroom.generator.recipe import Recipe
from app.model.errors import N_, InputError
from app.topics.family import NO_OPTIMUM

_ADVICE = {
    "pivots": N_(
        "Problems found: {found} of {count}. The number of pivots, {pivots}, is the obstacle: "
        "ask for another number, or change the size."
    ),
    "denominator": N_(
        "Problems found: {found} of {count}. The largest denominator, {denominator}, is the obstacle: "
        "allow a larger one, or ask for a shorter problem."
    ),
    "cuts": N_(
        "Problems found: {found} of {count}. The number of cuts is the obstacle: "
        "ask for another number, or change the size."
    ),
    "nodes": N_(
        "Problems found: {found} of {count}. The number of nodes is the obstacle: "
        "ask for another number, or change the size."
    ),
    "feature": N_(
        "Problems found: {found} of {count}. The feature “{feature}” is the obstacle: drop it, or change the size."
    ),
    "size": N_(
        "Problems found: {found} of {count}. At this size the candidates have ties or idle constraints: "
        "change the number of variables or of constraints."
    ),
    "count": N_(
        "Problems found: {found} of {count}. Ask for {found} or fewer, or relax the size or the other demands."
    ),
    "unsuited": N_("The generator cannot make problems that suit the method “{method}”. Choose another method."),
}


def advice(recipe: Recipe, counts: str, faults: Counter[str], found: int, count: int) -> InputError:
    """Only what was asked for can be relaxed, so the commonest such fault is named."""
    blamed = {feature: feature for feature in recipe.features} | {"unsuited": "unsuited"}
    for ending in filter(recipe.has, NO_OPTIMUM):
        blamed["status"] = ending
    blamed |= {"optima": "multiple-optima"} if recipe.has("multiple-optima") else {}
    blamed |= {"rounds": counts} if counts in _ADVICE else {}
    asked = {"pivots": recipe.pivots, "denominator": recipe.max_denominator}
    blamed |= {name: name for name, value in asked.items() if value is not None}
    cause = next((blamed[fault] for fault, _ in faults.most_common() if fault in blamed), "size")
    if found and (cause == "size" or 2 * faults["repeated"] > faults.total()):
        cause = "count"
    message = _ADVICE.get(cause, _ADVICE["feature"])
    return refusal(message, found=found, count=count, feature=cause, method=recipe.method, **asked)
