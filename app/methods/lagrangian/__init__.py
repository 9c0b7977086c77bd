"""Lagrangian relaxation, and two ways to solve its dual.

Start at `relaxation.py`, which moves constraints into the objective and solves what is left. `columns.py` finds the
best multipliers with the master of `app.methods.decomposition`, and `subgradient.py` approaches them step by step.
Both end in the outcomes of `outcomes.py`.
"""
