"""Check my work: the routes, then the review as the page shows it and as the API gives it. Nothing is stored."""

from collections.abc import Mapping
from dataclasses import dataclass, replace

from fastapi import APIRouter
from markupsafe import Markup
from starlette.responses import JSONResponse, Response

from app.explain.blocks import Blocks, Formula, Line, Sentence, joined
from app.explain.gallery import examples
from app.explain.maths import NEGATIVE, Math
from app.explain.notation import DEFAULT, notation_named
from app.explain.style import Style
from app.explain.verdicts import verdict
from app.methods.dialogue import AnyMethod
from app.methods.run import solve
from app.model import limits
from app.model.codec import Json
from app.model.errors import N_, InputError, excerpt
from app.model.numbers import WithM
from app.practice.checking.boards import SIZE, TypedRow, key
from app.practice.checking.checker import Checker
from app.practice.checking.comparison import MarkedCell
from app.practice.checking.diagnosis import label_math, typed_math
from app.practice.checking.review import CheckedBoard, CheckedStep, Remark, Review
from app.practice.checking.sheet.work import BOARDS
from app.practice.typed import spelt
from app.reading import Reading, read_problem
from app.solving.setup import method_for
from app.solving.solution import result
from app.topics import topic_of, topics
from app.web import home_view, notations
from app.web.bodies import Body, SolveBody, read_body
from app.web.errors import status_of
from app.web.problem_box import fault_in
from app.web.routes.home import with_source
from app.web.visit import Fields, Visit, Visitor
from app.writers.html import HtmlWriter
from app.writers.html_maths import line_html
from app.writers.text import line_text

router = APIRouter()
SAMPLE = """\
     x1  x2  x3  x4  x5   b
 z   -3  -5   0   0   0   0
x3    1   0   1   0   0   4
x4    0   1   0   1   0   6
x5    3   2   0   0   1  18

     x1  x2  x3  x4  x5   b
 z   -3   0   0   5   0  30
…"""


# The page spells out this many mistakes in one board. It marks them all.
SPELT_OUT = 4


@dataclass(frozen=True)
class CheckRequest:
    """The problem that the work is for, the method that it claims to follow, and the style of the reply."""

    reading: Reading
    method: AnyMethod
    style: Style


class CheckBody(SolveBody):
    work: str
    notation: str | None = None


@router.post("/api/v1/check")
def check_work(visit: Visitor, body: Body) -> Response:
    sent, field = read_body(CheckBody, body), "problem"
    try:
        given = read_request(visit, sent)
        field = "work"
        review = review_work(given, sent.work)
    except InputError as error:
        if error.line is None:
            raise
        # There are two texts, so a place must say which it is in.
        place = {"field": field, "line": error.line} | ({"column": error.column} if error.column else {})
        return JSONResponse({"error": {"code": error.code, "message": visit.language.error(error), **place}}, 422)
    return JSONResponse(as_json(review, given))


@router.get("/check")
def check_page(visit: Visitor) -> Response:
    """Takes the fields of a lecturer's link, or `like` for those of a session."""
    fields = dict(home_view.as_it_stands(visit, with_source(visit, visit.request.query_params)))
    return _page(visit, fields | ({} if fields.get("method") in checkers() else {"method": "auto"}))


@router.post("/check")
def checked_page(visit: Visitor, sent: Fields) -> Response:
    """`do` is "check", or the template to add: "first" or "blank". With none, the page only changes language."""
    fields, field = notations.with_notation(sent), "problem"
    action, work = fields.get("do"), fields.get("work", "")
    if not action and not fields.get("checked"):
        return _page(visit, fields)
    asked = CheckBody(
        problem=fields.get("problem", ""),
        work=work,
        method=fields.get("method"),
        options=home_view.option_values(fields),
        notation=fields.get("notation") or visit.notation,
    )
    try:
        given = read_request(visit, asked, spare_options=True)
        SIZE.check(len(given.method.problem.constraints), len(given.method.problem.variables))
        if action in ("first", "blank"):
            added = checkers()[given.method.name].template(given.method, given.style, action == "blank")
            return _page(visit, fields | {"work": f"{work.rstrip()}\n\n{added}\n".lstrip("\n")}, focus=True)
        field = "work"
        review = review_work(given, work)
    except InputError as error:
        return _page(visit, fields, (field, error))
    return _page(visit, fields, review=page_context(review, given))


def _page(
    visit: Visit,
    fields: Mapping[str, str],
    trouble: tuple[str, InputError] | None = None,
    review: Mapping[str, object] | None = None,
    focus: bool = False,
) -> Response:
    visit.welcome()
    field, error = trouble or ("", None)
    context = {
        "problem": fields.get("problem", ""),
        "work": fields.get("work", ""),
        "placeholders": {"problem": examples()["first"].problem, "work": SAMPLE},
        "methods": {name: topic_of(name).title for name in checkers()},
        "method": fields.get("method", "auto"),
        "options": home_view.option_fields(fields),
        "picker": notations.picker(visit, fields.get("notation") or visit.notation),
        "faults": {field: fault_in(visit, error, fields.get(field, ""))} if error else {},
        "limits": {"boards": BOARDS, "constraints": SIZE.constraints, "variables": SIZE.variables},
        "guides": [each for each in checkers().values() if each.guide],
        "is_search": any(each.opens for name, each in checkers().items() if name == fields.get("method")),
        "review": review,
        "focus": focus,
    }
    return visit.page("check.html", context, status_of(error))


