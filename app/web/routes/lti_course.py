"""An instructor's pages for a platform's course: picking an activity's set, and the state of its roster and marks."""

import re
from dataclasses import dataclass

from fastapi import APIRouter
from sqlalchemy import Connection
from starlette.responses import Response

from app.classroom import accounts, editing, enrolling, ready_made
from app.classroom.gradebook import mark_text
from app.classroom.times import local
from app.lti import accounts as lti_accounts
from app.lti import admission, passback, roster
from app.lti.claims import DeepLinking, MarksService
from app.lti.errors import TROUBLES
from app.model.errors import N_, InputError
from app.model.numbers import Q
from app.store import cache, classes, courses
from app.store.classes import ExerciseSet, Instructor
from app.store.courses import Course
from app.store.lti import marks, ties
from app.store.lti.marks import Activity, QueuedMark
from app.store.lti.platforms import Platform, platform_by_id
from app.store.lti.ties import CourseTie
from app.tutoring.errors import NotFound
from app.web import policy
from app.web.access import COOKIE, OwnedCourse, SignedIn, TaughtCourse
from app.web.errors import status_of
from app.web.visit import Fields, Visit, Visitor

router = APIRouter()
PAGE = "/courses/{course_id}/platform"


@dataclass(frozen=True)
class ActivityState:
    """Each mark comes with its student's name. Those that wait come first."""

    activity: Activity
    set: ExerciseSet
    marks: list[tuple[str, QueuedMark]]

    @property
    def takes_marks(self) -> bool:
        return MarksService(**self.activity.service).takes_marks(self.set.graded)

    @property
    def awaits_release(self) -> bool:
        return passback.awaits_release(self.set)

    @property
    def waiting(self) -> list[QueuedMark]:
        return [mark for _, mark in self.marks if not mark.accepted]


def _tie(connection: Connection, course: Course) -> tuple[CourseTie, Platform | None]:
    if (tie := ties.tie_of_course(connection, course.id)) is None:
        raise NotFound(N_("This course did not come from a platform such as Moodle or Canvas."))
    return tie, platform_by_id(connection, tie.platform)


@router.get(PAGE)
def show_state(visit: Visitor, course: TaughtCourse, instructor: SignedIn) -> Response:
    with visit.store.engine.connect() as connection:
        tie, platform = _tie(connection, course)
        people = ties.people_of(connection, course.id)
        members = {each.id: each.name for each in courses.members_of(connection, course.id)}
        names = {subject: members[each.member] for subject, each in people.items() if each.member in members}
        activities = marks.activities_of(connection, course.id)
        states = [
            ActivityState(activity, its_set, _named(marks.queue_of(connection, activity.id), names))
            for its_set in courses.sets_in(connection, course.id)
            for activity in activities
            if activity.set_id == its_set.id
        ]
    enrolled = {each.member for each in people.values() if each.role == "student"}
    context = {
        "course": course,
        "tie": tie,
        "platform": platform,
        "states": states,
        "students": len(enrolled & members.keys()),
        "outsiders": sorted(name for member, name in members.items() if member not in enrolled),
        "trouble": lambda stored: visit.say(TROUBLES[stored["kind"]], detail=stored["detail"]),
        "mark_text": lambda mark: mark_text(Q(mark), visit.language, 2),
        "when": lambda moment: f"{local(moment, instructor.timezone):{visit.language.date_format} %H:%M %Z}",
    }
    return visit.page("lti/state.html", context)


def _named(queue: dict[str, QueuedMark], names: dict[str, str]) -> list[tuple[str, QueuedMark]]:
    named = [(names.get(subject, ""), mark) for subject, mark in queue.items()]
    return sorted(named, key=lambda each: (bool(each[1].accepted), each[0].casefold()))


@router.post(PAGE + "/roster")
def read_roster(visit: Visitor, course: OwnedCourse) -> Response:
    roster.read(visit.store.engine, course.id)
    return visit.redirect(PAGE.format(course_id=course.id))


@router.post(PAGE + "/send")
def send_again(visit: Visitor, course: TaughtCourse, fields: Fields) -> Response:
    with visit.store.engine.begin() as connection:
        for each in marks.activities_of(connection, course.id):
            if each.id == fields.get("activity"):
                marks.send_again(connection, each.id)
    return visit.redirect(PAGE.format(course_id=course.id))


