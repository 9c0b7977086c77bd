"""A region's vertices, rays and lines, in words.

Start at `teacher.py`. Each stage of the method has its file, in this order: `trials.py`, `listing.py`,
`combination.py` and `optimum.py`.
"""
