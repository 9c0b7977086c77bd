"""The wording of the integer methods, in a package for each, as in `app.methods.integer`.

They share the verdicts in `verdicts.py`. Start at `gomory`.
"""
