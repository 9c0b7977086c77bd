"""From a text file's bytes to its text, whichever system saved it."""

import codecs
import re

from app.model.errors import N_, InputError

# UTF-32's little-endian mark starts with UTF-16's, so it is tried first.
_MARKS = (
    (codecs.BOM_UTF32_LE, "UTF-32-LE"),
    (codecs.BOM_UTF32_BE, "UTF-32-BE"),
    (codecs.BOM_UTF16_LE, "UTF-16-LE"),
    (codecs.BOM_UTF16_BE, "UTF-16-BE"),
    (codecs.BOM_UTF8, "UTF-8"),
)
# What a problem in Portuguese or English holds beyond ASCII.
_USUAL = frozenset("áàâãçéêíóôõúüÁÀÂÃÇÉÊÍÓÔÕÚºª°≤≥×·÷–—“”‘’•€£∞½¼¾\xa0")
_MISPLACED = re.compile(r"(?<=[a-z])[À-Þ]|(?<=[a-zA-Z])[“”‘’–—•≤≥](?!re\b|ll\b|ve\b)(?=[a-z]{2})")
_CONTROL = re.compile("[\x00-\x08\x0e-\x1f]")


def decode_text(data: bytes) -> str | None:
    """The text in these bytes, or None if they are not text.

    >>> [decode_text("x ≤ 4 ações".encode(name)) for name in ("utf-16-be", "mac-roman")]
    ['x ≤ 4 ações', 'x ≤ 4 ações']
    """
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return _if_text(_decode_strictly(data.removeprefix(mark), encoding))
    try:
        return _if_text(data.decode(_wide_encoding(data) or "utf-8"))
    except UnicodeDecodeError:
        if _if_text(data.decode("latin-1")) is None:
            return None
    # Text that is mostly UTF-8 is damaged, not old: a legacy reading would garble all its other accents.
    lenient = data.decode("utf-8", "replace")
    if sum(c in _USUAL for c in lenient) >= lenient.count("\ufffd"):
        return _decode_strictly(data, "UTF-8")
    return _if_text(max((data.decode(name, "replace") for name in ("cp1252", "mac-roman")), key=_likelihood))


def _decode_strictly(data: bytes, encoding: str) -> str:
    try:
        return data.decode(encoding)
    except UnicodeDecodeError as error:
        before = re.split(r"\r\n?|\n", data[: error.start].decode(encoding, "replace"))
        message = N_("The file’s {encoding} text is damaged here. Save it again as UTF-8.")
        raise InputError("encoding", message, line=len(before), column=len(before[-1]) + 1, encoding=encoding) from None


def _wide_encoding(data: bytes) -> str | None:
    """Recognises UTF-16 or UTF-32 with no byte-order mark, by where the zero bytes are."""
    zero = [part.count(0) * 2 > len(part) for part in (data[i::4] for i in range(4))]
    patterns = {"-000": "utf-32-le", "000-": "utf-32-be", "-0-0": "utf-16-le", "0-0-": "utf-16-be"}
    return patterns.get("".join("0" if mostly else "-" for mostly in zero))


def _if_text(text: str) -> str | None:
    """The text without a byte-order mark or DOS's final Ctrl-Z. None if it has more than a few control characters."""
    text = text.lstrip("\ufeff").removesuffix("\x1a")
    return None if len(_CONTROL.findall(text)) > 2 + len(text) // 50 else text


def _likelihood(text: str) -> int:
    """Scores a decoding: usual characters count for it, and a capital or a sign in the middle of a word against."""
    usual = sum(1 if c in _USUAL else -1 for c in text if not c.isascii())
    return usual - 2 * len(_MISPLACED.findall(text))
