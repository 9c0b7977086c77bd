"""What the pages of marks share: how they write numbers and times, and whose student a path names."""

import re
from datetime import datetime
from typing import Annotated

from fastapi import Depends

from app.classroom import gradebook, times
from app.model.errors import N_
from app.model.numbers import Q
from app.store.classes import Instructor, Student, student_by_id
from app.tutoring.errors import NotFound
from app.web.instructor_access import OwnedSet, SignedIn
from app.web.visit import Visit, Visitor


class MarksView:
    rule = gradebook.RULE

    def __init__(self, visit: Visitor, instructor: SignedIn, exercise_set: OwnedSet) -> None:
        self.visit: Visit = visit
        self.instructor: Instructor = instructor
        self.set, self.engine = exercise_set, visit.store.engine
        self.context = {"view": self, "set": exercise_set}

    def number(self, mark: Q | None, places: int = 1) -> str:
        return gradebook.mark_text(mark, self.visit.language, places)

    def percent(self, share: Q) -> int:
        """Rounded down, so that only finished work reads 100."""
        return int(share * 100)

    def time(self, moment: datetime, seconds: bool = False) -> str:
        day = self.visit.language.date_format
        return times.local(moment, self.instructor.timezone).strftime(f"{day} %H:%M{':%S' * seconds}")

    def path(self, student: Student, exercise_id: str = "") -> str:
        return f"/classes/{self.set.id}/students/{student.id}" + (exercise_id and f"/exercises/{exercise_id}")


Marking = Annotated[MarksView, Depends()]


def _enrolled(student_id: str, view: Marking) -> Student:
    with view.engine.connect() as connection:
        found = student_by_id(connection, student_id) if re.fullmatch(r"[\w-]{1,32}", student_id, re.ASCII) else None
    if found is None or found.set_id != view.set.id or not found.number:
        raise NotFound(N_("This set has no such student."))
    return found


Enrolled = Annotated[Student, Depends(_enrolled)]
