"""Judges what is written beside the boards: the ratios, the pivot that is marked or announced, and the verdict."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from app.explain.blocks import Line, joined
from app.explain.style import Style
from app.methods.dialogue import AnyMethod
from app.methods.integer.divisibility import indivisible
from app.methods.mistakes import CommonMistake, Mistake
from app.methods.outcomes import Optimal
from app.methods.run import solve
from app.methods.simplex import decisions, dual_ratios, ratios
from app.methods.simplex.tableau import Tableau
from app.model.errors import N_
from app.model.numbers import ZERO, Q, WithM
from app.model.problem import Point
from app.practice.arithmetic.calculation import Calculation
from app.practice.checking.boards import TypedBoard, TypedNumber, key
from app.practice.checking.choices import direction_of, simplex_states, teacher
from app.practice.checking.diagnosis import typed_math
from app.practice.checking.review import CheckedBoard, Remark, SheetMistake, on_wrong_number
from app.practice.checking.sheet.prose import TypedVerdict
from app.practice.checking.student import Move, StudentState
from app.practice.simplex.ending.point import PointSlip
from app.practice.simplex.ending.solution import SolutionSlip
from app.reading.grid import GridWord


def stated_pivot(base: CheckedBoard, boards: Sequence[TypedBoard]) -> tuple[list[int], list[int]]:
    """The columns that are said to enter, and those said to leave. Any that cannot do so are left out."""
    columns, basis = base.student.columns(), base.student.tableau.basis
    entering, leaving = [], []
    for board in boards:
        stated, labels = board.stated, dict(zip(board.body_indices, base.labels, strict=True))
        entering += [columns[name] for name in stated.entering if name in columns]
        names = (*stated.leaving, *map(labels.get, stated.leaving_rows))
        leaving += [columns[name] for name in names if name in columns]
        if stated.pivot and stated.pivot[0] in labels and columns.get(stated.pivot[1], basis[0]) not in basis:
            entering.append(columns[stated.pivot[1]])
            leaving.append(columns[labels[stated.pivot[0]]])
    return [j for j in dict.fromkeys(entering) if j not in basis], [j for j in dict.fromkeys(leaving) if j in basis]


def misstatement(student: StudentState, stated: tuple[list[int], list[int]], move: tuple[int, int]) -> Line:
    """Says how the pivot that was made differs from the stated ones. Empty if it is among them."""
    style, names = student.style(), student.tableau.names
    if stated[0] and move[0] not in stated[0]:
        about = {"said": style.name(names[stated[0][0]]), "x": style.name(names[move[0]])}
        return style.say("You marked or wrote that {said} enters, but the next {-tableau} brings in {x}.", **about)
    if stated[1] and move[1] not in stated[1] and move[0] != move[1]:
        about = {"said": style.name(names[stated[1][0]]), "x": style.name(names[move[1]])}
        return style.say("You marked or wrote that {said} leaves, but the next {-tableau} takes out {x}.", **about)
    return ()


def judge_ratios(base: CheckedBoard, board: TypedBoard, move: Move) -> list[Remark]:
    """Faults the wrong ratios. Those that suit another column, or are in a row that sets no limit, are let be."""
    student = base.student
    if move is None:
        return []
    rows = {
        student.columns()[label]: row.ratio for label, row in zip(base.labels, board.body, strict=True) if row.ratio
    }
    under = {student.columns()[name]: typed for name, typed in board.ratio_row.items() if name in student.columns()}
    is_dual = student.is_violated(student.tableau)
    if is_dual or (under and student.tableau.names[move[1]] == student.m_slack):
        return _dual_ratios(student, under, move[1]) if move[1] in student.tableau.basis else []
    wrong = list(_primal_ratios(student, rows, move[0]))
    if wrong and any(_fits_whole(student, rows, j) for j in student.tableau.nonbasic):
        wrong = []
    return wrong or list(_quotients(student, board, move[0]))[:1]


def _versions(student: StudentState) -> list[Tableau]:
    return [each for each in (student.tableau, student.as_written, student.corrected) if each]


def _limits(student: StudentState, j: int) -> list[dict[int, ratios.Limit]]:
    way = direction_of(student, student.tableau, j)
    return [{limit.column: limit for limit in ratios.limits(each, j, way)} for each in _versions(student)]


def _fits_whole(student: StudentState, rows: dict[int, TypedNumber], j: int) -> bool:
    return rows.keys() == _limits(student, j)[0].keys() and not any(_primal_ratios(student, rows, j))


def _primal_ratios(student: StudentState, rows: dict[int, TypedNumber], j: int) -> Iterator[Remark]:
    limits, style = _limits(student, j), student.style()
    for basic, typed in rows.items():
        if (limit := limits[0].get(basic)) is None:
            continue
        # Under the artificial constraint, a value may have a part in M.
        m = ZERO if limit.row is None else student.entry(student.tableau, limit.row, None).m / limit.rate
        right = [WithM(m, each[basic].ratio) for each in limits if basic in each]
        if typed.fits(*right):
            continue
        if m:
            about = {"x": style.name(student.tableau.names[basic]), "typed": typed_math(typed, style)}
            said = style.say("The ratio for {x} should be {right}, not {typed}.", right=style.number(right[0]), **about)
            yield Remark("wrong", said, SheetMistake.WRONG_RATIO)
        else:
            yield _wrong_ratio(student, basic, limit.room, limit.rate, typed)


def _wrong_ratio(student: StudentState, j: int, top: Q, bottom: Q, typed: TypedNumber) -> Remark:
    style, ratio = student.style(), Calculation(start=top, divisor=bottom)
    about = {"x": style.name(student.tableau.names[j]), "typed": typed_math(typed, style)}
    said = style.say("The ratio for {x} should be {right}, not {typed}.", right=top / bottom, **about)
    return replace(on_wrong_number(said, typed, ratio, style), mistake=SheetMistake.WRONG_RATIO)


def _quotients(student: StudentState, board: TypedBoard, j: int) -> Iterator[Remark]:
    """A division in the text is a ratio if it divides a row's value by its entry in the entering column."""
    as_written, limits = student.as_written or student.tableau, _limits(student, j)
    for top, bottom, typed in board.stated.quotients:
        for i, basic in enumerate(as_written.basis):
            is_ratio = (top.value.plain, bottom.value.plain) == (as_written.values[i], as_written.rows[i][j])
            has_m = top.value.m or student.entry(as_written, i, None).m
            if is_ratio and bottom.value.plain > 0 and not (as_written.has_bounds or has_m):
                own = [each[basic] for each in limits if basic in each]
                if own and not typed.fits(*(limit.ratio for limit in own)):
                    yield _wrong_ratio(student, basic, own[0].room, own[0].rate, typed)


