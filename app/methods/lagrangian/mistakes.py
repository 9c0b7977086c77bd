"""The wrong decisions that have a name."""

from app.methods.mistakes import Mistake
from app.model.errors import N_


class LagrangianMistake(Mistake):
    NOTHING_RELAXED = "nothing-relaxed", N_("No constraint relaxed"), "move"
    SUBPROBLEM_LEFT_UNBOUNDED = "subproblem-left-unbounded", N_("Relaxation that leaves a variable unbounded"), "move"
    BREAKS_KEPT_ROW = "breaks-kept-row", N_("Point that breaks a constraint that was kept"), "move"
    NOT_BEST_POINT = "not-best-point", N_("Not the subproblem’s best point"), "move"
    WRONG_WAY = "wrong-way", N_("Multiplier moved the wrong way"), "move"
    NEGATIVE_MULTIPLIER = "negative-multiplier", N_("Multiplier taken below zero"), "move"
    TIGHT_ROW_MOVES = "tight-row-moves", N_("Tight constraint’s multiplier moved"), "move"
    MULTIPLIER_KEPT = "multiplier-kept", N_("Multiplier kept where it should move"), "move"
