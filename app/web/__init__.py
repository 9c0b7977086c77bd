"""The pages and the JSON API. A route reads a request, calls a lower layer, and renders a template.

A `*_view.py` prepares what several routes show, and `serving` holds what runs before any route. Start at
`application.py`, then `visit.py` and `routes/tutor.py`.
"""
