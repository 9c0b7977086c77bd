"""A region's vertices, rays and lines, in words.

Start at `teacher.py`. The method's stages are worded in `trials.py`, `listing.py` and `combination.py`.
"""
