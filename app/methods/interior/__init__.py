"""Six interior-point methods and the ellipsoid method: floating point, between an exact start and an exact end.

Start at `floating_method.py`, the base of all seven, and `method.py`, the loop of the six. `rules.py` gives their
moves, on the step in `newton.py`; `ellipsoid.py` is the seventh. `exact.py` holds what is done in fractions. The
words and pictures are in `app.explain.interior`.
"""