@router.post(PAGE + "/forget")
def forget_activity(visit: Visitor, course: OwnedCourse, fields: Fields) -> Response:
    """For one that was deleted on the platform. If it is still there, its next launch brings it back."""
    with visit.store.engine.begin() as connection:
        marks.delete_activity(connection, course.id, fields.get("activity", ""))
    return visit.redirect(PAGE.format(course_id=course.id))


def _picking(visit: Visit, course: Course, key: str) -> tuple[CourseTie, Platform, DeepLinking]:
    asked = cache.get(visit.store.engine, f"pick:{course.id}:{key}")
    with visit.store.engine.connect() as connection:
        tie, platform = _tie(connection, course)
    if asked is None or platform is None:
        raise NotFound(N_("This page has expired. Close it, and select the content again on the platform."))
    return tie, platform, DeepLinking(**asked)


@router.get(PAGE + "/pick/{key}")
def offer_sets(visit: Visitor, course: OwnedCourse, instructor: SignedIn, key: str) -> Response:
    _picking(visit, course, key)
    with visit.store.engine.connect() as connection:
        own = [each for each in courses.sets_in(connection, course.id) if not each.archived]
        taught = {each.id: each.title for each, *_ in courses.courses_taught(connection, instructor.id)}
        alone = [each for each, *_ in classes.sets_of(connection, instructor.id) if each.course is None]
        elsewhere = [each for other in taught if other != course.id for each in courses.sets_in(connection, other)]
        others = [each for each in (*alone, *elsewhere) if admission.may_bring(connection, instructor.id, each)]
    context = {"course": course, "own": own, "others": others, "taught": taught, "ready": ready_made.ready_sets()}
    return visit.page("lti/pick.html", context | {"may_join": instructor.password == accounts.NO_PASSWORD})


@router.post(PAGE + "/pick/{key}")
def pick_set(visit: Visitor, course: OwnedCourse, instructor: SignedIn, key: str, fields: Fields) -> Response:
    """A `set` by its id, a `ready` one, or with neither the whole course. A double click brings one set, not two."""
    from app.lti import protocol

    tie, platform, asked = _picking(visit, course, key)
    link: ExerciseSet | str = course.title
    if fields.get("set") or fields.get("ready"):
        link = _chosen_set(visit, course, instructor, fields, f"picked:{key}:{fields.get('set')}:{fields.get('ready')}")
    token = protocol.deep_link(visit.store.engine, platform, tie.deployment, asked, visit.full_url("/lti/launch"), link)
    response = visit.page("lti/return.html", {"address": asked.deep_link_return_url, "token": token})
    response.headers[policy.HEADER] = policy.policy(platform.origins, posts_to=platform.origins)
    return response


def _chosen_set(visit: Visit, course: Course, instructor: Instructor, fields: Fields, choice: str) -> ExerciseSet:
    engine, ready = visit.store.engine, fields.get("ready")
    contents = ready_made.ready_made(ready, visit.language.code, visit.notation) if ready else None
    with engine.begin() as connection:
        courses.lock_course(connection, course.id)
        if chosen := classes.set_by_id(connection, cache.read(connection, choice) or ""):
            return chosen
        if contents:
            enrolling.add_set(connection, course, chosen := editing.create(connection, course.instructor, contents))
        else:
            named = classes.set_by_id(connection, fields["set"])
            if named is None or not admission.may_bring(connection, instructor.id, named):
                raise NotFound(N_("You have no such set."))
            chosen = admission.bring(connection, course, named)
        cache.write(connection, choice, chosen.id, 60)
    return chosen


@router.get("/lti/account")
def ask_for_the_account(visit: Visitor, instructor: SignedIn) -> Response:
    return visit.page("lti/account.html", {"fields": {}, "error": None})


@router.post("/lti/account")
def join_accounts(visit: Visitor, instructor: SignedIn, fields: Fields) -> Response:
    engine, address = visit.store.engine, visit.request.client.host if visit.request.client else ""
    try:
        kept = lti_accounts.join(engine, instructor, fields.get("email", ""), fields.get("password", ""), address)
    except InputError as error:
        return visit.page("lti/account.html", {"fields": fields, "error": error}, status_of(error))
    visit.remember(COOKIE, accounts.new_token(engine, kept))
    wanted = visit.request.query_params.get("next", "")
    return visit.redirect(wanted if re.fullmatch(r"/courses/[\w/-]*", wanted) else "/classes")
