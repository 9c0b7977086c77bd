"""The choice of a notation: a small picture of each preset, and the separate settings."""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cache

from markupsafe import Markup

from app.explain.language import Language
from app.explain.notation import DEFAULT, PRESETS, SETTINGS, name_parts
from app.explain.simplex.board import board
from app.explain.simplex.view import View
from app.explain.style import Style
from app.methods.run import Run
from app.model.errors import N_, InputError
from app.reading import read_problem
from app.solving.setup import set_up
from app.web.visit import Visit
from app.writers.html import HtmlWriter

TITLES = {
    "tableau": N_("Tableau"),
    "tableau-left": N_("Values on the left"),
    "tableau-bottom": N_("Objective at the bottom"),
    "business": N_("With the basic costs"),
    "dictionary": N_("Dictionary"),
    "two-dictionaries": N_("Dictionary and its dual"),
    "matrix": N_("Matrix form"),
    "columns": N_("By columns"),
}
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
# The settings that only some forms have.
FORMS = {
    "objective": "tableau dictionary columns",
    "rhs": "tableau",
    "costs": "tableau matrix",
    "corner": "tableau",
    "rows": "tableau",
    "table": "tableau columns",
    "dual-dictionary": "dictionary",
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
            PREFIX + key, label, dict(zip(SETTINGS[key], titles, strict=True)), changed.get(key, ""), FORMS.get(key, "")
        )
        for key, (label, *titles) in LABELS.items()
    )
    # A reader's change loads the page again, and they may have more to change.
    is_open = any(visit.request.query_params.get(setting.field) for setting in settings)
    return Picker(preset, TITLES[preset], _presets(visit.language), settings, bool(changed), is_open)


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
def _presets(language: Language) -> tuple[Preset, ...]:
    """Each draws the same tiny problem, after one pivot."""
    run = Run.start(set_up(read_problem(MINIATURE).problem, "primal", {}))
    run.answer("enter", "x2")
    run.answer("leave", "x3")
    presets = []
    for name, notation in PRESETS.items():
        blocks = board(View(run.state, Style.of(run.method, language, notation)))
        presets.append(Preset(name, notation.form, TITLES[name], Markup(HtmlWriter().block(blocks[0]))))
    return tuple(presets)
