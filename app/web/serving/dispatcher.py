"""Decides where each request runs: in this process while it stays within its budget, and otherwise in the pool."""

import asyncio
import time
from collections.abc import Awaitable, Callable
from contextlib import nullcontext, suppress
from math import inf

from starlette.requests import Request
from starlette.responses import Response
from starlette.types import ASGIApp, Receive, Scope, Send

from app.model.errors import InputError
from app.settings import Settings
from app.web.serving.budget import Budget, OverBudget, Stalled
from app.web.serving.buffering import IN_SCOPE, AppFactory, BufferedRequest, BufferedResponse, answer_in_the_pool
from app.web.serving.pool import Busy, Pool, acquire_in_time
from app.web.serving.rate_limits import Caller, ConcurrencyLimit, RateLimits
from app.web.serving.turns import Turns

BUDGET_SECONDS = 0.25
# While the pool is full, finding out that a solve belongs there must cost the clicks next to nothing.
CAUTION, CAUTION_WHEN_FULL = 1.0, 4.0
# How many refused requests are remembered, and for how long.
REMEMBERED, REMEMBERED_SECONDS = 1000, 30
UNLIMITED = ("/static/", "/healthz")
Refuse = Callable[[Request, InputError], Awaitable[Response]]


class Dispatcher:
    """`make_app` builds the application that a process of the pool runs, and `refuse` answers a request turned away."""

    def __init__(self, app: ASGIApp, settings: Settings, pool: Pool, make_app: AppFactory, refuse: Refuse) -> None:
        self.app, self.settings, self.pool, self.make_app = app, settings, pool, make_app
        self.refuse = refuse
        self.rates = RateLimits() if settings.rate_limit == "on" else None
        self.turns = Turns()
        # A class that joins is all newcomers.
        self.light = ConcurrencyLimit(
            at_once=2, per_visitor=30, for_newcomers=1000, per_address=3000, newcomers_at_once=8
        )
        places = max(pool.size + pool.queue, 8)
        self.heavy = ConcurrencyLimit(at_once=1, per_visitor=4, for_newcomers=places // 2, per_address=places * 3 // 4)
        # By digest, until when. Asking again while the pool is still full costs no second trial.
        self._refused: dict[int, float] = {}
        self._waiting_for_the_database = asyncio.Semaphore(1)

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        if scope["type"] != "http" or scope["path"].removeprefix(scope.get("root_path", "")).startswith(UNLIMITED):
            return await self.app(scope, receive, send)
        # Both ways are buffered, so a slow upload or download holds nobody's turn.
        request = scope[IN_SCOPE] = await BufferedRequest.read(scope, receive)
        caller = self.rates.caller(scope) if self.rates else None
        try:
            if self.pool.is_full and self._refused.get(request.digest, 0) > time.monotonic():
                raise Busy
            response = await self._try_here(scope, request, caller) or await self._run_in_the_pool(request, caller)
        except InputError as error:
            return await (await self.refuse(Request(scope, request.receiver()), error))(scope, receive, send)
        if self.rates and caller and not caller.cookie and response.messages:
            self.rates.welcome(response.messages[0])
        await response.deliver(send)

    async def _try_here(self, scope: Scope, request: BufferedRequest, caller: Caller | None) -> BufferedResponse | None:
        """None if it went over its budget. While the database has stalled, one request waits on it for all."""
        with suppress(Stalled):
            return await self._try_once(scope, request, caller, may_wait=False)
        await acquire_in_time(self._waiting_for_the_database)
        try:
            return await self._try_once(scope, request, caller, may_wait=True)
        finally:
            self._waiting_for_the_database.release()

    async def _try_once(
        self, scope: Scope, request: BufferedRequest, caller: Caller | None, may_wait: bool
    ) -> BufferedResponse | None:
        async with self.light.turn(caller) if caller else nullcontext(), self.turns.take():
            if self.rates and caller:
                self.rates.admit(caller)
            caution = CAUTION_WHEN_FULL if self.pool.is_full else CAUTION
            budget = Budget(BUDGET_SECONDS if self.pool.size else inf, caution, may_wait, not self.pool.taken)
            response = BufferedResponse()
            try:
                with budget.enforced():
                    await self.app(scope, request.receiver(), response.take)
            except OverBudget:
                return None
            finally:
                if self.rates and caller:
                    self.rates.charge(caller, budget.spent)
            return response

    async def _run_in_the_pool(self, request: BufferedRequest, caller: Caller | None) -> BufferedResponse:
        if self.pool.is_full:
            self._refused[request.digest] = time.monotonic() + REMEMBERED_SECONDS
            if len(self._refused) > REMEMBERED:
                del self._refused[next(iter(self._refused))]
            raise Busy
        async with self.heavy.turn(caller) if caller else nullcontext():
            return await self.pool.run(answer_in_the_pool, self.make_app, self.settings, request)
