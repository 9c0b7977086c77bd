"""Static files. Their addresses change with their content, so browsers may keep them for good."""

import hashlib
from functools import cache
from pathlib import PurePath

from starlette.responses import Response
from starlette.staticfiles import StaticFiles
from starlette.types import Scope

from app import resources

# Every style sheet is served as this one: these first, then the others by name.
STYLES = "css/all.css"
FIRST_SHEETS = ("theme", "maths", "site", "tutor")
# Python asks the system for a file's type, and Windows' registry may call a script plain text, which no browser runs.
MEDIA_TYPES = {
    ".js": "text/javascript; charset=utf-8",
    ".css": "text/css; charset=utf-8",
    ".txt": "text/plain; charset=utf-8",
    ".svg": "image/svg+xml",
    ".woff2": "font/woff2",
}


class Assets(StaticFiles):
    def __init__(self) -> None:
        super().__init__(directory=resources.folder("static"))

    async def get_response(self, path: str, scope: Scope) -> Response:
        if PurePath(path) == PurePath(STYLES):
            response = Response(_styles(), media_type="text/css")
        else:
            response = await super().get_response(path, scope)
        if media_type := MEDIA_TYPES.get(PurePath(path).suffix):
            response.headers["Content-Type"] = media_type
        response.headers["Cache-Control"] = "public, max-age=31536000, immutable"
        return response


@cache
def _styles() -> bytes:
    sheets = {path.stem: path for path in sorted((resources.folder("static") / "css").glob("*.css"))}
    return b"\n".join(sheets[name].read_bytes() for name in dict.fromkeys([*FIRST_SHEETS, *sheets]))


@cache
def asset_path(name: str) -> str:
    """A static file's address, with its version. A font has none, being named in the CSS: to change one, rename it."""
    content = _styles() if name == STYLES else (resources.folder("static") / name).read_bytes()
    return f"/static/{name}?v={hashlib.sha256(content).hexdigest()[:10]}"
