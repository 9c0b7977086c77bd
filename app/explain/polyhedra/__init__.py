"""The words and pictures of `app.methods.polyhedra`.

Start at the `teacher.py` of `purify` or of `vertices`. They share `naming.py`, for constraints, vertices and rays,
and `verdicts.py`, for the endings.
"""
