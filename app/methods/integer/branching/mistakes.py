"""The wrong decisions that have a name."""

from app.methods.mistakes import Mistake
from app.model.errors import N_


class BranchingMistake(Mistake):
    ALREADY_WHOLE = "already-whole", N_("Branching on a whole value"), "branch"
    CONTINUOUS_VARIABLE = "continuous-variable", N_("Branching on a continuous variable"), "branch"
    NOTHING_TO_BRANCH_ON = "nothing-to-branch-on", N_("Branching at an integer point"), "fate"
    NO_INCUMBENT = "no-incumbent", N_("Node closed by bound with no solution in hand"), "fate"
    PRUNED_EARLY = "pruned-early", N_("Promising node closed"), "fate"
    PRUNED_LATE = "pruned-late", N_("Branching where the bound closes the node"), "fate"
