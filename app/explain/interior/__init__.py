"""The wording and the pictures of `app.methods.interior`.

Start at `teacher.py`. A run's steps are told by `steps.py` or by `ellipsoid.py`, with floats written by
`numbers.py`. `pictures.py` draws it.
"""