def read_request(visit: Visit, sent: CheckBody, spare_options: bool = False) -> CheckRequest:
    name = sent.method or "auto"
    if name != "auto" and name not in checkers():
        message = N_("Work by the method “{method}” cannot be checked. Choose among: {known}.")
        raise InputError("not-applicable", message, method=excerpt(name), known=", ".join(("auto", *checkers())))
    reading = read_problem(sent.problem, limits.SESSION, visit.language.code, sent.filename)
    if name == "auto" and reading.problem.has_integers:
        name = _integer_method(sent.work)
    method = method_for(reading, name, sent.options, spare_options)
    return CheckRequest(reading, method, Style.of(method, visit.language, notation_named(sent.notation or DEFAULT)))


def checkers() -> dict[str, Checker]:
    return {name: topic.checker for name, topic in topics().items() if topic.checker}


def _integer_method(work: str) -> str:
    """The integer method whose nodes the work opens with, or else the one whose work is tableaux."""
    integer = {name: each for name, each in checkers().items() if topic_of(name).method.solves_integers}
    opened = [name for name, each in integer.items() if each.opens and each.opens(work)]
    return (opened or [name for name, each in integer.items() if not each.opens])[0]


def review_work(given: CheckRequest, work: str) -> Review:
    return checkers()[given.method.name].check(given.method, work, given.style)


def _solver(given: CheckRequest) -> AnyMethod:
    """Cuts may stall, so an integer problem's true answer comes from whichever method suits it."""
    return method_for(given.reading) if given.method.solves_integers else given.method


@dataclass(frozen=True)
class ShownCell:
    """A cell as it was typed. A wrong or rounded one has the `right` value too."""

    text: Markup
    right: Markup | None = None
    classes: str = ""


@dataclass(frozen=True)
class ShownBoard:
    is_dictionary: bool
    head: list[ShownCell]
    # Each row's label, whether a rule is above it, and its cells.
    rows: list[tuple[Markup, bool, list[ShownCell]]]


@dataclass(frozen=True)
class ShownStep:
    title: Markup
    board: ShownBoard | None
    # Each remark's grade, and its text.
    remarks: list[tuple[str, Markup]]


def page_context(review: Review, given: CheckRequest) -> dict[str, object]:
    style = given.style
    solver = _solver(given)
    truth = verdict(solve(solver, keep=0)[1], style, topic_of(solver.name).verdicts)
    blocks: Blocks = (Sentence(truth.line), *(block for block in truth.details[:1] if isinstance(block, Formula)))
    return {
        "status": review.status,
        "summary": _html(review.summary),
        "steps": [_step(step, number) for number, step in enumerate(review.steps, start=1)],
        "unchecked": _html(review.unchecked),
        "drawing": Markup(HtmlWriter().blocks(review.drawing)),
        "ending": [(remark.grade, _html(remark.line)) for remark in review.ending],
        "truth": Markup(HtmlWriter().blocks(blocks)),
        "is_relaxed": style.problem.has_integers and not given.method.solves_integers,
    }


def _html(line: Line | Math) -> Markup:
    return Markup(line_html(line if isinstance(line, tuple) else (line,)))


def _step(step: CheckedStep, number: int) -> ShownStep:
    remarks = _remarks(step.board, number) if step.board else (*step.numbers, *step.choices)
    board = _board(step.board) if step.board else None
    return ShownStep(_html(step.title), board, [(remark.grade, _html(remark.line)) for remark in remarks])


def _columns(checked: CheckedBoard) -> list[str | None]:
    """A board's columns, in the student's order. A dictionary gains the terms that it should not have left out."""
    board = checked.board
    if not board.form.is_equations:
        return [None, *board.names] if board.rhs_left else [*board.names, None]
    used = {name for (_, name), mark in checked.marks.items() if mark.typed.is_written or mark.verdict != "right"}
    return [None, *(name for name in checked.student.columns() if name in used)]


