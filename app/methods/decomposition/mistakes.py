"""The wrong decisions that have a name."""

from app.methods.mistakes import Mistake
from app.model.errors import N_


class MasterMistake(Mistake):
    SLACK_OVERLOOKED = "slack-overlooked", N_("Improving slack of the master overlooked"), "column"
    NO_RAY = "no-ray", N_("Ray taken from a bounded subproblem"), "column"
    RAY_OVERLOOKED = "ray-overlooked", N_("Subproblem’s ray overlooked"), "column"
    ONLY_SUBPROBLEM_UNBOUNDED = (
        "only-subproblem-unbounded",
        N_("Unbounded subproblem taken for an unbounded problem"),
        "column",
    )
    TIE_MAY_CYCLE = "tie-may-cycle", N_("Lexicographic rule not followed in a stall"), "column"
