"""Every request waits its turn and is tried here. One that proves heavy is made again in the pool."""

import time
from contextlib import nullcontext, suppress

from starlette.requests import ClientDisconnect, Request
from starlette.responses import Response
from starlette.types import ASGIApp, Receive, Scope, Send

from app.model.allowance import Allowance, Heavy, allowing
from app.model.errors import InputError
from app.settings import Settings
from app.web.bodies import json_object
from app.web.errors import refusal_with_form
from app.web.serving.parcel import Parcel, Reply, answered
from app.web.serving.pool import Busy, Pool
from app.web.serving.rates import Caller, Lanes, RateLimits

LIGHT_SECONDS = 0.25
SOLVING_SECONDS = 0.03
# While the pool is full, finding out that a solve belongs there must cost the clicks next to nothing.
CROWDED_SOLVING_SECONDS = 0.008
REMEMBERED, REMEMBERED_SECONDS = 1000, 30
UNLIMITED = ("/static/", "/healthz")


class Traffic:
    def __init__(self, app: ASGIApp, settings: Settings, pool: Pool) -> None:
        self.app, self.settings, self.pool = app, settings, pool
        self.rates = RateLimits() if settings.rate_limit == "on" else None
        self.light = Lanes(abreast=2, most=30, most_newcomers=1000, most_at_address=3000)
        # Asking again while the pool is still full costs no second trial.
        self._turned_away: dict[int, float] = {}
        places = max(pool.size + pool.queue, 8)
        self.heavy = Lanes(abreast=1, most=4, most_newcomers=places // 2, most_at_address=places * 3 // 4)

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        if scope["type"] != "http" or scope["path"].removeprefix(scope.get("root_path", "")).startswith(UNLIMITED):
            return await self.app(scope, receive, send)
        # A slow upload or download holds nobody's turn.
        parcel = scope["pivo.parcel"] = await Parcel.of(scope, receive)
        caller = self.rates.caller(scope) if self.rates else None
        try:
            if self.pool.is_full and self._turned_away.get(parcel.digest, 0) > time.monotonic():
                raise Busy
            reply = await self._here(scope, parcel, caller) or await self._in_the_pool(parcel, caller)
        except InputError as error:
            return await (await _refusal(Request(scope, parcel.receiver()), error))(scope, receive, send)
        await reply.deliver(send)

    async def _here(self, scope: Scope, parcel: Parcel, caller: Caller | None) -> Reply | None:
        async with self.light.turn(caller) if caller else nullcontext():
            if self.rates and caller:
                self.rates.admit(caller)
            solving = CROWDED_SOLVING_SECONDS if self.pool.is_full else SOLVING_SECONDS
            reply, allowance = Reply(), Allowance(LIGHT_SECONDS, solving, is_lifted=not self.pool.size)
            try:
                with allowing(allowance):
                    await self.app(scope, parcel.receiver(), reply.take)
            except Heavy:
                return None
            finally:
                if self.rates and caller:
                    self.rates.charge(caller, allowance.spent)
            return reply

    async def _in_the_pool(self, parcel: Parcel, caller: Caller | None) -> Reply:
        if self.pool.is_full:
            self._turned_away[parcel.digest] = time.monotonic() + REMEMBERED_SECONDS
            if len(self._turned_away) > REMEMBERED:
                del self._turned_away[next(iter(self._turned_away))]
            raise Busy
        async with self.heavy.turn(caller) if caller else nullcontext():
            return await self.pool.run(answered, self.settings, parcel)


async def _refusal(request: Request, error: InputError) -> Response:
    with suppress(InputError, ClientDisconnect):
        # A body for the API may name the language.
        await json_object(request)
    return await refusal_with_form(request, error)
