"""What every request passes first: its address behind a proxy is settled, and then the `Guards` check it."""

import re
from urllib.parse import urlsplit

from starlette.datastructures import Headers, MutableHeaders
from starlette.requests import Request
from starlette.types import ASGIApp, Message, Receive, Scope, Send
from uvicorn.middleware.proxy_headers import ProxyHeadersMiddleware

from app.model import limits
from app.model.errors import N_
from app.reading.typed import text_too_large
from app.settings import HOST, PREFIX, Settings
from app.tutoring.errors import Forbidden
from app.web.errors import refusal

# Escaping can make the largest legal text six times longer.
BODY_BYTES = 8 * limits.TEXT_BYTES
HEADERS = {
    "Content-Security-Policy": (
        "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'; font-src 'self'; "
        "connect-src 'self'; form-action 'self'; base-uri 'none'; frame-ancestors 'none'"
    ),
    "X-Content-Type-Options": "nosniff",
    # A session's address is the key to reading it.
    "Referrer-Policy": "same-origin",
    # Back must show where the session stands now, not where it stood.
    "Cache-Control": "no-store",
}


def is_cross_site(headers: Headers) -> bool:
    """Browsers say where a request comes from. A program that says nothing carries nobody's cookies."""
    if site := headers.get("sec-fetch-site"):
        return site not in ("same-origin", "none")
    origin = headers.get("origin")
    try:
        return origin is not None and urlsplit(origin).netloc != headers.get("host")
    except ValueError:
        return True


class Guards:
    """No cross-site posts, no huge bodies, and a strict policy on every response."""

    def __init__(self, app: ASGIApp) -> None:
        self.app = app

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        if scope["type"] != "http":
            return await self.app(scope, receive, send)
        received = 0

        async def limited() -> Message:
            nonlocal received
            message = await receive()
            received += len(message.get("body", b""))
            if received > BODY_BYTES:
                raise text_too_large()
            return message

        async def with_headers(message: Message) -> None:
            if message["type"] == "http.response.start":
                headers = MutableHeaders(scope=message)
                for name, value in HEADERS.items():
                    headers.setdefault(name, value)
            await send(message)

        if scope["method"] not in ("GET", "HEAD", "OPTIONS") and is_cross_site(Headers(scope=scope)):
            error = Forbidden(N_("This form was sent from another site, so it was refused."))
            return await refusal(Request(scope), error)(scope, receive, with_headers)
        await self.app(scope, limited, with_headers)


class Proxy:
    """Gives a request the scheme, host, path prefix and address that the browser's own has."""

    def __init__(self, app: ASGIApp, settings: Settings) -> None:
        self.app = app
        self.public = urlsplit(settings.public_url)
        self.forwarded = ProxyHeadersMiddleware(self._set_public_address, settings.trusted_proxies)  # type: ignore[arg-type]

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        if scope["type"] != "http":
            return await self.app(scope, receive, send)
        scope["pivo.proxied"] = (scope.get("client") or [None])[0] in self.forwarded.trusted_hosts
        await self.forwarded(scope, receive, send)  # type: ignore[arg-type]

    async def _set_public_address(self, scope: Scope, receive: Receive, send: Send) -> None:
        headers, host, prefix = MutableHeaders(scope=scope), self.public.netloc, self.public.path
        if host:
            scope["scheme"] = self.public.scheme
        elif scope["pivo.proxied"]:
            host, prefix = headers.get("x-forwarded-host", ""), headers.get("x-forwarded-prefix", "").rstrip("/")
        if re.fullmatch(HOST, host):
            headers["host"] = host
        if prefix and re.fullmatch(PREFIX, prefix):
            # Some proxies take the prefix off the path, and some leave it on.
            path = scope["path"]
            scope["path"] = path if path.startswith(f"{prefix}/") else prefix + ("/" if path == prefix else path)
            scope["root_path"] = prefix
        await self.app(scope, receive, send)
