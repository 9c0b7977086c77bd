"""Draws a candidate, and nudges it toward what was asked, until enough of them pass."""

from collections import Counter
from contextlib import suppress

from app.classroom.generator.advice import advice
from app.classroom.generator.draft import Drafter, Proposal
from app.classroom.generator.families import checked, family_of
from app.classroom.generator.judging import EASIEST, Distance, Judge
from app.classroom.generator.recipe import Recipe, number_in
from app.model import limits
from app.model.plain import plain_text

# Work is counted, not timed, so that a seed gives the same problems on every machine. The clock only gives up.
# This much may go by without a new problem.
WORK = 40_000_000
SECONDS = 15.0
# A climb ends after this many nudges without gain, for each number in the problem, or after this share of the work.
PATIENCE = 20
CLIMBS = 60
# How often a slightly worse draft is kept, to get out of a dead end.
WANDERING = 0.04


def generate(recipe: Recipe, seed: int, count: int = 1, work: int = WORK) -> list[str]:
    """Distinct problems in the plain syntax. A larger `count` only adds to the end of the list."""
    number_in({"count": count}, "count")
    search = _Search(checked(recipe), seed, work // CLIMBS)
    limits.check_time(ahead=SECONDS)
    with suppress(limits.OutOfTime), limits.time_limit(SECONDS):
        while len(search.found) < count and search.judge.solver.work < search.found_at + work:
            search.attempt()
    if len(search.found) < count:
        raise advice(search.recipe, search.family.counts, search.faults, len(search.found), count)
    return [plain_text(draft.problem(search.family.integer)) for draft in search.found.values()]


class _Search:
    def __init__(self, recipe: Recipe, seed: int, climb_work: int) -> None:
        self.recipe, self.family, self.climb_work = recipe, family_of(recipe.method), climb_work
        self.drafter, self.judge = Drafter(recipe, self.family, seed), Judge(recipe, self.family)
        self.found: dict[object, Proposal] = {}
        self.found_at = 0
        self.faults: Counter[str] = Counter()

    def attempt(self) -> None:
        """Failures make the judge easier about what nobody asked for, and successes make it strict again."""
        draft, distance = self._climb()
        # A method that runs out of time may end quietly, and its verdict must not count.
        limits.check_time()
        if distance.checks or draft.likeness in self.found:
            self.faults.update(distance.faults or ["repeated"])
            self.judge.ease = min(self.judge.ease + 1, EASIEST)
        else:
            self.found[draft.likeness], self.found_at = draft, self.judge.solver.work
            self.judge.ease = max(self.judge.ease - 2, 0)

    def _climb(self) -> tuple[Proposal, Distance]:
        """The draft where it ends, and the least distance met."""
        drafter, judge = self.drafter, self.judge
        draft, stop = drafter.drawn(), judge.solver.work + self.climb_work
        least = distance = judge.distance(draft)
        patience = tries_left = PATIENCE * (self.recipe.variables + 1) * (self.recipe.constraints + 1)
        while distance.checks and tries_left and judge.solver.work < stop:
            limits.check_time()
            tries_left -= 1
            if (nudged := drafter.nudged(draft)) == draft:
                continue
            bar = Distance(distance.checks, distance.size + (3 if drafter.chance() < WANDERING else 0))
            if (after := judge.distance(nudged, bar)) <= bar:
                draft, distance = nudged, after
            if distance < least:
                least, tries_left = distance, patience
        return draft, least
