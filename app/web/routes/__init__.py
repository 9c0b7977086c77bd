"""The routes, a module to each group of pages. Each has a `router`, which `app/web/application.py` lists.

The public ones are in `api.py`, and a student's click goes to `tutor.py`.
"""
