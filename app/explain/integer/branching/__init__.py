"""The wording of branch-and-bound (`app.methods.integer.branching`).

Start at `teacher.py` for the questions, or `steps.py` for the worked solution. Both take their sentences from
`reasons.py`. `tree.py` draws the search tree, and `picture.py` the branches on the feasible region.
"""
