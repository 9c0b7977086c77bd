"""Behind a trusted proxy, gives a request the scheme, host, path prefix and address that the proxy forwards."""

import re
from urllib.parse import urlsplit

from starlette.datastructures import MutableHeaders
from starlette.types import ASGIApp, Receive, Scope, Send
from uvicorn.middleware.proxy_headers import ProxyHeadersMiddleware

from app.settings import HOST, PREFIX, Settings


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
