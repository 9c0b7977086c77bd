"""From a feasible point to a vertex that is no worse, one nonbasic variable at a time.

Start at `method.py`, the dialogue. `moves.py` holds its state, on the simplex's tableau, and `start.py` finds or
checks the first point.
"""