def _dual_ratios(student: StudentState, under: dict[int, TypedNumber], leaving: int) -> list[Remark]:
    """Faults the dual simplex's wrong ratios. Books differ on their sign, so either will do."""
    remarks, row = [], student.tableau.basis.index(leaving)
    state = student.state("dual")
    # The artificial constraint's own pivot takes out a row that is within its bounds.
    eligible = student.tableau.nonbasic
    if dual_ratios.violation(state, row):
        eligible = [candidate.column for candidate in dual_ratios.candidates(state, row)]
    for j, typed in under.items():
        entries = ((t.objective.costs[j], t.rows[row][j]) for t in _versions(student) if j in eligible)
        pairs = [(abs(cost), abs(entry)) for cost, entry in entries if entry]
        if pairs and not typed.fits(*(sign * top / bottom for top, bottom in pairs for sign in (1, -1))):
            remarks.append(_wrong_ratio(student, j, *pairs[0], typed))
    return remarks


def judge_claim(
    last: CheckedBoard, claim: TypedVerdict | None, method: AnyMethod, earlier: Sequence[CheckedBoard] = ()
) -> list[Remark]:
    student = last.student
    if claim and claim.status:
        readings = [student, *([replace(student, tableau=student.as_written)] if student.as_written else ())]
        status = min((_judge_status(each, claim.status, method) for each in readings), key=lambda r: r.grade == "wrong")
        if student.context.allows_cuts and _fractional(student):
            status = _at_fractional_point(student, claim, status, earlier)
        return [status, *_misread(last, claim)]
    # Values with no verdict are the answer only if there is no more to do.
    is_an_answer = claim and any(key(word.text) in _values(student) for word, _ in claim.values)
    is_an_answer = is_an_answer and not (student.context.allows_cuts and _fractional(student))
    if claim and is_an_answer and (status := _judge_status(student, "optimal", method)).grade == "right":
        return list(_misread(last, claim)) or [status]
    said = student.style().say("You gave no verdict. To have one checked, end with a line such as “optimal: z = 36”.")
    return [Remark("note", said)]


