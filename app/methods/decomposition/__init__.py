"""Column generation: a master problem over the points that a subproblem supplies.

`split.py` divides the constraints between the two, `master.py` is the master's revised simplex, and `state.py` holds a
run's state and steps. `generation.py` is the dialogue: start there. `dantzig_wolfe.py` completes it with a linear
subproblem, and `app.methods.lagrangian` with an integer one.
"""
