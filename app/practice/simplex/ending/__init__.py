"""What a student reads off the last board: the solution with its dual values, or the ray of an unbounded problem.

Start at `solution.py`. It shares `point.py`, which reads the basic solution back into the user's variables, with the
integer methods' drills.
"""
