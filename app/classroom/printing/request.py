"""What an instructor can ask to be printed."""

from collections.abc import Collection, Mapping
from dataclasses import dataclass

from app.explain.language import LANGUAGES, Language
from app.model.errors import N_, InputError, excerpt

MOST_VARIANTS = 200
LAST_VARIANT = 9999
KINDS = {
    "sheets": N_("Exercise sheets"),
    "short-key": N_("Short key"),
    "worked-key": N_("Worked key"),
    "moodle": N_("Moodle questions"),
}
STEMS = {
    "sheets": N_("pivo-sheets"),
    "short-key": N_("pivo-short-key"),
    "worked-key": N_("pivo-worked-key"),
    "moodle": N_("pivo-moodle"),
}
# Each with its name, suffix and media type.
FILES = {
    "pdf": ("PDF", ".pdf", "application/pdf"),
    "latex": ("LaTeX", ".tex", "application/x-tex"),
    "xml": ("XML", ".xml", "application/xml"),
}


@dataclass(frozen=True)
class PrintRequest:
    kind: str = "sheets"
    format: str = "pdf"
    lang: str = "en"
    first: int = 1
    last: int = 1
    blanks: bool = False

    @property
    def numbers(self) -> range:
        return range(self.first, self.last + 1)

    @property
    def language(self) -> Language:
        return LANGUAGES[self.lang]

    @property
    def filename(self) -> str:
        return f"{self.language.say(STEMS[self.kind])}-{self.first}-{self.last}{FILES[self.format][1]}"

    @property
    def media_type(self) -> str:
        return FILES[self.format][2]


def read_request(fields: Mapping[str, str]) -> PrintRequest:
    kind = _one_of(fields.get("kind", "sheets"), KINDS)
    file = "xml" if kind == "moodle" else _one_of(fields.get("format", "pdf"), ("pdf", "latex"))
    first, last = (_variant(fields.get(name, "1")) for name in ("first", "last"))
    if last < first:
        raise InputError("bad-option", N_("The last variant cannot come before the first."))
    if last - first >= MOST_VARIANTS:
        message = N_("One file holds at most {limit} variants. Make it in parts.")
        raise InputError("too-large", message, limit=MOST_VARIANTS)
    language = _one_of(fields.get("language", "en"), LANGUAGES)
    return PrintRequest(kind, file, language, first, last, kind == "sheets" and bool(fields.get("blanks")))


def _one_of(given: str, known: Collection[str]) -> str:
    if given not in known:
        message = N_("“{value}” cannot be printed. Choose among: {known}.")
        raise InputError("bad-option", message, value=excerpt(given), known=", ".join(known))
    return given


def _variant(text: str) -> int:
    text = text.strip()
    if not (text.isascii() and text.isdigit() and len(text) < 10 and 1 <= int(text) <= LAST_VARIANT):
        message = N_("A variant’s number is a whole number from 1 to {limit}, and “{value}” is not.")
        raise InputError("bad-option", message, value=excerpt(text), limit=LAST_VARIANT)
    return int(text)
