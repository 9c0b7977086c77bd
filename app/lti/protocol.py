"""The adapter to pylti1p3: signatures, access tokens and the services. Every request to a platform leaves from here."""

import os
import secrets
import time
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from datetime import UTC, datetime
from typing import Any, cast

import requests
from jwcrypto.common import JWException
from jwcrypto.jwk import JWK
from jwt import PyJWTError
from pylti1p3.assignments_grades import AssignmentsGradesService
from pylti1p3.cookie import CookieService
from pylti1p3.deep_link import DeepLink
from pylti1p3.deep_link_resource import DeepLinkResource
from pylti1p3.exception import LtiException, LtiServiceException
from pylti1p3.grade import Grade
from pylti1p3.lineitem import LineItem
from pylti1p3.message_launch import MessageLaunch
from pylti1p3.names_roles import NamesRolesProvisioningService
from pylti1p3.registration import Registration
from pylti1p3.request import Request
from pylti1p3.service_connector import ServiceConnector
from pylti1p3.session import SessionService
from requests.adapters import HTTPAdapter
from sqlalchemy import Engine
from urllib3.exceptions import HTTPError

from app.classroom.attempts import FULL
from app.lti.claims import COLUMNS_SCOPE, SCORE_SCOPE, WHOLE_COURSE, DeepLinking, RosterEntry
from app.lti.errors import PlatformTrouble, malformed, refusal
from app.model.codec import Json
from app.model.errors import N_
from app.store import cache
from app.store.classes import ExerciseSet
from app.store.lti import platforms
from app.store.lti.platforms import Platform, origin_of

# For a platform to answer, and again for it to send all its answer.
SECONDS = 8
MOST_BYTES = 8 * 2**20
# For one task. It ends a roster whose pages go round in a circle.
MOST_REQUESTS = 200
KEYS_SECONDS = 3600
# The library raises these when JSON has another shape than the standard's.
MISSHAPEN = (LtiException, ValueError, LookupError, TypeError, AttributeError, RecursionError)


class _OnlyThePlatform(HTTPAdapter):
    """Redirects and next pages pass through here too, so nothing that a platform says can send Pivô elsewhere."""

    def __init__(self, platform: Platform) -> None:
        super().__init__()
        self.origins, self.left = platform.origins, MOST_REQUESTS

    def send(self, request: requests.PreparedRequest, *_: Any, **options: Any) -> requests.Response:
        origin = origin_of(request.url or "")
        if origin not in self.origins:
            raise PlatformTrouble("unregistered", origin or request.url)
        self.left -= 1
        if self.left < 0:
            raise PlatformTrouble("unreadable")
        options["timeout"] = SECONDS
        response = super().send(request, **options)
        content, until = bytearray(), time.monotonic() + SECONDS
        with response:
            while chunk := response.raw.read1(2**16, decode_content=True):
                content += chunk
                if len(content) > MOST_BYTES or time.monotonic() > until:
                    raise PlatformTrouble("unreadable")
        response._content, response._content_consumed = bytes(content), True
        return response


@contextmanager
def _contacting(platform: Platform) -> Iterator[requests.Session]:
    """Whatever fails inside becomes a `PlatformTrouble`."""
    with requests.Session() as session:
        # The environment's proxies are not the platform's addresses.
        session.trust_env, session.verify = False, os.environ.get("REQUESTS_CA_BUNDLE") or True
        session.headers["User-Agent"] = "Pivo"
        session.adapters.clear()
        session.mount("", _OnlyThePlatform(platform))
        try:
            yield session
        except LtiServiceException as error:
            status = error.response.status_code
            raise PlatformTrouble("unreachable" if status in (502, 503, 504) else "refused", status) from None
        except MISSHAPEN:
            raise PlatformTrouble("unreadable") from None
        except (OSError, HTTPError):
            raise PlatformTrouble("unreachable") from None


def _own_key(engine: Engine) -> tuple[str, str]:
    while (pair := platforms.own_key(engine)) is None:
        key = JWK.generate(kty="RSA", size=2048)
        platforms.add_own_key(engine, key.export_to_pem(True, None).decode(), key.export_to_pem().decode())
    return pair


def public_keys(engine: Engine) -> Json:
    return {"keys": [Registration.get_jwk(_own_key(engine)[1])]}


def _registration(engine: Engine, platform: Platform) -> Registration:
    private, public = _own_key(engine)
    known = Registration().set_issuer(platform.issuer).set_client_id(platform.client_id)
    return known.set_auth_token_url(platform.token_url).set_tool_private_key(private).set_tool_public_key(public)


