"""What a student works out before the first pivot of a phase.

In order, that is `standard.py` (the standard form), `artificials.py` (the equations that need an artificial variable)
and `objective_row.py`. Each file holds a drill and its slips. `../drills.py` says when they are asked.
"""
