"""What a notation calls the variables that a method adds, and in what order it shows them."""

import re
from collections.abc import Mapping, Sequence
from itertools import count

from app.explain.maths import BAR
from app.explain.notation import Notation
from app.methods.simplex.starts import added_columns
from app.methods.spelling import name_key
from app.model.names import NUMBERED, Namer
from app.model.problem import Problem
from app.model.standard import Added, artificial_name, standard_form

_WORD = re.compile(rf"[^\W\d_]{BAR}?\w*")


def needs_artificials(problem: Problem) -> bool:
    """Whether two phases would have any, whichever method is at work."""
    from_zero = all(variable.lower == 0 and variable.upper is None for variable in problem.variables)
    if from_zero and all(row.relation == "<=" and row.rhs >= 0 for row in problem.constraints):
        # The slacks are a feasible basis, which saves making the standard form.
        return False
    return any(each.kind == "artificial" for each in added_columns(standard_form(problem)))


def in_order(problem: Problem, added: Sequence[Added], notation: Notation) -> list[Added]:
    """A method's added variables from left to right, among the artificial ones that two phases would have.

    Those keep their places in every method, so that a slack has one name throughout the work on a problem.
    """
    if notation.order == "artificials-last":
        return list(added)
    own = {each.name: each for each in added}
    usual = added_columns(standard_form(problem)) if added else ()
    placed = [own.get(each.name, each) for each in usual if each.kind == "artificial" or each.name in own]
    if notation.order == "by-row":
        placed.sort(key=lambda each: (each.row, each.kind == "artificial"))
    else:
        placed.sort(key=lambda each: ("surplus", "artificial", "slack").index(each.kind))
    placed += [each for each in added if each not in placed]
    while placed and placed[-1].name not in own:
        placed.pop()
    return placed


def shown_names(
    problem: Problem, added: Sequence[Added], notation: Notation, first: Problem | None = None
) -> dict[str, str]:
    """The notation's name for each added variable that it calls otherwise than the method does.

    Slacks: `x` continues the numbering, `s` counts them, and `s-or-x` counts them if no row needs an artificial one.
    These go from left to right. `s-e` (e for a surplus) and `w` take their row's number.

    Artificial variables: `a` takes its row's number, and `a-in-order` and `r` count them. `x` and `x-bar` continue the
    numbering, if the problem has one. `x0` names only the single artificial variable.

    If the problem was changed, the `first` one settles the names.
    """
    first, taken = first or problem, [*problem.names, problem.objective_name]
    placed = in_order(first, added, notation)
    artificials = [each for each in added if each.kind == "artificial"]
    slacks = [each for each in placed if each.kind != "artificial"]
    namer = Namer([*taken, "s"])
    if notation.slacks == "s" or (notation.slacks == "s-or-x" and not (slacks and needs_artificials(first))):
        names = {each.name: namer.slack() for each in slacks}
    elif notation.slacks in ("s-e", "w"):
        letters = {"slack": "st", "surplus": "et"} if notation.slacks == "s-e" else {"slack": "ws", "surplus": "ws"}
        names = {each.name: namer.numbered(letters[each.kind], each.row + 1) for each in slacks}
    else:
        own = (each.name for each in added if each.kind != "artificial")
        names = {each.name: name for each, name in zip(slacks, own, strict=True)}

    if notation.artificials != "a":
        # A method that runs others may come to need one that it could not foresee.
        rows = range(-1, len(problem.constraints) + len(problem.variables))
        spare = [Added(artificial_name(problem, i + 1), "artificial", i) for i in rows]
        artificials += [each for each in spare if each not in artificials]
    if notation.artificials in ("x", "x-bar") and all(map(NUMBERED.fullmatch, first.names)):
        sharing = [each for each in placed if NUMBERED.fullmatch(names.get(each.name, "x0"))]
        namer, bar = Namer(first.names, [first.objective_name]), BAR * (notation.artificials == "x-bar")
        # The primal's single artificial variable belongs to no row, and keeps its 0.
        kinds = {each.name: each.kind for each in (*sharing, *(each for each in artificials if each.row >= 0))}
        numbered = {each.name: namer.slack() for each in sharing}
        # A variable that came with a change keeps its name, and only the one that had it gives way.
        later, given = Namer(first.names, [*taken, *numbered.values()]), Namer(taken)
        for name, kind in kinds.items():
            x = numbered[name] if name in numbered and given.is_free(numbered[name]) else later.slack()
            names[name] = x[0] + bar + x[1:] if kind == "artificial" else x
    elif notation.artificials == "x0":
        names[artificial_name(problem, 0)] = Namer([*taken, *names.values()]).numbered("xa", 0)
    elif notation.artificials in ("r", "a-in-order"):
        namer, numbers = Namer([*taken, *names.values()]), count(1)
        for each in artificials:
            number = next(numbers) if each.row >= 0 else 0
            names[each.name] = namer.numbered("RA" if notation.artificials == "r" else "ar", number)
    return {name: shown for name, shown in names.items() if shown != name}


def has_name(text: str, name: str) -> bool:
    return name_key(name) in map(name_key, _WORD.findall(text))


def respelt(text: str, names: Mapping[str, str]) -> str:
    """Typed text with each of these names, however it is spelt, replaced by another.

    >>> respelt("2e1 + S_2 >= x1", {"e1": "x3", "s2": "x4"})
    '2x3 + x4 >= x1'
    """
    by_key = {name_key(name): other for name, other in names.items()}
    return _WORD.sub(lambda word: by_key.get(name_key(word[0]), word[0]), text)
