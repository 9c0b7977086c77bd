"""The wording of Fourier elimination and of the search along a ray, both in `app.methods.feasibility`.

Each kind of question has a teacher of its own, and `questions.py` has the two that the methods share. `phrases.py`
writes rows, bounds and intervals, for the drills too. Start at `fourier.py`.
"""
