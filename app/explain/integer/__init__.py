"""The wording of the integer methods, in a package for each, as in `app.methods.integer`.

They share the verdicts in `verdicts.py`. `linearisation.py` narrates the step that removes products of binary
variables, which can come before any method.
"""
