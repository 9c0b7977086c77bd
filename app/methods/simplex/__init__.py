"""The simplex family, primal and dual, on one tableau and one pivot. Many other methods run it inside.

Start at `tableau.py` and `state.py`. `primal.py` and `dual.py` hold the decisions, on the tests in `ratios.py` and
`dual_ratios.py`; the `*_method.py` files make methods of them. `proofs.py`, `ranges.py` and `optima.py` read the last
tableau. The words are in `app.explain.simplex`, and the drills in `app.practice.simplex`.
"""
