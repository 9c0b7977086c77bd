"""Dantzig-Wolfe decomposition."""

from app.explain.decomposition import dantzig_wolfe, pictures
from app.methods.decomposition.dantzig_wolfe import DantzigWolfe
from app.model.errors import N_
from app.practice.decomposition import DRILLS, MASTER_MISTAKES
from app.practice.simplex.drills import SIMPLEX_MISTAKES
from app.topics.topic import Topic

DANTZIG_WOLFE = Topic(
    method=DantzigWolfe,
    title=N_("Dantzig-Wolfe decomposition"),
    chapter=N_("Decomposition"),
    options={"subproblem": N_("The subproblem’s constraints, such as 1, 2 or none")},
    teachers=dantzig_wolfe.TEACHERS,
    narrators=dantzig_wolfe.NARRATORS,
    verdicts=dantzig_wolfe.VERDICTS,
    picture=pictures.generation_picture,
    drills=DRILLS,
    mistakes=(*SIMPLEX_MISTAKES, *MASTER_MISTAKES),
    task=dantzig_wolfe.DantzigWolfeTask,
)
