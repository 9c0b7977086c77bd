"""A plan's or a tree's tableau is the one that the simplex reaches from that basis, and says what the method does."""

import random
from dataclasses import replace

import pytest

from app.explain.language import ENGLISH, PORTUGUESE
from app.explain.notation import PRESETS
from app.explain.simplex.forms.matrix_board import multipliers
from app.explain.simplex.view import View
from app.methods.networks.as_simplex import arc_variables, plan_as_simplex, tree_as_simplex
from app.methods.networks.residual import least_room
from app.methods.run import Run
from app.methods.simplex import ratios
from app.model.lowering import lower
from app.model.networks import CostTable
from app.model.numbers import ONE, ZERO, Q
from app.model.problem import Variable
from app.solving.setup import set_up
from app.topics import topic_of
from app.writers.plain import line_text
from tests.networks import random_network
from tests.play import follow, legal_answers, started
from tests.teaching import check_blocks, grids, style_of, table

# The simplex is given a number for M.
M = Q(10**6)


def runs(name, kind, count, seed, **options):
    """The run at each state along random legal paths."""
    rng = random.Random(seed)
    for _ in range(count):
        run = Run.start(set_up(random_network(rng, kind, size=4), name, options))
        while question := run.method.ask(run.state):
            yield run
            run.answer(question.kind, rng.choice(legal_answers(run.method, run.state, question)))


def numbers(state, names):
    """A tableau by its variables' names, with the number for M."""
    tableau = state.tableau
    columns = [names.get(name, name) for name in tableau.names]
    rows = {
        columns[j]: (dict(zip(columns, row, strict=True)), value)
        for j, row, value in zip(tableau.basis, tableau.rows, tableau.values, strict=True)
    }
    costs = {name: state.cost(j).plain + M * state.cost(j).m for j, name in enumerate(columns)}
    return rows, costs, state.value.plain + M * state.value.m


def check_same(state, problem, dummies):
    """`dummies` are the columns that stand for the problem's slacks, in order."""
    tableau, name = state.tableau, "bounded-primal" if state.tableau.has_bounds else "primal"
    added = (each.name for each in set_up(problem, name, {}).added_columns() if each.kind != "artificial")
    slacks = dict(zip(dummies, added, strict=True))
    basis, full = ([slacks.get(x := tableau.names[j], x) for j in js] for js in (tableau.basis, tableau.at_upper))
    reached = Run.start(set_up(problem, name, {"basis": basis, "at_upper": full})).state
    assert numbers(state, slacks) == numbers(reached, {})


def check_pivot(state, column, signs, theta):
    """`signs` says how the other variables of the loop change."""
    tableau, j = state.tableau, state.tableau.names.index(column)
    way = ratios.direction(state, j)
    assert {x: rate for x, rate in tableau.edge(j, way).items() if rate and x != column} == signs
    assert min((limit.ratio for limit in ratios.limits(tableau, j, way)), default=None) == theta


@pytest.mark.parametrize("seed", range(4))
def test_a_plan(seed):
    for run in runs("transportation", "transportation", 15, seed):
        if run.state.due not in ("enter", "leave"):
            continue
        basis, given, loop = run.method.basis(run.state), run.method.problem.network, run.state.loop
        state, cells = plan_as_simplex(basis, run.method.problem), basis.table
        if loop:
            signs = {cell: (-1) ** k for k, cell in enumerate(loop) if k}
            check_pivot(state, loop[0], signs, basis.theta(loop))
            continue
        costs = tuple(tuple(cells.sign * M if cost is None else cost for cost in row) for row in given.costs)
        check_same(state, lower(replace(given, costs=costs)), [cell for cell in cells.cells if cells.is_dummy(cell)])
        duals = multipliers(View(state, style_of(run, "tableau,sense=keep")))
        assert duals == [cells.shown(y) for y in basis.multipliers[1:]]


