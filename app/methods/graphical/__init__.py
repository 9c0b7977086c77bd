"""The graphical method: half-planes, a level line, and the last vertex that it touches.

Start at `method.py`, the dialogue. `plane_problem.py` works out what the drawing shows, from each constraint's
`border.py` and the regions of `app.model.geometry`. The drawing itself is in `app.explain.graphical`.
"""
