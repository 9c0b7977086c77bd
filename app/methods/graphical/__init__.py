"""The graphical method: half-planes, a level line, and the last vertex that it touches.

Start at `method.py`: the mistakes, the state, the steps and the dialogue. `plane_problem.py` works out what the
drawing shows, with the regions of `app.model.geometry`. The drawing itself is in `app.explain.graphical`.
"""
