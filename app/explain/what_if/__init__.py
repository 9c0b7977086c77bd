"""The wording of post-optimisation (`app.methods.what_if`).

Start at `steps.py`, which works a change into the tableau once `changes.py` has stated it.
`comparison.py` sets the result against the old optimum. The pivots are worded by `app.explain.simplex`.
"""
