"""Begins a session, finds one again, copies one, or carries on from one's final tableau as a what-if."""

import hashlib
import json
import re
import secrets
from collections.abc import Iterable, Mapping
from dataclasses import asdict, dataclass, field, replace
from functools import cache

from app.explain.gallery import examples
from app.explain.notation import DEFAULT, notation_named
from app.methods.outcomes import Optimal
from app.methods.run import Move, Run
from app.methods.simplex.method import SimplexMethod
from app.methods.simplex.state import RULES
from app.methods.what_if.changes import Change
from app.methods.what_if.final import final_tableau
from app.methods.what_if.method import WhatIf, read_changes
from app.methods.what_if.named_problem import NamedProblem
from app.model import limits
from app.model.codec import from_json, to_json
from app.model.errors import N_, InputError, Notice, excerpt
from app.model.problem import Problem
from app.reading import Reading, read_problem
from app.solving.setup import method_for
from app.store.sessions import Event, Record, SessionStore, now
from app.tutoring import last_states
from app.tutoring.drill_queue import DrillQueue
from app.tutoring.errors import NotFound
from app.tutoring.session import Session, snapshot
from app.tutoring.texts import read_again

LEVELS = {"watch": N_("Watch"), "choose": N_("Choose"), "compute": N_("Compute")}


@dataclass(frozen=True)
class SessionSpec:
    """The request for a new session. With `spare_options`, other methods' options are ignored, as a form sends all."""

    text: str
    method: str = "auto"
    options: Mapping[str, object] = field(default_factory=dict)
    level: str = "choose"
    notation: str = DEFAULT
    lang: str = "en"
    example: str | None = None
    spare_options: bool = False
    # The notation is only a default: a typed tableau keeps its own layout.
    follows_text: bool = False
    # The id of the session that this one carries on from.
    source: str | None = None
    filename: str | None = None
    # What a form assumed in reading the numbers of the options.
    doubts: tuple[Notice, ...] = ()
    hides_duality: bool = False

    @property
    def fingerprint(self) -> str:
        asked = {name: value for name, value in asdict(replace(self, lang="")).items() if value}
        return hashlib.sha256(json.dumps(asked, sort_keys=True).encode()).hexdigest()


@cache
def problem_of(example: str) -> Problem:
    """An example's problem, cached, since reading them all at each visit would make the gallery slow."""
    return read_problem(examples()[example].problem).problem


def checked_level(level: str) -> str:
    if level not in LEVELS:
        message = N_("There is no level “{level}”. Choose among: {known}.")
        raise InputError("bad-option", message, level=excerpt(level), known=", ".join(LEVELS))
    return level


def _reading(store: SessionStore, spec: SessionSpec) -> Reading:
    """A session that carries on from another takes that one's problem as it was read then."""
    if spec.source is None and spec.filename is None:
        return read_again(spec.text, limits.SESSION, spec.lang)
    if spec.source is None:
        return read_problem(spec.text, limits.SESSION, spec.lang, spec.filename)
    source = find(store, spec.source)
    return Reading(source.problem, source.notices)


def begin(store: SessionStore, spec: SessionSpec, owner: str) -> Session:
    session = new_session(store, spec, owner)
    store.create(session.record, [session.event])
    return session


def new_session(store: SessionStore, spec: SessionSpec, owner: str) -> Session:
    """A session at its start, which is not stored yet."""
    checked_level(spec.level)
    notation = notation_named(spec.notation)
    reading = _reading(store, spec)
    method = method_for(reading, spec.method, spec.options, spec.spare_options, notation)
    method.check_size(limits.SESSION)
    try:
        with limits.time_limit(limits.SECONDS):
            state = Run.start(method, keep=0).state
    except limits.OutOfTime:
        message = N_("Setting this problem up takes more than {seconds} seconds.")
        raise InputError("too-large", message, seconds=int(limits.SECONDS)) from None
    record = Record(
        id=_new_id(),
        owner=owner,
        origin=spec.fingerprint,
        created=now(),
        text=spec.text,
        problem=to_json(reading.problem),
        notices=to_json(reading.notices + spec.doubts + method.doubts),
        method=method.name,
        options=method.options,
        level="watch" if method.is_watched else spec.level,
        notation=(spec.follows_text and reading.notation) or spec.notation,
        lang=spec.lang,
        example=spec.example,
        hides_duality=spec.hides_duality,
    )
    # The record now holds these notices, so the method must not give them a second time.
    method.doubts = ()
    event = Event(record.id, 0, answer=spec.source, snapshot=snapshot(state))
    session = Session(store, record, event, method).at(event, state)
    session.event = replace(event, finished=DrillQueue(session).is_over)
    return session


