"""What may be done with a session, and by whom. Every route that touches one goes by this."""

from dataclasses import dataclass
from datetime import datetime

from app.classroom.ownership import PREVIEW, deadline
from app.model.errors import N_
from app.store.classes import ExerciseSet, Student
from app.tutoring.errors import Forbidden

ANOTHER_BROWSER = N_("This session belongs to another browser. Make a copy to carry on from here.")
ONLY_THE_STUDENT = N_("This is a student's work: you can read it, and only they can change it.")
SEALED = N_("In a graded set, this stays closed until your instructor releases the solutions.")


@dataclass(frozen=True)
class Rights:
    """What someone who may read a session may also do. `barred` says why they may not move in it.

    `solution` covers all that gives answers away or carries the problem off: the tutor's moves, a change of level or
    notation, downloads, copies and links to other pages.
    """

    barred: str | None = None
    hints: bool = True
    solution: bool = True

    def check_change(self) -> None:
        if self.barred:
            raise Forbidden(self.barred)

    def check_solution(self) -> None:
        if not self.solution:
            raise Forbidden(SEALED)

    def check_move(self, answer: object, action: str | None) -> None:
        self.check_change()
        if action == "hint" and not self.hints:
            raise Forbidden(N_("Your instructor has turned hints off in this set."))
        if action == "finish" or (action is None and answer is None):
            self.check_solution()


def why_closed(exercise_set: ExerciseSet, closes: datetime | None, moment: datetime) -> str | None:
    """Why the set takes no more work, if it has ended."""
    if exercise_set.archived:
        return N_("This set has been archived, so work on it can no longer change.")
    if exercise_set.graded and exercise_set.released:
        return N_("The solutions have been released, so work on this set can no longer change.")
    if closes and moment >= closes:
        return N_("This set has closed, so work on it can no longer change.")
    return None


def rights_of_student(exercise_set: ExerciseSet, student: Student, moment: datetime) -> Rights:
    """A student's rights in their own work. The instructor's preview ignores the set's dates."""
    barred = why_closed(exercise_set, deadline(exercise_set, student), moment)
    if not barred and exercise_set.opens and moment < exercise_set.opens:
        barred = N_("This set has not opened yet.")
    sealed = exercise_set.graded and not exercise_set.released
    return Rights(None if student.number == PREVIEW else barred, exercise_set.hints or not sealed, not sealed)
