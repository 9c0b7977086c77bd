"""`pivo reset-password`."""

import secrets
from typing import Annotated

import typer

from app.cli import exchange, files
from app.explain.language import Language, language_named
from app.model.errors import N_, InputError


def reset_password(
    context: typer.Context,
    email: Annotated[str, typer.Argument(metavar="EMAIL", help=N_("The instructor’s e-mail."))],
    create: Annotated[bool, typer.Option("--create", help=N_("Create the account if there is none."))] = False,
    lang: exchange.Lang = None,
) -> None:
    from app.store.failures import explaining_failure

    language: Language = context.obj if lang is None else language_named(lang)
    password = secrets.token_urlsafe(12)
    with explaining_failure(N_("The database could not be used. Check PIVO_DATABASE_URL. ({cause})")):
        email = _reset(email, password, create)
    said = language.say("The new password of {email} is below. It can be changed under Account.", email=email)
    files.write_bytes(files.STANDARD, f"{said}\n{password}\n".encode())


def _reset(typed: str, password: str, create: bool) -> str:
    from app.classroom import accounts
    from app.settings import read_settings
    from app.store.accounts import instructor_by_email
    from app.store.database import migrate, open_database

    email, engine = accounts.checked_email(typed), open_database(read_settings().database_url)
    try:
        migrate(engine)
        with engine.connect() as connection:
            instructor = instructor_by_email(connection, email)
        if instructor is None and not create:
            raise InputError(
                "not-found", N_("No account has the e-mail {email}. Add --create to make one."), email=email
            )
        if instructor:
            accounts.set_password(engine, instructor, password)
        else:
            accounts.create(engine, email, "", password)
    finally:
        engine.dispose()
    return email
