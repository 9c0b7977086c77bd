"""lp_solve's LP format, where an unlabelled relation on one variable is a bound."""

import re

from app.model import limits
from app.model.errors import N_, InputError, excerpt
from app.model.problem import REVERSED, Relation
from app.reading.arithmetic import within_limit
from app.reading.draft import Reading
from app.reading.files.model import FileRow, Kind, Limit, Model, reachable, subtract
from app.reading.files.tokens import SENSE, Sum, Tokens, blank_comments, comments_in, range_error, token_pattern

# An unclosed comment runs to the end, so that no text is searched twice.
COMMENT = r"(?s)/\*.*?(?:\*/|\Z)|//[^\n]*"
TOKENS = token_pattern(r"(?:[^\W\d])(?:[\w\[\]{}/.&#$%~'@]|\^(?![0-9]))*")
KINDS: dict[str, Kind] = {"int": "integer", "bin": "binary", "binary": "binary", "free": "free"}
REFUSED = {"sec": "semicontinuous", "sin": "semicontinuous", "sos": "sos", "sos1": "sos", "sos2": "sos"}


def read_lp_solve(text: str, size: limits.Size) -> Reading:
    comments_in(text, COMMENT)  # Refuses one that is never closed.
    model = Model(size, "lp_solve", infinite=1e30)
    tokens = Tokens(blank_comments(text, COMMENT), TOKENS, model)
    with tokens.locate_errors():
        _objective(tokens)
        while tokens:
            _statement(tokens)
    return model.finish()


def _objective(tokens: Tokens) -> None:
    model = tokens.model
    if re.fullmatch(SENSE, tokens.peek().word) and tokens.sees_label(":"):
        model.sense = tokens.sense()
        tokens.take()
    else:
        model.sense = "max"
        model.note("sense-by-default")
    found = _sum(tokens)
    model.costs, model.constant = found.terms, found.constant
    tokens.require(";")


def _sum(tokens: Tokens) -> Sum:
    found = tokens.sum(bool)
    while tokens.peek().kind in ("name", "number", "sign") and tokens.peek(1).text != ":":
        if tokens.peek().kind != "sign":
            tokens.model.note("plus-implied", str(tokens.peek().line))
        tokens.term(found)
    return found


def _statement(tokens: Tokens) -> None:
    word, declares = tokens.peek().word, tokens.peek(1).kind == "name"
    if declares and word in REFUSED:
        raise tokens.refused(REFUSED[word])
    with tokens.locate_errors(tokens.peek()):
        if declares and word in KINDS:
            _declaration(tokens)
        else:
            _relation(tokens)
    tokens.require(";")


def _declaration(tokens: Tokens) -> None:
    model, word = tokens.model, tokens.take().word
    while tokens.peek().kind == "name":
        name = tokens.take().text
        if (column := model.columns.get(name)) is None:
            model.note("unknown-declared", excerpt(name))
        else:
            column.declare(KINDS[word])
        tokens.accept(",")


def _relation(tokens: Tokens) -> None:
    model, label = tokens.model, tokens.label(":")
    if label and tokens.peek().kind == "relation":
        _widen(_row_called(model, label), tokens.relation(), tokens.limit())
        return
    middle, sides = _inequality(tokens)
    if label or middle.mentions != 1 or not any(middle.terms.values()):
        model.add(FileRow(label, middle.terms, sides))
        return
    [(name, entry)] = middle.terms.items()
    for relation, side in sides.items():
        bound = (side if entry > 0 else -side) if isinstance(side, float) else within_limit(side / entry)
        model.column(name).tighten(relation if entry > 0 else REVERSED[relation], bound)
    model.note("read-as-bound", name)


def _inequality(tokens: Tokens) -> tuple[Sum, dict[Relation, Limit]]:
    """The variables on one side, and what limits them."""
    sides: dict[Relation, Limit] = {}
    if tokens.sees_limit_first():
        limit = tokens.limit()
        sides[REVERSED[tokens.relation()]] = limit
    middle = _filled_sum(tokens)
    if not sides or tokens.peek().kind == "relation":
        relation = tokens.relation()
        if sides and {relation, *sides} != {"<=", ">="}:
            raise range_error()
        if sides or ((after := tokens.after_limit()) and after.text == ";"):
            sides[relation] = tokens.limit()
        else:
            right = _filled_sum(tokens)
            for name, entry in right.terms.items():
                middle.add(name, -entry)
            middle.mentions += right.mentions - len(right.terms)
            sides[relation] = right.constant
    return middle, {relation: subtract(reachable(relation, side), middle.constant) for relation, side in sides.items()}


def _filled_sum(tokens: Tokens) -> Sum:
    if tokens.peek().kind not in ("name", "number", "sign"):
        raise tokens.expected("term")
    return _sum(tokens)


def _row_called(model: Model, label: str) -> FileRow:
    """The earlier row with this label. One that has no label is called R and its number."""
    for number, row in enumerate(model.rows, start=1):
        if label == (row.label or f"R{number}"):
            return row
    raise InputError("syntax", N_("No earlier row is named {name}."), name=excerpt(label))


def _widen(row: FileRow, relation: Relation, limit: Limit) -> None:
    if {relation, *row.sides} != {"<=", ">="}:
        raise range_error()
    row.sides[relation] = reachable(relation, limit)
