"""A student's list of exercises, the way into each, and a story's model."""

from fastapi import APIRouter
from starlette.responses import Response

from app.classroom import assigning, story_models
from app.classroom.assigning import ListedExercise
from app.classroom.ownership import link_hash, renew_link
from app.model import limits
from app.model.errors import N_, InputError
from app.model.problem import Problem
from app.reading import read_problem
from app.store.classes import Assignment
from app.store.students import drop_devices
from app.tutoring.errors import NotFound
from app.web.access import own_enrolment
from app.web.errors import status_of
from app.web.student_view import EnrolmentView, marked_lines, model_html, variables_of
from app.web.visit import Fields, Visit, Visitor

router = APIRouter(prefix="/work/{student_id}")
MODEL_LENGTH = 10_000


@router.get("")
def exercises(visit: Visitor, student_id: str) -> Response:
    """Only a link's hash is stored. The browser that joined can work out the first link, for as long as it stands."""
    view = _view(visit, student_id)
    first = visit.secret(student_id)
    token = first if link_hash(first) == view.student.link else None
    return _list(view, token, is_news="joined" in visit.request.query_params)


@router.post("/link")
def make_a_new_link(visit: Visitor, student_id: str) -> Response:
    view = _view(visit, student_id)
    if view.enrolment.is_preview:
        return visit.redirect(view.path)
    with visit.store.engine.begin() as connection:
        token = renew_link(connection, student_id)
    return _list(view, token, is_news=True)


@router.post("/leave")
def leave_this_browser(visit: Visitor, student_id: str) -> Response:
    own_enrolment(visit, student_id)
    with visit.store.engine.begin() as connection:
        drop_devices(connection, student_id, only=visit.owner)
    return visit.redirect("/join")


@router.get("/exercises/{exercise_id}")
def open_exercise(visit: Visitor, student_id: str, exercise_id: str) -> Response:
    view = _view(visit, student_id)
    task, assignment = _given(view, exercise_id)
    if assignment.session or not task.exercise.story:
        return _to_the_session(view, assignment)
    return _story(view, task, assignment.models[-1]["text"] if assignment.models else "")


@router.post("/exercises/{exercise_id}")
def send_model(visit: Visitor, student_id: str, exercise_id: str, fields: Fields) -> Response:
    """With `do` as "give-up", the model is shown without having been found."""
    view, text = _view(visit, student_id), fields.get("model", "")
    task, assignment = _given(view, exercise_id)
    if assignment.session or not task.exercise.story:
        return _to_the_session(view, assignment)
    try:
        view.rights.check_change()
        if fields.get("do") == "give-up":
            view.rights.check_solution()
            return _to_the_session(view, assignment)
        is_right = story_models.compare(_typed(visit, text), _model(task)).is_right
    except InputError as error:
        return _story(view, task, text, error)
    assigning.note_model(visit.store.engine, view.student, assignment, text, is_right)
    return _to_the_session(view, assignment) if is_right else visit.redirect(f"{view.path}/exercises/{task.id}")


def _view(visit: Visit, student_id: str) -> EnrolmentView:
    view = EnrolmentView(visit, own_enrolment(visit, student_id))
    visit.welcome()
    return view


def _list(view: EnrolmentView, token: str | None, is_news: bool) -> Response:
    link = token and view.visit.full_url(f"/me/{token}")
    return view.visit.page("students/list.html", {"enrolment": view, "link": link, "is_news": is_news})


def _given(view: EnrolmentView, exercise_id: str) -> tuple[ListedExercise, Assignment]:
    task = next((task for task in view.tasks if task.id == exercise_id), None)
    if task is None:
        raise NotFound(N_("This exercise is not in the set."))
    if task.assignment:
        return task, task.assignment
    view.rights.check_change()
    assigning.give(view.visit.store.engine, view.student, task)
    del view.tasks
    return _given(view, exercise_id)


def _to_the_session(view: EnrolmentView, assignment: Assignment) -> Response:
    visit, session_id = view.visit, assignment.session
    if session_id is None:
        view.rights.check_change()
        session_id = assigning.open_work(visit.store, view.student, assignment, view.rights, visit.language.code)
    return visit.redirect(f"/s/{session_id}")


def _model(task: ListedExercise) -> Problem:
    return read_problem(task.exercise.problems[0]).problem


def _typed(visit: Visit, text: str) -> Problem:
    if len(text) > MODEL_LENGTH:
        raise InputError("too-large", N_("A model may have at most {most} characters."), most=MODEL_LENGTH)
    return read_problem(text, limits.SESSION, visit.language.code).problem


def _story(view: EnrolmentView, task: ListedExercise, text: str, error: InputError | None = None) -> Response:
    """Of the model, the page is given its variables' names alone, until a graded set is released."""
    visit, model = view.visit, _model(task)
    context = {
        "enrolment": view,
        "task": task,
        "text": text,
        "variables": variables_of(model),
        "lines": [],
        "missing": 0,
    }
    trouble = error
    if text and not error:
        try:
            typed = _typed(visit, text)
            comparison = story_models.compare(typed, model)
            context |= {"lines": marked_lines(visit, typed, comparison), "missing": comparison.missing}
        except InputError as refused:
            # It was typed in another language.
            trouble = refused
    is_shown = view.set.graded and view.set.released
    context |= {
        "model": is_shown and model_html(visit, model),
        "trouble": trouble and visit.language.placed_error(trouble),
    }
    return visit.page("students/story.html", context, status_of(error) if error else 200)
