"""The wording and the picture of Gomory's cuts, whose mathematics is `app.methods.integer.gomory`.

The pivots are worded by `app.explain.simplex`. Start at `teacher.py`, for the questions, and `steps.py`, for the worked
solution. `derivation.py` shows how a cut comes from its row.
"""
