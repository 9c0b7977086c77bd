"""Draws a story's numbers from their ranges until enough variants suit, or says which range to widen."""

import random
from collections import Counter, defaultdict
from collections.abc import Iterator, Mapping
from contextlib import suppress
from dataclasses import replace
from itertools import product
from math import prod

from app.classroom.exercise import Exercise, Range
from app.classroom.generator.recipe import number_in
from app.classroom.generator.trace import Tie
from app.classroom.placeholders import in_mathematics, names_in
from app.classroom.questions.ranges import check_ranges
from app.classroom.questions.suitability import Fault, Judge, Workload
from app.model import limits
from app.model.errors import N_, InputError
from app.model.numbers import Q
from app.topics.family import refusal

Numbers = dict[str, Q]

# Draws are counted, not timed, so that a seed gives the same variants on every machine.
# This many may go by without a new variant. Ranges that allow no more than that are tried in full.
PATIENCE = 300
# How many suitable draws are seen before their commonest workload is settled on.
SAMPLE = 12
# How often each range is tried wider, to see which helps most, and how many times over it is doubled.
WIDER_DRAWS, DOUBLINGS = 12, 3
# The limits on denominators that the advice may propose.
DENOMINATORS = (20, 30, 50, 100, 200, 1000)
SECONDS = 20.0


def with_drawn_variants(exercise: Exercise, count: int, seed: int) -> Exercise:
    """The exercise with `count` distinct variants. Those that it has stay, if they still suit: they may be in print."""
    assert exercise.varying
    number_in({"count": count}, "count")
    check_ranges(exercise)
    limits.report_work(ahead=SECONDS)
    try:
        with limits.time_limit(SECONDS):
            search = _Search(Judge(exercise, exercise.varying), seed)
            search.draw(count)
            if not search.kept and search.faults["several-optima"]:
                # Equal costs, as in counting rolls or workers, always tie. The numbers asked for must still be single.
                search = _Search(replace(search.judge, allows_several=True), seed)
                search.draw(count)
            if len(search.kept) < count:
                raise search.advice(count)
    except limits.OutOfTime:
        message = N_("Drawing the variants takes more than {seconds} seconds. Ask for fewer, or use a smaller model.")
        raise refusal(message, seconds=int(SECONDS)) from None
    drawn = tuple(search.kept[:count])
    problems = tuple(in_mathematics(exercise.varying.model, numbers) for numbers in drawn)
    return replace(exercise, problems=problems, varying=replace(exercise.varying, drawn=drawn))


