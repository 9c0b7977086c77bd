"""A request and its response held whole, so that the request can be made again in another process."""

import asyncio
import logging
from collections import deque
from collections.abc import Callable
from dataclasses import dataclass, field
from functools import cache
from logging.handlers import QueueHandler
from queue import SimpleQueue

from starlette.datastructures import Headers
from starlette.types import ASGIApp, Message, Receive, Scope, Send

from app.model.errors import N_, InputError
from app.settings import Settings
from app.web.serving.pool import collect_seldom

SCOPE_KEYS = (
    "type",
    "http_version",
    "method",
    "scheme",
    "path",
    "root_path",
    "query_string",
    "headers",
    "client",
    "server",
)
UPLOAD_SECONDS = 120
# The key under which an error handler finds the request, to give a form back with what was typed.
IN_SCOPE = "pivo.request"
AppFactory = Callable[[Settings], ASGIApp]
log = logging.getLogger("pivo")


@dataclass(frozen=True)
class BufferedRequest:
    """`error` is why the rest of the body was not read."""

    scope: Scope
    messages: tuple[Message, ...]
    error: InputError | None = None

    @classmethod
    async def read(cls, scope: Scope, receive: Receive) -> "BufferedRequest":
        carried = {key: scope[key] for key in SCOPE_KEYS if key in scope}
        messages: list[Message] = []
        try:
            async with asyncio.timeout(UPLOAD_SECONDS):
                while not messages or messages[-1].get("more_body"):
                    messages.append(await receive())
        except TimeoutError:
            message = N_("Sending this took more than {seconds} seconds. Check your connection, and try again.")
            return cls(carried, (), InputError("bad-request", message, seconds=UPLOAD_SECONDS))
        except InputError as error:
            return cls(carried, tuple(messages), error)
        return cls(carried, tuple(messages))

    @property
    def digest(self) -> int:
        body = b"".join(message.get("body", b"") for message in self.messages)
        # One address may be heavy for one visitor and light for another.
        cookies = Headers(raw=self.scope["headers"]).get("cookie")
        return hash((self.scope["method"], self.scope["path"], self.scope["query_string"], cookies, body))

    def receiver(self) -> Receive:
        """Gives the body as it first arrived."""
        left = deque(self.messages)

        async def receive() -> Message:
            if left:
                return left.popleft()
            if self.error:
                raise self.error
            return await asyncio.Future()

        return receive


@dataclass
class BufferedResponse:
    """`records` is what the pool's process logged while it made the response."""

    messages: list[Message] = field(default_factory=list)
    records: list[logging.LogRecord] = field(default_factory=list)

    async def take(self, message: Message) -> None:
        self.messages.append(message)

    async def deliver(self, send: Send) -> None:
        for record in self.records:
            log.handle(record)
        for message in self.messages:
            await send(message)


def answer_in_the_pool(make_app: AppFactory, settings: Settings, request: BufferedRequest) -> BufferedResponse:
    """Runs in a process of the pool, which has an application of its own."""
    response, records = BufferedResponse(), SimpleQueue[logging.LogRecord]()
    app, runner = _pool_app(make_app, settings)
    log.addHandler(handler := QueueHandler(records))

    async def answer() -> None:
        await app({**request.scope, IN_SCOPE: request}, request.receiver(), response.take)

    try:
        runner.run(answer())
    except MemoryError:
        raise
    except Exception:
        # The application has sent its page for a failure already.
        log.exception("A request failed in the pool")
    finally:
        log.removeHandler(handler)
    response.records = [records.get() for _ in range(records.qsize())]
    return response


def load_application(make_app: AppFactory, settings: Settings) -> None:
    """Has a process of the pool ready before the first heavy request."""
    _pool_app(make_app, settings)


@cache
def _pool_app(make_app: AppFactory, settings: Settings) -> tuple[ASGIApp, asyncio.Runner]:
    app = make_app(settings)
    collect_seldom()
    return app, asyncio.Runner()
