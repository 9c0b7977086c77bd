"""Any uploaded file as text for the problem box. Its kind is told from its content, never from its name alone."""

import codecs
import re

from app.model import limits
from app.model.errors import N_, InputError, excerpt
from app.reading.extent import check_extent
from app.reading.networks.finding import read_network
from app.reading.tables.cells import lines_of_one_column
from app.reading.tables.notes import without_notes
from app.reading.tables.structure import find_sheet
from app.reading.tables.xlsx import workbook_text
from app.reading.typed import text_too_large

# Most of a large workbook is pictures, which are never unpacked.
WORKBOOK_BYTES = 32 * 2**20
# What a page may send: the largest request, less room for the text in the box.
FILE_BYTES = 7 * limits.TEXT_BYTES

FILE_TOO_LARGE = N_(
    "The file is larger than the limit of {limit} KB. If it is a workbook, save a copy without its pictures."
)
_OLD_OFFICE = N_(
    "“{name}” is an old Office file (xls or doc), or has a password. Save it as xlsx or CSV, with no password."
)
_DOCUMENT = N_("“{name}” is a document ({kind}). Copy the problem from it, and paste it as text.")
_IMAGE = N_("“{name}” is an image ({kind}), which cannot be read. Type the problem instead.")
_ARCHIVE = N_("“{name}” is an archive ({kind}). Unpack it, and choose the problem’s own file.")
_SPREADSHEET = N_("“{name}” is a spreadsheet in a format that is not read ({kind}). Save it as xlsx or CSV.")
_SIGNATURES = (
    (rb"\xd0\xcf\x11\xe0", _OLD_OFFICE, ""),
    (rb"%PDF-[0-9]", _DOCUMENT, "PDF"),
    (rb"\{\\rtf", _DOCUMENT, "RTF"),
    (rb"(?i)(\xef\xbb\xbf)?\s*<(!doctype html|html|table)\b", _DOCUMENT, "HTML"),
    (rb"(\xef\xbb\xbf)?<\?xml", _DOCUMENT, "XML"),
    (rb"\x89PNG", _IMAGE, "PNG"),
    (rb"\xff\xd8\xff", _IMAGE, "JPEG"),
    (rb"GIF8[79]a", _IMAGE, "GIF"),
    (rb"RIFF....WEBP", _IMAGE, "WebP"),
    (rb"\0\0\0.ftyp(hei|mif|avi)", _IMAGE, "HEIF"),
    (rb"II\*\0|MM\0\*", _IMAGE, "TIFF"),
    (rb"BM....\0\0\0\0", _IMAGE, "BMP"),
    (rb"\x1f\x8b", _ARCHIVE, "gzip"),
    (rb"BZh[1-9]1AY", _ARCHIVE, "bzip2"),
    (rb"\xfd7zXZ", _ARCHIVE, "xz"),
    (rb"7z\xbc\xaf", _ARCHIVE, "7z"),
    (rb"Rar!\x1a", _ARCHIVE, "RAR"),
)
# A zip file lists the names of its parts uncompressed, and an OpenDocument file its type.
_PARTS = (
    (b"xl/workbook.bin", _SPREADSHEET, "xlsb"),
    (b"opendocument.spreadsheet", _SPREADSHEET, "ods"),
    (b"Index/Document.iwa", _SPREADSHEET, "Numbers"),
    (b"word/document.xml", _DOCUMENT, "docx"),
    (b"ppt/presentation.xml", _DOCUMENT, "pptx"),
    (b"opendocument.text", _DOCUMENT, "odt"),
    (b"opendocument.presentation", _DOCUMENT, "odp"),
)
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


def text_of(data: bytes, filename: str | None = None) -> str:
    """The text of an uploaded file. The caller need read only WORKBOOK_BYTES + 1 bytes. `filename` is for errors.

    >>> text_of("max x\\r\\nx ≤ 4".encode("utf-16"), "plan.txt")
    'max x\\nx ≤ 4'
    """
    name = excerpt(filename or "-", 80)
    if refusal := _unsupported_kind(data):
        raise InputError("file", refusal[0], line=None, column=None, name=name, kind=refusal[1])
    is_workbook = data.startswith(b"PK\3\4")
    if is_workbook and len(data) > WORKBOOK_BYTES:
        raise InputError("too-large", FILE_TOO_LARGE, limit=WORKBOOK_BYTES // 1024)
    # A text within the limit may take four bytes for each character.
    if not is_workbook and len(data) > 4 * limits.TEXT_BYTES + 4:
        raise text_too_large()
    text = workbook_text(data, name, _is_table) if is_workbook else decode_text(data)
    if text is None:
        raise InputError("file", N_("“{name}” is neither text nor an xlsx workbook."), name=name)
    text = re.sub(r"\r\r?\n|\r", "\n", text)
    if len(text.encode(errors="replace")) > limits.TEXT_BYTES:
        raise text_too_large()
    check_extent(text.split("\n"))
    return lines_of_one_column(text)


def _is_table(text: str) -> bool:
    """Whether a sheet is a table of coefficients, a table of costs or a network, even a faulty one."""
    try:
        return bool(find_sheet(text) or read_network(without_notes(text)))
    except InputError:
        return True


def _unsupported_kind(data: bytes) -> tuple[str, str] | None:
    """The refusal and the format's name, for a kind of file that is not read."""
    if data.startswith((b"PK\3\4", b"PK\5\6")):
        found = next(((message, kind) for part, message, kind in _PARTS if part in data), None)
        return found or (None if b"xl/" in data else (_ARCHIVE, "zip"))
    return next(((text, kind) for start, text, kind in _SIGNATURES if re.match(start, data[:200], re.DOTALL)), None)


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
