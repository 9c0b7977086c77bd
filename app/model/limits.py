"""The stated limits on input and on work."""

import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import dataclass
from time import thread_time

from app.model.errors import N_, InputError

TEXT_BYTES = 256 * 1024
# Blank ones too. A solver's file may give each term a line, and the shortest, “+x1”, takes 4 bytes.
LINES = 66_000
STATEMENTS = 5000
# Only a program writes a longer line, and looking for prose in it would take seconds.
PASTED_LINE = 20_000
# Far more than a row of the largest problem has. The parser takes seconds over a longer one.
STATEMENT_SYMBOLS = 30_000
DIGITS = 40
EXPONENT = 40
# Sums and products of legal numbers grow too: 1e40*1e40*... must end somewhere.
COMPUTED_DIGITS = 200
BRACKETS = 20
# In all the terms met while the products of binary variables are multiplied out.
MULTIPLIED_FACTORS = 200_000
NAME_LENGTH = 64
ITERATIONS = 5000
SECONDS = 20.0


@dataclass(frozen=True)
class Size:
    constraints: int
    variables: int
    # For the methods of tables and networks: a table's rows or columns, and a network's nodes and arcs.
    lines: int = 0
    nodes: int = 0
    arcs: int = 0

    def check(self, constraints: int, variables: int) -> None:
        if constraints > self.constraints:
            message = N_("The problem has more than {limit} constraints, which is the limit here.")
            raise InputError("too-large", message, limit=self.constraints)
        if variables > self.variables:
            message = N_("The problem has more than {limit} variables, which is the limit here.")
            raise InputError("too-large", message, limit=self.variables)

    def check_table(self, rows: int, columns: int) -> None:
        if max(rows, columns) > self.lines:
            message = N_("The table is larger than {limit} by {limit}, which is the limit here.")
            raise InputError("too-large", message, limit=self.lines)

    def check_graph(self, nodes: int, arcs: int) -> None:
        if nodes > self.nodes or arcs > self.arcs:
            message = N_("The network has more than {nodes} nodes or {arcs} arcs, which is the limit here.")
            raise InputError("too-large", message, nodes=self.nodes, arcs=self.arcs)


SESSION = Size(50, 100, lines=15, nodes=40, arcs=400)
SOLVE = Size(300, 300, lines=60, nodes=300, arcs=10_000)

_deadline: ContextVar[float] = ContextVar("deadline", default=float("inf"))
# Whoever runs the work may follow it, and stop it by raising. It is called with a guess at the seconds still to come.
observer: ContextVar[Callable[[float], None] | None] = ContextVar("observer", default=None)
# The processor's clock when the open-ended work in hand began.
_open_since: ContextVar[float | None] = ContextVar("open_since", default=None)
# Such work, if it is not over at once, tends to go on for this many times what it has taken.
STILL_TO_COME = 7


class OutOfTime(Exception):
    """The run has used up its seconds."""


@contextmanager
def time_limit(seconds: float) -> Iterator[None]:
    """Makes `check_time` raise once the seconds have passed, or an enclosing limit has."""
    token = _deadline.set(min(_deadline.get(), time.monotonic() + seconds))
    try:
        yield
    finally:
        _deadline.reset(token)


def seconds_left() -> float:
    return _deadline.get() - time.monotonic()


def check_time() -> None:
    """Long loops call this at each turn."""
    if time.monotonic() > _deadline.get():
        raise OutOfTime
    report_work()


def report_work(ahead: float = 0.0) -> None:
    """Tells the observer that work is going on, with about `ahead` seconds of it to come."""
    if observe := observer.get():
        since = _open_since.get()
        observe(ahead if since is None else max(ahead, STILL_TO_COME * (thread_time() - since)))


@contextmanager
def open_ended() -> Iterator[None]:
    """Marks work whose length nobody can tell beforehand, such as solving to the end."""
    token = _open_since.set(_open_since.get() or thread_time())
    try:
        yield
    finally:
        _open_since.reset(token)
