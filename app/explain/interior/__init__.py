"""The wording and the pictures of `app.methods.interior`.

Start at `teacher.py`. A run is told by `opening.py`, `moves.py` and `endings.py`, or by `ellipsoid.py`, with floats
written by `numbers.py`. `pictures.py` chooses what to draw, and `paths.py` draws it.
"""
