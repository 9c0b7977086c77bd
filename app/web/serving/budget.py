"""The processor time that a request may use in the server's own process, where it holds up everyone else."""

import time
from collections.abc import Iterator
from contextlib import contextmanager
from math import inf
from threading import get_ident

from sqlalchemy import Connection

from app.model import limits
from app.store import waiting
from app.store.database import is_repeatable


class OverBudget(BaseException):
    """The request is dropped, and made again in the pool. It is no Exception, so that no error handler takes it."""


class Stalled(BaseException):
    """The request is dropped, so that it holds no thread while it waits for the database, and is made again."""


class Budget:
    """In seconds of the processor, so that a crowded server does not make light work look heavy.

    The work's own guesses at the time still to come are multiplied by `caution`.
    """

    def __init__(self, seconds: float, caution: float, may_wait: bool = True, pool_is_idle: bool = False) -> None:
        self.seconds, self.caution, self.may_wait, self.pool_is_idle = seconds, caution, may_wait, pool_is_idle
        self.spent, self.can_restart = 0.0, True
        self._thread, self._clock = 0, 0.0

    def __call__(self, ahead: float) -> None:
        # A request passes from thread to thread, and each thread has a clock of its own.
        thread, clock = get_ident(), time.thread_time()
        if thread == self._thread:
            self.spent += clock - self._clock
        self._thread, self._clock = thread, clock
        if self.can_restart and self.spent + self.caution * ahead > self.seconds:
            raise OverBudget

    def _give_way(self) -> None:
        if self.can_restart and not self.may_wait:
            raise Stalled

    @contextmanager
    def enforced(self) -> Iterator[None]:
        work, stall = limits.observer.set(self), waiting.on_stall.set(self._give_way)
        try:
            yield
        finally:
            waiting.on_stall.reset(stall)
            limits.observer.reset(work)


def move_to_the_pool() -> None:
    """For a route whose work is always heavy. In the pool, or with no pool, it does nothing."""
    limits.report_work(ahead=inf)


def prefer_the_pool() -> None:
    """For work that would slow this process's clicks, but must not wait behind the pool's other work."""
    if isinstance(budget := limits.observer.get(), Budget) and budget.pool_is_idle:
        move_to_the_pool()


def on_commit(connection: Connection) -> None:
    """A request that has stored something must run to its end here, or it would store that twice."""
    if isinstance(budget := limits.observer.get(), Budget) and not is_repeatable(connection):
        budget.can_restart = False
