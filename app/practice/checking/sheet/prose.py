"""What the words after a board say of its pivot: who enters, who leaves, and the ratios."""

import re
from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import replace

from app.model.errors import InputError
from app.model.numbers import Q
from app.practice.checking.boards import TypedBoard, TypedNumber, key, number_in
from app.practice.checking.sheet.lines import SheetLine
from app.reading.grid import GridWord
from app.reading.pasted.scanning import fold
from app.reading.reader import Conventions

ENTERS = r"enters?|entering|incoming|entra|entrar|entrara|entrante|entrada"
LEAVES = r"leaves?|leaving|exits?|exiting|departing|outgoing|sai|sair|saira|sainte|saida|sale|saliente|salida"
_NAME = r"(?<![\w/])([^\W\d_]\w{0,63}(?:'{1,2}|[+-](?![\w]))?)"
_BEFORE_VERB = r"(?: \([^()]{0,40}\))?(?: (?:will|must|is|as|the|our|vai|deve|e|a|variavel|que|de))* "
_AFTER_VERB = r"(?: (?:variable|var|is|the|basis|[nd]a|de|la|en|base|e|es|sera|variavel))* ?[:=→]? ?"
# A sentence with one of these words does not say what is so.
_DOUBT = re.compile(
    r"\b(?:if|would|could|can(?! (?:see|conclude|read|stop|say))|cannot|may|might|either|until|unless"
    r"|when|while|whether|suppose|should"
    r"|caso|quando|enquanto|ate|pode\w*\b(?!(?:-se)? (?:ver|concluir|dar|dizer|ler|parar|afirmar|observar))"
    r"|\w+riam?|\w+riamos|cuando|hasta|puede|si)\b|(?<![-\w])se\b|\?"
)
_SITS = re.compile(r" \((?:lower|upper|basic|free|fixed|inf\.|sup\.|básica|livre|fixa)\)")
_NUMBER = r"[0-9]+(?:[.,][0-9]+)*"
_OPERAND = rf"(?:{_NUMBER}|\({_NUMBER}(?:/{_NUMBER})?\))"
_QUOTIENT = re.compile(
    rf"(?<![\w/.,)*+-])(?<![-+*/] )(?:\(({_NUMBER})/({_NUMBER})\)|({_OPERAND}) ?/ ?({_OPERAND})) ?[=≈] ?"
    rf"({_OPERAND}(?:/{_NUMBER})?)(?![\w(]|[.,][0-9]| ?[-+*/=≈]| [0-9(])"
)


def sentences(lines: Sequence[SheetLine]) -> Iterator[tuple[int, str]]:
    """Each sentence, after its line's number. One goes on over a line break if the next line starts in lower case."""
    number, text = 0, ""
    for line in lines:
        words = line.text.replace("**", "").strip("| ")
        if text and not (re.match(r"[a-zà-ú]{2,}\b", words) and len(text) < 2000):
            yield number, text
            text = ""
        number = number if text else line.number
        *whole, text = re.split(r"(?<=[.!?]) ", f"{text} {words}".strip())
        yield from ((number, sentence) for sentence in whole)
    if text:
        yield number, text


def is_on_bounds(line: SheetLine) -> bool:
    """Whether it is one of the lines in which Pivô prints the bounds, or where each variable sits."""
    return bool(re.match(r"(?:Bounds|Limites)[| ]+[\[(]", line.text) or _SITS.search(line.text))


def _nonbasic_values(lines: Sequence[SheetLine], conventions: Conventions) -> dict[str, Q]:
    """The values in a table of bounds: the variables' names, their bounds, and then “3 (upper)” for each."""
    found = {}
    for names, values in zip(lines, lines[2:], strict=False):
        for name, value in zip(names.cells, _SITS.split(values.text)[:-1], strict=False):
            with suppress(InputError):
                typed = number_in(GridWord(value.strip().rpartition(" ")[2], values.number, 1), conventions)
                found[key(name.text)] = typed.value.plain
    return found


def starts_analysis(line: SheetLine) -> bool:
    """Whether it is a heading after which tableaux are no longer steps of the solution."""
    heading = r"[^\w]*(?:proof that|prova de que|(?:analise de )?sensibilidade|sensitivity)\b"
    return len(line.text) < 70 and bool(re.match(heading, fold(line.text)))


def large_m(lines: Sequence[SheetLine], conventions: Conventions) -> Q | None:
    """The number that stands in for M, if the sheet says so."""
    for line in lines:
        if match := re.search(rf"(?<![\w^])M ?= ?({_NUMBER})(?![\w^])", line.text):
            with suppress(InputError):
                return number_in(GridWord(match[1], line.number, 1), conventions).value.plain
    return None


def certain_part(sentence: str) -> str:
    """The clauses before the first one that is in doubt."""
    if not (doubt := _DOUBT.search(low := fold(sentence))):
        return sentence
    ends = [
        match.start()
        for match in re.finditer(r": |; |,? (?:because|since|as|pois|porque|ja que) ", low[: doubt.start()])
    ]
    return sentence[: ends[-1]] if ends else ""


def with_statements(board: TypedBoard, lines: Sequence[SheetLine], conventions: Conventions) -> TypedBoard:
    """The board, with what the lines after it say of its pivot, its ratios and its nonbasic values."""
    said = [fold(certain_part(text)) for _, text in sentences(lines)]
    said = [text for text in said if not re.search(r"\b(?:not|nao|never|nunca)\b", text)]
    names = {fold(name): name for name in board.spellings if board.is_named}

    def subjects(verbs: str) -> tuple[str, ...]:
        patterns = (rf"{_NAME}{_BEFORE_VERB}(?:{verbs})\b", rf"\b(?:{verbs}){_AFTER_VERB}{_NAME}(?! ?[-+*/])")
        found = (key(name) for text in said for pattern in patterns for name in re.findall(pattern, text))
        # In a sentence, a and e are words.
        return tuple(names[name] for name in found if name in names and name not in ("a", "e", "o", "y"))

    quotients = tuple(each for line in lines for each in _quotients(line, conventions))
    stated = board.stated
    entering, leaving = (*stated.entering, *subjects(ENTERS)), (*stated.leaving, *subjects(LEAVES))
    stated = replace(stated, entering=entering, leaving=leaving, quotients=quotients)
    return replace(
        board, stated=stated, nonbasic_values={} if board.form.shows_values else _nonbasic_values(lines, conventions)
    )


def _quotients(line: SheetLine, conventions: Conventions) -> Iterator[tuple[TypedNumber, TypedNumber, TypedNumber]]:
    for match in _QUOTIENT.finditer(line.text.replace("**", "").lstrip("-*•> ")):
        with suppress(InputError):
            a, b, c = (number_in(GridWord(part, line.number, 1), conventions) for part in match.groups() if part)
            yield a, b, c