class _Search:
    def __init__(self, judge: Judge, seed: int) -> None:
        self.judge, self.ranges, self.random = judge, judge.varying.ranges, random.Random(seed)
        self.seen: set[tuple[Q, ...]] = set()
        self.found: dict[Workload, list[Numbers]] = defaultdict(list)
        self.faults: Counter[Fault] = Counter()
        self.ties: Counter[Tie] = Counter()
        self.settled: Workload | None = None
        # An error that only some numbers cause, such as a division by zero, is no fault of the story's.
        self.errors: list[InputError] = []

    @property
    def workload(self) -> Workload | None:
        return self.settled or max(self.found, key=lambda each: len(self.found[each]), default=None)

    @property
    def kept(self) -> list[Numbers]:
        return self.found[self.workload] if self.workload else []

    def draw(self, count: int) -> None:
        for numbers in self.judge.varying.drawn:
            if numbers.keys() == self.ranges.keys() and all(numbers[name] in self.ranges[name] for name in numbers):
                self._try({name: numbers[name] for name in self.ranges})
        self.settled = self.workload
        # Even one variant is chosen among several, or later ones would have to match a rare workload.
        sample = 0 if self.settled else SAMPLE
        for numbers in self._proposals():
            if len(self.kept) >= count and sum(map(len, self.found.values())) >= sample:
                return
            self._try(numbers)

    def _proposals(self) -> Iterator[Numbers]:
        if prod(map(len, self.ranges.values())) <= PATIENCE:
            values = ([span.low + span.step * i for i in range(len(span))] for span in self.ranges.values())
            every = [dict(zip(self.ranges, each, strict=True)) for each in product(*values)]
            yield from self.random.sample(every, len(every))
            return
        in_vain = 0
        while in_vain < PATIENCE:
            before = len(self.kept)
            yield self._proposal(self.ranges)
            in_vain = 0 if len(self.kept) > before else in_vain + 1
            if sum(map(len, self.found.values())) >= SAMPLE:
                self.settled = self.workload

    def _proposal(self, ranges: Mapping[str, Range]) -> Numbers:
        """Fresh numbers or, where those seldom suit, a variant that does with half of its numbers drawn again."""
        fresh = {name: span.low + span.step * self.random.randrange(len(span)) for name, span in ranges.items()}
        if not self.kept or self.random.random() < len(self.kept) / len(self.seen) + 0.2:
            return fresh
        known = self.random.choice(self.kept)
        return {name: self.random.choice((known, fresh))[name] for name in fresh}

    def _try(self, numbers: Numbers) -> None:
        limits.check_time()
        if (key := tuple(numbers.values())) in self.seen:
            return
        self.seen.add(key)
        try:
            judged = self.judge.workload(numbers, self.settled)
        except InputError as error:
            self.errors.append(error)
            if len(self.errors) == len(self.seen) == SAMPLE:
                raise self.errors[0] from None
            return
        # A method that runs out of time may end quietly, and its verdict must not count.
        limits.check_time()
        if isinstance(judged, Workload):
            self.found[judged].append(numbers)
        elif isinstance(judged, Tie):
            self.faults["ties"] += 1
            self.ties[judged] += 1
        else:
            self.faults[judged] += 1

    def advice(self, count: int) -> InputError:
        """Names the range that gives most new variants when it is widened, or else the commonest fault."""
        if self.errors and not self.found:
            return self.errors[0]
        found, in_model = len(self.kept), names_in(self.judge.varying.model)
        fault: Fault = self.faults.most_common(1)[0][0] if self.faults else "unlike"
        wider = {name: self.ranges[name] for name in in_model or self.ranges}
        with suppress(limits.OutOfTime):
            for _ in range(DOUBLINGS):
                wider = {name: span.widened() for name, span in wider.items()}
                gains = {name: self._gain(name, span) for name, span in wider.items()}
                if gains[name := max(gains, key=gains.__getitem__)]:
                    about = {"name": name, "low": wider[name].low, "high": wider[name].high, "field": f"range {name}"}
                    return refusal(_WIDEN, found=found, count=count, **about)
            if self.faults["denominators"] and (most := self._denominator_needed()):
                return refusal(_ALLOW, found=found, count=count, denominator=most)
        # The other ties are in a cut, a node or a network, or among optima.
        if fault == "ties" and 2 * self.ties.total() > self.faults["ties"]:
            tie = self.ties.most_common(1)[0][0]
            return refusal(_TIED[tie.choice], found=found, count=count, pivot=tie.pivot)
        return refusal(_NO_RANGE_HELPS[fault], found=found, count=count)

    def _denominator_needed(self) -> int | None:
        """The least round limit under which a fair share of the numbers suit."""
        varying = self.judge.varying
        for most in (each for each in DENOMINATORS if each > varying.max_denominator):
            wider = _Search(replace(self.judge, varying=replace(varying, max_denominator=most)), most)
            for _ in range(2 * SAMPLE):
                wider._try(wider._proposal(self.ranges))
            if len(wider.kept) / len(wider.seen) > len(self.kept) / len(self.seen) + 0.1:
                return most
        return None

    def _gain(self, name: str, wider: Range) -> float:
        """An estimate of the variants that the wider range adds, as a share of all that the present ranges allow."""
        span, suited = self.ranges[name], 0
        below, added = int((span.low - wider.low) / span.step), len(wider) - len(span)
        for i in range(WIDER_DRAWS):
            limits.check_time()
            place = i * added // WIDER_DRAWS
            value = wider.low + span.step * (place if place < below else place + len(span))
            with suppress(InputError):
                judged = self.judge.workload(self._proposal(self.ranges) | {name: value}, self.workload)
                suited += isinstance(judged, Workload)
        return suited / WIDER_DRAWS * added / len(span)


_WIDEN = N_("Variants found: {found} of {count}. Widen the range of “{name}”, for instance from {low} to {high}.")
_ALLOW = N_("Variants found: {found} of {count}. The fractions are the obstacle: denominators go up to {denominator}.")
_TIED = {
    "enter": N_(
        "Variants found: {found} of {count}. Most of these numbers make the method meet a tie, most often at pivot "
        "{pivot}, over which variable enters: change the numbers that tie there, or give the ranges a smaller step."
    ),
    "leave": N_(
        "Variants found: {found} of {count}. Most of these numbers make the method meet a tie, most often at pivot "
        "{pivot}, over which variable leaves: change the numbers that tie there, or give the ranges a smaller step."
    ),
}
_NO_RANGE_HELPS: dict[Fault, str] = {
    "no-optimum": N_(
        "Variants found: {found} of {count}. With these ranges the problem has no optimum: check the model."
    ),
    "pivots": N_("Variants found: {found} of {count}. The number of pivots is the obstacle: ask for another."),
    "unlike": N_("Variants found: {found} of {count}. Ask for fewer, or let more of the numbers vary."),
    "ties": N_(
        "Variants found: {found} of {count}. Most of these numbers make the method meet a tie: give the ranges a "
        "smaller step."
    ),
    "basis": N_(
        "Variants found: {found} of {count}. Most of these numbers change the optimal basis: keep the ranges near "
        "your own numbers, with a smaller step, or allow any basis."
    ),
    "several-optima": N_("Variants found: {found} of {count}. The problem has several optima: let its costs vary."),
    "denominators": N_(
        "Variants found: {found} of {count}. The fractions are the obstacle: allow a larger denominator, or use "
        "smaller coefficients."
    ),
    "undetermined": N_(
        "Variants found: {found} of {count}. A number that is asked for has no single right value: ask for another, "
        "or let more of the numbers vary."
    ),
}
