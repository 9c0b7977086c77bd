"""What holds of every run of every exact method, whatever path it took."""

from contextlib import contextmanager
from functools import cache

from app.model.plain import plain_text
from tests.law_setups import law_setup
from tests.oracle import second_opinion
from tests.problems import random_problems


@cache
def judged_problems(count, seed=0, integers=False, **size):
    """Random problems, each with what HiGHS makes of it."""
    return [(p, second_opinion(p, integers)) for p in random_problems(count, seed, integers=integers, **size)]


@contextmanager
def showing(problem, options):
    """A failure inside says which problem it was, in a form that can be pasted into Pivô."""
    try:
        yield
    except Exception as error:
        error.add_note(f"{plain_text(problem)}{options}")
        raise


def check_ending(run, opinion):
    """The run has ended, its certificate holds, and HiGHS agrees."""
    outcome = run.outcome()
    assert outcome.proves(run.method.problem)
    law_setup(run.method.name).ending(run, outcome, run.report(outcome), opinion)
