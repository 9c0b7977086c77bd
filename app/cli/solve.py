"""`pivo solve`."""

from typing import Annotated

import typer

from app.cli import exchange, files
from app.explain import notation as notations
from app.explain.language import Language, language_named
from app.model.errors import N_, InputError, excerpt
from app.writers.formats import FORMATS


def solve(
    context: typer.Context,
    file: exchange.File,
    method: Annotated[
        str, typer.Option(metavar=N_("NAME"), help=N_("The method, such as primal; auto picks one that suits."))
    ] = "auto",
    option: Annotated[
        list[str] | None,
        typer.Option(
            metavar=N_("NAME=VALUE"), help=N_("An option of the method, such as rule=bland. Repeat it for more.")
        ),
    ] = None,
    notation: Annotated[
        str, typer.Option(metavar=N_("NAME"), help=N_("How the steps are written, such as tableau or dictionary."))
    ] = "",
    lang: exchange.Lang = None,
    format_name: Annotated[
        str | None,
        typer.Option(
            "--format",
            metavar=N_("NAME"),
            help=N_("text, json, html, pdf or latex. Default: by the suffix of -o, else text."),
        ),
    ] = None,
    output: exchange.Output = "",
) -> None:
    from app.explain.style import Style
    from app.methods import run as runs
    from app.solving.setup import method_for
    from app.solving.solution import result, worked_solution

    language: Language = context.obj if lang is None else language_named(lang)
    target = output or files.STANDARD
    chosen = exchange.format_named(format_name, target)
    notations.notation_named(notation or notations.DEFAULT)
    options = dict(map(_option, option or ()))
    if target != files.STANDARD:
        files.check_target(target, file)
    reading = exchange.read(file, language)
    solver = method_for(reading, method, options)
    run, outcome = runs.solve(solver, 0 if chosen == "json" else FORMATS[chosen].keep)
    if chosen == "json":
        data = exchange.as_json(result(run, outcome, reading.notices, language), target)
    else:
        view = notations.notation_named(notation or reading.notation or notations.DEFAULT)
        document = worked_solution(run, outcome, reading.notices, Style.of(solver, language, view))
        data = exchange.written(document, chosen, target)
    files.write_bytes(target, data)


def _option(written: str) -> tuple[str, str]:
    name, equals, value = written.partition("=")
    if not equals or not name.strip():
        message = N_("Write “{text}” as NAME=VALUE, as in --option rule=bland.")
        raise InputError("bad-option", message, text=excerpt(written))
    return name.strip(), value
