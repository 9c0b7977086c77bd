"""The graphical method."""

from app.explain.graphical import steps
from app.explain.graphical.teacher import GraphicalTeacher
from app.methods.graphical.method import Graphical
from app.methods.graphical.mistakes import GraphicalMistake
from app.model.errors import N_
from app.practice.graphical.drills import DRILLS, GraphicalSlip
from app.topics.family import Family
from app.topics.topic import Topic


def _not_plane(variables: int, constraints: int) -> str | None:
    if variables != 2:
        return N_("The graphical method needs exactly two variables. Ask for two, or change the method.")
    return None


GRAPHICAL = Topic(
    method=Graphical,
    title=N_("Graphical method"),
    chapter=N_("Two variables"),
    teachers=(GraphicalTeacher,),
    narrators=steps.NARRATORS,
    drills=DRILLS,
    mistakes=(GraphicalMistake, GraphicalSlip),
    family=Family(refuses=_not_plane),
)
