"""Numbers, points and rows that a user gives as a method's options."""

import re
from collections.abc import Sequence
from dataclasses import dataclass

from app.methods.options import Option, Text
from app.methods.spelling import key_among, name_key
from app.model.errors import N_, InputError, excerpt
from app.model.numbers import ZERO, Q, Vector
from app.model.problem import Point, Problem, evaluate
from app.model.standard import StandardForm
from app.reading.reader import Conventions, read_number


@dataclass(frozen=True)
class Numbers(Text):
    """An option of numbers: text or, from JSON, a number, a list, or an object like a result's `values`. Kept as
    text.
    """

    def read(self, given: object) -> str:
        if isinstance(given, dict):
            given = [f"{name} = {value}" for name, value in given.items()]
        if isinstance(given, list):
            given = "; ".join(map(str, given))
        return super().read(str(given) if type(given) in (int, float) else given)

    def pieces(self, text: str) -> list[str]:
        _, equals, values = text.rpartition("=")
        is_vector = not equals or values.lstrip().startswith(("(", "["))
        return text.split(",") if is_vector and not re.search(r"[;\s]", _unbracketed(values)) else [text]


def given_number(option: str, text: str) -> Q:
    """
    >>> [str(given_number("epsilon", text)) for text in ("1e-4", "0,5", "-7/2")]
    ['1/10000', '1/2', '-7/2']
    """
    try:
        number = read_number(text, Conventions("."))
    except InputError as error:
        if error.code != "syntax":
            raise
        message = N_("In the option {option}, “{text}” is not a number, such as 4, -2.5 or 7/2.")
        raise InputError("bad-option", message, option=option, text=excerpt(text)) from None
    # Only a text that might have been a list comes here unsettled.
    if number.as_decimal:
        message = N_("{text} can be read in two ways. Write {whole} or {decimal}.")
        raise InputError("syntax", message, text=text, whole=text.replace(",", ""), decimal=f"{text}0")
    return number.value.plain


def given_vector(option: str, text: str, *lengths: int, names: Sequence[str] = ()) -> Vector:
    """Values in order, as many as one of `lengths`. A wrong count is told which `names` they stand for.

    >>> [list(map(str, given_vector("u", text, 2))) for text in ("u = (1, 2)", "1,2", "1,5; 2")]
    [['1', '2'], ['1', '2'], ['3/2', '2']]
    """
    label, _, rest = text.partition("=")
    body = _unbracketed(rest if rest.lstrip().startswith(("(", "[")) and "(" not in label else text)
    # A comma is a decimal mark only where something else parts the values.
    values = re.split(r",?[;\s]+" if re.search(r"[;\s]", body) or lengths == (1,) else ",", body) if body else []
    if len(values) not in lengths:
        message = N_("The option {option} has the wrong number of values: {given}, where it takes {needed}.")
        if names:
            message = N_(
                "The option {option} has the wrong number of values: {given}, where it takes {needed} ({names})."
            )
        needed, listed = " / ".join(map(str, sorted(set(lengths)))), excerpt(", ".join(names), 300)
        raise InputError("bad-option", message, option=option, needed=needed, given=len(values), names=listed)
    return tuple(given_number(option, value) for value in values)


def given_point(option: str, text: str, names: Sequence[str]) -> dict[str, Q]:
    """`x1 = 2, x2 = 1` or `(x1, x2) = (2, 1)`, where a variable left out is 0; or every value in order: `2, 1`.

    >>> [str(given_point("point", text, ["x1", "x2"])["x2"]) for text in ("x* = (2, 1)", "(x2, x1) = (3; 4)")]
    ['1', '3']
    """
    known = {name.casefold(): name for name in names}
    left, equals, right = (part.strip() for part in text.rpartition("="))
    is_one_equation = bool(equals) and "=" not in left
    # The letter of a whole point may be a variable's too, as in x = (1, 2) for x and y.
    names_point = left.casefold() not in known or (len(left) == 1 and bool(re.search("[,;] ", right)))
    if is_one_equation and left[:1] in ("(", "[") and left[-1] in ")]":
        listed = re.findall(r"[^\s,;]+", left[1:-1])
        pairs = list(zip(listed, given_vector(option, right, len(listed), names=listed), strict=True))
    elif not equals or (is_one_equation and right[:1] in ("(", "[") and names_point):
        pairs = list(zip(names, given_vector(option, right, len(names), names=names), strict=True))
    else:
        body = re.sub(r"[\s;]+", " ", _unbracketed(text))
        parts = (part.partition("=") for part in re.split(r"(?: (?:and|e))?[,; ]+(?=[^\W\d][^,; =]{0,64} ?=)", body))
        pairs = [(name.strip(), given_number(option, value.strip(", "))) for name, _, value in parts]
    point: dict[str, Q] = {}
    for written, value in pairs:
        if (name := known.get(key_among(written, known))) is None:
            message = N_("There is no variable “{name}”. The variables are: {known}.")
            raise InputError("bad-option", message, name=excerpt(written), known=excerpt(", ".join(names), 300))
        if name in point:
            raise InputError("bad-option", N_("{name} is listed twice."), name=name)
        point[name] = value
    return dict.fromkeys(names, ZERO) | point


