"""Right work is never faulted, and one slip that is followed through counts once."""

import random
from dataclasses import replace

import pytest

from app.explain.language import ENGLISH, PORTUGUESE
from app.explain.notation import notation_named
from app.explain.style import Style
from app.methods.run import Run
from app.methods.simplex import decisions
from app.methods.simplex.state import PhaseTwo, Pivot, Simplex
from app.model.numbers import Q
from app.model.problem import CLAIMS, Constraint, Problem, Variable
from app.practice.checking.check import state_text
from app.solving.setup import set_up
from tests.problems import random_problems
from tests.sheets import check

NOTATIONS = (
    "tableau",
    "tableau-left",
    "tableau-bottom",
    "business",
    "dictionary",
    "dictionary,sense=minimise,objective=top",
    "columns",
    "tableau,costs=zj-cj,corner=z",
    "tableau-bottom,numbers=decimals",
)
SETTINGS = (
    ("primal", {}),
    ("primal", {"start": "big-m"}),
    ("primal", {"start": "single-artificial", "rule": "bland"}),
    ("dual", {}),
    ("bounded-primal", {}),
    ("bounded-dual", {}),
)
COUNT = 40


def textbook(rng, relations, costs=(-3, 9)):
    names = [f"x{j}" for j in range(1, rng.randint(2, 3) + 1)]
    rows = [
        Constraint(
            {name: Q(rng.choice((-1, 1, 2, 3, 4, 5))) for name in names}, rng.choice(relations), Q(rng.randint(2, 20))
        )
        for _ in range(rng.randint(2, 3))
    ]
    terms = {name: Q(rng.randint(*costs) or 1) for name in names}
    return Problem(tuple(map(Variable, names)), tuple(rows), "max" if costs[0] < 0 else "min", terms)


def onward(state):
    """The boards that the rule gives from this one on, and its verdict. None if neither simplex applies."""
    boards = []
    while (question := decisions.ask(state)) and len(boards) < 15:
        state, steps = decisions.apply(state, question.pick)
        boards += [s.after if isinstance(s, Pivot) else s.state for s in steps if isinstance(s, Pivot | PhaseTwo)]
    return boards, state.ending and state.ending.status


def reviewed(method, boards, status, notation, language=ENGLISH):
    style = Style.of(method, language, notation_named(notation))
    text = "\n\n".join([*(state_text(board, style) for board in boards), status if status in CLAIMS else ""])
    return check(method, text, language, style.notation), text


@pytest.mark.parametrize(("name", "options"), SETTINGS)
def test_a_right_solution_is_never_faulted(name, options):
    rng, followed = random.Random(name), 0
    problems = [textbook(rng, ("<=", "<=", ">=", "="), (1, 9) if "dual" in name else (-3, 9)) for _ in range(COUNT)]
    for number, problem in enumerate([*problems, *random_problems(COUNT, seed=5, variables=3, constraints=3)]):
        method = set_up(problem, name, options)
        first = Run.start(method).state
        # The dual's artificial constraint has steps of its own, which the printed solutions cover.
        if not isinstance(first, Simplex) or first.ending or first.m_slack is not None:
            continue
        if not (first.tableau.rows and first.tableau.nonbasic):
            continue
        boards, status = onward(first)
        boards = [board for board in (first, *boards) if board.tableau.rows and board.tableau.nonbasic]
        notation, language = NOTATIONS[number % len(NOTATIONS)], (ENGLISH, PORTUGUESE)[number % 2]
        review, text = reviewed(method, boards, status, notation, language)
        assert review.status == "right", text
        followed += 1
    assert followed > COUNT / 2


def slipped(state, rng):
    """One number of the nonbasic columns, the values or the objective row is off."""
    tableau, error = state.tableau, Q(rng.choice((1, 2, -1)))
    i, j = rng.randrange(len(tableau.rows)), rng.choice(tableau.nonbasic)

    def off(numbers, place):
        return tuple(number + error * (k == place) for k, number in enumerate(numbers))

    goal = "penalty" if state.stage == "phase-one" else "objective"
    row = getattr(tableau, goal)
    changes = [
        {"rows": tuple(off(each, j) if k == i else each for k, each in enumerate(tableau.rows))},
        {"values": off(tableau.values, i)},
        {goal: replace(row, costs=off(row.costs, j))},
        {goal: replace(row, value=row.value + error)},
    ]
    return replace(state, tableau=replace(tableau, **rng.choice(changes)))


@pytest.mark.parametrize("notation", [each for each in NOTATIONS if "decimals" not in each])
def test_one_slip_followed_through_is_reported_once_and_in_its_place(notation):
    rng, tried = random.Random(notation), 0
    for _ in range(COUNT):
        name = rng.choice(("primal", "primal", "dual"))
        problem = textbook(rng, (">=",), (1, 9)) if name == "dual" else textbook(rng, ("<=",))
        method = set_up(problem, name)
        first = Run.start(method).state
        boards = [first, *onward(first)[0]]
        if len(boards) < 2:
            continue
        place = rng.randrange(1, len(boards))
        wrong = slipped(boards[place], rng)
        is_dual_feasible = min(wrong.tableau.objective.costs) >= 0
        # A student who has made the basis unfit for their method has no right way to go on.
        if not is_dual_feasible if name == "dual" else wrong.tableau.violated_rows():
            continue
        # There the last rows come from the costs, and not from the board before.
        if notation == "business" and wrong.tableau.objective != boards[place].tableau.objective:
            continue
        # A first value with only its sign turned is the other convention for the corner.
        if wrong.value and wrong.value == -boards[place].value:
            continue
        later, status = onward(wrong)
        review, text = reviewed(method, [*boards[:place], wrong, *later], status, notation)
        assert [(number, part) for number, part, _ in review.mistakes] == [(place + 1, "numbers")], text
        assert not review.stop
        tried += 1
    assert tried > COUNT / 3
