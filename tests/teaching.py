"""Hears everything that a teacher can say along a path, so that no wording goes untried."""

from app.explain.blocks import Grid, Tree, walk
from app.explain.language import ENGLISH
from app.explain.notation import notation_named
from app.explain.style import Style
from app.explain.teacher import Attempt
from app.methods.run import Run
from app.solving.solution import worked_solution
from app.solving.wording import teacher_for
from app.writers.html import HtmlWriter
from app.writers.text import line_text, write_text
from tests.play import answer_to, legal_answers


def style_of(run, notation="tableau", language=ENGLISH):
    return Style.of(run.method, language, notation_named(notation))


def teacher_of(run, notation="tableau", language=ENGLISH):
    return teacher_for(run.method, run.state, style_of(run, notation, language))


def said(run, answer, notation="tableau", language=ENGLISH):
    """The tutor's words on an answer, as plain text."""
    answer = answer_to(run, answer)
    teacher, judgement = teacher_of(run, notation, language), run.method.judge(run.state, answer)
    return line_text(teacher.mistake(answer, judgement) if judgement.mistake else teacher.reason(answer))


def solution_text(run, notation="tableau", language=ENGLISH):
    """The worked solution of a run, finished by the rule, on one line."""
    run.finish()
    return " ".join(
        write_text(worked_solution(run, run.outcome(), (), style_of(run, notation, language))).decode().split()
    )


def grids(blocks):
    return [block for block in walk(blocks) if isinstance(block, Grid)]


def trees(blocks):
    return [block for block in walk(blocks) if isinstance(block, Tree)]


def table(grid):
    return [[line_text(cell.content) for cell in row] for row in grid.rows]


def offered(scene):
    on_grids = [cell.answer for grid in grids(scene.blocks) for row in grid.rows for cell in row if cell.answer]
    on_trees = [node.answer for tree in trees(scene.blocks) for node in tree.nodes if node.answer]
    return {*on_grids, *on_trees, *(choice.answer for choice in scene.choices)}


def check_blocks(blocks):
    for grid in grids(blocks):
        assert len({len(row) for row in grid.rows}) == 1
    assert "None" not in HtmlWriter("move", "/start").blocks(blocks).replace("None:", "")


def teach(method, notation, language, rng):
    """Takes a random legal path, and asks at each step for every scene, hint, reason and mistake."""
    run = Run.start(method)
    while question := method.ask(run.state):
        teacher = teacher_of(run, notation, language)
        scene = teacher.question(Attempt())
        assert offered(scene) == set(question.choices)
        for shown in (scene, teacher.question(Attempt(hints=2)), teacher.demonstration()):
            assert shown.title
            check_blocks(shown.blocks)
        assert all(teacher.hints())
        legal = legal_answers(method, run.state, question)
        for answer in (question.pick, *question.choices):
            assert said(run, answer, notation, language)
        for refused in [answer for answer in question.choices if answer not in legal][:2]:
            check_blocks(teacher.question(Attempt(refused=refused)).blocks)
        run.answer(question.kind, rng.choice(legal))
    document = worked_solution(run, run.outcome(), (), style_of(run, notation, language))
    for section in document.sections:
        check_blocks(section.blocks)
    return document
