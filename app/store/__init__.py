"""Tables and queries, on SQLite or PostgreSQL. Nothing here knows what a snapshot or a move means.

The schema is in `tables.py`, and its migrations are under `alembic/`. Start at `database.py`,
which opens and upgrades a database, then `sessions.py`.
"""
