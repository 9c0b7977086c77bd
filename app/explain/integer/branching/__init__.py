"""The wording of branch-and-bound (`app.methods.integer.branching`).

Start at `teacher.py`, which builds the questions and the worked solution from `reasons.py` and `drawings.py`.
"""
