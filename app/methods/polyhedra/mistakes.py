"""The wrong decisions that have a name."""

from app.methods.mistakes import Mistake
from app.model.errors import N_


class PurifyMistake(Mistake):
    NOT_YET_BASIC = "not-yet-basic", N_("Point taken for a vertex too soon"), "move"
    BASIC_MOVED = "basic-moved", N_("Basic variable chosen to move"), "move"
    ALREADY_SETTLED = "already-settled", N_("Variable moved that is already in place"), "move"
    WORSE_WAY = "worse-way", N_("Move that makes the objective worse"), "move"
    ENDLESS_WAY = "endless-way", N_("Move that never reaches a vertex"), "move"
    STOP_OVERLOOKED = "stop-overlooked", N_("Variable that stops the move overlooked"), "move"
    FREE_VARIABLE_STOPS = "free-variable-stops", N_("Free variable stopped at 0"), "move"
    DOES_NOT_FALL = "does-not-fall", N_("Move stopped by a variable that does not fall"), "move"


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
