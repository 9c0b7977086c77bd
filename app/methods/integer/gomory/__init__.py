"""Gomory's cutting planes: fractional cuts, and mixed-integer ones.

The relaxations are solved by `app.methods.simplex`, whose questions are passed on. This package adds two: which row
is the source, and which cut it gives. Start at `method.py`; `cuts.py` has the formulas, and `mistakes.py` the
judging.
"""
