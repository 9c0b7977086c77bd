"""Branch-and-bound, in Dakin's version.

`method.py` is the dialogue: start there. `tree.py` holds the state. `relaxations.py` solves each node with
`app.methods.simplex`, and `fates.py` decides whether the node then branches or is closed.
"""
