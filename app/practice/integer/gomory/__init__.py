"""The drills that Gomory's cuts add to those of `app.practice.simplex`, both in `drills.py`.

One splits the source row into whole and fractional parts, and one reads the solution off the last tableau.
The cut itself is a question of the method, in `app.methods.integer.gomory`.
"""