def skips_to_the_optimum(last: CheckedBoard, claim: TypedVerdict, method: AnyMethod) -> bool:
    """Whether a sentence gives the true optimum though the last board is not optimal, so that steps are missing."""
    if claim.is_formal or claim.status != "optimal" or last.student.corrected or method.solves_integers:
        return False
    if _judge_status(last.student, "optimal", method).grade != "wrong" or not any(_misread(last, claim)):
        return False
    outcome, problem = solve(method, keep=0)[1], method.problem
    if not isinstance(outcome, Optimal):
        return False
    point = outcome.certificate.point
    true = dict.fromkeys(("z", "ζ", key(problem.objective_name)), problem.objective(point))
    true |= {key(last.student.spellings.get(name, name)): point[name] for name in problem.names}
    found = [typed.fits(true[key(word.text)]) for word, typed in claim.values if key(word.text) in true]
    return bool(found) and all(found)


def _judge_status(student: StudentState, status: str, method: AnyMethod) -> Remark:
    style, tableau = student.style(), student.tableau
    if student.seeks_any_point and not student.is_violated(tableau):
        said = style.say("The relaxation is unbounded and this point is whole, so the problem is unbounded.")
        if status == "unbounded":
            return _follows(style, said)
        return _fails(style, CommonMistake.MISSED_UNBOUNDEDNESS, said)
    # A row that nothing can mend shows as much whatever the costs are.
    dual = student.state("dual")
    readings = simplex_states(student) or [dual] * (
        status == "optimal" or (status == "infeasible" and bool(dual_ratios.impossible_rows(dual)))
    )
    if not readings:
        return Remark("note", style.say("This basis is neither primal nor dual feasible, so it cannot settle that."))
    state = readings[0]
    if state.stage == "primal" and not state.is_feasible:
        state = student.state("phase-one") if status == "infeasible" else replace(state, stage="big-m", tableau=tableau)
    judgement, guide = decisions.judge(state, status), teacher(student, state, method)
    if state.stage == "big-m" and status == "unbounded" and judgement.grade == "right":
        return Remark("note", style.say("An artificial variable is still positive, so this settles nothing yet."))
    if judgement.grade == "wrong":
        return _fails(style, judgement.mistake, guide.mistake(status, judgement))
    return _follows(style, guide.reason(status))


def _follows(style: Style, reason: Line) -> Remark:
    return Remark("right", joined(style.say("Your verdict follows from your numbers."), reason))


def _fails(style: Style, mistake: Mistake | None, *reasons: Line) -> Remark:
    return Remark("wrong", joined(style.say("Your verdict does not follow from your numbers."), *reasons), mistake)


def _point(student: StudentState) -> Point:
    return student.context.form.point(student.tableau.point())


def _fractional(student: StudentState) -> list[str]:
    point = _point(student)
    return [v.name for v in student.context.form.problem.variables if v.integer and point[v.name].denominator > 1]


