"""Decides whether 15.000 is fifteen or fifteen thousand: by the text's other numbers, or else by the language."""

import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace

from app.model.errors import Notice
from app.reading.draft import Alternative, Reading

# Digits with marks among them, that are not the end of a name.
NUMERAL = re.compile(r"(?<!\w)(?:[0-9]+(?:[.,][0-9]+)*|\.[0-9]+)")
_EITHER_WAY = re.compile(r"[1-9][0-9]{0,2}[.,][0-9]{3}")
_OTHER = {".": ",", ",": "."}
_WORDS = {
    ",": re.compile(r"(?i)imizar\b|\bsuje[it]+[oa]s? [aà]|\brestri[cç]+(?:[oõ]es|iones)\b"),
    ".": re.compile(r"(?i)\b(?:subject to|such that|constraints)\b"),
}
_WITH_DECIMAL = {
    mark: re.compile(rf"(?:[0-9]*|[1-9][0-9]{{0,2}}(?:[{other}][0-9]{{3}})+)(?:[{mark}][0-9]*)?")
    for mark, other in _OTHER.items()
}


@dataclass(frozen=True)
class Marks:
    """How a text's points and commas are read.

    `decimal` is the decimal mark in a number that could be read either way; if it is None, any lone mark is decimal.
    `guessed` holds the numbers that were in doubt.
    """

    decimal: str | None = None
    guessed: tuple[str, ...] = ()

    def plain(self, written: str) -> str | None:
        """An unsigned number with a decimal point and no thousands marks; None if its marks make no sense.

        >>> [Marks(",").plain(written) for written in ("15.000", "2.5", "1,234.5", "1,2,3")]
        ['15000', '2.5', '1234.5', None]
        """
        decimal = self.decimal or ("," if "," in written else ".")
        for mark in (decimal, _OTHER[decimal]):
            if written.strip(".,") and _WITH_DECIMAL[mark].fullmatch(written):
                return written.replace(_OTHER[mark], "").replace(mark, ".")
        return None

    def groups(self, text: str) -> bool:
        """Whether some number of the text is read as thousands, though it could be a decimal."""
        return any(self._groups(written) for written in NUMERAL.findall(text) if _EITHER_WAY.fullmatch(written))

    def _groups(self, written: str) -> bool:
        return self.decimal is not None and self.decimal not in written

    def beyond_doubt(self, text: str) -> str:
        """Rewrites a text's ambiguous numbers so that they mean the same under any marks.

        >>> Marks(",").beyond_doubt("1.500 + 1,500 + 1,125")
        '1500 + 1,5 + 1,1250'
        """
        return NUMERAL.sub(lambda match: self._clear(match[0]) if _EITHER_WAY.fullmatch(match[0]) else match[0], text)

    def _clear(self, written: str) -> str:
        if self._groups(written):
            return re.sub("[.,]", "", written)
        return written.rstrip("0").rstrip(".,") if written.endswith("0") else f"{written}0"

    @property
    def _other(self) -> "Marks":
        return Marks(_OTHER[self.decimal or "."])

    @property
    def notices(self) -> tuple[Notice, ...]:
        if not self.guessed:
            return ()
        first = self.guessed[0]
        about = {"number": first, "read": self._clear(first), "other": self._other._clear(first)}
        return (Notice("ambiguous-number", about),)

    def apply_to(self, reading: Reading, text: str) -> Reading:
        """Adds these marks to a reading of `text`, and after a guess a notice and the text of the other reading."""
        reading = replace(reading, problem=replace(reading.problem, decimal_mark=self.decimal))
        if not self.guessed:
            return reading
        (notice,), other, guessed = self.notices, self._other, set(self.guessed)
        rewritten = NUMERAL.sub(lambda match: other._clear(match[0]) if match[0] in guessed else match[0], text)
        offered = [Alternative(notice, rewritten)] if rewritten != text else []
        return replace(reading, notices=(notice, *reading.notices), alternatives=(*offered, *reading.alternatives))


def usual_mark(lang: str) -> str:
    return "," if lang.startswith("pt") else "."


def settle_by_words(numerals: Sequence[str], keywords: str, lang: str) -> Marks:
    """As `settle`, but Portuguese or English keywords in the text count for more than the page's language."""
    shown = [mark for mark, words in _WORDS.items() if words.search(keywords)]
    usual = shown[0] if len(shown) == 1 else usual_mark(lang)
    marks = settle(numerals, usual)
    # Whoever writes 500.000 beside 1.7 in Portuguese does not mean five hundred.
    if shown == [usual] and any(written.endswith("000") and usual not in written for written in marks.guessed):
        return Marks(usual, marks.guessed)
    return marks


def settle(numerals: Iterable[str], usual: str | None) -> Marks:
    """Chooses the marks for a text that holds these unsigned numbers. `usual` is the language's decimal mark.

    >>> settle(["15.000"], ","), settle(["1.125", "0.5"], ",")
    (Marks(decimal=',', guessed=('15.000',)), Marks(decimal='.', guessed=()))
    """
    if usual is None:
        return Marks()
    marked = [written for written in dict.fromkeys(numerals) if not written.isdigit()]
    doubtful = [written for written in marked if _EITHER_WAY.fullmatch(written)]
    clear = [written for written in marked if not _EITHER_WAY.fullmatch(written)]
    shown = {mark for mark, pattern in _WITH_DECIMAL.items() if any(map(pattern.fullmatch, clear))}
    if len(shown) != 1:
        return Marks(usual, tuple(doubtful))
    (mark,) = shown
    # Where the text goes against the language, 15.000 as fifteen or 1,125 as 1125 still gets a notice.
    odd = [written for written in doubtful if mark != usual and (mark not in written or written.endswith("00"))]
    return Marks(mark, tuple(odd))
