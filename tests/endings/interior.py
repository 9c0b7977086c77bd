"""A method in floating point agrees with HiGHS within its tolerance, and its vertex agrees outright."""

import json

import pytest

from tests.oracle import TOLERANCE
from tests.watched import INTERIOR


def agrees(run, result, opinion):
    json.dumps(result, allow_nan=False)
    assert result["status"] == opinion.status
    if opinion.status == "optimal":
        exact = float(run.outcome().report(run.method.problem)["vertex_objective"])
        assert exact == pytest.approx(opinion.objective, rel=TOLERANCE, abs=TOLERANCE)
        assert result["objective"] == pytest.approx(exact, abs=result["tolerance"])
        assert result["tolerance"] < 0.01 and result["unique"] == opinion.unique


def ellipsoid(run, result, opinion):
    """Only a flat region may stop it."""
    if result["status"] == "stopped":
        assert opinion.status != "infeasible" and not all(run.method.findings.inside)
    elif run.method.optimises:
        agrees(run, result, opinion)
    else:
        assert result["status"] == ("infeasible" if opinion.status == "infeasible" else "feasible")


ENDINGS = dict.fromkeys(INTERIOR, agrees) | {"ellipsoid": ellipsoid}
# Its steps grow with the square of the dimension.
KINDS = {"ellipsoid": {"plane": True}}
