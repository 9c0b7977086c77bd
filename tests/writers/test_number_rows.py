"""A row of numbers is only a quicker way to the same cells."""

import random
from dataclasses import replace

import pytest

from app.explain.blocks import Grid, NumberRow
from app.explain.language import PORTUGUESE
from app.explain.notation import notation_named
from app.explain.simplex.board import board
from app.explain.simplex.focus import Focus, Margin
from app.explain.simplex.view import View
from app.explain.style import Style
from app.methods.run import solve
from app.solving.setup import set_up
from app.writers.html import HtmlWriter
from tests.problems import random_problems


@pytest.mark.parametrize("notation", ["tableau", "tableau-left", "tableau-bottom", "business"])
def test_it_is_written_as_its_cells_would_be(notation):
    rng, compared, shared = random.Random(notation), 0, HtmlWriter("move")
    for problem in random_problems(25, notation, variables=3, constraints=3):
        method = set_up(problem, rng.choice(["primal", "bounded-primal", "dual"]))
        if not hasattr(state := solve(method)[0].state, "tableau") or not state.tableau.rows:
            continue
        column, row = rng.randrange(len(state.tableau.columns)), rng.randrange(len(state.tableau.rows))
        view = View(state, Style.of(method, PORTUGUESE, notation_named(notation)))
        for focus in (Focus(), Focus(column, row, "rows", Margin(("r",), {})), Focus(flagged={(row, column)})):
            grid = next(block for block in board(view, focus) if isinstance(block, Grid))
            assert any(isinstance(each, NumberRow) for each in grid.rows)
            assert shared.grid(grid) == HtmlWriter("move").grid(replace(grid, rows=tuple(map(tuple, grid.rows))))
            compared += 1
    assert compared >= 45
