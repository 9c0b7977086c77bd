"""A course's way of writing the simplex. It changes what is shown and said, never what is computed."""

from dataclasses import dataclass, field, fields, replace
from functools import lru_cache
from typing import Any, Literal, get_args

from app.model.errors import N_, InputError, excerpt
from app.model.lazy import cached_property

FormName = Literal["tableau", "dictionary", "equations", "matrix", "columns"]

# The settings' values that stand for something not easily typed.
LETTERS = {"lambda": "λ", "zeta": "ζ", "xi": "ξ", "capital-z": "Z", "capital-w": "W", "w-prime": "w'"}


@dataclass(frozen=True)
class Layout:
    """The signs and the order that a form fixes, whatever the notation's settings of the same names say."""

    objective: Literal["bottom"] | None = None
    costs: Literal["cj-zj", "zj-cj"] | None = None
    corner: Literal["z", "-z"] | None = None
    # −1 where the nonbasic terms are written on the other side of the equals sign.
    entry_sign: int = 1


# `app/explain/simplex/forms` draws each of these.
LAYOUTS = {
    "tableau": Layout(),
    "business": Layout(objective="bottom", corner="z"),
    "dictionary": Layout(costs="cj-zj", corner="z", entry_sign=-1),
    "equations": Layout(costs="cj-zj", corner="-z"),
    "matrix": Layout(corner="z"),
    "columns": Layout(costs="zj-cj", corner="z"),
}


