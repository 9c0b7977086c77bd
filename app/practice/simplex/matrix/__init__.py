"""The drills of the matrix form, which works each vector out from B⁻¹ and keeps no tableau.

Start at `vectors.py`; `steps.py` is the ratio test. `../forms/matrix.py` says when they are asked.
"""
