"""The thread in each worker that sends marks and reads rosters. The database says what is due, and who has taken it."""

import logging
from collections.abc import Iterator
from contextlib import contextmanager
from threading import Event, Thread

from sqlalchemy import Engine
from sqlalchemy.exc import SQLAlchemyError

from app.store.lti import marks, ties
from app.store.sessions import now

TICK_SECONDS = 2
# How long a server that is stopping waits for a mark that is on its way.
STOP_SECONDS = 5
log = logging.getLogger("pivo")


def run_due(engine: Engine, stop: Event | None = None) -> None:
    """One roster, and one turn for each activity that is due."""
    # These load all of the marking, which a server's first page can do without.
    from app.lti import passback, roster

    with engine.connect() as connection:
        tie = ties.due_roster(connection)
    if tie:
        with engine.begin() as connection:
            is_ours = ties.claim_roster(connection, tie, now() + roster.RETRY)
        if is_ours:
            roster.read(engine, tie.course)
    started = now()
    while not (stop and stop.is_set()) and (held := marks.lease_next(engine, started)):
        passback.take_turn(engine, held)


@contextmanager
def running(engine: Engine) -> Iterator[None]:
    stop = Event()

    def run() -> None:
        while not stop.wait(TICK_SECONDS):
            try:
                run_due(engine, stop)
            except SQLAlchemyError as error:
                # The requests and the health check report a database that is down. The lease will lapse.
                log.info("The marks for the platforms must wait: %s", error)
            except Exception:
                log.exception("Sending marks or reading a roster failed")

    thread = Thread(target=run, name="lti", daemon=True)
    thread.start()
    try:
        yield
    finally:
        stop.set()
        thread.join(STOP_SECONDS)
