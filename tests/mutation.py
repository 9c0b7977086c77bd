"""Breaks the predictions of slips, one at a time, and reports those that no worked mistake notices.

`python -m tests.mutation [COUNT] [SEED]` picks so many at random, and by default takes all. No file is changed.
"""

import ast
import random
import sys
from collections import defaultdict
from contextlib import contextmanager
from dataclasses import replace
from pathlib import Path
from unittest.mock import patch

import app
from app.methods.integer.gomory import mistakes as gomory
from app.practice.drill import Slip
from app.practice.typed import as_value
from tests.mistakes import cases_of, problems

SOURCE = Path(app.__file__).parent


def sites():
    """The file and line of each call of `Slip`, and of each cut that Gomory's `predicted_cuts` yields."""
    for path in sorted(SOURCE.rglob("*.py")):
        for node in ast.walk(ast.parse(path.read_bytes())):
            if isinstance(node, ast.Call) and getattr(node.func, "id", None) == Slip.__name__:
                yield str(path), node.lineno
            elif isinstance(node, ast.FunctionDef) and node.name == gomory.predicted_cuts.__name__:
                yield from ((str(path), each.lineno) for each in ast.walk(node) if isinstance(each, ast.Yield))


def nonsense(value):
    value = as_value(value)
    return "nonsense" if isinstance(value, str) else replace(value, plain=value.plain + 1)


@contextmanager
def breaking(broken):
    """Makes the site `broken` predict nonsense. Gives the set of the sites that have predicted anything meanwhile."""
    reached, make_slip, predict_cuts = set(), Slip.__init__, gomory.predicted_cuts

    def is_broken(frame):
        reached.add(site := (frame.f_code.co_filename, frame.f_lineno))
        return site == broken

    def slip(self, mistake, predicted, line):
        if is_broken(sys._getframe(1)):
            predicted = {name: nonsense(value) for name, value in predicted.items()}
        make_slip(self, mistake, predicted, line)

    def cuts(source):
        for code, cut in (predictions := predict_cuts(source)):
            yield code, replace(cut, rhs=cut.rhs + 1) if is_broken(predictions.gi_frame) else cut

    with patch.object(Slip, "__init__", slip), patch.object(gomory, "predicted_cuts", cuts):
        yield reached


def unnoticed(chosen):
    """Each site is tried only on the cases that reach it."""
    reaching = defaultdict(list)
    for problem in problems().values():
        for case in cases_of(problem):
            with breaking(None) as reached:
                if fault := case.fault():
                    sys.exit(f"A case fails with nothing broken. {fault}")
            for site in reached:
                reaching[site].append(case)
    for site in chosen:
        with breaking(site):
            is_noticed = any(case.fault() for case in reaching[site])
        if not is_noticed:
            yield site


def main(count=None, seed=0):
    every = sorted(sites())
    chosen = every if count is None else sorted(random.Random(seed).sample(every, min(count, len(every))))
    missed = list(unnoticed(chosen))
    for path, line in chosen if count else missed:
        print(f"{Path(path).relative_to(SOURCE.parent)}:{line}", "UNNOTICED" if (path, line) in missed else "noticed")
    print(f"Broke {len(chosen)} of {len(every)} predictions. The cases noticed {len(chosen) - len(missed)}.")
    return bool(missed)


if __name__ == "__main__":
    sys.exit(main(*map(int, sys.argv[1:])))
