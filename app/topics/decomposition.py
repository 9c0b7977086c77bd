"""Dantzig-Wolfe decomposition, and the parts of it that any column generation shares."""

from app.explain.decomposition import steps
from app.explain.decomposition.dantzig_wolfe import VERDICTS, PivotsTeacher, SubproblemRowsTeacher
from app.explain.decomposition.pictures import generation_picture
from app.explain.decomposition.task import DantzigWolfeTask
from app.explain.decomposition.teacher import ColumnTeacher, LeavingTeacher, SlackTeacher
from app.methods.decomposition.dantzig_wolfe import DantzigWolfe
from app.methods.decomposition.mistakes import MasterMistake
from app.model.errors import N_
from app.practice.decomposition.column import ColumnSlip
from app.practice.decomposition.drills import DRILLS
from app.practice.decomposition.prices import PriceSlip
from app.practice.simplex.drills import SIMPLEX_DRILLS, SIMPLEX_MISTAKES
from app.topics.topic import Topic

MASTER_TEACHERS = (SlackTeacher, ColumnTeacher, LeavingTeacher)

DANTZIG_WOLFE = Topic(
    method=DantzigWolfe,
    title=N_("Dantzig-Wolfe decomposition"),
    chapter=N_("Decomposition"),
    options={"subproblem": N_("The subproblem’s constraints, such as 1, 2 or none")},
    teachers=(SubproblemRowsTeacher, PivotsTeacher, *MASTER_TEACHERS),
    narrators=steps.NARRATORS,
    verdicts=VERDICTS,
    picture=generation_picture,
    drills=SIMPLEX_DRILLS + DRILLS,
    mistakes=(*SIMPLEX_MISTAKES, MasterMistake, PriceSlip, ColumnSlip),
    task=DantzigWolfeTask,
)
