"""The choice of a notation: a small picture of each preset, and the separate settings."""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cache
from typing import get_args

from markupsafe import Markup

from app.explain.language import Language
from app.explain.notation import DEFAULT, PRESETS, SETTINGS, FormName, Notation, name_parts
from app.explain.simplex.board import board
from app.explain.simplex.forms import FORMS
from app.explain.simplex.view import View
from app.explain.style import Style
from app.methods.run import Run
from app.model.errors import N_, InputError
from app.reading import read_problem
from app.solving.setup import set_up
from app.web.visit import Visit
from app.writers.html import HtmlWriter

# Each setting's label and, in the order of its values, theirs.
LABELS = {
    "objective": (N_("Objective row"), N_("On top"), N_("At the bottom")),
    "rhs": (N_("Right-hand side"), N_("On the right"), N_("On the left")),
    "costs": (N_("{-Reduced costs}"), "cⱼ − zⱼ", "zⱼ − cⱼ", N_("With the basic costs")),
    "sense": (N_("A maximum"), N_("Becomes a minimum"), N_("Stays a maximum")),
    "corner": (N_("The corner holds"), "−z", "z"),
    "rows": (N_("Row numbers"), N_("From 1, as printed"), N_("The objective is row 0")),
    "slacks": (N_("Slack names"), "x₃, x₄, …", "s₁, s₂, …"),
    "dual": (N_("Letter of the dual"), "y", "u", "p", "λ"),
    "numbers": (N_("Numbers"), N_("Fractions"), N_("Decimals")),
    "feasible": (N_("In Portuguese, “feasible”"), "factível", "viável"),
    "table": (N_("In Portuguese, “tableau”"), "tabela", "tableau", "quadro"),
    "dual-dictionary": (N_("Dual dictionary"), N_("Hidden"), N_("Shown")),
}
PREFIX = "notation-"
MINIATURE = "max z = 3x1 + 2x2\nx1 + x2 <= 4\nx1 <= 3"


@dataclass(frozen=True)
class Preset:
    name: str
    form: str
    title: str
    picture: Markup


@dataclass(frozen=True)
class SettingField:
    field: str
    label: str
    choices: dict[str, str]
    value: str
    forms: str


@dataclass(frozen=True)
class Picker:
    chosen: str
    title: str
    presets: tuple[Preset, ...]
    settings: tuple[SettingField, ...]
    is_adjusted: bool
    is_open: bool


def picker(visit: Visit, name: str) -> Picker:
    try:
        preset, changed = name_parts(name)
    except InputError:
        preset, changed = DEFAULT, {}
    settings = tuple(
        SettingField(
            PREFIX + key, label, dict(zip(SETTINGS[key], titles, strict=True)), changed.get(key, ""), _forms_with(key)
        )
        for key, (label, *titles) in LABELS.items()
    )
    presets = tuple(
        Preset(name, notation.form, notation.title, _miniature(visit.language, notation))
        for name, notation in PRESETS.items()
    )
    # A reader's change loads the page again, and they may have more to change.
    is_open = any(visit.request.query_params.get(setting.field) for setting in settings)
    return Picker(preset, PRESETS[preset].title, presets, settings, bool(changed), is_open)


def _forms_with(setting: str) -> str:
    """The forms for which the picker offers a setting. It is empty for a setting that all of them have."""
    return " ".join(form for form in get_args(FormName) if setting in FORMS[form].settings)


def with_notation(fields: Mapping[str, str]) -> dict[str, str]:
    """A form's fields, with the picker's own joined into one name. Whoever uses the name checks it.

    >>> with_notation({"notation": "tableau", "notation-rhs": "left", "notation-dual": ""})
    {'notation': 'tableau,rhs=left'}
    """
    joined = {name: value for name, value in fields.items() if not name.startswith(PREFIX)}
    if joined.get("notation"):
        joined["notation"] += "".join(f",{key}={value}" for key in SETTINGS if (value := fields.get(PREFIX + key)))
    return joined


@cache
def _miniature(language: Language, notation: Notation) -> Markup:
    """The same tiny problem in each notation, after one pivot."""
    run = Run.start(set_up(read_problem(MINIATURE).problem, "primal", {}))
    run.answer("enter", "x2")
    run.answer("leave", "x3")
    return Markup(HtmlWriter().block(board(View(run.state, Style.of(run.method, language, notation)))[0]))
