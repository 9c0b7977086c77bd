"""Checks a typed solution of a problem."""

from collections.abc import Iterator
from dataclasses import replace

from app.explain.style import Style
from app.methods.dialogue import AnyMethod
from app.methods.integer.gomory.preparation import prepared
from app.methods.simplex.bases import upper_columns
from app.methods.simplex.method import SimplexMethod
from app.model.numbers import ZERO
from app.model.problem import Constraint, Problem
from app.model.standard import StandardForm, standard_form
from app.practice.checking.blanks import first_board
from app.practice.checking.boards import TypedBoard, key
from app.practice.checking.checker import Checker
from app.practice.checking.following import SheetFollower
from app.practice.checking.paper import SheetContext
from app.practice.checking.review import Review
from app.practice.checking.sheet.work import Work, read_work


def check_tableaux(method: AnyMethod, text: str, style: Style) -> Review:
    """The method says what is tried first. The boards themselves tell which simplex they are."""
    problem, language, notation = method.problem, style.language, style.notation
    forms = _forms(method)
    work = read_work(text, forms)
    if (rescaled := _rescaled(problem, work.boards[0])) != problem and not method.solves_integers:
        forms.append(standard_form(rescaled))
    exact = replace(notation, form=work.boards[0].form, numbers="fractions")
    rule, cutting = method.options.get("rule", "dantzig"), method.solves_integers
    first = SheetContext(forms[0], language, exact, rule, _has_big_m(work), cutting, _is_scaled(work), work.large_m)
    settings = (replace(first, form=form) for form in forms)
    checkers = [
        SheetFollower(setting, each, method, _at_upper(method)) for setting in settings for each in _readings(work)
    ]
    review, checker = min(((each.review(), each) for each in checkers), key=lambda tried: _rank(tried[0]))
    if review.mistakes and _rank(unseen := replace(checker, prices_unseen=True).review()) < _rank(review):
        review, checker = unseen, replace(checker, prices_unseen=True)
    return min((review, *_with_corners_turned(checker, review)), key=_rank)


def _readings(work: Work) -> list[Work]:
    """A table with no basic columns may hold a dictionary's coefficients, whose signs are the other way round."""
    if not all(board.is_condensed and all(None in row.cells for row in board.rows) for board in work.boards):
        return [work]
    return [work, replace(work, boards=tuple(replace(board, form="dictionary") for board in work.boards))]


def _has_big_m(work: Work) -> bool:
    """M among the constraints' values is the dual simplex's."""
    rows = [row for board in work.boards for row in board.rows]
    has_m = {row.kind == "basic" for row in rows if any(number.value.m for number in row.cells.values())}
    return has_m == {False}


def _is_scaled(work: Work) -> bool:
    """One row that was not divided is a slip. Several, or a column for the objective, show that it is the method."""
    count = 0
    for board in (board for board in work.boards if board.form == "tableau"):
        if all(number.value.plain.denominator == 1 for row in board.rows for number in row.cells.values()):
            own = [[row.cells[name].value.plain for name in board.own_columns(row)] for row in board.body]
            count += sum(1 not in each and max(each, default=0) > 1 for each in own) * (1 + board.has_objective_column)
        count += 2 * any(row.scale != 1 for row in board.rows)
    return count > 1


def _rescaled(problem: Problem, board: TypedBoard) -> Problem:
    """With each constraint multiplied as it is on the first board, since that changes the size of its slack."""

    def scaled(row: Constraint) -> Constraint:
        own = [*(row.terms.get(name, ZERO) for name in problem.names), row.rhs]
        typed = [[board.entry(each, name).plain for name in (*map(key, problem.names), None)] for each in board.body]
        first = next((j for j, entry in enumerate(own) if entry), 0)
        factors = [each[first] / own[first] for each in typed if own[first] and each[first]]
        factors = [abs(factor) for factor in factors if [factor * entry for entry in own] in typed]
        if not factors or 1 in factors:
            return row
        return replace(row, terms={name: factors[0] * a for name, a in row.terms.items()}, rhs=factors[0] * row.rhs)

    return replace(problem, constraints=tuple(map(scaled, problem.constraints)))


def _rank(review: Review) -> tuple[int, int]:
    return -len(review.boards), len(review.mistakes)


def _forms(method: AnyMethod) -> list[StandardForm]:
    """Bounds may have become rows or not, and rows may have been made whole for the cuts or not."""
    problem = method.problem
    forms = [method.form] if isinstance(method, SimplexMethod) else []
    forms += [standard_form(prepared(problem).whole)] if method.solves_integers else []
    forms += [standard_form(problem), *[standard_form(problem, "kept")] * (not method.solves_integers)]
    return [form for i, form in enumerate(forms) if form not in forms[:i]]


def _at_upper(method: AnyMethod) -> list[str]:
    if not isinstance(method, SimplexMethod):
        return []
    upper = upper_columns(method.form, method.options.get("at_upper", ()), method.options.get("basis", ()))
    return [method.form.columns[j].name for j in upper]


def _with_corners_turned(checker: SheetFollower, review: Review) -> Iterator[Review]:
    """A corner shows its convention only once it is not 0, and that very number may be the slip."""
    if review.mistakes:
        for (role, _, part), sign in review.boards[-1].paper.signs.items():
            if part == "corner":
                yield replace(checker, setting=replace(checker.setting, corners={role: -sign})).review()


TABLEAUX = Checker(check_tableaux, first_board)
