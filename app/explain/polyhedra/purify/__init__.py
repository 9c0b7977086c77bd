"""From a feasible point to a vertex, in words.

Start at `teacher.py`, which words the questions and the worked solution. It takes its sentences from `reasons.py`,
and its tables from `view.py`.
"""
