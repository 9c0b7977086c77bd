"""Injects every known slip into seeded random problems, and counts how often its own name comes back.

`python -m tests.diagnosis [PROBLEMS]` prints the table in docs/diagnosis.md.
"""

import random
import sys
from collections import Counter
from dataclasses import dataclass, field
from itertools import islice

from app.explain.notation import PRESETS
from app.methods.integer.gomory.cuts import cut_of
from app.methods.integer.gomory.mistakes import predicted_cuts, scaled, slips_giving
from app.methods.integer.gomory.typed import cut_text
from app.methods.run import Run
from app.model.errors import InputError
from app.model.numbers import Q
from app.practice.sheet import NAMED, Sheet
from app.practice.typed import spelt
from app.solving.setup import set_up
from app.topics import MANIFESTS
from tests.drilling import drills_of, right_cells
from tests.play import kind_for, needed, variants
from tests.problems import course_problem, random_problem

# Counted by kind, so that a long first phase does not crowd out the cuts, the branches and the ending.
EACH_KIND, DRILLS_OF_A_RUN, QUESTIONS_OF_A_RUN = 2, 80, 40


@dataclass
class Count:
    injected: Counter = field(default_factory=Counter)
    named: Counter = field(default_factory=Counter)
    alone: Counter = field(default_factory=Counter)
    right_sheets: int = 0
    faulted: int = 0

    def add(self, drill):
        right = right_cells(drill)
        self.right_sheets += 1
        self.faulted += Sheet(drill, right).grade != "right"
        for slip in drill.slips():
            sheet = Sheet(drill, right | {name: spelt(value) for name, value in slip.predicted.items()})
            if sheet.grade != "right":
                told = {each.mistake for finding in sheet.findings for each in finding.slips[:NAMED]}
                self.injected[slip.mistake] += 1
                self.named[slip.mistake] += slip.mistake in told
                self.alone[slip.mistake] += told == {slip.mistake}

    def add_cuts(self, method):
        run = Run.start(method)
        while len(run.moves) < QUESTIONS_OF_A_RUN and (question := method.ask(run.state)):
            if question.kind == "cut":
                self.add_cut(method, run.state)
            run.answer(question.kind, question.pick)

    def add_cut(self, method, state):
        """The right cut is typed as a multiple of itself, so that it is read and judged like any other."""
        source = method.source(state)
        self.right_sheets += 1
        self.faulted += method.judge(state, typed_cut(scaled(cut_of(source), Q(3)))).grade != "right"
        for code, cut in predicted_cuts(source):
            if (judgement := method.judge(state, typed_cut(cut))).grade == "wrong":
                told = {judgement.mistake, *slips_giving(method.typed(state, typed_cut(cut)).row, source)}
                self.injected[code] += 1
                self.named[code] += code in told
                self.alone[code] += told == {code}


def typed_cut(cut):
    return cut_text(cut).replace("+ -", "- ")


def measure(problems):
    """So many problems for each method, each under random options and in a random notation."""
    count = Count()
    for name in sorted(MANIFESTS):
        for number in range(problems):
            rng, kinds = random.Random(f"{name}/{number}"), Counter()
            problem = random_problem(rng, **({"variables": 3, "constraints": 3} | kind_for(name)))
            if name in ("gomory", "branch-and-bound") and number % 3:
                problem = course_problem(rng)
            options = rng.choice(variants(name))[1] | needed(name, problem)
            try:
                method = set_up(problem, name, options)
                for drill in islice(drills_of(method, rng.choice(list(PRESETS))), DRILLS_OF_A_RUN):
                    kinds[drill.kind] += 1
                    if kinds[drill.kind] <= EACH_KIND:
                        count.add(drill)
                if name == "gomory":
                    count.add_cuts(method)
            except InputError as error:
                assert error.code == "not-applicable"
    return count


def table(count):
    yield "| Mistake | Code | Injected | Named | Named alone |\n|---|---|--:|--:|--:|"
    rows = [(code, f"`{code}`", n, count.named[code], count.alone[code]) for code, n in count.injected.items()]
    total = ("**All**", "", *(tally.total() for tally in (count.injected, count.named, count.alone)))
    for title, code, injected, named, alone in (*sorted(rows), total):
        yield f"| {title} | {code} | {injected} | {named / injected:.1%} | {alone / injected:.0%} |"
    yield f"\nOf {count.right_sheets} right sheets, {count.faulted} were marked wrong."


if __name__ == "__main__":
    print("\n".join(table(measure(int(sys.argv[1]) if sys.argv[1:] else 60))))
