"""The named mistakes in the decisions of both Lagrangian methods."""

from app.methods.mistakes import Mistake
from app.model.errors import N_


class LagrangianMistake(Mistake):
    NOTHING_RELAXED = "nothing-relaxed", N_("No constraint relaxed"), "choice-of-relaxation"
    SUBPROBLEM_LEFT_UNBOUNDED = (
        "subproblem-left-unbounded",
        N_("Relaxation that leaves a variable unbounded"),
        "choice-of-relaxation",
    )
    BREAKS_KEPT_ROW = "breaks-kept-row", N_("Point that breaks a constraint that was kept"), "dual-function"
    NOT_BEST_POINT = "not-best-point", N_("Not the subproblem’s best point"), "dual-function"
    WRONG_WAY = "wrong-way", N_("Multiplier moved the wrong way"), "multiplier-update"
    NEGATIVE_MULTIPLIER = "negative-multiplier", N_("Multiplier taken below zero"), "multiplier-update"
    TIGHT_ROW_MOVES = "tight-row-moves", N_("Tight constraint’s multiplier moved"), "multiplier-update"
    MULTIPLIER_KEPT = "multiplier-kept", N_("Multiplier kept where it should move"), "multiplier-update"
