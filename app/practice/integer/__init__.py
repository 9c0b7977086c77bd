"""The drills of the integer methods, and Check my work for them, in a package for each method.

The drills share the wrong roundings in `rounding.py`, and the final question in `solution.py`.
"""