def _at_fractional_point(
    student: StudentState, claim: TypedVerdict, relaxed: Remark, earlier: Sequence[CheckedBoard]
) -> Remark:
    """The verdict on an integer problem, where `relaxed` is what it would get if fractions were allowed."""
    style, problem, x = student.style(), student.context.form.problem, _fractional(student)[0]
    unsettled = style.say("Nothing is settled yet: {value} is not whole.", value=style.equals(x, _point(student)[x]))
    if claim.status == "unbounded" and relaxed.grade == "right":
        points = (_point(each.student) for each in earlier)
        if whole := next((each for each in points if problem.is_whole(each) and problem.admits(each)), None):
            said = style.say(
                "The relaxation is unbounded and you passed through the integer point {point}, so the problem is "
                "unbounded.",
                point=style.point(whole),
            )
            return _follows(style, said)
        said = style.say(
            "The relaxation is unbounded, but the problem is unbounded only if it has an integer point, and "
            "infeasible if not. Set the objective row to zeros, and cut until you find out which."
        )
        if claim.of_relaxation:
            return Remark("note", joined(unsettled, said))
        return _fails(style, CommonMistake.NOT_UNBOUNDED, unsettled, said)
    is_feasible = student.state("primal").is_feasible
    if claim.status == "infeasible" and relaxed.grade != "right":
        if indivisible(problem):
            return Remark("right", style.say("Your verdict is right: no whole numbers satisfy the constraints."))
        if is_feasible:
            return _fails(style, CommonMistake.NOT_INFEASIBLE, unsettled)
    if claim.status == "optimal" and (relaxed.grade == "right" or (student.seeks_any_point and is_feasible)):
        return _fails(style, CommonMistake.NOT_INTEGER, unsettled)
    return relaxed


def _values(student: StudentState) -> dict[str, list[Q]]:
    """What each name is worth on the last board. After a slip, the corner and the point may disagree: both count."""
    form, tableau, problem = student.context.form, student.tableau, student.context.form.problem
    point = form.point(tableau.point())
    z = [problem.to_minimum * tableau.objective.value, problem.objective(point)]
    values = dict.fromkeys((key(student.roles.get("z", "z")).lstrip("-"), "z", "ζ", key(problem.objective_name)), z)
    values |= {f"-{name}": [-each for each in z] for name in values}
    values |= {
        key(spelt): [tableau.point().get(name, ZERO)]
        for name, spelt in student.spellings.items()
        if name not in student.cuts or (name in tableau.names and name != student.m_slack)
    }
    return values | {key(name): [value] for name, value in point.items()}


def _misread(last: CheckedBoard, claim: TypedVerdict) -> Iterator[Remark]:
    """Faults the values that the last board does not give. If a name comes up twice, one right value is enough."""
    student = last.student
    if claim.status not in ("optimal", "") or student.depends_on_m:
        return
    known, as_written = _values(student), _values(replace(student, tableau=student.as_written or student.tableau))
    corrected = _values(replace(student, tableau=student.corrected or student.tableau))
    wrong, fitting = dict[str, Remark](), set[str]()
    # Beside an objective with another name, z may be its negative: min w = -z.
    own = key(student.context.form.problem.objective_name)
    if own != "z" and any(key(word.text) == own for word, _ in claim.values):
        known["z"] = [*known["z"], *known[f"-{own}"]]
    for word, typed in claim.values:
        name = key(word.text)
        if name not in known and name not in student.columns() and claim.is_formal:
            raise word.error(N_("There is no variable “{text}” in the problem or in your solution."))
        is_added = name in student.columns() and name not in map(key, student.style().problem.names)
        # On a bare matrix, the slacks' names are only our guess.
        if name not in known or (is_added and not last.board.is_named):
            continue
        if typed.fits(*known[name], *as_written[name], *corrected[name]):
            fitting.add(name)
        else:
            wrong.setdefault(name, _on_misread_value(student, word, typed, known[name][0]))
    yield from (remark for name, remark in wrong.items() if name not in fitting)


def _on_misread_value(student: StudentState, word: GridWord, typed: TypedNumber, right: Q) -> Remark:
    style, j = replace(student.style(), renamed={}), student.columns().get(key(word.text))
    said = style.say(
        "Your numbers give {value}, not {typed}.", value=style.equals(word.text, right), typed=typed_math(typed, style)
    )
    if j is not None and j not in student.tableau.basis and not right:
        why = style.say("{x} is not basic, so it is 0.", x=style.name(word.text))
        return Remark("wrong", joined(said, why), PointSlip.NONBASIC_NOT_ZERO)
    is_objective = j is None and key(word.text) not in map(key, style.problem.names)
    if is_objective and typed.value.plain == -right:
        why = style.say("Mind the sign: that is the value of its negative.")
        return Remark("wrong", joined(said, why), SolutionSlip.SIGN_NOT_RESTORED)
    return Remark("wrong", said, SheetMistake.VALUE_MISREAD)
