"""The wrong decisions in the graphical method that have a name."""

from app.methods.mistakes import Mistake
from app.model.errors import N_


class GraphicalMistake(Mistake):
    WRONG_HALF_PLANE = "wrong-half-plane", N_("Wrong side of a constraint’s line"), "level-line"
    WRONG_DIRECTION = "wrong-direction", N_("Level line moved the wrong way"), "level-line"
    EMPTY_REGION_MISSED = "empty-region-missed", N_("Empty region not noticed"), "level-line"
    REGION_NOT_EMPTY = "region-not-empty", N_("Region called empty when it is not"), "level-line"
    LEVEL_LINE_STOPS = "level-line-stops", N_("Called unbounded, though the level line leaves the region"), "level-line"
    LEVEL_LINE_GOES_ON = "level-line-goes-on", N_("Level line stopped too soon"), "level-line"
