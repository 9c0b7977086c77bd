"""The Lagrangian dual, by column generation and by subgradients."""

from dataclasses import replace

from app.explain.integer import verdicts as integer_verdicts
from app.explain.lagrangian import subgradient
from app.explain.lagrangian.columns import MasterPointTeacher
from app.explain.lagrangian.pictures import ascent_picture
from app.explain.lagrangian.rows import RelaxedRowsTeacher
from app.explain.lagrangian.task import ColumnsTask, SubgradientTask
from app.explain.lagrangian.verdicts import VERDICTS
from app.methods.lagrangian.columns import LagrangeColumns
from app.methods.lagrangian.mistakes import LagrangianMistake
from app.methods.lagrangian.subgradient import Subgradient
from app.model.errors import N_
from app.practice.lagrangian.drills import DRILLS
from app.practice.lagrangian.function import PenaltySlip
from app.practice.lagrangian.step import SubgradientSlip
from app.topics.decomposition import DANTZIG_WOLFE, MASTER_TEACHERS
from app.topics.topic import Topic

_VERDICTS = (*VERDICTS, *integer_verdicts.VERDICTS)
_CHAPTER = N_("Lagrangian duality")
_RELAX = {"relax": N_("Constraints to relax, such as 1, 2")}
_STEPS = {
    "u": N_("Starting multipliers, such as 0, 1/2"),
    "rho": N_("Step factor ρ, above 0 and up to 2"),
    "incumbent": N_("A feasible point’s value, or the point: x1 = 1, x2 = 0"),
    "steps": N_("Most steps, 100 unless given"),
}

LAGRANGE_COLUMNS = replace(
    DANTZIG_WOLFE,
    method=LagrangeColumns,
    title=N_("Lagrangian dual by column generation"),
    chapter=_CHAPTER,
    options=_RELAX,
    teachers=(RelaxedRowsTeacher, MasterPointTeacher, *MASTER_TEACHERS),
    verdicts=_VERDICTS,
    mistakes=(*DANTZIG_WOLFE.mistakes, LagrangianMistake),
    task=ColumnsTask,
)
SUBGRADIENT = Topic(
    method=Subgradient,
    title=N_("Lagrangian dual by subgradients"),
    chapter=_CHAPTER,
    options=_RELAX | _STEPS,
    teachers=(RelaxedRowsTeacher, subgradient.AscentPointTeacher, subgradient.MoreTeacher, subgradient.MoveTeacher),
    narrators=subgradient.NARRATORS,
    verdicts=_VERDICTS,
    picture=ascent_picture,
    drills=DRILLS,
    mistakes=(LagrangianMistake, PenaltySlip, SubgradientSlip),
    task=SubgradientTask,
)
