"""The graphical method's drawings and wording. It comes before slacks and bases, and speaks of neither.

Start at `teacher.py`, which words each question of `app.methods.graphical`; `steps.py` writes the worked solution.
Both draw with `drawing.py`, and take their sentences from `phrases.py`.
"""
