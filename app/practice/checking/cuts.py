"""Judges a new row as a Gomory cut from one of the rows beside it."""

from dataclasses import replace

from app.explain.blocks import joined
from app.explain.integer.gomory.mistakes import cut_mistake
from app.methods.integer.gomory import cuts
from app.methods.integer.gomory.method import Gomory
from app.methods.integer.gomory.mistakes import CutMistake, is_same, judge_cut
from app.methods.integer.gomory.state import Cutting, Source
from app.methods.simplex.tableau import Tableau
from app.model.numbers import ZERO, WithM
from app.model.problem import Constraint
from app.practice.checking.choices import without_artificials
from app.practice.checking.comparing import BoardComparison, MarkedCell, judged, wrong_in
from app.practice.checking.paper import Lost, without
from app.practice.checking.review import Remark
from app.reading.reader import Inequality

VALID = (CutMistake.MIXED_CUT_NOT_NEEDED, CutMistake.INTEGRALITY_UNUSED)


def judge_new_row(comparison: BoardComparison) -> tuple[BoardComparison, Remark]:
    """The comparison with the last row marked too. That row has the student's own numbers so far."""
    paper, style = comparison.paper, comparison.paper.style()
    tableau, last = paper.tableau, len(paper.tableau.rows) - 1
    old = without_artificials(without(tableau.without_row(last, last), {len(tableau.columns) - 1}))
    # An order makes the objective's row a source too.
    state = Cutting(paper.state("primal", old), paper.integers, order=((0, -1),))
    sources = cuts.sources(style.problem, state)
    if not sources:
        raise Lost(style.say("It has a new row, but no integer variable has a fractional value to give a cut."))
    row = dict(zip(tableau.names, tableau.rows[last], strict=True))
    typed = cuts.inequality({old.names[j]: -row[old.names[j]] for j in old.nonbasic}, -tableau.values[last])
    tries = [(name, _marked(comparison, cuts.cut_of(source))) for name, source in reversed(sources.items())]
    codes = {name: judge_cut(Inequality(typed, {}), source, ()).mistake for name, source in sources.items()}
    name, marked = min(tries, key=lambda tried: _unlikeliness(codes[tried[0]], tried[1], comparison))
    source, x = sources[name], style.name(sources[name].name)
    if len(marked.wrong) == len(comparison.wrong):
        said = style.say(
            "The new row is the cut from the row of {x}: {cut}.", x=x, cut=style.constraint(cuts.cut_of(source))
        )
        return _with_slack(marked, source), Remark("right", said)
    if is_same(typed, cuts.cut_of(source)) or codes[name] in VALID:
        said = style.say("The new row is a valid cut from the row of {x}, though not in its usual form.", x=x)
        is_whole = (
            not source.continuous and codes[name] is None and (typed.rhs / cuts.cut_of(source).rhs).denominator == 1
        )
        return _with_slack(comparison, source) if is_whole else comparison, Remark("allowed", said)
    said = style.say(
        "The new row is closest to the cut from the row of {x}, which is {cut}.",
        x=x,
        cut=style.constraint(cuts.cut_of(source)),
    )
    if (code := codes[name] or CutMistake.WRONG_CUT) != CutMistake.WRONG_CUT:
        method = Gomory(style.problem, {"sources": []})
        said = joined(said, cut_mistake(method, replace(state, source=name), typed, code, style))
    return _with_slack(marked, source), Remark("wrong", said, code)


def _unlikeliness(code: str | None, marked: BoardComparison, before: BoardComparison) -> tuple[bool, bool, int]:
    wrong = len(marked.wrong) - len(before.wrong)
    return bool(wrong and code), code == CutMistake.WRONG_CUT, wrong


def _with_slack(comparison: BoardComparison, source: Source) -> BoardComparison:
    paper = comparison.paper
    integers = paper.integers if source.continuous else (*paper.integers, paper.cuts[-1])
    return replace(comparison, paper=replace(paper, integers=integers))


def _marked(comparison: BoardComparison, cut: Constraint) -> BoardComparison:
    paper, marks = comparison.paper, dict(comparison.marks)
    names, last = paper.tableau.names, len(paper.tableau.rows) - 1
    own: dict[int | None, MarkedCell] = {}
    for spot, mark in comparison.marks.items():
        if mark.row == last and mark.column != len(names) - 1:
            entry = cut.rhs if mark.column is None else cut.terms.get(names[mark.column], ZERO)
            right = WithM(ZERO, -entry * mark.sign)
            marks[spot] = own[mark.column] = judged(replace(mark, right=right))
    taken = _with_last_row(paper.tableau, {j: mark.taken for j, mark in own.items()})
    mended = _with_last_row(paper.mended or taken, {j: mark.held(mark.right) for j, mark in own.items()})
    after = replace(paper, tableau=taken, mended=mended if wrong_in(marks) else None)
    return replace(comparison, marks=marks, paper=after)


def _with_last_row(tableau: Tableau, cells: dict[int | None, WithM]) -> Tableau:
    row = tuple(cells[j].plain if j in cells else entry for j, entry in enumerate(tableau.rows[-1]))
    return replace(tableau, rows=(*tableau.rows[:-1], row), values=(*tableau.values[:-1], cells[None].plain))
