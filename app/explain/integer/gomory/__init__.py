"""The wording and the picture of Gomory's cuts, whose mathematics is `app.methods.integer.gomory`.

Start at `teacher.py`, which builds the questions and the worked solution from `reasons.py`. `derivation.py` shows
how a cut comes from its row. The pivots are worded by `app.explain.simplex`.
"""
