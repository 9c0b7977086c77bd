"""What the words in a table's cells say, in Portuguese and English. They are matched without case or accents."""

import re
import unicodedata
from collections.abc import Iterable

from app.model.lazy import regex
from app.model.problem import Relation, Sense
from app.reading.tables.cells import TableCell, is_numeral

_RELATIONS: dict[Relation, str] = {
    "<=": r"< ?=?|= ?<|[≤≦⩽]|\\leq?|leq?|at most|no maximo|menor ou igual(?: a)?",
    ">=": r"> ?=?|= ?>|[≥≧⩾]|\\geq?|geq?|at least|no minimo|pelo menos|maior ou igual(?: a)?",
    "=": r"==?|eq|equals?|igual(?: a)?",
}
_RELATION = regex("|".join(f"({pattern})" for pattern in _RELATIONS.values()))
_LIMIT = regex(r"([<>]=?|=[<>]?|[≤≦⩽≥≧⩾]) ?(.+)")
_SENSE = regex(r"\b(max|min)(?:imi[sz]\w*|z)?\b")

VERB = regex(r"\b(?:max|min)imi[sz]")
BARE_SENSE = regex(r"(?:max|min)(?:imi[sz]\w*|imum|imo)?\.? ?[a-z]? ?[=:]?")
GAIN = regex(r"\b(?:lucros?|receitas?|margem|ganhos?|retornos?|profits?|revenues?|margins?|returns?)\b")
LOSS = regex(r"\b(?:custos?|costs?)\b")
OBJECTIVE = regex(r"\b(?:obj|objec?tivo|objective|f\.? ?o)\b|^(?:[zwfc]|c_?j|f\(x\)|coef\w*\.?)(?: ?[=:(]|$)")
UPPER = regex(r"\b(?:upper|ub|superior(?:es)?|sup|maxim[oa]s?|maximum)\b|^(?:u|ls)$")
LOWER = regex(r"\b(?:lower|lb|inferior(?:es)?|minim[oa]s?|minimum)\b|^(?:l|li|lim\w*\.? inf\.?)$")
VALUES = regex(
    r"\b(?:solu[ct]\w+|decis\w+|variave\w+|variables?|changing|produced|produzid\w+|produzir|to (?:make|produce))\b"
    r"|^(?:valor(?:es)?|values?|quantidades?|quantity|qtde?\.?|resultados?|results?|x\*?)$"
)
TOTAL = regex(
    r"(?:\w+ )?(?:tota(?:l|is|ls)|used|usad[oa]s?|utilizad[oa]s?)(?: \w+)?"
    r"|lhs|le|lado esquerdo|left.hand side|soma|sum|somarproduto|sumproduct|consumo|uso|usage"
)
REPORT = regex(r"\b(?:folga|sobra|excesso|sombra|slack|surplus|unused|shadow|dual|total|obs|not[ae])")
AVAILABLE = regex(r"(?:\w+ )?(?:dispon\w+|availab\w+|capacidade|capacity)")
RHS = regex(rf"b|rhs|ld|lado direito|right.hand side|limite?|{AVAILABLE.pattern}")
STUB = regex(r"#|n[o.]*|id|nome|name|linha|row|label|restric\w+|constraints?|recursos?|resources?")
HEADING = regex(
    r"(?:s\.? ?[at]\.?|sujeit[oa] a|subject to|restric\w+|constraints?|(?:funcao )?objetivo|objective(?: function)?"
    r"|sinal|sinais|signs?|tipos?|types?|relacao|relation|sense|sentido):?"
)
INFINITY = regex(r"([-−–+]?) ?(?:inf|infinity|infinito|∞|1e\+?30)")
YES = regex(r"sim|s|yes|y|x|1|true|verdadeiro")
NO = regex(r"nao|n|no|0|-|false|falso")
_KINDS = {
    "integer": r"int|integers?|inteir[oa]s?|general|[iz]",
    "binary": r"bin|binary|binari[oa]s?|b|0[-/]1|\{0[,;] ?1\}",
    "free": r"free|livres?|irrestrit[oa]s?|unrestricted|urs",
    "continuous": r"cont|continuous|continu[oa]s?|rea(?:l|is)|c",
    "nonnegative": r"\+|non-?negative|nao[- ]negativ[oa]s?",
    "nonpositive": r"non-?positive|nao[- ]positiv[oa]s?",
}
_KIND = regex("|".join(f"({pattern})" for pattern in _KINDS.values()))


def relation_in(text: str) -> Relation | None:
    match = _RELATION.fullmatch(text)
    return list(_RELATIONS)[match.lastindex - 1] if match and match.lastindex else None


def limit_in(cell: TableCell) -> tuple[str, str] | None:
    """The two parts of a cell such as “<= 4”."""
    match = _LIMIT.fullmatch(cell.text)
    return (match[1], match[2]) if match and is_numeral(match[2]) else None


def kind_in(cell: TableCell) -> str | None:
    match = _KIND.fullmatch(cell.key.rstrip("?:"))
    return list(_KINDS)[match.lastindex - 1] if match and match.lastindex else None


def senses_in(cells: Iterable[TableCell]) -> dict[Sense, TableCell]:
    return {sense: cell for cell in cells for sense in senses_of(cell.key)}


def senses_of(key: str) -> list[Sense]:
    """The senses that a text names. The min of a rate such as R$/min is not one."""
    return ["max" if word == "max" else "min" for word in _SENSE.findall(re.sub("/ ?min", "", key))]


def as_name(text: str) -> str:
    """A title in a form that can be typed in a problem.

    >>> as_name("Mesa grande (un.)"), as_name("x₁"), as_name("2 portas")
    ('Mesa_grande_un', 'x1', 'x_2_portas')
    """
    kept = "".join(c if c.isalpha() or c in "0123456789_" else " " for c in unicodedata.normalize("NFKC", text))
    name = re.sub(r"^([xX])_(?=[0-9]+$)", r"\1", "_".join(kept.split()).strip("_"))
    return f"x_{name}" if name[:1].isdigit() else name
