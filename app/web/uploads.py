"""The problem box's form, which may bring a file. The file's text takes the place of the box's."""

from dataclasses import dataclass
from typing import Annotated

from fastapi import Depends, Request
from starlette.concurrency import run_in_threadpool
from starlette.datastructures import FormData, UploadFile
from starlette.exceptions import HTTPException
from starlette.formparsers import MultiPartException, MultiPartParser

from app.model import limits
from app.model.errors import N_, InputError, excerpt
from app.model.problem import Problem
from app.reading import read_problem
from app.reading.uploads import FILE_BYTES, FILE_TOO_LARGE, text_of
from app.web.guards import BODY_BYTES
from app.web.serving.budget import move_to_the_pool
from app.web.visit import Visit, text_fields


@dataclass(frozen=True)
class Sent:
    """The form as it was sent. `loaded` names the file that was read, and `earlier` is the text that it replaced.

    With a `refusal` the fields are as they were typed.
    """

    fields: dict[str, str]
    loaded: str = ""
    earlier: str = ""
    refusal: InputError | None = None


async def _sent(request: Request) -> Sent:
    if not request.headers.get("content-type", "").startswith("multipart/form-data"):
        async with request.form(max_part_size=BODY_BYTES) as form:
            return Sent(text_fields(form))
    parser = MultiPartParser(request.headers, request.stream(), max_files=1, max_part_size=BODY_BYTES)
    try:
        form = await parser.parse()
    except MultiPartException:
        raise HTTPException(400) from None
    except InputError:
        # The body passed its limit. The box comes before the file, so what was typed has arrived.
        if "problem" not in (fields := text_fields(FormData(parser.items))):
            raise
        return Sent(fields, refusal=_too_large())
    try:
        file, fields = form.get("file"), text_fields(form)
        if not isinstance(file, UploadFile) or not file.filename:
            return Sent(fields)
        data = await file.read(FILE_BYTES + 1)
        if len(data) > FILE_BYTES:
            return Sent(fields, refusal=_too_large())
        return await run_in_threadpool(_with_file, fields, data, file.filename, Visit.of(request).language.code)
    finally:
        await form.close()


def _with_file(fields: dict[str, str], data: bytes, filename: str, lang: str) -> Sent:
    name = excerpt(filename, 80)
    if data.startswith(b"PK"):
        # A small workbook may unpack to a large one.
        move_to_the_pool()
    try:
        text = text_of(data, filename)
    except InputError as error:
        return Sent(fields, refusal=error)
    if not text.strip():
        return Sent(fields, refusal=InputError("empty", N_("The file “{name}” is empty."), name=name))
    # The name is kept only where it changes the reading, since it would outlive the text that it came with.
    matters = _read(text, lang, filename) != _read(text, lang, None)
    earlier = fields.get("problem", "")
    return Sent(fields | {"problem": text, "filename": filename * matters}, name, earlier * (earlier != text))


def _read(text: str, lang: str, filename: str | None) -> Problem | str:
    try:
        return read_problem(text, limits.SOLVE, lang, filename).problem
    except InputError as error:
        return str(error)


def _too_large() -> InputError:
    return InputError("too-large", FILE_TOO_LARGE, limit=FILE_BYTES // 1024)


Submitted = Annotated[Sent, Depends(_sent)]
