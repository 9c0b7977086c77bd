def along_a_ray(run, result, opinion):
    """It finds a point or says nothing. It gives up on every direction only where there is no point."""
    assert result["status"] in ("feasible", "stopped")
    assert (result["status"] == "feasible") == (result["interval"] is not None)
    if result["status"] == "feasible":
        assert opinion.status != "infeasible"
    elif run.outcome().on_line.is_exhaustive:
        assert opinion.status == "infeasible"


ENDINGS = {"ray-search": along_a_ray}
