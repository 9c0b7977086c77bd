"""The drills of the integer methods, and Check my work for them, in a package for each method.

The drills share `drills.py`, and the checks of branch-and-bound and Balas share `typed_search.py`.
"""
