"""From an exercise to the fields of its form, and back."""

from collections.abc import Mapping
from dataclasses import replace

from app.classroom import drafting
from app.classroom.exercise import Exercise
from app.classroom.generator import MOST_PROBLEMS, can_generate, families, recipe_from
from app.classroom.generator.recipe import number_in
from app.model.errors import N_, InputError
from app.topics import MANIFESTS, menu
from app.tutoring.starting import LEVELS
from app.web import notations
from app.web.home_view import OptionField, link_fields, option_fields
from app.web.preview import preview
from app.web.visit import Visit

# A method's option may have the name of a recipe's field.
OPTION = "option-"
SOURCES = {"typed": N_("The same for everyone"), "generated": N_("One for each student")}
NOT_GENERATED = N_(
    "Problems cannot be generated for this method. Choose “The same for everyone” and type one, or change the method."
)


def blank(kind: str, notation: str) -> dict[str, str]:
    fields = {"notation": notation, "source": "generated" if kind == "generated" else "typed"}
    return fields | {"story": "on" * (kind == "story"), "method": "primal" if kind == "generated" else "auto"}


def fields_of(exercise: Exercise) -> dict[str, str]:
    options = link_fields("", "", {OPTION + name: value for name, value in exercise.options.items()}, None)
    recipe = recipe_from(exercise.recipe).fields | {"count": str(len(exercise.problems))} if exercise.recipe else {}
    own = {name: getattr(exercise, name) for name in ("title", "statement", "method", "notation", "level")}
    return {
        **recipe,
        **options,
        **own,
        "source": "generated" if recipe else "typed" if len(exercise.problems) == 1 else "listed",
        "problem": exercise.problems[0],
        "weight": str(exercise.weight),
        "story": "on" * exercise.story,
    }


def _options(fields: Mapping[str, str]) -> dict[str, str]:
    return {name.removeprefix(OPTION): value for name, value in fields.items() if name.startswith(OPTION)}


def options_shown(fields: Mapping[str, str]) -> list[OptionField]:
    return option_fields(_options(fields) | {"method": fields.get("method", "")})


def exercise_from(visit: Visit, fields: Mapping[str, str], earlier: Exercise | None) -> Exercise:
    method, source = fields.get("method") or "auto", fields.get("source")
    # Options that the form does not show stay with their method.
    options = (earlier.options if earlier and earlier.method == method else {}) | _options(fields)
    exercise = Exercise(
        problems=(fields.get("problem", "").replace("\r\n", "\n"),),
        title=fields.get("title", ""),
        statement=fields.get("statement", ""),
        method=method,
        options={name: value for name, value in options.items() if value},
        notation=fields.get("notation") or visit.notation,
        level=fields.get("level") or "choose",
        weight=drafting.checked_weight(fields.get("weight", "1")),
        story=bool(fields.get("story")) and source not in ("generated", "listed"),
    )
    if source == "generated":
        if method in MANIFESTS and not can_generate(method):
            raise InputError("cannot-generate", NOT_GENERATED)
        count = number_in(fields, "count") or drafting.VARIANTS
        kept = None if fields.get("redraw") else earlier
        # The recipe settles an automatic method: problems made for cuts are not to be solved by branching.
        recipe = families.check_recipe(recipe_from({**fields, "method": method}))
        exercise = drafting.with_checked_settings(replace(exercise, method=recipe.method))
        exercise = drafting.with_variants(exercise, recipe, count, kept)
    elif source == "listed" and earlier:
        exercise = replace(exercise, problems=earlier.problems)
    filename = fields.get("filename") if source != "generated" else None
    return drafting.check_exercise(exercise, visit.language.code, filename or None, spare_options=True)


def form_context(
    visit: Visit, fields: Mapping[str, str], earlier: Exercise | None, error: InputError | None
) -> dict[str, object]:
    has_list = earlier and not earlier.recipe and len(earlier.problems) > 1
    return {
        "fields": fields,
        "recipe": fields,
        "earlier": earlier,
        "error": error,
        "sources": SOURCES | ({"listed": N_("The imported variants")} if has_list else {}),
        "preview": preview(visit, fields),
        "menu": menu(lambda topic: not topic.method.is_watched),
        "options": options_shown(fields),
        "levels": LEVELS,
        "picker": notations.picker(visit, fields.get("notation") or visit.notation),
        "usual_count": drafting.VARIANTS,
        "most_problems": MOST_PROBLEMS,
    }
