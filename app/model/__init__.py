"""The mathematical objects that every layer shares: exact numbers, problems, standard forms and certificates.

Nothing here is an algorithm that is taught (those are in `app.methods`), and nothing here imports another layer.
Start at `problem.py`, then `standard.py`.
"""
