"""Instructors and their students: accounts, exercise sets, who gets which variant, and the marks.

A student's work on an exercise is a session of `app.tutoring`, and the rows are in `app.store`. `generator` makes
the variants and `printing` puts a set on paper. Start at `exercise.py`, then `assigning.py` and `gradebook.py`.
"""
