"""Drawing in SVG: canvases, axes, pens and labels. Nothing here knows a method.

Start at `plane.py`, which draws points and regions of `app.model.geometry` on a `canvas.py`. `space.py` and
`polytope.py` do the same for three variables. `app.explain.pictures` draws whole problems with them.
"""
