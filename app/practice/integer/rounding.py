"""The usual ways to round wrongly, which cuts, branches and bounds share."""

from collections.abc import Callable, Iterator, Sequence
from math import ceil

from app.explain.blocks import Line
from app.explain.style import Style
from app.methods.integer.gomory.preparation import floor
from app.methods.mistakes import Mistake
from app.model.errors import N_
from app.model.numbers import Q


class RoundingSlip(Mistake):
    ROUNDED_TOWARD_ZERO = "rounded-toward-zero", N_("Negative number rounded toward zero"), "rounding"
    ROUNDED_TO_NEAREST = "rounded-to-nearest", N_("Rounded to the nearest whole number"), "rounding"


def toward_zero(number: Q) -> Q:
    return Q(ceil(number)) if number < 0 else floor(number)


def nearest(number: Q) -> Q:
    """A half goes away from zero, as at school."""
    return toward_zero(number + Q(1 if number > 0 else -1, 2))


def wrong_floors(numbers: Sequence[Q], style: Style) -> Iterator[tuple[Mistake, Callable[[Q], Q], Line]]:
    """Each wrong way to round that differs from the floor on one of these numbers: the mistake, its function and its
    text.
    """

    def about(number: Q, rounding: Callable[[Q], Q]) -> dict[str, Q]:
        return {"number": number, "wrong": rounding(number), "right": floor(number)}

    for number in [number for number in numbers if toward_zero(number) != floor(number)][:1]:
        line = style.say(
            "You rounded {number} toward zero, to {wrong}. The whole number below it is {right}.",
            **about(number, toward_zero),
        )
        yield RoundingSlip.ROUNDED_TOWARD_ZERO, toward_zero, line
    for number in [number for number in numbers if nearest(number) != floor(number)][:1]:
        line = style.say(
            "You rounded {number} to the nearest whole number, {wrong}. The one below it is {right}.",
            **about(number, nearest),
        )
        yield RoundingSlip.ROUNDED_TO_NEAREST, nearest, line
