from dataclasses import replace

import pytest

from app.methods.run import solve
from app.methods.simplex.bases import eliminate
from app.methods.simplex.method import SimplexMethod
from app.methods.simplex.ranges import Ranging
from app.model.errors import InputError
from app.model.limits import OutOfTime
from app.model.numbers import ZERO, Q
from app.model.standard import standard_form
from app.solving.setup import set_up
from app.topics import topic_of
from tests.laws import showing
from tests.play import label, needed, solved, variants
from tests.problems import FIRST, random_problems

SIMPLEXES = [
    (name, options)
    for name, options in variants()
    if issubclass(topic_of(name).method, SimplexMethod) and options.get("rule") == "dantzig"
]
HAIR, FAR = Q(1, 10**6), Q(10**6)


def test_the_books_example():
    assert solved("max z = -4x1 - 5x2; x1 + 4x2 >= 5; 3x1 + 2x2 >= 7")["ranges"] == {
        "rhs": [["7/3", "14"], ["5/2", "15"]],
        "cost": {"x1": ["-15/2", "-5/4"], "x2": ["-16", "-8/3"]},
    }


def test_a_free_variable_may_change_sign():
    assert solved("max z = x; x <= 4; x free")["ranges"] == {"rhs": [["-inf", "inf"]], "cost": {"x": ["0", "inf"]}}


def test_equations_that_depend_on_each_other_cannot_move_alone():
    ranges = solved("max z = x + w; x + y = 2; 2x + 2y = 4; w = 3")["ranges"]
    assert ranges["rhs"] == [["2", "2"], ["4", "4"], ["0", "inf"]]


def test_an_optimum_stands_when_the_time_runs_out_on_its_ranges(monkeypatch):
    def late(self):
        raise OutOfTime

    monkeypatch.setattr(Ranging, "ranges", late)
    result = solved(FIRST)
    assert (result["status"], result["objective"], result["ranges"]) == ("optimal", "36", None)


def stays_optimal(problem, method, tableau):
    """Builds the same basis afresh for the changed problem, and looks at its values and reduced costs."""
    kinds = {change.kind for change in method.form.substitutions}
    in_rows = any(row.bound_of for row in method.form.rows) or kinds & {"shift", "mirror"}
    form = standard_form(problem, "rows" if in_rows else "split" if "split" in kinds else "kept")
    names = [column.name for column in form.columns]
    afresh = {old.slack: new.slack for old, new in zip(method.form.rows, form.rows, strict=True)}
    place = {j: names.index(afresh.get(c.name, c.name)) for j, c in enumerate(tableau.columns) if not c.artificial}
    basis, at_upper = ([place[j] for j in js] for js in (tableau.basis, tableau.at_upper))
    found = eliminate(form, basis, frozenset(at_upper))
    if found.contradiction is not None:
        return False
    new = found.tableau
    fixed = {name for row in form.rows if row.bound_of and not row.rhs for name in row.with_slack}
    costs = {j: new.objective.costs[j] for j in new.nonbasic if names[j] not in fixed}
    improves = any(cost and new.can_move(j, -1 if cost > 0 else 1) for j, cost in costs.items())
    return problem.admits(form.point(new.point())) and not improves


def probes(interval, current):
    for end, outward in ((interval.low, -1), (interval.high, 1)):
        yield (current + outward * FAR, True) if end is None else (end, True)
        if end is not None:
            yield end + outward * HAIR, False


@pytest.mark.parametrize(("name", "options"), SIMPLEXES, ids=label)
def test_a_range_is_tight(name, options):
    tried = 0
    for problem in random_problems(70, f"ranges{name}{options}"):
        with showing(problem, options):
            try:
                run, outcome = solve(set_up(problem, name, options | needed(name, problem)))
            except InputError:
                continue
            if outcome.status != "optimal":
                continue
            tried, problem = tried + 1, run.method.problem
            rows, tableau = problem.constraints, run.state.tableau
            for i, interval in enumerate(outcome.ranges.rhs):
                for value, inside in probes(interval, rows[i].rhs):
                    changed = replace(problem, constraints=(*rows[:i], replace(rows[i], rhs=value), *rows[i + 1 :]))
                    assert stays_optimal(changed, run.method, tableau) == inside
            for x, interval in outcome.ranges.cost.items():
                for value, inside in probes(interval, problem.costs.get(x, ZERO)):
                    changed = replace(problem, costs=problem.costs | {x: value})
                    assert stays_optimal(changed, run.method, tableau) == inside
    assert tried > 10
