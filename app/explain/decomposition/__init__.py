"""The words, tables and pictures of column generation (`app.methods.decomposition`).

Start at `view.py`, which writes out the master. `reasons.py` has the sentences about each decision, from which
`teacher.py` builds the questions and `steps.py` the worked solution. `dantzig_wolfe.py` adds what only that method
says. `app.explain.lagrangian` reuses the rest with its own subclass of the view.
"""
