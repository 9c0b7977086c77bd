"""Solves a problem by a method's name, and words the run through that method's manifest.

It stores nothing: `app.tutoring` adds the session. Start at `setup.py`, and then `solution.py`.

>>> from app.methods.run import solve
>>> from app.reading import read_problem
>>> from app.solving.setup import method_for
>>> run, outcome = solve(method_for(read_problem("max 3x; 2x <= 5")))
>>> run.report(outcome)["objective"]
'15/2'
"""
