"""A system on the line through the origin in one direction, where it has a single variable."""

from dataclasses import dataclass

from app.methods.dialogue import Step
from app.methods.feasibility.intervals import RowInterval
from app.methods.feasibility.rows import NumberedRow, System
from app.model.lazy import cached_property
from app.model.problem import Constraint, Point, evaluate


@dataclass(frozen=True)
class Aimed(Step):
    """The system's rows at the points `name` times `direction`."""

    system: System
    direction: Point
    name: str

    @cached_property
    def line(self) -> System:
        """Each row keeps its number."""
        rows = []
        for row in self.system.rows:
            written, rate = row.constraint, evaluate(row.constraint.terms, self.direction)
            rows.append(
                NumberedRow(row.number, Constraint({self.name: rate} if rate else {}, written.relation, written.rhs))
            )
        return System((self.name,), tuple(rows), self.system.numbered)

    @cached_property
    def interval(self) -> RowInterval:
        return RowInterval.of(self.name, self.line.bounds(self.name), {})

    @property
    def meets(self) -> bool:
        return not (self.line.false_row or self.interval.is_empty)

    @property
    def is_exhaustive(self) -> bool:
        """Whether a miss here is a miss in every direction."""
        return len(self.system.names) < 2 or self.system.false_row is not None

    @property
    def size(self) -> int:
        return 2 * len(self.system.rows) + len(self.direction)
