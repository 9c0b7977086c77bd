"""The methods in floating point: interior points and the ellipsoid."""

from dataclasses import replace

from app.explain.interior.ellipsoid import EllipsoidTeacher
from app.explain.interior.pictures import cut_picture, ellipsoid_picture, interior_picture
from app.explain.interior.teacher import VERDICTS, InteriorTeacher
from app.methods.interior import rules
from app.methods.interior.ellipsoid import EllipsoidMethod
from app.model.errors import N_
from app.topics.topic import Topic

_X = {"x": N_("Starting point x, such as 1; 1")}
_EPSILON = {"epsilon": N_("Tolerance ε, such as 0.0001")}
_START = _X | _EPSILON | {"u": N_("Starting multipliers u, one for each row")}
_ALPHA = {"alpha": N_("Neighbourhood α, between 0 and 1")}
_PATH = _START | _ALPHA | {"tau": N_("Centring τ, between 0 and 1")}
_FLOATING = {
    "floating-point": N_(
        "This method works in floating point, so its iterates are approximate. "
        "The verdict is checked in exact fractions."
    ),
}
_OFF_CENTRE = {
    "start-off-centre": N_(
        "The start that was given lies outside the neighbourhood α of the central path. Where the method needs it, "
        "centring steps bring the point back."
    ),
}
_OBJECTIVE_IGNORED = {
    "objective-ignored": N_(
        "The ellipsoid method stops at the first feasible centre, and ignores the objective. To optimise, "
        "set it to look for an optimum (goal=optimum)."
    ),
}

AFFINE_SCALING = Topic(
    method=rules.AffineScaling,
    title=N_("Affine scaling"),
    chapter=N_("Interior points"),
    options=_X | _EPSILON | {"alpha": N_("Share α of the longest step, between 0 and 1")},
    teachers=(InteriorTeacher,),
    narrators=InteriorTeacher.narrators,
    verdicts=VERDICTS,
    notices=_FLOATING,
    picture=interior_picture,
)
SHORT_STEP = replace(
    AFFINE_SCALING,
    method=rules.ShortStep,
    title=N_("Short-step path following"),
    options=_PATH,
    notices=_FLOATING | _OFF_CENTRE,
)
PREDICTOR_CORRECTOR = replace(
    SHORT_STEP, method=rules.PredictorCorrector, title=N_("Predictor-corrector"), options=_START | _ALPHA
)
LONG_STEP = replace(SHORT_STEP, method=rules.LongStep, title=N_("Long-step path following"))
INFEASIBLE_PATH = replace(
    SHORT_STEP,
    method=rules.InfeasiblePath,
    title=N_("Path following from an infeasible start"),
    options=_PATH
    | {"s": N_("Starting dual slacks s, one for each column"), "beta": N_("Slack β on the residuals, above 1")},
)
POTENTIAL_REDUCTION = replace(
    AFFINE_SCALING,
    method=rules.PotentialReduction,
    title=N_("Potential reduction"),
    options=_START | {"rho": N_("Weight ρ, above the number of columns")},
)
ELLIPSOID = replace(
    AFFINE_SCALING,
    method=EllipsoidMethod,
    title=N_("Ellipsoid method"),
    options={
        "goal": N_("What to look for"),
        "goal=point": N_("A feasible point"),
        "goal=optimum": N_("An optimum"),
        "center": N_("Centre of the first ball, such as 0; 0"),
        "radius": N_("Radius of the first ball"),
        **_EPSILON,
    },
    teachers=(EllipsoidTeacher,),
    narrators=EllipsoidTeacher.narrators,
    notices=_FLOATING | _OBJECTIVE_IGNORED,
    picture=ellipsoid_picture,
    illustrations=(cut_picture,),
)
