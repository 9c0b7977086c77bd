"""Every format that a document can be written in. A writer is imported only when it is used."""

from dataclasses import dataclass
from importlib import import_module

from app.explain.blocks import Document


@dataclass(frozen=True)
class Format:
    """A download format, written by `app.writers.NAME.write_NAME`. A run of more than `keep` numbers is summarised."""

    name: str
    media_type: str
    suffix: str
    keep: int

    def write(self, document: Document) -> bytes:
        written: bytes = getattr(import_module(f"app.writers.{self.name}"), f"write_{self.name}")(document)
        return written


FORMATS = {
    each.name: each
    for each in (
        Format("text", "text/plain; charset=utf-8", ".txt", 400_000),
        Format("html", "text/html; charset=utf-8", ".html", 400_000),
        # Two hundred tableaux of 7 by 14. A stacked fraction costs Typst about half a millisecond.
        Format("pdf", "application/pdf", ".pdf", 20_000),
        Format("latex", "application/x-tex", ".tex", 60_000),
    )
}
