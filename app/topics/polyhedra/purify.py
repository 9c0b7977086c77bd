"""From a feasible point to a vertex that is no worse."""

from app.explain.polyhedra import verdicts
from app.explain.polyhedra.pictures import purify_picture
from app.explain.polyhedra.purify import steps
from app.explain.polyhedra.purify.teacher import PurifyTask, PurifyTeacher
from app.explain.simplex.wording import SIMPLEX_NARRATORS
from app.methods.polyhedra.mistakes import PurifyMistake
from app.methods.polyhedra.purify import Purify
from app.model.errors import N_
from app.practice.polyhedra.purify import DRILLS, PurifySlip
from app.practice.simplex.drills import SIMPLEX_DRILLS, SIMPLEX_MISTAKES
from app.topics.polyhedra import CHAPTER
from app.topics.topic import Topic

PURIFY = Topic(
    method=Purify,
    title=N_("From a point to a vertex"),
    chapter=CHAPTER,
    options={
        "point": N_("Feasible point to start from, such as x1 = 1, x2 = 4 (optional)"),
        "basis": N_("Basis to start with, such as x3, x2, x5 (optional)"),
    },
    teachers=(PurifyTeacher,),
    narrators=(*SIMPLEX_NARRATORS, *steps.NARRATORS),
    verdicts=verdicts.VERDICTS,
    picture=purify_picture,
    drills=SIMPLEX_DRILLS + DRILLS,
    mistakes=(*SIMPLEX_MISTAKES, PurifyMistake, PurifySlip),
    task=PurifyTask,
)
