"""Where a browser's cookies are kept. A frame on a platform's site is not sent the ordinary ones.

Such a frame gets partitioned cookies, which browsers allow even while they block third-party ones. If those fail too,
the cookies are kept in the database, encrypted, and the frame's address holds the key.
"""

import json
import re
import secrets
from contextlib import suppress
from urllib.parse import quote, unquote

from sqlalchemy.exc import SQLAlchemyError
from starlette.datastructures import URL, Headers
from starlette.requests import Request
from starlette.responses import RedirectResponse, Response
from starlette.types import ASGIApp, Receive, Scope, Send

from app.store import cache

# The longest that browsers keep a cookie.
COOKIE_SECONDS = 400 * 24 * 3600
FRAME_SECONDS = 24 * 3600
# The cookie that names the platform which launched this browser, and the one that says that they are partitioned.
PLATFORM, PARTITIONED = "platform", "partitioned"
_FRAME = r"/lti/frame/(?P<platform>[0-9a-f]{16})/(?P<key>[A-Za-z0-9_-]{43})"


def set_partitioned(response: Response, name: str, value: str, path: str, seconds: int | None = None) -> None:
    """Starlette writes this attribute only from Python 3.14 on. With no `seconds`, it lasts while the browser runs."""
    age = "" if seconds is None else f"; Max-Age={seconds}"
    cookie = f"pivo_{name}={quote(value, safe='')}; HttpOnly; Path={path}{age}; SameSite=None; Secure; Partitioned"
    response.headers.append("set-cookie", cookie)


def frame_in(scope: Scope) -> re.Match[str] | None:
    return re.search(f"{_FRAME}$", scope.get("root_path", ""))


def public_root(scope: Scope) -> str:
    """The path prefix, without a frame's key."""
    root: str = scope.get("root_path", "")
    return root[: frame.start()] if (frame := frame_in(scope)) else root


class Cookies:
    """The browser's own. `root` is the prefix of every address that should bring them back."""

    def __init__(self, request: Request) -> None:
        self.request, self.root = request, public_root(request.scope)
        self.fresh: dict[str, str] = {}

    def get(self, name: str) -> str:
        return unquote(self.request.cookies.get(f"pivo_{name}", ""))

    def save(self, response: Response) -> None:
        path, is_secure = f"{self.root}/", self.request.url.scheme == "https"
        for name, value in self.fresh.items():
            if PARTITIONED in self.fresh or self.get(PARTITIONED):
                set_partitioned(response, name, value, path)
            else:
                text = quote(value)
                response.set_cookie(f"pivo_{name}", text, COOKIE_SECONDS, path=path, secure=is_secure, httponly=True)


class StoredCookies(Cookies):
    """Those of a frame that can keep none. After a day they are gone, and the activity must be opened again."""

    def __init__(self, request: Request, platform_id: str, key: str) -> None:
        from cryptography.fernet import Fernet

        super().__init__(request)
        self.root += f"/lti/frame/{platform_id}/{key}"
        self._engine, self._name, self._cipher = request.app.state.engine, f"frame:{key}", Fernet(f"{key}=")
        self._held, self._is_read = {PLATFORM: platform_id}, False
        # A route's own queries will report a database that is down.
        with suppress(SQLAlchemyError):
            stored, self._is_read = cache.get(self._engine, self._name), True
            self._held |= json.loads(self._cipher.decrypt(stored)) if stored else {}

    @classmethod
    def new(cls, request: Request, platform_id: str) -> "StoredCookies":
        key = secrets.token_urlsafe(32)
        cache.add(request.app.state.engine, f"frame:{key}", "", FRAME_SECONDS)
        return cls(request, platform_id, key)

    def get(self, name: str) -> str:
        return self._held.get(name, "")

    def save(self, response: Response) -> None:
        if self._is_read and (wanted := self._held | self.fresh) != self._held:
            cache.change(self._engine, self._name, self._cipher.encrypt(json.dumps(wanted).encode()).decode())


def cookies_of(request: Request) -> Cookies:
    frame = frame_in(request.scope)
    return StoredCookies(request, frame["platform"], frame["key"]) if frame else Cookies(request)


class FramePrefix:
    """Makes a frame's key part of the path prefix, so that routes never see it and every link carries it."""

    def __init__(self, app: ASGIApp) -> None:
        self.app = app

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        root = scope.get("root_path", "")
        if scope["type"] == "http" and (frame := re.match(f"{_FRAME}(?=/)", scope["path"].removeprefix(root))):
            if Headers(scope=scope).get("sec-fetch-dest") == "document":
                # A link that was copied out of the frame signs nobody in, and shows the key in no address bar.
                rest = scope["path"].removeprefix(root + frame[0]).lstrip("/\\")
                plain = URL(scope=scope).replace(path=quote(f"{root}/{rest}"))
                return await RedirectResponse(plain, 303)(scope, receive, send)
            scope["root_path"] = root + frame[0]
        await self.app(scope, receive, send)
