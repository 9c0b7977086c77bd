"""The named mistakes in the decisions of Balas's algorithm."""

from app.methods.mistakes import Mistake
from app.model.errors import N_


class BalasMistake(Mistake):
    ALREADY_FEASIBLE = "already-feasible", N_("Feasible solution not recognised"), "balas-tests"
    TOO_COSTLY = "too-costly", N_("Variable that costs too much"), "balas-candidates"
    DOES_NOT_HELP = "does-not-help", N_("Variable that helps no violated row"), "balas-candidates"
    CANNOT_BE_FEASIBLE = "cannot-be-feasible", N_("Going on where nothing can be feasible"), "balas-tests"
    COULD_IMPROVE = "could-improve", N_("Backtracking where the value could improve"), "balas-tests"
    COULD_BE_FEASIBLE = "could-be-feasible", N_("Backtracking where a solution could exist"), "balas-tests"
    HAS_CANDIDATE = "has-candidate", N_("Backtracking with candidates left"), "balas-candidates"
