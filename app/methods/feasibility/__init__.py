"""Finding a feasible point without the simplex: Fourier elimination, and the search along a ray.

Both work on the numbered rows of `rows.py`, and ask the questions of `questions.py`, whose answers are typed and not
chosen. Their wording is `app.explain.feasibility`. Start at `ray_search.py`, the shorter, and then `fourier.py`.
"""
