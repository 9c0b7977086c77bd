"""The named mistakes in the master's decisions."""

from app.methods.mistakes import Mistake
from app.model.errors import N_


class MasterMistake(Mistake):
    SLACK_OVERLOOKED = "slack-overlooked", N_("Improving slack of the master overlooked"), "master-entering"
    NO_RAY = "no-ray", N_("Ray taken from a bounded subproblem"), "master-entering"
    RAY_OVERLOOKED = "ray-overlooked", N_("Subproblem’s ray overlooked"), "master-entering"
    ONLY_SUBPROBLEM_UNBOUNDED = (
        "only-subproblem-unbounded",
        N_("Unbounded subproblem taken for an unbounded problem"),
        "verdict",
    )
    TIE_MAY_CYCLE = "tie-may-cycle", N_("Lexicographic rule not followed in a stall"), "leave"
