"""The drills of the matrix form, which works each vector out from B⁻¹ and keeps no tableau.

`systems.py` solves for the basic solution, the multipliers and the direction, `costs.py` prices the columns, and
`steps.py` is the ratio test. Start at `vector.py`, their base class. `../forms/matrix.py` says when they are asked.
"""
