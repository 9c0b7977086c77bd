"""From a feasible point to a vertex, in words.

Start at `teacher.py`, which words the questions; `steps.py` writes the worked solution. Both take their sentences
from `reasons.py`, and their tables from `board.py`.
"""