@dataclass(frozen=True)
class Notation:
    """A form, and the settings on which courses differ. The defaults are those of the preset "tableau"."""

    form: FormName = "tableau"
    objective: Literal["top", "bottom"] = "top"
    rhs: Literal["right", "left"] = "right"
    # "business" is c_j - z_j with the c_B column and the z_j row.
    costs: Literal["cj-zj", "zj-cj", "business"] = "cj-zj"
    # Whether a maximum is turned into a minimum, or a minimum into a maximum.
    sense: Literal["minimise", "keep", "maximise"] = "minimise"
    corner: Literal["-z", "z"] = "-z"
    # From 0, the objective row is row 0. From 1, rows are numbered as they are printed.
    rows: Literal["from-1", "from-0"] = "from-1"
    # What numbers a row: R1, (1), Row 1, or nothing, and then a row goes by its basic variable.
    labels: Literal["short", "equations", "words", "none"] = "short"
    # How a row shows its basic variable: `x3` or `x3 =` on the left, or `x3 = 8` on the right.
    basis: Literal["name", "equals", "value"] = "name"
    # A column for the objective, which makes its row an equation. "plain" has none if artificial variables are needed.
    z_column: Literal["no", "yes", "plain"] = "no"
    # The titles of the basic variables and the right-hand side, named for the second.
    titles: Literal["b", "solution", "right-side", "rhs", "rhs-only", "constant", "none"] = "b"
    # Whether the ratios are a last column of the tableau, or a table under it.
    ratios: Literal["beside", "apart"] = "beside"
    # The order of the added columns: artificial ones last, between surpluses and slacks, or each with its row's.
    order: Literal["artificials-last", "slacks-last", "by-row"] = "artificials-last"
    # `names.py` says what each of these letters gives.
    slacks: Literal["x", "s", "s-or-x", "s-e", "w"] = "x"
    artificials: Literal["a", "a-in-order", "r", "x", "x-bar", "x0"] = "a"
    # What an objective called z is called.
    letter: Literal["z", "capital-z", "zeta"] = "z"
    # Phase one's objective: the sum of the artificial variables or, with "minus", its negative, which is maximised.
    phase_one: Literal["w", "r", "w-prime", "x0", "z", "minus-w", "minus-xi"] = "w"
    # Whether a new objective row is also shown as a tableau, before the basic variables are cleared from it.
    pricing_out: Literal["equation", "tableau"] = "equation"
    # Whether phase two still shows the artificial columns, where B⁻¹ can be read.
    artificial_columns: Literal["dropped", "kept"] = "dropped"
    # The primal's start in new work for which none is chosen. Stored work keeps its own.
    start: Literal["two-phase", "big-m", "single-artificial", "auxiliary"] = "two-phase"
    dual: Literal["y", "u", "p", "lambda", "w"] = "y"
    dual_objective: Literal["w", "capital-w", "xi"] = "w"
    # Whose terms are used, of those in each language's `terms.toml`.
    words: Literal["usual", "taha", "hillier", "winston", "bertsimas"] = "usual"
    numbers: Literal["fractions", "decimals"] = "fractions"
    # Whether a number with M is written 2 − 3M, or −3M + 2.
    m_term: Literal["last", "first"] = "last"
    feasible: Literal["factivel", "viavel"] = "factivel"
    table: Literal["tabela", "tableau", "quadro"] = "tabela"
    # Whether the dual dictionary stands beside the dictionary.
    dual_dictionary: Literal["no", "yes"] = "no"
    # Whether the matrix form multiplies by B⁻¹, or solves a linear system for each vector.
    systems: Literal["invert", "solve"] = "invert"
    # What the menus call its preset.
    title: str = field(default="", compare=False)
    # The tiny problem in its picture, of those in `app/web/notation_preview.py`.
    sample: Literal["maximum", "minimum", "auxiliary"] = field(default="maximum", compare=False)

    @cached_property
    def layout(self) -> str:
        """Its key in `LAYOUTS`: the form, with the business tableau counted as one of its own."""
        return "business" if (self.form, self.costs) == ("tableau", "business") else self.form

    @cached_property
    def objective_on_top(self) -> bool:
        return (LAYOUTS[self.layout].objective or self.objective) == "top"

    @cached_property
    def cost_sign(self) -> int:
        """+1 if the objective row holds c_j − z_j, and −1 for z_j − c_j."""
        return -1 if (LAYOUTS[self.layout].costs or self.costs) == "zj-cj" else 1

    @property
    def corner_sign(self) -> int:
        """+1 if the corner holds z, and −1 for −z."""
        if self.layout == "tableau" and self.z_column != "no":
            return -self.cost_sign
        return 1 if (LAYOUTS[self.layout].corner or self.corner) == "z" else -1

    @property
    def entry_sign(self) -> int:
        return LAYOUTS[self.layout].entry_sign

    def shown_sense(self, written: int) -> int:
        """+1 if an objective is shown as a minimum, and −1 if as a maximum. `written` is its own sense."""
        return written if self.sense == "keep" else 1 if self.sense == "minimise" else -1

    @property
    def phase_one_sign(self) -> int:
        """+1 if phase one's objective is the sum of the artificial variables, and −1 if it is minus that sum."""
        return -1 if self.phase_one.startswith("minus-") else 1

    @property
    def has_surplus(self) -> bool:
        """Books that start from the auxiliary problem turn a ≥ constraint round, and then add its slack."""
        return self.start != "auxiliary"

    @property
    def dual_letter(self) -> str:
        return "y" if self.dual == self.slacks else LETTERS.get(self.dual, self.dual)

    @property
    def adds_as_usual(self) -> bool:
        """Whether slacks and artificial variables are shown just as a method has them."""
        chosen = (self.slacks, self.artificials, self.order, self.artificial_columns)
        return chosen == ("x", "a", "artificials-last", "dropped") and self.z_column != "plain"


