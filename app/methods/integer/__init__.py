"""The methods for problems with integer variables.

Each has a package: `branching` (branch-and-bound), `gomory` (cutting planes) and `balas` (implicit enumeration). They
share the endings in `outcomes.py`, and the proofs in `divisibility.py` that a problem has no integer point. The first
two solve their relaxations with `app.methods.simplex`.
"""
