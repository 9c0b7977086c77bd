"""Which instructor is signed in, and the sets that are theirs."""

import re
from typing import Annotated

from fastapi import Depends
from starlette.exceptions import HTTPException

from app.classroom import accounts
from app.model.errors import N_
from app.store.classes import ExerciseSet, Instructor, set_by_id
from app.tutoring.errors import NotFound
from app.web.visit import Visit, Visitor

COOKIE = "instructor"
SIGN_IN = "/classes/sign-in"


def instructor_of(visit: Visit) -> Instructor | None:
    token = visit.cookie(COOKIE)
    return accounts.signed_in_instructor(visit.request.app.state.engine, token) if token else None


def _signed_in(visit: Visitor) -> Instructor:
    if instructor := instructor_of(visit):
        return instructor
    request = visit.request
    returns = request.method == "GET" and not visit.wants_fragment
    path = request.url.path.removeprefix(visit.url(""))
    address = visit.url(SIGN_IN, next=path if returns and path != "/classes" else None)
    if visit.wants_fragment:
        raise HTTPException(401, headers={"HX-Redirect": address})
    raise HTTPException(303, headers={"Location": address})


SignedIn = Annotated[Instructor, Depends(_signed_in)]


def _owned_set(set_id: str, visit: Visitor, instructor: SignedIn) -> ExerciseSet:
    with visit.request.app.state.engine.connect() as connection:
        found = set_by_id(connection, set_id) if re.fullmatch(r"[\w-]{1,32}", set_id, re.ASCII) else None
    if found is None or found.instructor != instructor.id:
        raise NotFound(N_("You have no such set."))
    return found


OwnedSet = Annotated[ExerciseSet, Depends(_owned_set)]
