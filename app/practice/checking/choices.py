"""Judges a pivot or a claim by the simplex that suits the student's own board."""

from dataclasses import replace
from typing import Any

from app.explain.blocks import joined
from app.explain.simplex.wording import simplex_teacher
from app.explain.teacher import Teacher
from app.methods.dialogue import AnyMethod
from app.methods.simplex import decisions, dual_ratios, ratios
from app.methods.simplex.mistakes import SimplexMistake
from app.methods.simplex.state import PHASE_ONE, Simplex
from app.methods.simplex.tableau import Tableau
from app.practice.checking.paper import Paper, without
from app.practice.checking.review import Remark


def without_artificials(tableau: Tableau) -> Tableau:
    """Those that have left may stay on the paper, but take no more part."""
    return without(tableau, {j for j in tableau.nonbasic if tableau.columns[j].artificial})


def needs_artificials(tableau: Tableau) -> bool:
    return any(value and tableau.basic(i).artificial for i, value in enumerate(tableau.values))


def states(paper: Paper) -> list[Simplex]:
    """The ways to read a board, likeliest first. There is none if it is neither primal nor dual feasible."""
    tableau, plain = paper.tableau, without_artificials(paper.tableau)
    if paper.is_violated(tableau) or paper.m_slack in tableau.names:
        dual = paper.state("dual", plain)
        return [] if ratios.improving(dual) or needs_artificials(tableau) else [dual]
    if paper.setting.big_m and "w" not in paper.roles:
        return [paper.state("big-m"), *[paper.state("primal", plain)] * (not needs_artificials(tableau))]
    if needs_artificials(tableau):
        return [paper.state("phase-one" if "w" in paper.roles else "primal")]
    in_phase_one = "w" in paper.roles and any(tableau.columns[j].artificial for j in tableau.basis)
    return [paper.state("primal", plain), *[paper.state("phase-one")] * in_phase_one]


def teacher(paper: Paper, state: Simplex, method: AnyMethod) -> Teacher[Any]:
    return simplex_teacher(method, state, paper.style("w" if state.stage in PHASE_ONE else "z"))


def judge_pivot(paper: Paper, entering: int, leaving: int, method: AnyMethod) -> Remark:
    """A choice that is right for the numbers as they were rounded is no mistake."""
    remark = _on_exact_numbers(paper, entering, leaving, method)
    if remark.grade == "wrong" and paper.literal and paper.literal != paper.tableau:
        rounded = _on_exact_numbers(replace(paper, tableau=paper.literal), entering, leaving, method)
        return remark if rounded.grade == "wrong" else rounded
    return remark


def _on_exact_numbers(paper: Paper, entering: int, leaving: int, method: AnyMethod) -> Remark:
    tableau, style = paper.tableau, paper.style()
    x, y = tableau.columns[entering], tableau.columns[leaving]
    if x.artificial and tableau.violated_rows():
        return _judged(paper, replace(paper.state("artificial-in"), chosen=entering), [y.name], method)
    if paper.m_slack == x.name and not paper.is_violated(tableau) and not tableau.objective.costs[entering]:
        return Remark(
            "right", style.say("{x} enters at no cost, which takes M out of the values.", x=style.name(x.name))
        )
    if y.artificial and not x.artificial and not needs_artificials(tableau):
        said = style.say("{a} is 0, so any entry of its row that is not 0 may drive it out.", a=style.name(y.name))
        return Remark("right", said)
    remarks = [
        _judged(paper, state, [y.name, x.name] if state.stage == "dual" else [x.name, y.name], method)
        for state in states(paper)
        if x.name in state.tableau.names
    ]
    if (
        remarks
        and all(remark.grade == "wrong" for remark in remarks)
        and _finds_another_optimum(paper, entering, leaving)
    ):
        said = style.say(
            "The {-tableau} was optimal already. {x} enters at no cost, so the next one is optimal too.",
            x=style.name(x.name),
        )
        return Remark("allowed", said)
    if remarks:
        return next((remark for remark in remarks if remark.grade != "wrong"), remarks[0])
    if x.artificial:
        said = style.say("{x} is artificial. Once phase one is over, it may not enter again.", x=style.name(x.name))
        return Remark("wrong", said, SimplexMistake.ARTIFICIAL_ENTERS)
    return Remark("note", style.say("This basis is neither primal nor dual feasible, so no rule judges the choice."))


def _finds_another_optimum(paper: Paper, entering: int, leaving: int) -> bool:
    tableau = paper.tableau
    if paper.is_violated(tableau) or needs_artificials(tableau) or tableau.objective.costs[entering]:
        return False
    if tableau.columns[entering].artificial or ratios.improving(paper.state("primal", without_artificials(tableau))):
        return False
    limits = ratios.limits(tableau, entering, way_of(paper, tableau, entering))
    return bool(limits) and leaving in (limit.column for limit in ratios.tightest(limits))


def _judged(paper: Paper, state: Simplex, answers: list[str], method: AnyMethod) -> Remark:
    reasons, is_the_rule = [], True
    for answer in answers:
        judgement, guide = decisions.judge(state, answer), teacher(paper, state, method)
        if judgement.grade == "wrong":
            return Remark("wrong", guide.mistake(answer, judgement), judgement.mistake)
        reasons.append(guide.reason(answer))
        is_the_rule &= judgement.grade == "right"
        state = replace(state, chosen=state.tableau.names.index(answer))
    return Remark("right" if is_the_rule else "allowed", joined(*reasons))


def leaves_upward(paper: Paper, tableau: Tableau, row: int, j: int) -> bool:
    """Whether the leaving variable goes to its upper bound."""
    if tableau.basic(row).upper is None:
        return False
    if paper.is_violated(tableau):
        return dual_ratios.violation(paper.state("dual", tableau), row).sign > 0
    return tableau.rows[row][j] * way_of(paper, tableau, j) < 0


def way_of(paper: Paper, tableau: Tableau, j: int) -> int:
    """+1 if this nonbasic column would rise, and -1 if it would fall."""
    if j in tableau.at_upper:
        return -1
    if tableau.columns[j].lower is not None:
        return 1
    stage = paper.stage_of("w" if "w" in paper.roles and needs_artificials(tableau) else "z")
    return ratios.direction(paper.state(stage, tableau), j)
