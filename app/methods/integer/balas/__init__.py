"""Balas's additive algorithm: implicit enumeration of a problem in 0-1 variables.

`form.py` rewrites the problem as the algorithm needs it, and `node.py` works out the tests at one node. `method.py` is
the dialogue: start there. No simplex is used.
"""
