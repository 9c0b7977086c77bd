"""Searches a calculation for the one bug that gives a typed number, and says it in the student's numbers."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

from app.explain.blocks import Line, joined
from app.explain.style import Part, Style
from app.model.numbers import ONE, ZERO, Q, WithM
from app.model.rounding import Written, verdict
from app.practice.arithmetic import bugs
from app.practice.arithmetic.bugs import COMMON, RARE, UNUSUAL, USUAL, Bug
from app.practice.arithmetic.calculation import Calculation
from app.practice.arithmetic.mistakes import ArithmeticSlip

# A whole number up to this size, or its half, turns up by chance too often to be put down to a rare bug.
SMALL = 12


class Neighbour(NamedTuple):
    """A calculation of the same shape, whose numbers stand near the right ones on the page."""

    calculation: Calculation
    is_adjacent: bool = True
    mistake: ArithmeticSlip = ArithmeticSlip.WRONG_PLACE


@dataclass(frozen=True)
class Cause:
    """A bug in one `step` of a calculation, with the `value` that the whole then comes to.

    For a number from the wrong place, `step` is what the student worked out, and the bug's result is that number.
    """

    bug: Bug
    step: Calculation
    value: Q
    # Whether another cause gives the same value, or this one is rare.
    is_doubtful: bool = False
    # Where the number has two parts, whether it is the one with M that is wrong.
    is_in_m: bool | None = None

    @property
    def mistake(self) -> ArithmeticSlip:
        return self.bug.mistake

    def line(self, style: Style, typed: Part | None = None) -> Line:
        """`typed` is the value as the student wrote it. A step that only names the right value is not quoted."""
        rule, part = style.say(self.mistake.rule), Line()
        if self.is_in_m is not None:
            part = style.say("Take the part with M.") if self.is_in_m else style.say("Take the part without M.")
        is_misread = self.mistake in (ArithmeticSlip.WRONG_PLACE, ArithmeticSlip.UNDIVIDED_NUMBER)
        step, wrong = self.step.written(style), self.bug.result
        # A negative multiplier is written as a subtraction, and a multiplier of 1 or 0 not at all.
        if is_misread and style.numeral(wrong) not in step.tokens:
            wrong = -wrong
        if not self.step.has_work or (is_misread and style.numeral(wrong) not in step.tokens):
            if not (self.is_doubtful or is_misread):
                return joined(part, rule)
            # A rule would state a guess as a fact, and that of a misreading does not say what went wrong.
            heading = style.text(self.mistake.heading)
            slip = heading[0].lower() + heading[1:]
            possible = style.say("A possible cause: {slip}.", slip=slip)
            likely = style.say("The likely cause: {slip}.", slip=slip)
            return joined(part, possible if self.is_doubtful else likely, rule if is_misread else ())
        is_final = wrong == self.value and self.is_in_m is None
        about = {"step": step, "wrong": typed if typed and is_final else wrong}
        if not is_misread:
            asked = style.say("Did you take {step} as {wrong}?", **about)
            told = style.say("You seem to have taken {step} as {wrong}.", **about)
        else:
            asked = style.say("Did you work out {step}? That {wrong} comes from the wrong place.", **about)
            told = style.say(
                "You seem to have worked out {step}, but that {wrong} comes from the wrong place.", **about
            )
        return joined(part, asked if self.is_doubtful else told, rule)


def likeliest_cause(
    typed: Written, calculations: Iterable[Calculation], neighbours: Sequence[Neighbour] = ()
) -> Cause | None:
    """The `calculations` are ways to the right value, the usual one first. The first that fits is taken."""
    by_way = (_fitting(typed, calculation, neighbours) for calculation in calculations)
    if not (found := next(filter(None, by_way), None)):
        return None
    best = max(found, key=lambda cause: cause.bug.odds)
    rivals = (cause for cause in found if cause.mistake != best.mistake and not _is_same_slip(best, cause))
    return replace(
        best, is_doubtful=best.bug.odds == RARE or any(rivals) or (best.bug.odds == UNUSUAL and _is_small(best.value))
    )


def _is_same_slip(best: Cause, other: Cause) -> bool:
    """A wrong sign has several names, and the best of them only says more exactly where it arose."""
    return best.mistake.skill == other.mistake.skill == "signs" and best.bug.odds > other.bug.odds


def _fitting(typed: Written, calculation: Calculation, neighbours: Sequence[Neighbour]) -> list[Cause]:
    """The causes that give what was typed. The parts with and without M are worked out apart."""
    right = calculation.value()
    assert right is not None

    def of_part(is_m: bool) -> list[Cause]:
        written = Written(WithM(ZERO, typed.value.m), typed.m_places) if is_m else _without_m(typed)
        own, near = calculation.part(is_m), [each._replace(calculation=each[0].part(is_m)) for each in neighbours]
        causes = (*_causes(own), *_misreadings(own, near))
        return [replace(c, is_in_m=is_m) if calculation.has_m else c for c in causes if _gives(c, written)]

    is_plain_right = verdict(_without_m(typed), right.plain) != "wrong"
    if typed.value.m == right.m:
        return [] if is_plain_right else of_part(False)
    if is_plain_right and not typed.value.m:
        return [Cause(Bug(ArithmeticSlip.M_LEFT_OUT, USUAL, right.plain), Calculation(), right.plain)]
    if is_plain_right:
        return of_part(True)
    # One slip may spoil both parts, as a wrong sign does.
    kinds = {_kind(cause) for cause in of_part(False)}
    return [replace(cause, step=Calculation(), is_in_m=None) for cause in of_part(True) if _kind(cause) in kinds]


def _kind(cause: Cause) -> str:
    return "signs" if cause.mistake.skill == "signs" else cause.mistake


def _without_m(typed: Written) -> Written:
    return Written(WithM(ZERO, typed.value.plain), typed.places, 0, typed.as_decimal and _without_m(typed.as_decimal))


def _is_small(value: Q) -> bool:
    return value.denominator <= 2 and abs(value) <= SMALL


def _gives(cause: Cause, typed: Written) -> bool:
    found = verdict(typed, cause.value)
    if cause.bug.odds == RARE:
        return found == "right" and not _is_small(cause.value)
    # With one decimal place, a number is a rounding of too many others.
    return found == "right" or (found == "rounded" and (cause.bug.odds >= USUAL or typed.places > 1))


def _causes(calculation: Calculation) -> Iterator[Cause]:
    """Each bug at each step of a calculation that has no M, in the order of the work."""
    start, *_, divisor = calculation.numbers
    products = list(zip(calculation.numbers[1:-1:2], calculation.numbers[2:-1:2], strict=True))
    whole = start + sum((a * b for a, b in products), ZERO)

    def within(step: Calculation, right: Q, found: Iterable[Bug]) -> Iterator[Cause]:
        return (Cause(bug, step, (whole - right + bug.result) / divisor) for bug in found if bug.result != right)

    so_far = start
    for a, b in products:
        yield from within(Calculation([(a, b)]), a * b, bugs.product_bugs(a, b))
        if a and b:
            step = Calculation([(Q(-1 if a * b < 0 else 1), abs(a * b))], so_far) if so_far else Calculation([(a, b)])
            for cause in within(step, so_far + a * b, bugs.sum_bugs(so_far, a * b)):
                # A product that was left out was not worked out wrongly.
                is_left_out = not so_far and not cause.bug.result
                yield replace(cause, step=Calculation()) if is_left_out else cause
            yield from within(Calculation([(a, b)], so_far), so_far + a * b, bugs.unreduced_sum_bugs(so_far, a, b))
        if so_far and b and abs(a) not in (0, 1):
            in_order = Bug(ArithmeticSlip.ORDER_OF_OPERATIONS, UNUSUAL, (so_far + a) * b)
            yield from within(Calculation([(a, b)], so_far), so_far + a * b, [in_order])
        so_far += a * b
    last = list(bugs.quotient_bugs(whole, divisor)) if divisor != ONE else []
    yield from (Cause(bug, Calculation((), whole, divisor), bug.result) for bug in last)
    # After a division, to turn the result over or drop its denominator is the same slip by another name.
    written = (bug for bug in bugs.writing_bugs(whole / divisor) if all(bug.result != each.result for each in last))
    yield from (Cause(bug, calculation, bug.result) for bug in written)


def _misreadings(calculation: Calculation, neighbours: Iterable[Neighbour]) -> Iterator[Cause]:
    """One number, or all that differ, taken from a neighbour."""
    own = calculation.numbers
    for other, is_adjacent, mistake in neighbours:
        near = other.numbers
        odds = COMMON if mistake != ArithmeticSlip.WRONG_PLACE else UNUSUAL if is_adjacent else RARE
        places = [k for k, (a, b) in enumerate(zip(own, near, strict=False)) if a != b] if len(near) == len(own) else []
        for k, numbers in [
            *((k, (*own[:k], near[k], *own[k + 1 :])) for k in places),
            *((k, near) for k in places[:1]),
        ]:
            # A tableau is full of zeros, so one of them would explain any 0 that was typed.
            if (value := (misread := Calculation.of(numbers)).value()) is not None and (value or near[k]):
                yield Cause(Bug(mistake, odds, near[k]), misread, value.plain)
