"""The drills of `app.methods.polyhedra`, one module for each method.

Start at `DRILLS`, at the end of either, which says when each drill is asked. Their sentences come from
`app.explain.polyhedra`.
"""
