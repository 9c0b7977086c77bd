"""Begins a what-if: a new session that carries on from another's final tableau."""

from app.methods.outcomes import Optimal
from app.methods.simplex.method import SimplexMethod
from app.methods.simplex.state import RULES
from app.methods.what_if.changes import Change
from app.methods.what_if.final import final_tableau
from app.methods.what_if.method import WhatIf, read_changes
from app.methods.what_if.named_problem import NamedProblem
from app.model.codec import from_json
from app.model.errors import N_, InputError
from app.model.problem import Problem
from app.tutoring.session import Session
from app.tutoring.starting import SessionSpec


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
    layout, change = read_changes(from_json(record.problem, Problem), record.options)
    return None if change is None else (layout.problem, change)
