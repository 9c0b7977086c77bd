"""From a feasible point to a vertex that is no worse."""

from app.explain import standard
from app.explain.polyhedra import verdicts
from app.explain.polyhedra.purify import steps
from app.explain.polyhedra.purify.picture import purify_picture
from app.explain.polyhedra.purify.teacher import PurifyTask, PurifyTeacher
from app.methods.polyhedra.purify.method import Purify
from app.methods.polyhedra.purify.mistakes import PurifyMistake
from app.methods.simplex.mistakes import SimplexMistake
from app.model.errors import N_
from app.practice.polyhedra.purify import DRILLS, PurifySlip
from app.practice.simplex.drills import SIMPLEX_DRILLS
from app.practice.simplex.pivot.ratios import RatioSlip
from app.practice.simplex.pivot.slips import ObjectiveSlip
from app.practice.simplex.pivot.values import ValueSlip
from app.practice.simplex.start.standard import StandardFormSlip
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
    narrators=(*standard.NARRATORS, *steps.NARRATORS),
    verdicts=verdicts.VERDICTS,
    picture=purify_picture,
    drills=SIMPLEX_DRILLS + DRILLS,
    # It opens with the standard form, and each move has a ratio test, so it has the simplex's mistakes in those.
    mistakes=(PurifyMistake, PurifySlip, StandardFormSlip, ObjectiveSlip, SimplexMistake, RatioSlip, ValueSlip),
    task=PurifyTask,
)