def with_artificial_arcs(tree, names):
    problem, network = tree.network.problem, tree.network
    arcs = {names[name]: arc for name, arc in network.artificial.items() if name in tree.basic}
    sources = len(problem.network.sources) if isinstance(problem.network, CostTable) else len(network.supply)
    rows = []
    for k, (row, node) in enumerate(zip(problem.constraints, network.supply, strict=False)):
        sign = ONE if k < sources else -ONE
        terms = {x: sign * ((arc.tail == node) - (arc.head == node)) for x, arc in arcs.items()}
        rows.append(replace(row, terms=row.terms | {x: entry for x, entry in terms.items() if entry != ZERO}))
    costs = problem.costs | dict.fromkeys(arcs, problem.to_minimum * M)
    variables = (*problem.variables, *map(Variable, arcs))
    return replace(problem, variables=variables, constraints=tuple(rows), costs=costs, network=None)


@pytest.mark.parametrize("start", ["greedy", "artificial"])
@pytest.mark.parametrize("kind", ["min-cost-flow", "transportation", "shortest-path"])
def test_a_tree(kind, start):
    for run in runs("network-simplex", kind, 30 if kind == "min-cost-flow" else 8, kind, start=start):
        tree = run.method.tree(run.state)
        if run.state.due == "leave":
            first, *others = cycle = run.method.cycle(run.state)
            names = arc_variables(tree)
            signs = {names[leg.arc.name]: leg.sign for leg in others}
            check_pivot(tree_as_simplex(tree), names[first.arc.name], signs, least_room(cycle, tree.flows))
        elif run.state.due == "enter":
            state, names, network = tree_as_simplex(tree), arc_variables(tree), tree.network
            dummies = [names[arc] for arc in network.own_names if arc not in network.variables]
            check_same(state, with_artificial_arcs(tree, names), dummies)
            duals = multipliers(View(state, style_of(run, "tableau,sense=minimise")))
            assert duals == [tree.potential(node) for node in network.supply][1:]


def shown(run, notation="tableau", language=ENGLISH):
    return topic_of(run.method.name).as_tableau(run.method, run.state, style_of(run, notation, language))


@pytest.mark.parametrize(("name", "kind"), [("transportation",) * 2, ("network-simplex", "min-cost-flow")])
def test_every_notation_draws_it(name, kind):
    notations = list(PRESETS)
    for turn, run in enumerate(runs(name, kind, 25, 1)):
        if (drawn := shown(run, notations[turn % len(notations)], (ENGLISH, PORTUGUESE)[turn // 7 % 2])).has_basis:
            check_blocks(drawn.blocks())


@pytest.mark.parametrize(("notation", "in_the_row"), [("tableau,costs=cj-zj", "-3"), ("tableau,costs=zj-cj", "3")])
def test_it_speaks_in_the_student_s_numbers(notation, in_the_row):
    text = "transportation min\nD1 D2 D3 supply\nS1 4 6 5 20\nS2 7 3 5 30\ndemand 10 25 15"
    run = follow(started(text, "transportation"), "balanced", "x1_1", "x1_2", "x1_3")
    *_, points, _ = blocks = shown(run, notation).blocks()
    duals, loop, ratio = map(line_text, points.items)
    assert "u1 = 0, u2 = -3, v1 = 4, v2 = 6 and v3 = 8" in duals
    assert "5 - 8 = -3" in duals
    assert ("opposite sign: 3" in duals) == (in_the_row == "3")
    assert "1 where the amount falls: (S1, D2) and (S2, D3). It has -1 where the amount rises: (S2, D2)" in loop
    assert "The least limit, 10, is set by (S1, D2)" in ratio
    cells = {cell.id: cell for row in grids(blocks)[0].rows for cell in row}
    assert line_text(cells["*:x1_3"].content) == in_the_row
    assert {name for name, cell in cells.items() if name and "flag" in cell.marks} == {
        f"{row}:x1_3" for row in ("*", "x1_2", "x2_2", "x2_3")
    }
    assert [text for text in table(grids(blocks)[0])[-1] if text] == ["u + v", "4", "6", "8", "1", "3", "5"]
