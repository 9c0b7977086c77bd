"""What a notation looks like, drawn by the tutor itself: a small picture, and a whole solution."""

from dataclasses import dataclass
from functools import cache

from markupsafe import Markup

from app.explain.blocks import Blocks, Figure
from app.explain.language import Language
from app.explain.notation import BOOKS, PRESETS, SETTINGS, Notation
from app.explain.simplex.board import board
from app.explain.simplex.pivots import marked_board
from app.explain.simplex.view import View
from app.explain.style import Style
from app.methods.dialogue import AnyMethod
from app.methods.run import Run, solve
from app.methods.simplex.state import Pivot
from app.model.errors import N_
from app.model.problem import Problem
from app.reading import read_problem
from app.solving.setup import method_for, set_up
from app.solving.solution import worked_solution
from app.writers.html import HtmlWriter
from app.writers.html_maths import line_html

# By a notation's `sample`: a tiny problem, and the variables that enter and leave before its picture is taken.
MINIATURES = {
    "maximum": ("max z = 3x1 + 2x2\nx1 + x2 <= 4\nx1 <= 3", [("x2", "x3")]),
    "minimum": ("min z = -3x1 - 2x2\nx1 + x2 <= 4\nx1 <= 3", [("x2", "x3")]),
    "auxiliary": ("max z = 3x1 + 2x2\nx1 + x2 <= 4\nx1 + 2x2 >= 1", []),
}
# A minimum with a ≥ constraint brings out the signs, the artificial variables and phase one.
SAMPLE = "min z = 2x1 - 3x2\nx1 + x2 <= 4\n2x1 + x2 >= 2"


@dataclass(frozen=True)
class Preset:
    name: str
    form: str
    title: str
    picture: Markup
    # A digit for each setting: the place of the preset's own value among its values.
    defaults: str


# Presets under a title.
Shelf = tuple[str, list[Preset]]


@dataclass(frozen=True)
class Preview:
    """An iteration's `board`, and the title and body of each section of a solution."""

    board: Markup
    sections: tuple[tuple[Markup, Markup], ...]


def shelves(language: Language) -> list[Shelf]:
    presets = [_preset(language, name) for name in PRESETS]
    return [
        (N_("As in a textbook"), [preset for preset in presets if preset.name in BOOKS]),
        (N_("Which looks like your course?"), [preset for preset in presets if preset.name not in BOOKS]),
    ]


@cache
def _preset(language: Language, name: str) -> Preset:
    notation = PRESETS[name]
    places = (values.index(getattr(notation, key.replace("-", "_"))) for key, values in SETTINGS.items())
    return Preset(name, notation.form, notation.title, miniature(language, name), "".join(map(str, places)))


def _tiny_method(notation: Notation) -> AnyMethod:
    return set_up(miniature_problem(notation.sample), "primal", {"start": notation.start})


@cache
def miniature_problem(sample: str = "maximum") -> Problem:
    return read_problem(MINIATURES[sample][0]).problem


def miniature(language: Language, preset: str) -> Markup:
    notation = PRESETS[preset]
    run = Run.start(_tiny_method(notation))
    for entering, leaving in MINIATURES[notation.sample][1]:
        run.answer("enter", entering)
        run.answer("leave", leaving)
    return Markup(HtmlWriter().block(board(View(run.state, Style.of(run.method, language, notation)))[0]))


def preview(language: Language, notation: Notation) -> Preview:
    writer = HtmlWriter()
    run, _ = solve(_tiny_method(notation))
    last = [step for step in run.steps or () if isinstance(step, Pivot)][-1]
    iteration = marked_board(last, Style.of(run.method, language, notation))
    run, outcome = solve(method_for(read_problem(SAMPLE), "primal", notation=notation))
    solution = worked_solution(run, outcome, (), Style.of(run.method, language, notation))
    sections = ((line_html(each.title), writer.blocks(_without_figures(each.blocks))) for each in solution.sections)
    return Preview(Markup(writer.blocks(iteration)), tuple((Markup(title), Markup(body)) for title, body in sections))


def _without_figures(blocks: Blocks) -> Blocks:
    """They are the same in every notation."""
    return tuple(block for block in blocks if not isinstance(block, Figure))
