"""The simplex's drills: the arithmetic that a student does at the Compute level, with its known slips.

`start/` comes before the first pivot, `pivot/` with each pivot (or `matrix/`, in the matrix form), and `ending/` after
the last. `forms/` holds all that differs between forms. The boards are drawn by `app.explain.simplex`.
Start at `drills.py`, which says when each drill is asked.
"""