class Token(MessageLaunch[Any, Any, Any, Any]):
    """A launch's token, not yet trusted.

    The library would take the same launch twice, keep its state in a cookie, and allow for no clock to be ahead. So
    `launch.py` checks the state, the nonce and the times.
    """

    def __init__(self, text: str) -> None:
        request = Request()  # type: ignore[abstract]
        super().__init__(request, None, session_service=SessionService(request), cookie_service=CookieService())  # type: ignore[abstract]
        self.text = text
        self.set_auto_validation(False)
        self.set_jwt_verify_options(
            cast(Any, {f"verify_{name}": False for name in ("aud", "exp", "iat", "nbf", "sub")})
        )
        try:
            self.validate_jwt_format()
            self.claims: Json = {**self.get_launch_data()}
        except MISSHAPEN:
            raise malformed("id_token") from None

    def _get_request_param(self, key: str) -> str:
        return self.text

    def check_signature(self, engine: Engine, platform: Platform) -> None:
        """If the cached keys fail they are fetched again, since the platform may have changed them."""
        name = f"keys:{platform.keys_url}"
        if (keys := cache.get(engine, name)) and self._is_signed_by(keys):
            return
        with _contacting(platform) as session:
            if not (response := session.get(platform.keys_url)).ok:
                raise PlatformTrouble("refused", response.status_code)
            fresh = {"keys": [key for key in response.json()["keys"] if key.get("kty") == "RSA"]}
        if fresh != keys:
            cache.take(engine, name)
            cache.add(engine, name, fresh, KEYS_SECONDS)
        if not self._is_signed_by(fresh):
            raise refusal(N_("This launch does not carry the platform’s signature."))

    def _is_signed_by(self, keys: Any) -> bool:
        self._registration = Registration().set_key_set(keys)
        try:
            self.validate_jwt_signature()
        except (*MISSHAPEN, PyJWTError, JWException):
            return False
        return True

    def check_message(self) -> None:
        try:
            self.validate_message()
        except MISSHAPEN as error:
            cause = str(error).lower()
            parts = {
                "version": "version",
                "roles": "roles",
                "resource link id": "resource_link",
                "type": "accept_types",
            }
            raise malformed(next((parts[word] for word in parts if word in cause), "id_token")) from None


class _Connector(ServiceConnector):
    """Keeps access tokens in the database."""

    def __init__(self, engine: Engine, platform: Platform, session: requests.Session) -> None:
        super().__init__(_registration(engine, platform), session)
        self.engine, self.prefix = engine, f"token:{platform.id}:"

    def _get_cached_access_token(self, scope_key: str) -> str | None:
        return cast(str | None, cache.get(self.engine, self.prefix + scope_key))

    def _cache_access_token(self, scope_key: str, access_token: str, expires_in: float) -> None:
        cache.add(self.engine, self.prefix + scope_key, access_token, min(float(expires_in), 3600) - 60)

    def get_access_token(self, scopes: Sequence[str]) -> str:
        try:
            return super().get_access_token(scopes)
        except LtiServiceException as error:
            status = error.response.status_code
            raise PlatformTrouble("access" if status < 500 else "unreachable", status) from None

    def make_service_request(self, scopes: Sequence[str], url: str, **options: Any) -> Any:
        try:
            return super().make_service_request(scopes, url, **options)
        except LtiServiceException as error:
            # The platform may have revoked the token before its time.
            if error.response.status_code != 401 or not cache.take(self.engine, self.prefix + self._scope_key(scopes)):
                raise
        return super().make_service_request(scopes, url, **options)


def read_roster(engine: Engine, platform: Platform, url: str) -> list[RosterEntry]:
    with _contacting(platform) as session:
        service = NamesRolesProvisioningService(_Connector(engine, platform, session), {"context_memberships_url": url})
        entries: list[RosterEntry] = []
        following: str | None = url
        while following:
            # The library would read an answer with no list in it as a course that everyone has left.
            page = service.get_nrps_data(following)
            entries += map(RosterEntry.model_validate, page["body"]["members"])
            following = page["next_page_url"]
        return entries


def _column(exercise_set: ExerciseSet) -> LineItem:
    return LineItem().set_label(exercise_set.title).set_score_maximum(FULL).set_resource_id(exercise_set.id)


def find_or_add_column(engine: Engine, platform: Platform, url: str, resource: str, exercise_set: ExerciseSet) -> str:
    """The address of the activity's column in the platform's gradebook."""

    def is_its_own(item: Any) -> bool:
        link = item.get("resourceLinkId")
        return bool(link == resource if link else item.get("resourceId") == exercise_set.id)

    with _contacting(platform) as session:
        claim: Any = {"scope": [COLUMNS_SCOPE], "lineitems": url}
        service = AssignmentsGradesService(_Connector(engine, platform, session), claim)
        wanted = _column(exercise_set).set_resource_link_id(resource)
        found = service.find_or_create_lineitem(wanted, condition=is_its_own).get_id()
    if not (found and isinstance(found, str)):
        raise PlatformTrouble("unreadable")
    return found


def send_mark(engine: Engine, platform: Platform, column: str, subject: str, mark: str | None, progress: str) -> None:
    """With no mark, the platform erases the one that it has."""
    grade = Grade().set_user_id(subject).set_activity_progress(progress)
    grade.set_timestamp(datetime.now(UTC).isoformat(timespec="milliseconds"))
    # Moodle drops a mark that is not "fully graded", so work in progress is sent as that too.
    grade.set_grading_progress("NotReady" if mark is None else "FullyGraded")
    if mark is not None:
        grade.set_score_given(float(mark)).set_score_maximum(FULL)
    with _contacting(platform) as session:
        claim: Any = {"scope": [SCORE_SCOPE], "lineitem": column}
        AssignmentsGradesService(_Connector(engine, platform, session), claim).put_grade(grade)


def deep_link(
    engine: Engine, platform: Platform, deployment: str, asked: DeepLinking, url: str, link: ExerciseSet | str
) -> str:
    """The signed answer that gives the platform a link to a set, or to the course under this title."""
    item = DeepLinkResource()
    if isinstance(link, str):
        item.set_title(link).set_url(url).set_custom_params({"set": WHOLE_COURSE})
    else:
        item.set_title(link.title).set_url(f"{url}?set={link.id}").set_custom_params({"set": link.id})
        if link.graded:
            item.set_lineitem(_column(link))
    answer = DeepLink(_registration(engine, platform), deployment, {"data": asked.data})
    # The library's own nonce holds this machine's network address.
    message = answer.get_message_jwt([item]) | {"nonce": secrets.token_urlsafe(16)}
    return str(answer.encode_jwt({name: value for name, value in message.items() if value is not None}))  # type: ignore[no-untyped-call]
