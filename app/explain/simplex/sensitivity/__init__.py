"""What follows a simplex conclusion: the other optima, the dual's solution, shadow prices and ranges.

The numbers come from `face.py` and `ranges.py` in `app.methods.simplex`, and the wording of the dual from
`app.explain.duality`. Start at `report.py`, which puts the parts together.
"""
