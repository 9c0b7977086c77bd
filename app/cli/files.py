"""Reading the problem and writing the result, with a clear error for whatever the system refuses."""

import errno
import os
import re
import sys
from pathlib import Path

from app.model.errors import N_, InputError, excerpt

STANDARD = "-"
_CAUSES = {
    errno.ENOENT: N_("There is no file or folder “{path}”."),
    errno.ENOTDIR: N_("There is no file or folder “{path}”."),
    errno.EISDIR: N_("“{path}” is a folder, not a file."),
    errno.EACCES: N_("Access to “{path}” was denied."),
    errno.EPERM: N_("Access to “{path}” was denied."),
    errno.EROFS: N_("Access to “{path}” was denied."),
    errno.ENOSPC: N_("There is no space left to write “{path}”."),
}
# How much of a long line is quoted on each side of an error.
AROUND = 36


def read_text(path: str) -> str:
    """Text in any usual encoding, or a workbook. No more is read than a workbook may hold."""
    from app.reading.uploads import WORKBOOK_BYTES, text_of

    try:
        with open(0 if path == STANDARD else path, "rb", closefd=path != STANDARD) as file:
            data = file.read(WORKBOOK_BYTES + 1)
    except OSError as error:
        raise _refused(error, path, N_("“{path}” could not be read: {reason}.")) from None
    return text_of(data, None if path == STANDARD else Path(path).name)


def pointed_at(text: str, line: int, column: int | None) -> str:
    """
    >>> print(pointed_at("max z = x\\nx <= 4 $", 2, 8))
      x <= 4 $
             ^
    """
    from app.writers.plain import columns

    quoted = "".join(re.split(r"\r\n?|\n", text)[line - 1 : line])
    quoted = "".join(c if c.isprintable() else " " if c.isspace() else "?" for c in quoted)
    place = (column or 1) - 1
    before = "…" * (place > AROUND) + quoted[max(place - AROUND, 0) : place]
    after = quoted[place : place + AROUND] + "…" * (len(quoted) > place + AROUND)
    return f"  {before}{after}" + (f"\n  {' ' * columns(before)}^" if column else "")


def check_target(path: str, source: str) -> None:
    """Refuses, before the work is done, what is sure to fail or would overwrite the problem."""
    if path == STANDARD:
        return
    target = Path(path)
    try:
        target.parent.stat()
    except OSError as error:
        raise _refused(error, str(target.parent), N_("“{path}” could not be written: {reason}.")) from None
    try:
        same = source != STANDARD and target.samefile(source)
    except OSError:
        same = False
    if same:
        raise InputError("file", N_("“{path}” is the problem itself. Choose another name for -o."), path=_quoted(path))


def write_bytes(path: str, data: bytes) -> None:
    try:
        if path == STANDARD:
            _write_out(data)
        else:
            Path(path).write_bytes(data)
    except BrokenPipeError:
        pass  # The reader, `head` for one, has all that it wants.
    except OSError as error:
        name = "stdout" if path == STANDARD else path
        raise _refused(error, name, N_("“{path}” could not be written: {reason}.")) from None


def _write_out(data: bytes) -> None:
    try:
        sys.stdout.buffer.write(data)
        sys.stdout.buffer.flush()
    except OSError:
        # Python flushes once more as it exits, and would report the same failure with a traceback.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        raise


def _quoted(path: str) -> str:
    return excerpt(path, 200)


def _refused(error: OSError, path: str, otherwise: str) -> InputError:
    return InputError("file", _CAUSES.get(error.errno or 0, otherwise), path=_quoted(path), reason=error.strerror)
