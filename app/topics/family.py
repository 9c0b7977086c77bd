"""What the generator must know of a method to make problems for it."""

from collections.abc import Callable
from dataclasses import dataclass

from app.model.errors import InputError

# The features of a problem that has no optimum.
NO_OPTIMUM = ("unbounded", "infeasible")


@dataclass(frozen=True)
class Family:
    """The kind of problem that suits a method. The defaults are the primal's: maximise over rows of the kind <=."""

    # Minimises positive costs, so the slack basis is dual feasible.
    covering: bool = False
    # Has rows of every kind, in either sense, even when two phases are not asked for.
    mixed: bool = False
    bounded: bool = False
    integer: bool = False
    binary: bool = False
    # Its pivots are those of the plain simplex.
    is_simplex: bool = False
    has_pivots: bool = False
    # The list of its result whose length a recipe can ask for: "cuts" or "nodes". Otherwise pivots are counted.
    counts: str = "iterations"
    # The features that it cannot show.
    lacks: tuple[str, ...] = ()
    # Takes the numbers of variables and of constraints, and raises a `refusal` if the method cannot take that size.
    check_size: Callable[[int, int], None] = lambda variables, constraints: None


def refusal(message: str, **about: object) -> InputError:
    """The error for a request that the generator cannot meet."""
    return InputError("cannot-generate", message, line=None, column=None, **about)
