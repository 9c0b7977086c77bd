"""Runs the migrations on the connection that `app.store.revisions.upgrade` hands over."""

from alembic import context

from app.store import class_tables

context.configure(
    connection=context.config.attributes["connection"],
    target_metadata=class_tables.exports.metadata,
    render_as_batch=True,
    transactional_ddl=True,
)
with context.begin_transaction():
    context.run_migrations()