def begin_once(store: SessionStore, spec: SessionSpec, owner: str, resume: bool = False) -> str:
    """The id of a session for this spec. An untouched one is used again, and with `resume` the latest."""
    for twin in store.recent(owner, 1, spec.fingerprint):
        is_open = twin.step == 0 or resume
        # The same text may be another problem in another language.
        if is_open and from_json(twin.record.problem, Problem) == _reading(store, spec).problem:
            return twin.record.id
    return begin(store, spec, owner).record.id


def begin_afresh(session: Session, owner: str) -> str:
    """The id of a session at this one's start. A link that led its owner to this one now leads to that."""
    store, origin = session.store, session.record.origin if owner == session.record.owner else ""
    for twin in store.recent(owner, 1, origin) if origin else ():
        if twin.step == 0 and twin.record.problem == session.record.problem:
            return twin.record.id
    record = replace(session.record, id=_new_id(), owner=owner, origin=origin, created=now(), focus=None, revealed=None)
    state = Run.start(session.method, keep=0).state
    event = Event(record.id, 0, answer=session.source, snapshot=snapshot(state))
    finished = DrillQueue(Session(store, record, event, session.method).at(event, state)).is_over
    store.create(record, [replace(event, finished=finished)])
    return record.id


def find(store: SessionStore, session_id: str) -> Session:
    found = store.latest(session_id) if re.fullmatch(r"[\w-]{1,32}", session_id, re.ASCII) else None
    if found is None:
        raise NotFound
    return last_states.load(store, *found)


def copy(session: Session, owner: str) -> Session:
    """The same path, for another owner, without the mistakes made along it."""
    record = replace(session.record, id=_new_id(), owner=owner, origin="", created=now(), focus=None, revealed=None)
    run = Run.start(session.method, keep=0)
    log = []
    for step, event in enumerate(session.trail()):
        run.replay(event.moves)
        copied = replace(event.position(step), session=record.id, parent=step - 1 if step else None)
        log.append(replace(copied, action="copy", snapshot=snapshot(run.state)))
    session.store.create(record, log)
    return Session(session.store, record, log[-1], session.method)


def log_of_given(session: Session, moves: Iterable[Move]) -> list[Event]:
    """A new session's log with these moves made. They come as those of a copy do, and so are nobody's answers."""
    log = [session.event]
    for move in moves:
        (run := session.run()).repeat(move)
        session = session.after(run, replace(session.next_event(), action="copy"))
        log.append(session.event)
    return log


def change_view(session: Session, level: str, notation: str) -> None:
    """It is not a move, so the step stays. If it may show what is being asked, that is noted."""
    record = replace(session.record, level=level, notation=notation)
    before, after = DrillQueue(session), DrillQueue(Session(session.store, record, session.event, session.method))
    revealed = record.revealed
    if level != session.record.level or after.hidden < before.hidden:
        revealed = sorted({*(revealed or ()), session.event.step})
    session.store.change(record.id, level=level, notation=notation, revealed=revealed)


def _new_id() -> str:
    return secrets.token_urlsafe(16)


def is_open_to_change(session: Session) -> bool:
    method = session.method
    return isinstance(method, SimplexMethod) and not method.solves_integers and isinstance(session.outcome, Optimal)


def layout_of(session: Session) -> NamedProblem:
    method = session.method
    if isinstance(method, WhatIf):
        return method.layout
    return NamedProblem.of(method.problem, getattr(method, "bounds", "rows"))


def what_if_spec(session: Session, change: str, level: str, notation: str, lang: str) -> SessionSpec:
    """In a chain of what-ifs, the problem stays the first one, and the changes so far become `earlier`."""
    if not is_open_to_change(session):
        message = N_("A what-if carries on from an optimal tableau of the simplex, and this session is not at one.")
        raise InputError("not-applicable", message)
    method, layout, rule = session.method, layout_of(session), session.record.options.get("rule")
    options = {"rule": rule if rule in RULES else None, "change": change, "bounds": layout.bounds}
    if isinstance(method, WhatIf):
        options["earlier"] = "; ".join(filter(None, (method.options["earlier"], str(method.change))))
    options |= _final_basis(session, layout)
    return SessionSpec(session.record.text, WhatIf.name, options, level, notation, lang, source=session.record.id)


def _final_basis(session: Session, layout: NamedProblem) -> dict[str, list[str]]:
    """The options that give the session's last basis. None if its columns differ: the what-if then finds its own."""
    tableau = session.state.tableau
    basis = [tableau.names[j] for j in tableau.basis]
    at_upper = [tableau.names[j] for j in sorted(tableau.at_upper)]
    try:
        final_tableau(layout.form, basis, at_upper)
    except InputError:
        return {}
    return {"basis": basis, "at_upper": at_upper}


def change_of(session: Session) -> tuple[Problem, Change] | None:
    """The problem before a what-if's change, and that change, even one that crosses bounds."""
    record = session.record
    if record.method != WhatIf.name:
        return None
    layout, change = read_changes(session.problem, record.options)
    return None if change is None else (layout.problem, change)
