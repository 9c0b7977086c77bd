"""The named mistakes in the decisions of branch-and-bound."""

from app.methods.mistakes import Mistake
from app.model.errors import N_


class BranchingMistake(Mistake):
    ALREADY_WHOLE = "already-whole", N_("Branching on a whole value"), "branching"
    CONTINUOUS_VARIABLE = "continuous-variable", N_("Branching on a continuous variable"), "branching"
    NOTHING_TO_BRANCH_ON = "nothing-to-branch-on", N_("Branching at an integer point"), "pruning"
    NO_INCUMBENT = "no-incumbent", N_("Node closed by bound with no solution in hand"), "pruning"
    PRUNED_EARLY = "pruned-early", N_("Promising node closed"), "pruning"
    PRUNED_LATE = "pruned-late", N_("Branching where the bound closes the node"), "pruning"
