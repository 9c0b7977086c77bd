"""Practice for Balas's algorithm (`app.methods.integer.balas`).

`drills.py` asks for a node's arithmetic during a session. `check.py` reviews an enumeration that was done on paper.
"""
