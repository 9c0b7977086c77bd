"""A simplex run in pictures: its path over the region, the dual's beside it, and where a wrong pivot lands.

They are drawn with the charts of `app.explain.pictures`. The integer methods add their cuts and branches to the same
path. Start at `run.py`.
"""
