"""Whether the student's verdict, and the values in it, follow from their last board."""

from collections.abc import Iterator
from dataclasses import replace

from app.explain.blocks import joined
from app.methods.dialogue import AnyMethod
from app.methods.mistakes import CommonMistake
from app.methods.outcomes import Optimal
from app.methods.run import solve
from app.methods.simplex import decisions, dual_ratios
from app.model.errors import N_
from app.model.numbers import ZERO, Q
from app.model.rounding import verdict
from app.practice.checking.boards import TypedNumber, key
from app.practice.checking.choices import simplex_states, teacher
from app.practice.checking.diagnosis import typed_math
from app.practice.checking.review import CheckedBoard, Remark, SheetMistake
from app.practice.checking.sheet.claims import TypedVerdict
from app.practice.checking.student import StudentState
from app.practice.simplex.ending.point import PointSlip
from app.practice.simplex.ending.solution import SolutionSlip
from app.reading.grid import GridWord


def judge_claim(last: CheckedBoard, claim: TypedVerdict | None, method: AnyMethod) -> list[Remark]:
    student = last.student
    if claim and claim.status:
        readings = [student, *([replace(student, tableau=student.as_written)] if student.as_written else ())]
        status = min((_judge_status(each, claim.status, method) for each in readings), key=lambda r: r.grade == "wrong")
        return [status, *_misread(last, claim)]
    # Values with no verdict are the answer only if there is no more to do.
    if claim and _judge_status(student, "optimal", method).grade == "right" and (wrong := list(_misread(last, claim))):
        return wrong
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
    true = dict.fromkeys(("z", key(problem.objective_name)), problem.objective(point))
    true |= {key(last.student.spellings.get(name, name)): point[name] for name in problem.names}
    found = [verdict(typed, true[key(word.text)]) for word, typed in claim.values if key(word.text) in true]
    return bool(found) and "wrong" not in found


def _judge_status(student: StudentState, status: str, method: AnyMethod) -> Remark:
    style, tableau = student.style(), student.tableau
    follows = style.say("Your verdict follows from your numbers.")
    fails = style.say("Your verdict does not follow from your numbers.")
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
        return Remark("wrong", joined(fails, guide.mistake(status, judgement)), judgement.mistake)
    point = student.context.form.point(tableau.point())
    broken = [v.name for v in style.problem.variables if v.integer and point[v.name].denominator > 1]
    if status == "optimal" and student.context.allows_cuts and broken:
        said = style.say(
            "Nothing is settled yet: {value} is not whole.", value=style.equals(broken[0], point[broken[0]])
        )
        return Remark("wrong", joined(fails, said), CommonMistake.NOT_INTEGER)
    return Remark("right", joined(follows, guide.reason(status)))


def _values(student: StudentState) -> dict[str, list[Q]]:
    """What each name is worth on the last board. After a slip, the corner and the point may disagree: both count."""
    form, tableau, problem = student.context.form, student.tableau, student.context.form.problem
    point = form.point(tableau.point())
    z = [problem.to_minimum * tableau.objective.value, problem.objective(point)]
    values = dict.fromkeys((key(student.roles.get("z", "z")).lstrip("-"), "z", key(problem.objective_name)), z)
    values |= {f"-{name}": [-each for each in z] for name in values}
    values |= {
        key(spelt): [tableau.point().get(name, ZERO)]
        for name, spelt in student.spellings.items()
        if name not in student.cuts or name in tableau.names
    }
    return values | {key(name): [value] for name, value in point.items()}


def _misread(last: CheckedBoard, claim: TypedVerdict) -> Iterator[Remark]:
    """Faults the values that the last board does not give. If a name comes up twice, one right value is enough."""
    student = last.student
    if claim.status not in ("optimal", "") or student.m_slack in student.tableau.names:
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
        if name not in known and claim.is_formal:
            raise word.error(N_("There is no variable “{text}” in the problem or in your solution."))
        is_guess = (
            not last.board.is_named
            and name in student.columns()
            and name not in map(key, student.style().problem.names)
        )
        if name not in known or is_guess:
            continue
        if any(verdict(typed, value) != "wrong" for value in (*known[name], *as_written[name], *corrected[name])):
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
        return Remark(
            "wrong",
            joined(said, style.say("Mind the sign: that is the value of its negative.")),
            SolutionSlip.SIGN_NOT_RESTORED,
        )
    return Remark("wrong", said, SheetMistake.VALUE_MISREAD)