def _board(checked: CheckedBoard) -> ShownBoard:
    board, columns, student = checked.board, _columns(checked), checked.student
    style, labels = student.style(), iter(checked.labels)
    names = {name: style.name(student.tableau.names[j]) for name, j in student.columns().items()}
    by_columns, is_dictionary = board.form.pivots_by_columns, board.form.is_equations
    rhs = style.math(1) if by_columns else style.fresh("bβ")
    rules = [(n is None and not board.rhs_left) or i == 0 or (i == 1 and board.rhs_left) for i, n in enumerate(columns)]
    head = [
        ShownCell(_html(style.math(*[NEGATIVE] * by_columns, names[n]) if n else rhs), classes="ruled" * ruled)
        for n, ruled in zip(columns, rules, strict=True)
    ]
    rows = []
    for i, row in enumerate(board.rows):
        label = names[next(labels)] if row.kind == "basic" else label_math(row.label, style) if row.label else Math()
        label = label if row.scale == 1 else style.math(row.scale, style.name(row.label.lstrip("-") or "z"))
        cells = []
        for name, ruled in zip(columns, rules, strict=True):
            is_pivot = bool(checked.choice and checked.choice.spot == (i, name))
            classes = ["ruled"] * (ruled and not is_dictionary) + ["pivot"] * is_pivot
            of = names[name] if name and is_dictionary else None
            cells.append(_cell(checked.marks.get((i, name)), of, classes, style))
        is_ruled = _is_body(row) != _is_body(board.rows[i - 1]) if i else not is_dictionary
        rows.append((_html(label), is_ruled, cells))
    return ShownBoard(is_dictionary, head, rows)


def _is_body(row: TypedRow) -> bool:
    return row.kind in ("basic", "nonbasic")


def _cell(mark: MarkedCell | None, of: Math | None, classes: list[str], style: Style) -> ShownCell:
    """`of` is the variable that follows a dictionary's coefficient."""
    if mark is None or (mark.verdict == "right" and (not mark.right if of else not mark.typed.is_written)):
        return ShownCell(Markup(), classes=" ".join(classes))

    def term(number: WithM, written: Math | None = None) -> Markup:
        if of is None:
            return _html(written or style.number(number))
        negative, rest = style.term(number, of)
        return _html(style.math("-" if negative else "+", style.math(written, of) if written else rest))

    unsigned = replace(mark.typed, value=abs(mark.typed.value)) if of else mark.typed
    typed = term(mark.typed.value, typed_math(unsigned, style) if mark.typed.places and not mark.right.m else None)
    if mark.verdict == "right":
        return ShownCell(typed, classes=" ".join(classes))
    return ShownCell(typed, term(mark.right), " ".join([*classes, "slip" if mark.verdict == "wrong" else "rounded"]))


def _remarks(checked: CheckedBoard, number: int) -> list[Remark]:
    style = checked.student.style()
    wrong = [remark for remark in checked.remarks if remark.grade == "wrong"]
    fine = (
        style.say("The numbers follow from your previous step.") if number > 1 else style.say("The numbers are right.")
    )
    remarks = wrong[:SPELT_OUT] or [Remark("right", fine)]
    if len(wrong) > SPELT_OUT:
        remarks.append(Remark("wrong", style.say("The other wrong numbers are marked.")))
    remarks += [remark for remark in checked.remarks if remark.grade != "wrong"]
    if choice := checked.choice:
        names = replace(style, renamed={})
        about = {"x": names.name(choice.entering), "y": names.name(choice.leaving)}
        if choice.entering == choice.leaving:
            said = style.say("You moved {x} to its other bound.", **about)
        else:
            said = style.say("You brought in {x} and took out {y}.", **about)
        # The reasons for a legal choice name both variables already.
        lead = said if choice.remark.grade in ("wrong", "note") else ()
        remarks.append(replace(choice.remark, line=joined(lead, choice.remark.line)))
    return remarks


def as_json(review: Review, given: CheckRequest) -> Json:
    stop, nodes = review.stop, [step for step in review.steps if not step.board]
    return {
        "status": review.status,
        "summary": line_text(review.summary),
        "mistakes": [
            {"board": number, "part": part, "mistake": remark.mistake, "message": line_text(remark.line)}
            for number, part, remark in review.mistakes
        ],
        "boards": [_board_json(each) for each in review.boards],
        "nodes": [{"line": n.line, "remarks": list(map(_remark_json, n.numbers + n.choices))} for n in nodes],
        "verdict": [_remark_json(remark) for remark in review.ending],
        "stopped": stop and {"board": len(review.steps) + 1, "line": stop.line, "message": line_text(stop.why)},
        "skipped": list(review.skipped),
        "result": result(*solve(_solver(given), keep=0), given.reading.notices, given.style.language),
    }


def _remark_json(remark: Remark) -> Json:
    return {"grade": remark.grade, "mistake": remark.mistake, "message": line_text(remark.line)}


def _board_json(checked: CheckedBoard) -> Json:
    student, choice = checked.student, checked.choice
    names = {key(name): name for name in student.spellings.values()}
    cells = [
        {"row": i + 1, "column": name and names[name], "verdict": mark.verdict}
        | {"typed": spelt(mark.typed.value), "right": spelt(mark.right)}
        for (i, name), mark in checked.marks.items()
        if mark.verdict != "right"
    ]
    return {
        "line": checked.board.line,
        "basis": [names[label] for label in checked.labels],
        "cells": cells,
        "remarks": [_remark_json(remark) for remark in checked.remarks],
        "pivot": choice and {"enter": choice.entering, "leave": choice.leaving} | _remark_json(choice.remark),
    }
