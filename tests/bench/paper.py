"""A long PDF against a short one."""

from dataclasses import replace
from statistics import median

from app.explain.language import ENGLISH
from app.explain.notation import DEFAULT, notation_named
from app.explain.style import Style
from app.methods.run import Run
from app.solving.setup import set_up
from app.solving.solution import worked_solution
from app.writers.pdf import write_pdf
from tests.bench.figures import Figure, against, timed
from tests.problems import klee_minty

ROUNDS = 5


def figures():
    times = [[timed(printed, count)[0] for count in (200, 20)] for _ in range(ROUNDS)]
    long, short = map(median, zip(*times, strict=True))
    yield Figure("A PDF of 200 tableaux / one of 20", long / short, 12, detail=against(long, short))


def printed(tableaux):
    """Klee and Minty's cube, pivoted, explained and set that far, so that both have tableaux of one size."""
    method = set_up(klee_minty(8), "primal")
    run = Run.start(method, float("inf"))
    while method.effort(run.state) < tableaux - 1:
        question = method.ask(run.state)
        run.answer(question.kind, question.pick)
    run = replace(run, limit="iterations")
    return write_pdf(worked_solution(run, run.outcome(), (), Style.of(method, ENGLISH, notation_named(DEFAULT))))
