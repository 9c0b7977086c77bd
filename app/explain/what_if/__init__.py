"""The wording of post-optimisation (`app.methods.what_if`).

Start at `steps.py`, which narrates a change: `changes.py` states it, and `updates.py` works it into the tableau.
`comparison.py` sets the result against the old optimum. The pivots are worded by `app.explain.simplex`.
"""
