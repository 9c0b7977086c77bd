"""A region's vertices and extreme rays."""

from app.explain.polyhedra import verdicts
from app.explain.polyhedra.vertices import combination, listing, optimum, trials
from app.explain.polyhedra.vertices.picture import vertices_picture
from app.explain.polyhedra.vertices.teacher import VerticesTask, VerticesTeacher
from app.methods.polyhedra.vertices.method import Vertices
from app.methods.polyhedra.vertices.mistakes import VerticesMistake
from app.methods.simplex.mistakes import SimplexMistake
from app.model.errors import N_
from app.practice.polyhedra.vertices import DRILLS, CombinationSlip
from app.practice.simplex.pivot.ratios import RatioSlip
from app.practice.vertex_slips import VertexSlip
from app.topics.polyhedra import CHAPTER
from app.topics.topic import Topic

VERTICES = Topic(
    method=Vertices,
    title=N_("Vertices and extreme rays"),
    chapter=CHAPTER,
    options={"point": N_("Point to write as a combination, such as x1 = 2, x2 = 3 (optional)")},
    teachers=(VerticesTeacher,),
    narrators=(*trials.NARRATORS, *listing.NARRATORS, *combination.NARRATORS, *optimum.NARRATORS),
    verdicts=verdicts.VERDICTS,
    picture=vertices_picture,
    drills=DRILLS,
    # A weight is found by a ratio test, so it has the simplex's mistakes.
    mistakes=(VerticesMistake, CombinationSlip, VertexSlip, RatioSlip, SimplexMistake),
    task=VerticesTask,
)
