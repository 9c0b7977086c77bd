"""Column generation: a master problem over the points that a subproblem supplies.

Start at `generation.py`, the dialogue. `split.py` divides the constraints between the two and solves a linear
subproblem, and `master.py` is the master's revised simplex. `dantzig_wolfe.py` completes the dialogue with a linear
subproblem, and `app.methods.lagrangian` with an integer one.
"""
