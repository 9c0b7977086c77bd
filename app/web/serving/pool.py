"""A bounded pool of processes for heavy work. AnyIO starts them, and replaces one that is killed or dies."""

import asyncio
import faulthandler
import gc
import logging
import os
import signal
import sys
import threading
from collections.abc import Callable
from contextlib import ExitStack, suppress
from functools import cache, cached_property
from typing import TypeVar, TypeVarTuple

import anyio
from anyio import to_process
from anyio.from_thread import BlockingPortal, start_blocking_portal

from app.model.errors import N_, InputError
from app.settings import Settings

Made = TypeVar("Made")
Given = TypeVarTuple("Given")

WAIT_SECONDS = 45.0
# Clicks come first whenever the cores are all in use.
NICENESS = 5
OUT_OF_TIME = N_("This takes more than {seconds} seconds, so it was stopped. Try a smaller problem.")
OUT_OF_MEMORY = N_("This needs more than {limit} MB of memory, so it was stopped. Try a smaller problem.")
INTERRUPTED = N_(
    "The server’s work on this was interrupted. Try again. If it happens each time, try a smaller problem, "
    "or tell whoever runs the server."
)
log = logging.getLogger("pivo")


class Busy(InputError):
    def __init__(self) -> None:
        super().__init__("busy", N_("The server is busy, so nothing was changed. Try again in a moment."))


async def acquire_in_time(gate: asyncio.Semaphore) -> None:
    try:
        async with asyncio.timeout(WAIT_SECONDS if gate.locked() else None):
            await gate.acquire()
    except TimeoutError:
        raise Busy from None


class Pool:
    # The server's, once it has started.
    loop: asyncio.AbstractEventLoop

    def __init__(self, settings: Settings) -> None:
        self.size, self.queue = settings.pool_size, settings.pool_queue
        self.seconds, self.megabytes = settings.pool_seconds, settings.pool_memory
        self.taken = 0
        self._free = asyncio.Semaphore(self.size)
        self._processes = anyio.CapacityLimiter(max(self.size, 1))
        self._background = threading.Lock()
        self._closing = ExitStack()

    @cached_property
    def _portal(self) -> BlockingPortal:
        """An event loop of the pool's own, in a thread. On Windows, that of several workers cannot start a process."""
        return self._closing.enter_context(start_blocking_portal())

    def close(self) -> None:
        """Stops the work in hand, and the processes."""
        if portal := vars(self).pop("_portal", None):
            portal.call(portal.stop, True)
        self._closing.close()

    @property
    def is_full(self) -> bool:
        return self.taken >= self.size + self.queue

    async def run(self, work: Callable[[*Given], Made], /, *given: *Given, is_patient: bool = False) -> Made:
        """Work that `is_patient` has nobody waiting at a page, so it is never turned away."""
        if self.is_full and not is_patient:
            raise Busy
        self.taken += 1
        try:
            await (self._free.acquire() if is_patient else acquire_in_time(self._free))
            try:
                return await asyncio.wrap_future(self._portal.start_task_soon(self._in_a_process, work, given))
            finally:
                self._free.release()
        finally:
            self.taken -= 1

    def in_background(self, work: Callable[[*Given], Made], /, *given: *Given) -> Made:
        """Runs work for a background thread. Such jobs take turns, so together they hold one process at most."""
        with self._background:
            if not self.size:
                return work(*given)
            return asyncio.run_coroutine_threadsafe(self.run(work, *given, is_patient=True), self.loop).result()

    async def _in_a_process(self, work: Callable[[*Given], Made], given: tuple[*Given]) -> Made:
        try:
            with anyio.move_on_after(self.seconds):
                return await to_process.run_sync(
                    _run_within_limits,
                    self.seconds,
                    self.megabytes,
                    work,
                    given,
                    cancellable=True,
                    limiter=self._processes,
                )
        except MemoryError:
            log.warning("A process of the pool ran out of memory")
            raise InputError("too-large", OUT_OF_MEMORY, limit=self.megabytes) from None
        except anyio.BrokenWorkerProcess:
            log.warning("A process of the pool died: it was killed, or its compiled code was refused memory")
            raise InputError("unavailable", INTERRUPTED) from None
        raise InputError("too-large", OUT_OF_TIME, seconds=f"{self.seconds:g}")


def _run_within_limits(seconds: float, megabytes: int, work: Callable[[*Given], Made], given: tuple[*Given]) -> Made:
    _limit_this_process(megabytes)
    # If the server itself is killed, nobody is left to stop this.
    faulthandler.dump_traceback_later(seconds + 5, exit=True)
    try:
        return work(*given)
    finally:
        faulthandler.cancel_dump_traceback_later()
        _lower_priority()


@cache
def _limit_this_process(megabytes: int) -> None:
    # Ctrl+C reaches every process, and the server stops its own.
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    # One core to a process, and no memory set aside for threads on the others.
    os.environ.update(RAYON_NUM_THREADS="1", OPENBLAS_NUM_THREADS="1")
    if sys.platform != "win32":
        import resource

        with suppress(ValueError, OSError):
            resource.setrlimit(resource.RLIMIT_DATA, (megabytes * 2**20,) * 2)


@cache
def _lower_priority() -> None:
    """Runs after the process's first job, which has the application to load and must not crawl."""
    if sys.platform != "win32":
        os.nice(NICENESS)


def collect_seldom() -> None:
    """Sets Python's collector for work that makes many small objects and few cycles. What is loaded by now stays."""
    gc.freeze()
    gc.collect()
    # Jinja's macros leave cycles behind each page, so waiting for more objects than this costs a worker memory.
    # Little is left unfrozen, so the older generations can be collected often too.
    gc.set_threshold(10_000, 3, 0)
