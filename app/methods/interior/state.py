"""Where an interior-point run stands, and the steps that it leaves behind."""

from dataclasses import dataclass, field
from typing import Literal

from app.methods.dialogue import Step
from app.methods.interior.floats import Floats
from app.methods.interior.form import EqualityForm, Reduction
from app.methods.interior.newton import Iterate
from app.methods.interior.outcomes import Approximate
from app.methods.interior.watched import Ending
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
    """`optimum` is the exact one, which only checks the ending. `residual` is the largest at the start, over μ."""

    reduction: Reduction = field(default_factory=lambda: Reduction((), ()))
    parameters: dict[str, float] = field(default_factory=dict)
    optimum: Q = ZERO
    iterate: Iterate = field(default_factory=lambda: Iterate(()))
    residual: float = 0.0
    trail: tuple[IterateRow, ...] = ()
    ending: Ending | None = None


@dataclass(frozen=True)
class InteriorMove:
    """The boundary lies `longest` along `direction`. The first length tried was shrunk `shrinks` times."""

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
    """`given` names the parts that the user gave, and `mu` is that of the central point that gave the rest."""

    method: str
    names: tuple[str, ...]
    state: Interior
    given: tuple[str, ...]
    mu: float | None
    is_off_centre: bool


@dataclass(frozen=True)
class IterateMoved(Step):
    """`is_premature`: the method's own test says stop, but the point is not yet near the optimum."""

    number: int
    parameters: dict[str, float]
    before: Iterate
    move: InteriorMove
    after: Iterate
    values: Approximate
    mark: IterateRow
    residual: float
    is_premature: bool

    @property
    def size(self) -> int:
        return 60 + 6 * len(self.after.x)
