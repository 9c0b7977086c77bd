"""What the words after a board say: who enters and who leaves, the ratios, and the verdict."""

import re
from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace

from app.model.errors import InputError
from app.model.lazy import regex
from app.model.numbers import Q
from app.practice.checking.boards import TypedBoard, TypedNumber, key, number_in
from app.practice.checking.sheet.cells import SheetLine, is_number
from app.reading.grid import GridWord
from app.reading.pasted.scanning import fold
from app.reading.reader import Conventions

ENTERS = r"enters?|entering|incoming|entra|entrar|entrara|entrante|entrada"
LEAVES = r"leaves?|leaving|exits?|exiting|departing|outgoing|sai|sair|saira|sainte|saida|sale|saliente|salida"
_NAME = r"(?<![\w/])([^\W\d_]\w{0,63}(?:'{1,2}|[+-](?![\w]))?)"
_BEFORE_VERB = r"(?: \([^()]{0,40}\))?(?: (?:will|must|is|as|the|our|vai|deve|e|a|variavel|que|de))* "
_AFTER_VERB = r"(?: (?:variable|var|is|the|basis|[nd]a|de|la|en|base|e|es|sera|variavel))* ?[:=→]? ?"
# A sentence with one of these words does not say what is so.
_DOUBT = regex(
    r"\b(?:if|would|could|can(?! (?:see|conclude|read|stop|say))|cannot|may|might|either|until|unless"
    r"|when|while|whether|suppose|should"
    r"|caso|quando|enquanto|ate|pode\w*\b(?!(?:-se)? (?:ver|concluir|dar|dizer|ler|parar|afirmar|observar))"
    r"|\w+riam?|\w+riamos|cuando|hasta|puede|si)\b|(?<![-\w])se\b|\?"
)
_SITS = regex(r" \((?:lower|upper|basic|free|fixed|inf\.|sup\.|básica|livre|fixa)\)")
_NUMBER = r"[0-9]+(?:[.,][0-9]+)*"
_OPERAND = rf"(?:{_NUMBER}|\({_NUMBER}(?:/{_NUMBER})?\))"
_QUOTIENT = regex(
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


def is_sentence(line: SheetLine) -> bool:
    """Whether its numbers are only the ratios of a pivot, or the values of variables, and so make no row."""
    is_on_pivot = re.search(rf"\b(?:{ENTERS}|{LEAVES})\b|^(?:min\W*)?[0-9/.,() ]+=[^=]+[,;] ", fold(line.text))
    before = r".+[=≈]" if is_on_pivot else rf"{_NAME}{_STAR} ?[=≈]"
    return all(re.match(before, each.text) for each in line.cells if is_number(each))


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


def certain_part(said: str) -> str:
    """A sentence's clauses before the first one that is in doubt."""
    if not (doubt := _DOUBT.search(low := fold(said))):
        return said
    ends = list(re.finditer(r": |; |,? (?:because|since|as|pois|porque|ja que) ", low[: doubt.start()]))
    return said[: ends[-1].start()] if ends else ""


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
_PROBLEM = regex(r"\b(?:problema?|lpp?|p?pl|program\w*|modelo?)\b")
_RELAXATION_UNBOUNDED = regex(rf"\brela[xj]\w*(?: \w+){{0,5}}? (?:{CLAIMS['unbounded']})|unbounded (?:\w+ )?relax\w*")
_DENIED = regex(r"\b(?:not?|nao|nem|sem|non|never|will|para|to|isn't)\W+(?:\w+ ){0,3}$")
# What follows one of these is about something other than the point that was found.
_OTHER_SUBJECT = regex(
    r"\b(?:dual(?! (?:simplex|feas|fact|via))|proof|prova|sensitiv|sensib|shadow|sombra|another|other (?:point|optim)"
    r"|outr[oa] (?:ponto|soluc|vert)|alternat|not unique|nao e unic|infinit)"
)
_SIGNED_NAME = r"-?[^\W\d_]\w{0,63}(?:'{1,2}|[+-](?= ?=))?"
_DIGITS = r"[0-9]+(?:[.,][0-9]+)*"
_BRACKETED = rf"\((?:[0-9]+\+)?\(?-?{_DIGITS}\)? ?/ ?{_DIGITS}\)"
_SIGNED = rf"-? ?(?:{_BRACKETED}|[0-9]+ [0-9]+/[0-9]+|{_DIGITS}(?: ?/ ?{_DIGITS})?)"
# R$ loses its $ with the markup.
_CURRENCY = r"(?:(?:R\$?|[$€£]) ?)?"
_STAR = r"(?: ?\*)?"
_VALUE = regex(
    rf"(?<![\w)/*+^-])(?<![\w)] [-+*/] )({_SIGNED_NAME}){_STAR} ?[=≈](?:[-+*/()0-9., ]{{1,80}}[=≈]){{0,3}} ?{_CURRENCY}"
    rf"(?>({_SIGNED}))(?![\w(]| ?[-+*/=≈^] ?[\w(]| (?!{_SIGNED_NAME}{_STAR} ?[=≈])[^\W\d_][0-9])"
)
_CHAIN = regex(rf"(?<![\w)/*+^-])(?<![\w)] [-+*/] )((?:{_SIGNED_NAME}{_STAR} ?= ?){{2,60}})({_SIGNED})")
# “The maximum profit is 36” gives the objective's value.
_BEST = regex(
    r"(?i)\b(?:(?:lucro|custo|receita) (?:total )?(?:m[aá]xim|m[ií]nim|[oó]tim)[oa]"
    r"|(?:maximum|minimum|optimal) (?:total )?(?:profit|cost|revenue))(?: ?[:=]| (?:é|será|foi|is|of|de))+"
    rf"(?= ?{_CURRENCY}[0-9][0-9.,/]*+(?! ?(?:mil|thousand|k\b)))"
)
# So does “optimal 36”.
_BARE = regex(
    rf"(?i)^(?:{CLAIMS['optimal']})(?:[ :,=]|is|é|value|valor|cost|custo|profit|lucro|total)++"
    rf"(?={_CURRENCY}{_SIGNED}\.?$)"
)
_ENTRIES = r"\(((?:[-+0-9.,;/| ]|\([-+0-9/()]{1,40}?\)){3,400})\)"
_VECTOR = regex(
    rf"(?:\((?P<names>{_SIGNED_NAME}{_STAR}(?:[,;] ?{_SIGNED_NAME}{_STAR}){{1,60}}) ?\){_STAR} ?= ?"
    rf"|\b[xX]{_STAR} ?= ?|\b(?:is|at|é|em) )"
    rf" ?{_ENTRIES}(?! ?[-+*/=])"
)


@dataclass(frozen=True)
class TypedVerdict:
    """The student's conclusion: its `status`, if they gave one, and each value after the word that names it.

    A name that is no variable is ignored in prose, but is an error on a line that `is_formal`, as “optimal: …” is.
    With `of_relaxation`, they called only the relaxation unbounded, and not the problem.
    """

    status: str
    values: tuple[tuple[GridWord, TypedNumber], ...]
    is_formal: bool = False
    of_relaxation: bool = False


def read_claim(
    lines: Sequence[SheetLine], columns: Sequence[Sequence[str]], conventions: Conventions
) -> TypedVerdict | None:
    """The verdict in these lines, if any. `columns` are the lists of names that a bare point may stand for."""
    status, values, is_formal = "", list[tuple[GridWord, TypedNumber]](), False
    of_relaxation = False
    for number, sentence in sentences(lines):
        if (status or any(word.text in columns[0] for word, _ in values)) and _OTHER_SUBJECT.search(fold(sentence)):
            break
        # Z max is z, and the thousands of a number may be set apart by spaces.
        text = re.sub(
            r"(?i)(?<=\b[^\W\d_])[_ ]{0,3}\(?(?:m[aá]x|m[ií]n|opt|[oó]timo)\)?(?= ?=)", "*", certain_part(sentence)
        )
        text = re.sub(r"(?<=[0-9]) (?=[0-9]{3}(?![0-9/]))", "", text.replace("\\", ""))
        text = _BARE.sub("optimal z =", _BEST.sub("optimal z =", text))
        text = _CHAIN.sub(lambda chain: _unchained(chain, columns[-1]), text)
        low = fold(text)
        found = [*_values(text, number, conventions), *_vectors(text, number, columns, conventions)]
        is_starred = bool(found) and bool(re.search(r"\w ?\* ?=", text)) and not re.search(r"[^\W\d_]{4}", text)
        if said := _status(low):
            of_relaxation = said == "unbounded" and not _status(_RELAXATION_UNBOUNDED.sub("", low))
        status = said or status or "optimal" * is_starred
        is_formal |= bool(re.match(rf"(?:{CLAIMS['optimal']}):", low)) and sum(bool(line.text) for line in lines) == 1
        values += found
    return TypedVerdict(status, tuple(values), is_formal, of_relaxation) if status or values else None


def _unchained(chain: re.Match[str], names: Sequence[str]) -> str:
    """x3 = x4 = 0 gives each of its variables that value."""
    linked = re.findall(r"[^=* ]+", chain[1])
    if not set(map(key, linked)) <= set(map(key, names)):
        return chain[0]
    return ", ".join(f"{name} = {chain[2]}" for name in linked)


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
