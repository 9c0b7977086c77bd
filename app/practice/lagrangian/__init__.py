"""The arithmetic that a student does in the Lagrangian methods (`app.methods.lagrangian`).

The subgradient method's drills are in `drills.py`. Column generation takes its own from `app.practice.decomposition`.
"""
