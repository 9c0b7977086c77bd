"""The heavy work of an export, one variant of one exercise at a time: plain functions of picklable values."""

from app.classroom.exercise import Exercise
from app.classroom.printing.blanks import blank_boards, boards_needed
from app.classroom.printing.keys import short_key, worked_key
from app.classroom.printing.quiz import questions
from app.classroom.printing.request import PrintRequest
from app.classroom.printing.task import PrintedTask
from app.explain.blocks import Blocks
from app.writers.moodle import question_xml
from app.writers.pdf_bundle import bulk


def boards(variant: Exercise, order: PrintRequest) -> int:
    return boards_needed(PrintedTask.of(variant, order.language))


def on_paper(variant: Exercise, order: PrintRequest, board_count: int) -> Blocks:
    task = PrintedTask.of(variant, order.language)
    if order.kind == "sheets":
        return *task.wording(), *task.demand(), *blank_boards(task, board_count)
    return short_key(task) if order.kind == "short-key" else worked_key(task)


def in_moodle(variant: Exercise, order: PrintRequest, name: str) -> tuple[list[str], int]:
    """The questions, and their bulk."""
    asked = questions(PrintedTask.of(variant, order.language))
    return [question_xml(f"{name} · {title}", blocks) for title, blocks in asked], sum(bulk(b) for _, b in asked)
