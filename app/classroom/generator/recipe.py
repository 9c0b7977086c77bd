"""What is asked of the generator, read alike from a form, the command line or stored JSON."""

import re
from collections.abc import Mapping
from dataclasses import dataclass

from app.model.errors import N_, InputError, excerpt

FEATURE_TITLES = {
    "two-phase": N_("Needs two phases"),
    "degenerate": N_("Degenerate"),
    "multiple-optima": N_("Several optima"),
    "unbounded": N_("Unbounded problem"),
    "infeasible": N_("Infeasible problem"),
    "integer-optimum": N_("Integer optimum"),
}
FEATURES = tuple(FEATURE_TITLES)
MOST_PROBLEMS = 200
# Each number's least value and greatest.
NUMBERS = {
    "variables": (1, 10),
    "constraints": (1, 10),
    "pivots": (0, 20),
    "max_denominator": (1, 10**6),
    "cuts": (0, 10),
    "nodes": (1, 60),
    "count": (1, MOST_PROBLEMS),
    "seed": (-(10**30), 10**30),
}
_NOT_A_NUMBER = {
    "variables": N_("The number of variables must be a whole number from {least} to {most}, not “{value}”."),
    "constraints": N_("The number of constraints must be a whole number from {least} to {most}, not “{value}”."),
    "pivots": N_("The number of pivots must be a whole number from {least} to {most}, not “{value}”."),
    "max_denominator": N_("The largest denominator must be a whole number from {least} to {most}, not “{value}”."),
    "cuts": N_("The number of cuts must be a whole number from {least} to {most}, not “{value}”."),
    "nodes": N_("The number of nodes must be a whole number from {least} to {most}, not “{value}”."),
    "count": N_("The number of problems must be a whole number from {least} to {most}, not “{value}”."),
    "seed": N_("The seed must be a whole number of up to 30 digits, not “{value}”."),
}


@dataclass(frozen=True)
class Recipe:
    """What the problems should be like. None leaves a number to the generator.

    `recipe_from` reads back both `asdict(recipe)` and `recipe.fields`.
    """

    method: str = "primal"
    variables: int = 2
    constraints: int = 3
    pivots: int | None = None
    features: tuple[str, ...] = ()
    max_denominator: int | None = None
    cuts: int | None = None
    nodes: int | None = None

    @property
    def fields(self) -> dict[str, str]:
        """As the form in `parts/recipe.html` has it."""
        given = {name: str(value) for name, value in vars(self).items() if name != "features" and value is not None}
        return given | {f"feature-{feature}": "on" for feature in self.features}

    def has(self, *features: str) -> bool:
        """Whether any of them is asked for."""
        return any(feature in self.features for feature in features)


def recipe_from(fields: Mapping[str, object]) -> Recipe:
    """Reads a recipe. Features are a list under `features`, or a form's checkboxes, such as `feature-degenerate`."""
    listed = fields.get("features") or ()
    asked = [str(each) for each in listed] if isinstance(listed, list | tuple) else str(listed).split(",")
    for feature in asked:
        if feature not in FEATURES:
            message = N_("There is no feature “{feature}”. Choose among: {known}.")
            raise InputError("bad-option", message, feature=excerpt(feature), known=", ".join(FEATURES))
    return Recipe(
        method=str(fields.get("method") or Recipe.method),
        variables=number_in(fields, "variables") or Recipe.variables,
        constraints=number_in(fields, "constraints") or Recipe.constraints,
        pivots=number_in(fields, "pivots"),
        features=tuple(each for each in FEATURES if each in asked or fields.get(f"feature-{each}")),
        max_denominator=number_in(fields, "max_denominator"),
        cuts=number_in(fields, "cuts"),
        nodes=number_in(fields, "nodes"),
    )


def number_in(fields: Mapping[str, object], name: str) -> int | None:
    """Reads the field of this name, within its range in `NUMBERS`. None if it is blank."""
    given = fields.get(name)
    if given is None or not (text := str(given).strip()):
        return None
    least, most = NUMBERS[name]
    if not re.fullmatch(r"-?[0-9]{1,30}", text) or not least <= int(text) <= most:
        raise InputError("bad-option", _NOT_A_NUMBER[name], least=least, most=most, value=excerpt(text))
    return int(text)