def given_numbered(option: str, text: str, numbers: Sequence[int], names: Sequence[str] = ()) -> Vector:
    """A vector in order, or by its entries' `numbers` under any letter, since notations differ in the letter.

    >>> [str(each) for each in given_numbered("u", "λ3 = 2 and λ1 = 1/2", (1, 2, 3))]
    ['1/2', '0', '2']
    """
    if "=" in text and (letter := re.match(r"[(\[ ]*([^\W\d_]+)_?[0-9]", name_key(text))):
        text = re.sub(r"[^\W\d_]+(?=[0-9]+\s*=)", letter[1], text)
        return tuple(given_point(option, text, [f"{letter[1]}{number}" for number in numbers]).values())
    return given_vector(option, text, len(numbers), names=names)


def _unbracketed(text: str) -> str:
    return re.sub(r"(?<=[)\]])(?:ᵀ|\^?[Tt]|')$", "", text.strip(" \n;")).strip("()[] \n;")


def given_rows(option: str, words: Sequence[str], problem: Problem) -> tuple[int, ...]:
    """The places, from 0 and in the order given, of constraints named by their number or their label."""
    labels = {i: tuple(Option(option).read(row.label)) for i, row in enumerate(problem.constraints) if row.label}
    known = {tuple(map(str.casefold, label)): i for i, label in labels.items()}
    # A program may send 2 as 2.0.
    known |= {(f"{i + 1}{tail}",): i for i in range(len(problem.constraints)) for tail in ("", ".0")}
    rows: list[int] = []
    folded, start, longest = tuple(map(str.casefold, words)), 0, max(map(len, known), default=1)
    while start < len(words):
        # A label may have several words, and may begin with another label.
        end = next((end for end in range(start + longest, start, -1) if folded[start:end] in known), None)
        if end is None:
            raise _no_such_row(option, words[start], problem)
        if known[folded[start:end]] in rows:
            raise InputError("bad-option", N_("{name} is listed twice."), name=excerpt(" ".join(words[start:end])))
        rows.append(known[folded[start:end]])
        start = end
    return tuple(rows)


def _no_such_row(option: str, word: str, problem: Problem) -> InputError:
    count = len(problem.constraints)
    if not count or (word.isdecimal() and word.strip("0")):
        message = N_("The option {option} names a constraint “{name}”, but the problem has only {count}.")
        return InputError("bad-option", message, option=option, name=excerpt(word), count=count)
    message = N_(
        "In the option {option}, “{name}” is not a constraint’s number or label. The constraints are: {known}."
    )
    known = ", ".join(f"{i} ({row.label})" if row.label else str(i) for i, row in enumerate(problem.constraints, 1))
    return InputError("bad-option", message, option=option, name=excerpt(word), known=excerpt(known, 300))


def columns_at(standard: StandardForm, point: Point, spare: Q = ZERO) -> Point:
    """Every column's value at a point of the user's. Both parts of a free variable get `spare` more than they need."""
    values: Point = {}
    for change in standard.substitutions:
        for part, sign in change.parts.items():
            value = sign * (point[change.variable.name] - change.offset)
            values[part] = max(value, ZERO) + spare if change.kind == "split" else value
    for row in standard.rows:
        if row.slack:
            values[row.slack] = (row.source.rhs - evaluate(row.source.terms, values)) * row.with_slack[row.slack]
    return values
