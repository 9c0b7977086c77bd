"""The verdict after the last board or node: a line such as “optimal: z = 36”, or a few sentences."""

import re
from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass

from app.model.errors import InputError
from app.practice.checking.boards import TypedNumber, number_in
from app.practice.checking.sheet.lines import SheetLine
from app.practice.checking.sheet.prose import certain_part, sentences
from app.reading.grid import GridWord
from app.reading.pasted.scanning import fold
from app.reading.reader import Conventions

CLAIMS = {
    "unbounded": r"unbounded|ilimitad[oa]",
    "infeasible": r"infeasible|invi[aá]vel|infact[ií]vel|imposs[ií]vel|infactible",
    "optimal": r"optimal|optimum|[oó]p?tim[oa]",
}
_PHRASES = {
    "unbounded": r"no (?:finite|bounded) (?:optim|solution)|no acotad|nao (?:e )?limitad|nao .{0,30}otim[oa] finit",
    "infeasible": r"no feasible (?:solution|point)|(?:nao (?:tem|ha|existe|possui)|sem) soluc\w+ (?:viave|factive)",
    "optimal": r"\b(?:maxim|minim)(?:um|o)\b(?! ratio| positive)[^=]{0,40}=",
}
_PROBLEM = re.compile(r"\b(?:problema?|lpp?|p?pl|program\w*|modelo?)\b")
_DENIED = re.compile(r"\b(?:not?|nao|nem|sem|non|never|will|para|to|isn't)\W+(?:\w+ ){0,3}$")
# What follows one of these is about something other than the point that was found.
_OTHER_SUBJECT = re.compile(
    r"\b(?:dual(?! (?:simplex|feas|fact|via))|proof|prova|sensitiv|sensib|shadow|sombra|another|other (?:point|optim)"
    r"|outr[oa] (?:ponto|soluc|vert)|alternat|not unique|nao e unic|infinit)"
)
_NAME = r"-?[^\W\d_]\w{0,63}(?:'{1,2}|[+-](?= ?=))?"
_DIGITS = r"[0-9]+(?:[.,][0-9]+)*"
_BRACKETED = rf"\((?:[0-9]+\+)?\(?-?{_DIGITS}\)? ?/ ?{_DIGITS}\)"
_NUMBER = rf"-? ?(?:{_BRACKETED}|[0-9]+ [0-9]+/[0-9]+|{_DIGITS}(?: ?/ ?{_DIGITS})?)"
# R$ loses its $ with the markup.
_CURRENCY = r"(?:(?:R\$?|[$€£]) ?)?"
_STAR = r"(?: ?\*)?"
_VALUE = re.compile(
    rf"(?<![\w)/*+^-])(?<![\w)] [-+*/] )({_NAME}){_STAR} ?[=≈](?:[-+*/()0-9., ]{{1,80}}[=≈]){{0,3}} ?{_CURRENCY}"
    rf"(?>({_NUMBER}))(?![\w(]| ?[-+*/=≈^] ?[\w(]| [^\W\d_][0-9])"
)
# “The maximum profit is 36” gives the objective's value.
_BEST = re.compile(
    r"(?i)\b(?:(?:lucro|custo|receita) (?:total )?(?:m[aá]xim|m[ií]nim|[oó]tim)[oa]"
    r"|(?:maximum|minimum|optimal) (?:total )?(?:profit|cost|revenue))(?: ?[:=]| (?:é|será|foi|is|of|de))+"
    rf"(?= ?{_CURRENCY}[0-9][0-9.,/]*+(?! ?(?:mil|thousand|k\b)))"
)
_ENTRIES = r"\(((?:[-+0-9.,;/| ]|\([-+0-9/()]{1,40}?\)){3,400})\)"
_VECTOR = re.compile(
    rf"(?:\((?P<names>{_NAME}{_STAR}(?:[,;] ?{_NAME}{_STAR}){{1,60}}) ?\){_STAR} ?= ?"
    rf"|\b[xX]{_STAR} ?= ?|\b(?:is|at|é|em) )"
    rf" ?{_ENTRIES}(?! ?[-+*/=])"
)


