"""The class's mistakes by kind, to plan the next lecture."""

from dataclasses import dataclass

from app.classroom.gradebook import Gradebook, MarksColumn, MarksRow
from app.model.errors import N_
from app.solving.wording import mistake_title

WRONG_MODEL = N_("Model that does not match the story")


@dataclass(frozen=True)
class Instance:
    """A mistake at `step` of a session, or else a `model` that was typed for a story."""

    row: MarksRow
    column: MarksColumn
    session: str | None = None
    step: int = 0
    model: str = ""


@dataclass(frozen=True)
class Kind:
    """`title` is a catalogue message."""

    title: str
    students: int
    times: int
    example: Instance


def commonest(book: Gradebook) -> list[Kind]:
    """Those that most students made come first: one student who guesses wildly does not set the lecture."""
    found: dict[str, list[Instance]] = {}
    for column in book.columns:
        for row in book.rows:
            mark = row.marks[column.id]
            for model in mark.wrong_models:
                found.setdefault(WRONG_MODEL, []).append(Instance(row, column, model=model))
            if mark.given and mark.progress:
                for code, steps in mark.progress.mistakes.items():
                    instances = (Instance(row, column, mark.given.session, step) for step in steps)
                    found.setdefault(mistake_title(code, mark.exercise.method), []).extend(instances)
    kinds = [
        Kind(title, len({one.row.student.id for one in made}), len(made), made[0]) for title, made in found.items()
    ]
    return sorted(kinds, key=lambda kind: (-kind.students, -kind.times, kind.title))
