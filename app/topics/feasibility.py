"""Fourier elimination, and the search for a feasible point along a ray."""

from dataclasses import replace

from app.explain.feasibility import eliminations, fourier, pictures, ray_search, steps, verdicts
from app.methods.feasibility.fourier import Fourier
from app.methods.feasibility.mistakes import FeasibilityMistake
from app.methods.feasibility.ray_search import RaySearch
from app.model.errors import N_
from app.practice.feasibility import ends, isolating, row_sums
from app.topics.topic import Topic

FOURIER = Topic(
    method=Fourier,
    title=N_("Fourier elimination"),
    chapter=N_("Feasibility"),
    teachers=fourier.TEACHERS,
    narrators=(*steps.NARRATORS, *eliminations.NARRATORS, *ray_search.NARRATORS),
    verdicts=verdicts.VERDICTS,
    picture=pictures.fourier_picture,
    drills=isolating.DRILLS + ends.DRILLS + row_sums.DRILLS,
    mistakes=(FeasibilityMistake, isolating.IsolatingSlip, ends.IntervalSlip, row_sums.RowSumSlip),
)
RAY_SEARCH = replace(
    FOURIER,
    method=RaySearch,
    title=N_("Search along a ray"),
    options={"direction": N_("Direction, such as 2; 1 (all ones if left empty)")},
    teachers=ray_search.TEACHERS,
    notices={
        "objective-unused": N_("The search along a ray only looks for a feasible point: it ignores the objective.")
    },
    picture=pictures.ray_picture,
    bare_picture=pictures.ray_before_the_search,
)
