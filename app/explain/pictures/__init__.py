"""Pictures of a whole problem, on which each method draws its own path, cuts or branches.

Start at `projection.py`, which brings a problem down to two or three variables. `chart.py` draws two and `solid.py`
three, with the tools of `app.explain.figures`. A method's own picture is beside its wording.
"""
