"""A course with its staff and its roster, and its members at work in its sets."""

import csv
import re

from app.model.codec import to_json
from app.store.classes import change_set
from app.store.courses import members_of
from app.store.students import students_of
from tests.classes import make_set
from tests.exams import Exam
from tests.joining import begin
from tests.practising import Practiser
from tests.questions import Answering
from tests.releases.making.record import post
from tests.releases.serving import lines_of
from tests.site import soup

TITLE = "Pesquisa Operacional"
OWNER, COLLEAGUE, ASSISTANT = "docente-1", "docente-2", "monitor-1"
FIRST, SECOND, THIRD, DUPLICATE = NAMES = "Estudante 1", "Estudante 2", "Estudante 3", "Estudante 4"
ROSTER = "Nome;Matrícula;E-mail;Turma\n" + "".join(
    f"{name};00{number};estudante{number}@example.org;{'AB'[number % 2]}\n" for number, name in enumerate(NAMES, 1)
)


class Course:
    """Everyone on the roster has entered by their personal code, and one invitation to the staff is unused."""

    def __init__(self, record):
        self.record, self.owner, self.sets = record, record.instructor(OWNER), {}
        self.path = post(self.owner, "/courses", course_title=TITLE).url.path
        for name, role in ((COLLEAGUE, "instructor"), (ASSISTANT, "assistant")):
            invited = post(self.owner, f"{self.path}/staff", role=role)
            post(record.instructor(name), re.search(r"/courses/invitations/\w+", invited.text)[0])
        post(self.owner, f"{self.path}/staff", role="assistant")

        form = soup(post(self.owner, f"{self.path}/roster", text=ROSTER)).select_one("form[action$='/import']")
        fields = {each["name"]: each.get("value", each.text) for each in form.select("[type=hidden], textarea")}
        fields |= {each.parent["name"]: each["value"] for each in form.select("option[selected]")}
        post(self.owner, form["action"], **fields)
        with record.engine.connect() as connection:
            self.members = {each.name: each.id for each in members_of(connection, self.path.split("/")[-1])}
        slips = csv.DictReader(lines_of(self.owner.get(f"{self.path}/codes.csv?lang=en")))
        self.codes = {slip["Name"]: slip["Personal code"] for slip in slips}
        for name in NAMES:
            record.visitor(name).get(f"/me/{self.codes[name]}").raise_for_status()

    def add_set(self, title, exercises, marking, **settings):
        made = make_set(self.owner, exercises, title, graded=True, marking=to_json(marking), **settings)
        post(self.owner, f"{self.path}/move-in", loose=made.id)
        self.sets[title] = made
        return made

    def change(self, exercise_set, **settings):
        with self.record.engine.begin() as connection:
            change_set(connection, exercise_set.id, **settings)

    def student(self, exercise_set, name):
        with self.record.engine.connect() as connection:
            return next(each for each in students_of(connection, exercise_set.id) if each.member == self.members[name])

    def paths(self, exercise_set, name):
        """Of a member's work in a set: their own page, and the instructor's."""
        student = self.student(exercise_set, name)
        return f"/work/{student.id}", f"/classes/{exercise_set.id}/students/{student.id}"

    def give_again(self, exercise_set, name, exercise, earlier):
        path = f"/classes/{exercise_set.id}/exercises/{exercise}/again"
        post(self.owner, path, student=self.student(exercise_set, name).id, earlier=earlier)

    def session(self, exercise_set, name, exercise):
        browser = self.record.browsers[name]
        return Practiser(browser, begin(browser, self.student(exercise_set, name), exercise))


class Sitting(Exam):
    """A member who has begun one of the course's exams."""

    def __init__(self, course, exercise_set, name):
        self.browser, self.ids = course.record.browsers[name], course.record.ids_of(exercise_set)
        self.path, self.marks = course.paths(exercise_set, name)
        self.begin()


class Questioned(Answering):
    """A member at a question of one of the course's sets."""

    def __init__(self, course, exercise_set, name, question):
        self.browser, self.client = course.record.browsers[name], course.record.browsers[ASSISTANT]
        self.set, self.id, (self.work, self.marks) = exercise_set, question, course.paths(exercise_set, name)