_KEPT = Notation(sense="keep", corner="z", feasible="viavel", table="tableau")
_LEFT = Notation(rhs="left", rows="from-0", dual="p", feasible="viavel", table="tableau")
_BOTTOM = replace(_KEPT, objective="bottom", slacks="s", table="quadro")
_DICTIONARY = replace(_KEPT, form="dictionary", objective="bottom")
# The objective as an equation on top, in the sense in which it was written.
_ROW_ZERO = replace(_KEPT, costs="zj-cj", rows="from-0", z_column="yes")
_EQUATIONS = replace(_ROW_ZERO, sense="maximise", labels="equations", letter="capital-z", dual_objective="capital-w")
_AUXILIARY = replace(_DICTIONARY, sense="maximise", artificials="x0", start="auxiliary")
# An entry here is all that a notation needs. They are in the order of the menus.
PRESETS = {
    "tableau": Notation(title=N_("Tableau")),
    "tableau-left": replace(_LEFT, title=N_("Values on the left")),
    "tableau-bottom": replace(_BOTTOM, title=N_("Objective at the bottom"), costs="zj-cj"),
    "business": replace(_BOTTOM, title=N_("With the basic costs"), costs="business"),
    "dictionary": replace(_DICTIONARY, title=N_("Dictionary")),
    "two-dictionaries": replace(_DICTIONARY, title=N_("Dictionary and its dual"), dual_dictionary="yes"),
    "equations": Notation(title=N_("System of equations"), form="equations"),
    "matrix": Notation(title=N_("Matrix form"), form="matrix", dual="lambda"),
    "columns": replace(_KEPT, title=N_("By columns"), form="columns", costs="zj-cj", dual="u", table="quadro"),
    "taha": replace(
        _ROW_ZERO,
        title=N_("Taha"),
        z_column="plain",
        labels="none",
        titles="solution",
        ratios="apart",
        order="slacks-last",
        slacks="s-or-x",
        artificials="r",
        phase_one="r",
        pricing_out="tableau",
        words="taha",
        table="tabela",
    ),
    "hillier": replace(
        _EQUATIONS,
        title=N_("Hillier and Lieberman"),
        titles="right-side",
        order="by-row",
        artificials="x-bar",
        phase_one="z",
        m_term="first",
        words="hillier",
        table="tabela",
    ),
    "winston": replace(
        _ROW_ZERO,
        title=N_("Winston"),
        labels="words",
        basis="value",
        titles="rhs",
        slacks="s-e",
        phase_one="w-prime",
        words="winston",
    ),
    "bazaraa": replace(
        _ROW_ZERO,
        title=N_("Bazaraa, Jarvis and Sherali"),
        # A maximum that became a minimum would put a −1 in the z column, which the book's reader never meets.
        sample="minimum",
        sense="minimise",
        titles="rhs-only",
        artificials="x",
        phase_one="x0",
        pricing_out="tableau",
        dual="w",
    ),
    "bertsimas": replace(
        _LEFT, title=N_("Bertsimas and Tsitsiklis"), basis="equals", titles="none", artificials="x", words="bertsimas"
    ),
    # Only its phase one sets it apart from the plain dictionary.
    "chvatal": replace(_AUXILIARY, title=N_("Chvátal"), sample="auxiliary", phase_one="minus-w"),
    "vanderbei": replace(
        _AUXILIARY,
        title=N_("Vanderbei"),
        objective="top",
        slacks="w",
        letter="zeta",
        phase_one="minus-xi",
        dual_objective="xi",
    ),
    "numbered-equations": replace(
        _EQUATIONS,
        title=N_("Numbered equations"),
        titles="constant",
        artificials="a-in-order",
        words="hillier",
        table="quadro",
    ),
}
DEFAULT = "tableau"
# The presets that are named for a textbook. The menus list them apart.
BOOKS = ("taha", "hillier", "winston", "bazaraa", "bertsimas", "chvatal", "vanderbei")
# What may follow a preset in a name, with each setting's values. The preset alone fixes the form.
SETTINGS: dict[str, tuple[str, ...]] = {
    each.name.replace("_", "-"): get_args(each.type)
    for each in fields(Notation)
    if each.compare and each.name != "form"
}


@lru_cache(maxsize=256)
def notation_named(name: str) -> Notation:
    """
    >>> notation_named("tableau,rhs=left,numbers=decimals") == Notation(rhs="left", numbers="decimals")
    True
    """
    preset, settings = name_parts(name)
    changes: dict[str, Any] = {setting.replace("-", "_"): value for setting, value in settings.items()}
    return replace(PRESETS[preset], **changes)


def name_parts(name: str) -> tuple[str, dict[str, str]]:
    """The preset and the settings that a name is made of."""
    preset, *items = name.split(",", len(SETTINGS) + 1)
    if preset not in PRESETS:
        message = N_("There is no notation “{notation}”. Choose among: {known}.")
        raise InputError("bad-option", message, notation=excerpt(preset), known=", ".join(PRESETS))
    settings: dict[str, str] = {}
    for setting, _, value in (item.partition("=") for item in items):
        if setting not in SETTINGS:
            message = N_("A notation has no setting “{setting}”. Choose among: {known}.")
            raise InputError("bad-option", message, setting=excerpt(setting), known=", ".join(SETTINGS))
        if setting in settings:
            raise InputError("bad-option", N_("The notation’s setting “{setting}” is given twice."), setting=setting)
        if value not in SETTINGS[setting]:
            message = N_("The notation’s setting “{setting}” cannot be “{value}”. Choose among: {known}.")
            known = ", ".join(SETTINGS[setting])
            raise InputError("bad-option", message, setting=setting, value=excerpt(value), known=known)
        settings[setting] = value
    return preset, settings
