"""A region as its vertices, extreme rays and lines.

Start at `method.py`, the dialogue. `generators.py` lists them, `trials.py` picks the candidates that a student
tests by hand, and `combination.py` writes a given point in terms of them.
"""
