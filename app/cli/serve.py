"""`pivo serve`."""

from typing import Annotated

import typer

from app.model.errors import N_


def serve(
    context: typer.Context,
    host: Annotated[
        str, typer.Option(metavar=N_("ADDRESS"), help=N_("Where to listen. Use 0.0.0.0 to let other machines in."))
    ] = "127.0.0.1",
    port: Annotated[int, typer.Option(metavar="N", min=0, max=65535, help=N_("The port, up to 65535."))] = 8000,
    workers: Annotated[int, typer.Option(metavar="N", min=1, help=N_("How many processes serve, from 1 up."))] = 1,
    reload: Annotated[
        bool, typer.Option("--reload", help=N_("Start again whenever a source file changes. For development."))
    ] = False,
) -> None:
    from app.web.server import serve as run_server

    run_server(host, port, workers, context.obj, reload)
