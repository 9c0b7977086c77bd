"""The wording of Balas's additive algorithm (`app.methods.integer.balas`).

Start at `teacher.py`, which builds the questions and the worked solution from the sentences of `reasons.py` and the
table and tree of `drawings.py`. `form.py` has the symbols, and narrates the change to Balas's form.
"""
