"""Two methods on the shape of a region: `purify` goes from a point to a vertex, and `vertices` lists them all.

Start at `purify.py` or `vertices/method.py`. They share `constraints.py`, which numbers the constraints and bounds,
and `outcomes.py`, whose proofs cover what is claimed of the region. The words are in `app.explain.polyhedra`.
"""
