"""The drills of the duality exercises, and their slips."""

from app.practice.duality import basis, equations, points, ranges, writing
from app.practice.integer.balas.drills import BalasSlip

DUALITY_DRILLS = writing.DRILLS + points.DRILLS + equations.DRILLS + basis.DRILLS + ranges.DRILLS
DUALITY_SLIPS = (
    writing.DualSlip,
    points.SlacknessSlip,
    equations.EquationSlip,
    basis.BasisSlip,
    ranges.RangeSlip,
    BalasSlip,
)
