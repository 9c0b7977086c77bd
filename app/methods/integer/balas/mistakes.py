"""The wrong decisions that have a name."""

from app.methods.mistakes import Mistake
from app.model.errors import N_


class BalasMistake(Mistake):
    ALREADY_FEASIBLE = "already-feasible", N_("Feasible solution not recognised"), "backtrack"
    TOO_COSTLY = "too-costly", N_("Variable that costs too much"), "backtrack"
    DOES_NOT_HELP = "does-not-help", N_("Variable that helps no violated row"), "backtrack"
    CANNOT_BE_FEASIBLE = "cannot-be-feasible", N_("Going on where nothing can be feasible"), "backtrack"
    COULD_IMPROVE = "could-improve", N_("Backtracking where the value could improve"), "backtrack"
    COULD_BE_FEASIBLE = "could-be-feasible", N_("Backtracking where a solution could exist"), "backtrack"
    HAS_CANDIDATE = "has-candidate", N_("Backtracking with candidates left"), "backtrack"
