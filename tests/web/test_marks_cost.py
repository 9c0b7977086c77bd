"""A variant is solved once for all its students, and marks that were worked out are not lost."""

import time

import pytest
from sqlalchemy import func, select

from app.classroom import gradebook as marks
from app.classroom.exercise import Exercise
from app.classroom.marking import THIRDS, Marking
from app.methods.run import Run
from app.model import limits
from app.model.codec import to_json
from app.store.tables import standings
from app.web.serving.budget import OverBudget
from tests.questions import MODEL
from tests.web.test_marks import Class

VARIANTS = Exercise((MODEL.format(18), MODEL.format(21)))
CUBE = """max 16x1 + 8x2 + 4x3 + 2x4 + x5
x1 <= 5; 4x1 + x2 <= 25; 8x1 + 4x2 + x3 <= 125; 16x1 + 8x2 + 4x3 + x4 <= 625; 32x1 + 16x2 + 8x3 + 4x4 + x5 <= 3125"""


def at_work(client, size, **settings):
    room = Class(client, [VARIANTS], **settings)
    students = [room.join(f"Student {number}") for number in range(size)]
    for student in students:
        room.work(student, 0, "x2")
    return room, students


def calls(monkeypatch, owner, name, before=lambda made: None):
    made, call = [], getattr(owner, name)

    def counted(*given, **named):
        before(len(made))
        made.append(given)
        return call(*given, **named)

    monkeypatch.setattr(owner, name, counted)
    return made


def kept(room):
    with room.engine.connect() as connection:
        return connection.scalar(select(func.count()).select_from(standings))


@pytest.mark.parametrize("marking", [Marking(), THIRDS])
def test_each_variant_is_solved_once_and_never_again(client, monkeypatch, marking):
    room, students = at_work(client, 10, marking=to_json(marking))
    # Some have a mark that is only out of date, and the others have none.
    for student in students[:4]:
        marks.score(room.engine, student)
        room.work(student, 0, "x4")
    monkeypatch.setattr(marks, "BATCH", 3)
    starts, moves = calls(monkeypatch, Run, "start"), calls(monkeypatch, Run, "repeat")
    for _ in range(2):
        assert client.get(f"{room.home}/marks.csv").text.count("Student ") == 10
        # Two pivots of two moves, and the verdict.
        assert (len(starts), len(moves)) == (2, 2 * 5)


@pytest.mark.parametrize("marking", [Marking(), THIRDS])
def test_a_long_path_is_not_solved_again_after_a_move_or_for_a_newcomer(client, monkeypatch, marking):
    # Dantzig's rule visits all 32 corners of this cube: 31 pivots of two moves, and the verdict.
    room = Class(client, [Exercise((CUBE,), method="primal")], marking=to_json(marking))
    room.work(first := room.join("First"), 0, "x1")
    marks.gradebook(room.engine, room.set.id)
    room.work(first, 0, "x6 x2")
    room.work(room.join("Second"), 0, "x1 x6")
    moves = calls(monkeypatch, Run, "repeat")
    rows = marks.gradebook(room.engine, room.set.id).rows
    assert len(moves) == 4
    progress = [mark.progress for row in rows for mark in row.marks.values()]
    assert [(each.done, each.questions) for each in progress] == [(3, 63), (2, 63)]


def test_a_path_that_the_clock_cut_short_is_not_kept(client, monkeypatch):
    room = Class(client, [Exercise((CUBE,), method="primal")], marking=to_json(THIRDS))
    room.work(student := room.join("Student"), 0, "x1")

    def run_out(made):
        if made >= 30:
            raise limits.OutOfTime

    with monkeypatch.context() as patch:
        calls(patch, Run, "repeat", run_out)
        (cut,) = marks.score(room.engine, student).marks.values()
    room.work(student, 0, "x6")
    (whole,) = marks.score(room.engine, student).marks.values()
    assert (cut.progress.questions, whole.progress.questions) == (30, 63)


def test_a_student_who_leaves_the_rules_path_is_not_marked_by_its_counts(client):
    room = Class(client, [Exercise((CUBE,), method="primal")], marking=to_json(THIRDS))
    room.work(room.join("By the rule"), 0, "x1")
    # With x5 the optimum is one pivot away.
    room.work(room.join("Shortcut"), 0, "x5")
    rows = marks.gradebook(room.engine, room.set.id).rows
    assert [mark.progress.questions for row in rows for mark in row.marks.values()] == [63, 3]


def test_a_variant_that_takes_a_whole_poll_is_not_solved_again_by_the_next(client, monkeypatch):
    room, _ = at_work(client, 6)
    starts = calls(monkeypatch, Run, "start", lambda _: time.sleep(0.5))
    polls = [marks.gradebook(room.engine, room.set.id, seconds=0.5) for _ in range(2)]
    assert [sum(row.is_pending for row in book.rows) for book in polls] == [3, 0] and len(starts) == 2


@pytest.mark.parametrize("keep_seconds", [0, 3600])
def test_what_is_done_is_kept_as_it_goes_and_when_it_is_stopped(client, monkeypatch, keep_seconds):
    room, _ = at_work(client, 6)
    meanwhile = []

    def stop_at_the_fifth(made):
        if made == 4 and not meanwhile:
            meanwhile.append(kept(room))
            raise OverBudget

    monkeypatch.setattr(marks, "KEEP_SECONDS", keep_seconds)
    worked = calls(monkeypatch, marks, "exercise_progress", stop_at_the_fifth)
    with pytest.raises(OverBudget):
        marks.gradebook(room.engine, room.set.id)
    assert (meanwhile, kept(room)) == ([0 if keep_seconds else 4], 4)
    marks.gradebook(room.engine, room.set.id)
    assert len(worked) == kept(room) == 6
