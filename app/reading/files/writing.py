"""A problem as a file that Pivô or another solver can read."""

from typing import Literal

from app.model.errors import Notice
from app.model.plain import plain_text
from app.model.problem import Problem
from app.model.renaming import typeable
from app.reading.files.lp_writer import lp_text
from app.reading.files.mps_writer import mps_text
from app.reading.files.portable import Wording

Format = Literal["plain", "lp", "mps", "mps-min"]


def export(problem: Problem, format: Format, lang_comment: Wording | None = None) -> tuple[str, tuple[Notice, ...]]:
    """The text, and what had to change. `lang_comment` words a notice for the file's comments; English otherwise."""
    if format == "lp":
        return lp_text(problem, lang_comment)
    if format != "plain":
        return mps_text(problem, lang_comment, as_minimum=format == "mps-min")
    problem, changed = typeable(problem)
    return plain_text(problem), (Notice("export-renamed", {"names": changed}),) if changed else ()
