"""The drills of the duality exercises, which are all that those exercises ask.

Each file has the drills for some steps of `app.methods.duality`, and shows them with the tables of
`app.explain.duality`. `drills.py` lists them all. Start at `basis.py`.
"""
