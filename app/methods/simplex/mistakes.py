"""The wrong decisions in the simplex that have a name."""

from app.methods.mistakes import Mistake
from app.model.errors import N_


class SimplexMistake(Mistake):
    ALREADY_BASIC = "already-basic", N_("Basic variable chosen to enter"), "enter"
    NOT_BASIC = "not-basic", N_("Nonbasic variable taken for basic"), "leave"
    NOT_IMPROVING = "not-improving", N_("Entering variable that does not help"), "enter"
    NOT_MINIMUM_RATIO = "not-minimum-ratio", N_("Larger ratio chosen"), "leave"
    SKIPPED_ZERO_RATIO = "skipped-zero-ratio", N_("Zero ratio overlooked"), "leave"
    ZERO_PIVOT = "zero-pivot", N_("Zero chosen as the pivot"), "leave"
    WRONG_SIGN_PIVOT = "wrong-sign-pivot", N_("Pivot with the wrong sign"), "leave"
    NO_OTHER_BOUND = "no-other-bound", N_("Move to a bound that does not exist"), "leave"
    FIXED_VARIABLE = "fixed-variable", N_("Fixed variable chosen to enter"), "enter"
    NOT_MOST_VIOLATED = "not-most-violated", N_("Not the most violated row"), "leave"
    ROW_IS_FEASIBLE = "row-is-feasible", N_("Feasible row chosen to leave"), "leave"
    WOULD_CYCLE = "would-cycle", N_("Bland’s rule not followed in a cycle"), "enter"
    ARTIFICIAL_ENTERS = "artificial-enters", N_("Artificial variable brought back"), "enter"
    ARTIFICIAL_POSITIVE = "artificial-positive", N_("Positive artificial variable overlooked"), "verdict"
    ARTIFICIAL_STILL_BASIC = "artificial-still-basic", N_("Artificial variable left in the basis"), "verdict"
    DEPENDS_ON_M = "depends-on-m", N_("Value that depends on M taken for optimal"), "verdict"
    NOT_PRIMAL_FEASIBLE = "not-primal-feasible", N_("Infeasible basis taken for optimal"), "verdict"
    NOT_DUAL_FEASIBLE = "not-dual-feasible", N_("Basis that is not dual feasible taken for optimal"), "verdict"
