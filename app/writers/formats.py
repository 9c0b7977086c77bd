"""Every format that a document can be written in. A writer is imported only when it is used."""

from dataclasses import dataclass
from pkgutil import resolve_name

from app.explain.blocks import Document


@dataclass(frozen=True)
class Format:
    """A download format. `writer` names its function. A run of more than `keep` numbers is summarised."""

    writer: str
    media_type: str
    suffix: str
    keep: int

    def write(self, document: Document) -> bytes:
        written: bytes = resolve_name(self.writer)(document)
        return written


FORMATS = {
    "text": Format("app.writers.text:write_text", "text/plain; charset=utf-8", ".txt", 400_000),
    "html": Format("app.writers.html:write_html", "text/html; charset=utf-8", ".html", 400_000),
    # Two hundred tableaux of 7 by 14. A stacked fraction costs Typst about half a millisecond.
    "pdf": Format("app.writers.pdf:write_pdf", "application/pdf", ".pdf", 20_000),
    "latex": Format("app.writers.latex:write_latex", "application/x-tex", ".tex", 60_000),
}
