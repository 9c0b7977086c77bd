"""The wrong decisions about vertices and rays that have a name."""

from app.methods.mistakes import Mistake
from app.model.errors import N_


class VerticesMistake(Mistake):
    LINE_OVERLOOKED = "line-overlooked", N_("Line in the region overlooked"), "vertices"
    NOT_A_LINE = "not-a-line", N_("Line claimed where there is none"), "vertices"
    VERTEX_OVERLOOKED = "vertex-overlooked", N_("Vertex not recognised"), "vertices"
    CROSSING_OUTSIDE = "crossing-outside", N_("Crossing outside the region misjudged"), "vertices"
    DEPENDENT_CONSTRAINTS = "dependent-constraints", N_("Dependent constraints taken to fix a point"), "vertices"
    RAY_OVERLOOKED = "ray-overlooked", N_("Extreme ray not recognised"), "vertices"
    RAY_NOT_EXTREME = "ray-not-extreme", N_("Sum of two rays misjudged"), "vertices"
    DIRECTION_LEAVES = "direction-leaves", N_("Direction that leaves the region accepted"), "vertices"
    OFF_THE_FACE = "off-the-face", N_("Term taken from outside the point’s face"), "vertices"
    NOT_THE_BEST_VERTEX = "not-the-best-vertex", N_("Not the best vertex"), "vertices"
