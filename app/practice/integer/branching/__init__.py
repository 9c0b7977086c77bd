"""Practice for branch-and-bound (`app.methods.integer.branching`).

`drills.py` asks for a node's arithmetic during a session. `check.py` reviews a tree that was done on paper.
"""
