"""The state of an interior-point run, and the steps that it records."""

from dataclasses import dataclass, field
from typing import Literal

from app.methods.dialogue import Step
from app.methods.interior.floating_method import Ending
from app.methods.interior.floats import Floats
from app.methods.interior.form import EqualityForm, Reduction
from app.methods.interior.newton import Iterate
from app.methods.interior.outcomes import Approximate
from app.model.numbers import ZERO, Q

# "damped": a short step that had to be cut. "centring": a step back to the neighbourhood, before the method's own.
Kind = Literal[
    "start", "affine", "short", "damped", "centring", "corrector", "predictor", "long", "infeasible", "potential"
]


@dataclass(frozen=True)
class IterateRow:
    """A row of the table of iterates. `measure` is what is compared with ε."""

    kind: Kind
    point: Floats
    objective: float
    gap: float
    measure: float | None
    length: float = 0.0


@dataclass(frozen=True)
class Interior:
    """The state of a run: the iterate, and the table of those before it.

    `optimum` is the exact one, which only checks the ending. `residual` is the largest at the start, over μ.
    """

    reduction: Reduction = field(default_factory=lambda: Reduction((), ()))
    parameters: dict[str, float] = field(default_factory=dict)
    optimum: Q = ZERO
    iterate: Iterate = field(default_factory=lambda: Iterate(()))
    residual: float = 0.0
    trail: tuple[IterateRow, ...] = ()
    ending: Ending | None = None


@dataclass(frozen=True)
class InteriorMove:
    """A step of `length` along `direction`, where the boundary is at `longest`. It was shortened `shrinks` times."""

    kind: Kind
    direction: Iterate
    length: float
    longest: float | None
    tau: float | None = None
    shrinks: int = 0


@dataclass(frozen=True)
class FormStated(Step):
    form: EqualityForm

    @property
    def size(self) -> int:
        return len(self.form.names) * (len(self.form.rows) + 1)


@dataclass(frozen=True)
class InteriorStarted(Step):
    """The first iterate. `given` names the user's parts; the central point at `mu` gave the rest."""

    method: str
    names: tuple[str, ...]
    state: Interior
    given: tuple[str, ...]
    mu: float | None
    is_off_centre: bool


@dataclass(frozen=True)
class IterateMoved(Step):
    """One iteration. It `is_premature` if the method's test says stop, though the optimum is not yet near."""

    number: int
    parameters: dict[str, float]
    before: Iterate
    move: InteriorMove
    after: Iterate
    values: Approximate
    row: IterateRow
    residual: float
    is_premature: bool

    @property
    def size(self) -> int:
        return 60 + 6 * len(self.after.x)
