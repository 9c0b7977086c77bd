"""The drills of Fourier elimination and of the search along a ray, one in each file.

They ask for the arithmetic in the steps of `app.methods.feasibility`: solving rows for a variable, the ends of an
interval, and each row's coefficient on the line. Start at `row_sums.py`, the shortest.
"""
