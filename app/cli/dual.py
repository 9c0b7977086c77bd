"""`pivo dual`."""

from typing import Annotated

import typer

from app.cli import exchange, files
from app.cli.console import complain
from app.explain import notation as notations
from app.explain.language import Language, language_named
from app.model.errors import N_, InputError
from app.writers.formats import FORMATS


def dual(
    context: typer.Context,
    file: exchange.File,
    notation: Annotated[
        str, typer.Option(metavar=N_("NAME"), help=N_("The notation, which gives the dual variables their letter."))
    ] = notations.DEFAULT,
    lang: exchange.Lang = None,
    format_name: Annotated[
        str | None,
        typer.Option(
            "--format",
            metavar=N_("NAME"),
            help=N_("plain or json; or, explained, text, html, pdf or latex. Default: by -o, else plain."),
        ),
    ] = None,
    output: exchange.Output = "",
) -> None:
    from app.explain.duality.writing import dual_document, dual_in, dual_result
    from app.explain.style import Style

    language: Language = context.obj if lang is None else language_named(lang)
    target = output or files.STANDARD
    chosen, view = exchange.format_named(format_name, target, "plain"), notations.notation_named(notation)
    if target != files.STANDARD:
        files.check_target(target, file)
    reading = exchange.read(file, language)
    found = dual_in(view, reading.problem)
    if chosen in FORMATS:
        # Every coefficient is printed twice: in the primal and in the dual.
        if sum(len(row.terms) for row in found.primal.constraints) > (most := FORMATS[chosen].keep // 2):
            message = N_("This format explains a dual of up to {limit} coefficients. Use --format plain.")
            raise InputError("too-large", message, limit=most)
        document = dual_document(found, reading.notices, Style(language, view, reading.problem))
        return files.write_bytes(target, exchange.written(document, chosen, target))
    result = dual_result(found, reading.notices, language)
    if chosen == "json":
        return files.write_bytes(target, exchange.as_json(result, target))
    for notice in result["notices"]:
        complain(notice["message"])
    files.write_bytes(target, result["dual"].encode())