@dataclass(frozen=True)
class TypedVerdict:
    """The student's conclusion: its `status`, if they gave one, and each value after the word that names it.

    A name that is no variable is ignored in prose, but is an error on a line that `is_formal`, as “optimal: …” is.
    """

    status: str
    values: tuple[tuple[GridWord, TypedNumber], ...]
    is_formal: bool = False


def read_claim(
    lines: Sequence[SheetLine], columns: Sequence[Sequence[str]], conventions: Conventions
) -> TypedVerdict | None:
    """The verdict in these lines, if any. `columns` are the lists of names that a bare point may stand for."""
    status, values, is_formal = "", list[tuple[GridWord, TypedNumber]](), False
    for number, sentence in sentences(lines):
        if (status or any(word.text in columns[0] for word, _ in values)) and _OTHER_SUBJECT.search(fold(sentence)):
            break
        # Z max is z, and the thousands of a number may be set apart by spaces.
        text = re.sub(
            r"(?i)(?<=\b[^\W\d_])[_ ]{0,3}\(?(?:m[aá]x|m[ií]n|opt|[oó]timo)\)?(?= ?=)", "*", certain_part(sentence)
        )
        text = re.sub(r"(?<=[0-9]) (?=[0-9]{3}(?![0-9/]))", "", text.replace("\\", ""))
        text = _BEST.sub("optimal z =", text)
        low = fold(text)
        found = [*_values(text, number, conventions), *_vectors(text, number, columns, conventions)]
        is_starred = bool(found) and bool(re.search(r"\w ?\* ?=", text)) and not re.search(r"[^\W\d_]{4}", text)
        status = _status(low) or status or "optimal" * is_starred
        is_formal |= bool(re.match(rf"(?:{CLAIMS['optimal']}):", low)) and sum(bool(line.text) for line in lines) == 1
        values += found
    return TypedVerdict(status, tuple(values), is_formal) if status or values else None


def _status(sentence: str) -> str:
    for status, words in CLAIMS.items():
        if (phrase := re.search(_PHRASES[status], sentence)) and not _DENIED.search(sentence[: phrase.start()][-80:]):
            return status
        # A basis or a region may be infeasible or unbounded too.
        is_meant = status == "optimal" or _PROBLEM.search(sentence) or len(sentence.split()) < 4
        is_meant = is_meant or (status == "unbounded" and "regi" not in sentence)
        matches = re.finditer(rf"\b(?:{words})\b", sentence)
        if is_meant and any(not _DENIED.search(sentence[: match.start()][-80:]) for match in matches):
            return status
    return ""


def _values(text: str, line: int, conventions: Conventions) -> Iterator[tuple[GridWord, TypedNumber]]:
    for match in _VALUE.finditer(text):
        with suppress(InputError):
            yield GridWord(match[1], line, match.start() + 1), number_in(GridWord(match[2], line, 1), conventions)


def _vectors(
    text: str, line: int, columns: Sequence[Sequence[str]], conventions: Conventions
) -> Iterator[tuple[GridWord, TypedNumber]]:
    for match in _VECTOR.finditer(text):
        lists = [re.findall(r"[^,;* ]+", match["names"])] if match["names"] else columns
        # A comma may be a decimal mark, where it is not needed to part the entries.
        splits = [re.split(gap, match[2]) for gap in ([r"[;|]"] if ";" in match[2] else [r", |\|", "[,|]"])]
        for names, entries in [(a, b) for b in splits for a in lists if len(a) == len(b)][:1]:
            for name, entry in zip(names, entries, strict=True):
                with suppress(InputError):
                    yield GridWord(name, line, match.start() + 1), number_in(GridWord(entry, line, 1), conventions)
