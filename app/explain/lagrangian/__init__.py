"""The words, tables and pictures of the two Lagrangian methods (`app.methods.lagrangian`).

Start at `subgradient.py` or `columns.py`: each holds one method's teachers, narrators and printed task. The second
builds on `app.explain.decomposition`. The other modules serve both.
"""
