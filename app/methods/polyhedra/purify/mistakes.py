"""The wrong decisions on the way to a vertex that have a name."""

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
