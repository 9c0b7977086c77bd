"""The simplex's drills and their slips, for its own topics and for every method that runs a simplex inside."""

from app.methods.simplex.mistakes import SimplexMistake
from app.practice.simplex.ending import drills as ending
from app.practice.simplex.ending.duals import DualValueSlip
from app.practice.simplex.ending.point import PointSlip
from app.practice.simplex.ending.ray import RaySlip
from app.practice.simplex.ending.solution import SolutionSlip
from app.practice.simplex.matrix.costs import RelativeCostSlip
from app.practice.simplex.matrix.steps import StepSlip
from app.practice.simplex.matrix.systems import InverseSlip
from app.practice.simplex.pivot import drills as pivot
from app.practice.simplex.pivot.board_slips import ObjectiveSlip
from app.practice.simplex.pivot.business import BusinessSlip
from app.practice.simplex.pivot.line_slips import RowSlip
from app.practice.simplex.pivot.ratios import RatioSlip
from app.practice.simplex.pivot.values import ValueSlip
from app.practice.simplex.start import drills as start
from app.practice.simplex.start.artificials import ArtificialSlip
from app.practice.simplex.start.objective_slips import PricingSlip
from app.practice.simplex.start.standard_slips import StandardFormSlip

SIMPLEX_DRILLS = start.DRILLS + pivot.DRILLS + ending.DRILLS
SIMPLEX_MISTAKES = (
    SimplexMistake,
    ValueSlip,
    ObjectiveSlip,
    RowSlip,
    RatioSlip,
    BusinessSlip,
    StandardFormSlip,
    PricingSlip,
    ArtificialSlip,
    RelativeCostSlip,
    StepSlip,
    InverseSlip,
    DualValueSlip,
    SolutionSlip,
    RaySlip,
    PointSlip,
)
