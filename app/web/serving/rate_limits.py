"""Limits on each caller's requests. A visitor is a browser's cookie, so a class behind one address is many visitors."""

import asyncio
import ipaddress
import time
from collections import Counter, OrderedDict
from collections.abc import AsyncIterator
from contextlib import asynccontextmanager
from dataclasses import dataclass, field
from functools import lru_cache

from starlette.datastructures import Headers
from starlette.requests import HTTPConnection, cookie_parser
from starlette.types import Message, Scope

from app.model.errors import N_, InputError
from app.web.cookies import frame_in
from app.web.serving.pool import acquire_in_time


@dataclass(frozen=True)
class Share:
    units: int
    seconds: int


# A request costs 1, and 1 more for each of these that it computes in the server's own process.
UNIT_SECONDS = 0.01
VISITOR = Share(300, 10)
# All those at one address that bring no cookie, or one never seen, count as one visitor with a larger share.
NEWCOMERS = Share(3000, 60)
ADDRESS = Share(6000, 10)
REMEMBERED = 20_000
COOKIE = "pivo_visitor"


class TooMany(InputError):
    def __init__(self) -> None:
        message = N_("Too many requests came from here at once, so nothing was changed. Wait a little and try again.")
        super().__init__("too-many-requests", message)


@dataclass(frozen=True)
class Caller:
    """A newcomer has no `cookie`."""

    address: str
    cookie: str = ""

    @property
    def shares(self) -> tuple[tuple[Share, str], ...]:
        return (VISITOR, self.cookie) if self.cookie else (NEWCOMERS, self.address), (ADDRESS, self.address)


@dataclass
class ConcurrencyLimit:
    """Lets `at_once` of a caller's requests run. The rest wait behind those, and not in front of other callers'.

    An address's newcomers are one caller, with `newcomers_at_once`.
    The other three numbers cap the requests that run or wait: a visitor's, an address's newcomers', and all its own.
    """

    at_once: int
    per_visitor: int
    for_newcomers: int
    per_address: int
    newcomers_at_once: int = 1
    _semaphores: dict[Caller, asyncio.Semaphore] = field(default_factory=dict)
    _taken: Counter[Caller | str] = field(default_factory=Counter)

    @asynccontextmanager
    async def turn(self, caller: Caller) -> AsyncIterator[None]:
        at_once, most = (
            (self.at_once, self.per_visitor) if caller.cookie else (self.newcomers_at_once, self.for_newcomers)
        )
        if self._taken[caller] >= most or self._taken[caller.address] >= self.per_address:
            raise TooMany
        self._taken.update((caller, caller.address))
        try:
            semaphore = self._semaphores.setdefault(caller, asyncio.Semaphore(at_once))
            await acquire_in_time(semaphore)
            try:
                yield
            finally:
                semaphore.release()
        finally:
            for key in (caller, caller.address):
                self._taken[key] -= 1
                if not self._taken[key]:
                    del self._taken[key]
            if caller not in self._taken:
                del self._semaphores[caller]


class RateLimits:
    def __init__(self) -> None:
        # For each share, when its period ends, and what each key has used in it.
        self._periods: dict[Share, tuple[float, Counter[str]]] = {}
        self._seen: OrderedDict[str, None] = OrderedDict()

    def caller(self, scope: Scope) -> Caller:
        """A cookie counts from its second use. One that was made up does too, within its address's share."""
        request = HTTPConnection(scope)
        address = network_of(request.client.host if request.client else "")
        cookie = frame["key"] if (frame := frame_in(scope)) else request.cookies.get(COOKIE, "")[:64]
        if cookie in self._seen:
            self._seen.move_to_end(cookie)
            return Caller(address, cookie)
        self._remember(cookie)
        return Caller(address)

    def welcome(self, start: Message) -> None:
        """Whoever is given a cookie by this response is no newcomer at their next request, which is often Join."""
        for cookie in Headers(raw=start["headers"]).getlist("set-cookie"):
            if cookie.startswith(f"{COOKIE}="):
                self._remember(cookie_parser(cookie)[COOKIE])

    def _remember(self, cookie: str) -> None:
        self._seen[cookie] = None
        if len(self._seen) > REMEMBERED:
            self._seen.popitem(last=False)

    def admit(self, caller: Caller) -> None:
        if any(self._used(share)[key] >= share.units for share, key in caller.shares):
            raise TooMany

    def charge(self, caller: Caller, seconds: float) -> None:
        for share, key in caller.shares:
            self._used(share)[key] += 1 + int(seconds / UNIT_SECONDS)

    def _used(self, share: Share) -> Counter[str]:
        now = time.monotonic()
        if share not in self._periods or self._periods[share][0] <= now:
            self._periods[share] = now + share.seconds, Counter()
        return self._periods[share][1]


@lru_cache(maxsize=4096)
def network_of(address: str) -> str:
    """One IPv6 subscriber has a whole network to choose from.

    >>> network_of("2001:db8::1"), network_of("::ffff:192.0.2.7"), network_of("192.0.2.7")
    ('2001:db8::/64', '192.0.2.7', '192.0.2.7')
    """
    try:
        host = ipaddress.IPv6Address(address)
    except ValueError:
        return address
    return str(host.ipv4_mapped or ipaddress.IPv6Network((int(host), 64), strict=False))
