"""Reads the cut that a student types, in whichever variables, as an inequality in the nonbasic ones."""

from dataclasses import replace

from app.methods.integer.gomory.cuts import inequality
from app.methods.integer.gomory.rows import in_nonbasic_columns, own_count
from app.methods.simplex.tableau import Tableau
from app.model.errors import N_, InputError, excerpt
from app.model.names import Namer
from app.model.numbers import ONE, ZERO, Q
from app.model.problem import Constraint, Terms
from app.model.standard import StandardForm
from app.reading.reader import Conventions, Inequality, read_inequality

# A sum of columns, and a constant.
Meaning = tuple[Terms, Q]


def read_cut(text: str, tableau: Tableau, form: StandardForm, conventions: Conventions) -> Inequality:
    """The typed cut as a >= in the nonbasic columns. One typed as an equation with no new slack stays an equation."""
    own, renamed = _meanings(tableau, form), _renamed_slacks(form)
    typed = read_inequality(text, conventions)
    if typed is None:
        raise InputError("syntax", N_("Write the cut as one inequality, such as 1/4 x3 + 1/2 x4 >= 3/4."))
    written = typed.row
    slack = _new_slack(written, own, renamed)
    # Leaving out a slack that was added leaves a <=.
    turns = written.terms[slack] > 0 if slack else written.relation == "<="
    sign, meanings = -1 if turns else 1, renamed | own
    terms: Terms = {}
    rhs = sign * written.rhs
    places: dict[str | None, int] = {None: typed.places[None]}
    for name, entry in written.terms.items():
        if name == slack:
            continue
        if name.casefold() not in meanings:
            message = N_("There is no variable “{name}” here. The cut can use: {names}.")
            known = excerpt(", ".join(dict.fromkeys((*form.problem.names, *tableau.names))), 300)
            raise InputError("unknown-answer", message, name=excerpt(name), names=known)
        parts, constant = meanings[name.casefold()]
        rhs -= sign * entry * constant
        terms |= {part: terms.get(part, ZERO) + sign * entry * rate for part, rate in parts.items()}
        places |= dict.fromkeys(parts, typed.places[name])
    cut = in_nonbasic_columns(inequality(terms, rhs), tableau)
    return Inequality(replace(cut, relation="=") if written.relation == "=" and not slack else cut, places)


def cut_text(cut: Constraint) -> str:
    """
    >>> cut_text(inequality({"x3": Q(1, 2), "x1-": ONE}, Q(3, 4)))
    '1/2 x3 + 1 x1- >= 3/4'
    """
    return f"{' + '.join(f'{entry} {name}' for name, entry in cut.terms.items()) or 0} >= {cut.rhs}"


def _meanings(tableau: Tableau, form: StandardForm) -> dict[str, Meaning]:
    problem, costs = form.problem, form.columns[: own_count(form)]
    objective = {c.name: problem.to_minimum * c.cost for c in costs}, problem.to_minimum * form.constant
    meanings = {problem.objective_name.casefold(): objective} if problem.sense else {}
    meanings |= {change.variable.name.casefold(): (change.parts, change.offset) for change in form.substitutions}
    return meanings | {name.casefold(): ({name: ONE}, ZERO) for name in tableau.names}


def _renamed_slacks(form: StandardForm) -> dict[str, Meaning]:
    """The names that some notations show: s1, s2 and so on."""
    namer = Namer([*form.problem.names, form.problem.objective_name, "s"])
    return {namer.slack().casefold(): ({row.slack: ONE}, ZERO) for row in form.rows if row.slack}


def _new_slack(written: Constraint, own: dict[str, Meaning], renamed: dict[str, Meaning]) -> str | None:
    """An equation's slack may bear any new name. Books call it s1, which is only new where it is the only such name."""
    if written.relation != "=":
        return None
    foreign = [name for name in written.terms if name.casefold() not in own]
    unknown = [name for name in foreign if name.casefold() not in renamed]
    if len(foreign) == 1 and len(written.terms) > 1:
        return foreign[0]
    return unknown[0] if len(unknown) == 1 else None
