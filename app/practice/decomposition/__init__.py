"""The arithmetic that a student does in column generation (`app.methods.decomposition`).

All the drills are in `drills.py`. Their sentences come from `app.explain.decomposition`, and the Lagrangian master in
`app.practice.lagrangian` asks the same ones.
"""
