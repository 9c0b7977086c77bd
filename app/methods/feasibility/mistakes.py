"""The wrong decisions that have a name."""

from app.methods.mistakes import Mistake
from app.model.errors import N_


class FeasibilityMistake(Mistake):
    INEQUALITY_NOT_TURNED = (
        "inequality-not-turned",
        N_("Inequality not turned round by a negative coefficient"),
        "sides",
    )
    BOUND_SIDE_SWAPPED = "bound-side-swapped", N_("Lower and upper bounds confused"), "sides"
    BOUND_OVERLOOKED = "bound-overlooked", N_("Row that bounds the variable overlooked"), "sides"
    BOUND_WITHOUT_VARIABLE = "bound-without-variable", N_("Bound read from a row without the variable"), "sides"
    CONSTANT_ROW_MISREAD = "constant-row-misread", N_("Row of numbers alone misjudged"), "sides"
    VARIABLE_NOT_ELIMINATED = "variable-not-eliminated", N_("Variable left in the pair’s row"), "sides"
    PAIR_AS_EQUATION = "pair-as-equation", N_("Two bounds set equal"), "sides"
    PAIR_TURNED_ROUND = "pair-turned-round", N_("Upper bound put below the lower one"), "sides"
    OTHER_PAIR = "other-pair", N_("Row taken from another pair"), "sides"
    SIGN_KEPT_ON_MOVING = "sign-kept-on-moving", N_("Term moved across with its sign unchanged"), "sides"
    WRONG_PAIR_ROW = "wrong-pair-row", N_("Wrong numbers in a pair’s row"), "sides"
    VERDICT_BEFORE_LAST_VARIABLE = (
        "verdict-before-last-variable",
        N_("Verdict given with variables still to eliminate"),
        "sides",
    )
    LAST_VARIABLE_ELIMINATED = "last-variable-eliminated", N_("Going on past the last variable"), "sides"
    VALUE_TOO_LOW = "value-too-low", N_("Value below a lower bound"), "sides"
    VALUE_TOO_HIGH = "value-too-high", N_("Value above an upper bound"), "sides"
    VALUE_BREAKS_EQUATION = "value-breaks-equation", N_("Value that breaks an equation"), "sides"
    INTERVAL_NOT_EMPTY = "interval-not-empty", N_("Interval called empty when it is not"), "sides"
    EMPTY_INTERVAL_MISSED = "empty-interval-missed", N_("Empty interval not noticed"), "sides"
    MISS_TAKEN_FOR_INFEASIBLE = "miss-taken-for-infeasible", N_("One failed direction taken for infeasibility"), "sides"
