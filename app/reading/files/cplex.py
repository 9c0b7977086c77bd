"""The CPLEX LP format, which Gurobi, HiGHS, GLPK and PuLP write too."""

from math import inf

from app.model import limits
from app.model.errors import N_, InputError, errors_at
from app.model.lazy import regex
from app.model.numbers import ONE, ZERO
from app.model.problem import REVERSED, Relation
from app.reading.arithmetic import read_numeral
from app.reading.draft import Reading
from app.reading.files.model import NUMBER, FileRow, Limit, Model, reachable, subtract, writer_of
from app.reading.files.tokens import Tokens, blank_comments, range_error, token_pattern

COMMENT = r"\\[^\n]*"
GLPK_CONSTANT = regex(rf"(?m)^[ \t]*+\\\* constant term = (-?)({NUMBER}) \*\\")
# Brackets open a quadratic term, but may stand inside a name: x[1,2], x[a-b].
TOKENS = token_pattern(r"[^\s<>=+\-*^:\[\]0-9.](?:\[[^\s\[\]]*\]|[^\s<>=+\-*^:])*")
_SPELLINGS = {
    "rows": "subject to|such that|st|st.|s.t.|s.t|lazy constraints",
    "section": "general constraints|general constraint|gencons|user cuts|pwlobj|pwl|scenario",
    "bounds": "bounds|bound",
    "integers": "generals|general|gen|integers|integer|int",
    "binaries": "binaries|binary|bin",
    "semicontinuous": "semi - continuous|semis|semi",
    "sos": "sos|sos1|sos2",
    "end": "end",
}
HEADINGS = {tuple(words.split()): section for section, each in _SPELLINGS.items() for words in each.split("|")}
_FIRST_WORDS = {words[0] for words in HEADINGS}


def read_cplex(text: str, size: limits.Size, as_stored: bool = False) -> Reading:
    model = Model(size, "CPLEX LP")
    model.writer = None if as_stored else writer_of(text)
    tokens = Tokens(blank_comments(text, COMMENT), TOKENS, model)
    binaries: list[str] = []
    with tokens.locate_errors():
        _objective(tokens)
        section = "objective"
        while tokens and section != "end":
            if words := _heading(tokens, first=section == "objective"):
                section = _enter(tokens, words)
            elif section == "binaries":
                binaries.append(tokens.name())
            else:
                _statement(tokens, section)
    if tokens:
        message = N_("There is more text after End. Move it above End, or remove it.")
        raise InputError("syntax", message, line=tokens.peek().line, column=tokens.peek().column)
    for column in map(model.column, binaries):
        # A binary variable may be fixed by its bounds.
        column.integer = True
        column.tighten(">=", ZERO)
        column.tighten("<=", ONE)
    if model.writer == "CBC":
        model.note("cbc-objective")
    if not as_stored:
        _constant_in_comment(text, model)
    return model.finish()


def _constant_in_comment(text: str, model: Model) -> None:
    """GLPK's LP format has no constant, so GLPK writes it as a comment."""
    if model.constant or not (found := GLPK_CONSTANT.search(text)):
        return
    with errors_at(text.count("\n", 0, found.start()) + 1, 1):
        model.constant = read_numeral(found[2]) * (-1 if found[1] else 1)
    model.note("constant-in-comment", str(model.constant))


def _heading(tokens: Tokens, *, first: bool = False) -> tuple[str, ...] | None:
    """The words of the section heading that comes next, if one does. A keyword elsewhere is an ordinary name."""
    if tokens.peek().word not in _FIRST_WORDS:
        return None
    words = next((words for words in HEADINGS if tokens.sees(*words)), None)
    if words is None or (first and HEADINGS[words] == "rows"):
        return words
    after = tokens.peek(len(words))
    if tokens.peek().starts_line and after.text == ":" and tokens.peek(len(words) + 1).starts_line:
        return words if len(words) > 1 or HEADINGS[words] == "bounds" else None
    if after.starts_line:
        return words if tokens.peek().starts_line or (words == ("end",) and after.kind == "end") else None
    named = after.text == ":" or after.word == "free" or after.kind in ("sign", "relation")
    return words if tokens.peek().starts_line and not named else None


def _enter(tokens: Tokens, words: tuple[str, ...]) -> str:
    if HEADINGS[words] == "section":
        raise tokens.refused("section", " ".join(words).title())
    tokens.take(len(words))
    tokens.accept(":")
    return HEADINGS[words]


def _objective(tokens: Tokens) -> None:
    model = tokens.model
    model.sense = tokens.sense()
    if tokens.sees("multi", "-", "objectives"):
        raise tokens.refused("objectives")
    tokens.accept(":")
    if not _heading(tokens, first=True):
        model.objective_name = tokens.label(":")
    found = tokens.sum(lambda: _heading(tokens, first=True))
    model.costs, model.constant = found.terms, found.constant


def _statement(tokens: Tokens, section: str) -> None:
    match section:
        case "objective":
            raise tokens.expected("mark", "+, - / Subject To")
        case "rows":
            _row(tokens)
        case "bounds":
            _bound(tokens)
        case "integers":
            tokens.model.column(tokens.name()).integer = True
        case _:
            # Some solvers write these headings with nothing under them.
            raise tokens.refused(section)


def _row(tokens: Tokens) -> None:
    label = tokens.label(":")
    sides: dict[Relation, Limit] = {}
    if tokens.sees_limit_first():
        limit = tokens.limit()
        relation = REVERSED[tokens.relation()]
        sides[relation] = reachable(relation, limit)
    left = tokens.sum(lambda: _heading(tokens))
    if not sides or tokens.peek().kind == "relation":
        relation = tokens.relation()
        if sides and {relation, *sides} != {"<=", ">="}:
            raise range_error()
        sides[relation] = reachable(relation, tokens.limit())
    elif not left.mentions and len(sides) == 1:
        raise tokens.expected("name")
    _end_row(tokens)
    sides = {relation: subtract(side, left.constant) for relation, side in sides.items()}
    tokens.model.add(FileRow(label, left.terms, sides))


def _end_row(tokens: Tokens) -> None:
    """Checks that a row ends here. Otherwise the y of x <= 2 y would silently start the next row."""
    token = tokens.peek()
    if token.kind == "arrow":
        raise tokens.refused("indicator")
    if not (token.starts_line or tokens.sees_label(":") or _heading(tokens)):
        message = N_("In the {format} format, a constraint ends with one number. Move the variables to the left.")
        raise InputError("syntax", message, line=token.line, column=token.column, format=tokens.model.format)


def _bound(tokens: Tokens) -> None:
    model = tokens.model
    if tokens.sees_limit_first():
        limit, relation = tokens.limit(), tokens.relation()
        model.bound(name := tokens.name(), REVERSED[relation], limit)
        if tokens.peek().kind != "relation":
            return
    else:
        name = tokens.name()
        if tokens.accept("free"):
            column = model.column(name)
            # CBC writes a variable with no lower bound as "x <= 4" and then "x Free".
            column.lower, column.upper = -inf, column.upper if model.writer == "CBC" else inf
            return
        if tokens.peek().kind != "relation":
            raise tokens.expected("mark", "<=, >=, = / free")
    model.bound(name, tokens.relation(), tokens.limit())
