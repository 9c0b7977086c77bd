"""Reads a problem typed as algebra: `pasted` gives plain statements, and each is parsed and entered in a draft."""

import re
from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import replace
from itertools import pairwise
from typing import Any

from app.model import limits
from app.model.errors import N_, InputError, excerpt
from app.model.numbers import ZERO
from app.model.plain import plain_text
from app.model.problem import REVERSED, Relation
from app.reading.arithmetic import Linear, constraint_of
from app.reading.decimal_marks import Marks, settle, settle_by_words, usual_mark
from app.reading.draft import TIMES, Draft, Reading, checked_name
from app.reading.expressions import ErrorsAt, Expressions, Placed, misspelling, parse_statement
from app.reading.extent import LONG_STATEMENT
from app.reading.pasted.pipeline import statements_of_lines, statements_of_text
from app.reading.pasted.scanning import kind_of
from app.reading.pasted.tokens import Guesses, Line, Token, written
from app.reading.pasted.traced import Statement, Traced

_PLAIN_SIGNS = re.compile(r"[-+*/()<>=,:\w\s]*")
_DECLARATION = re.compile(r"[\w, ]+ (?:[<>]= 0|free|binary|integer)|[^<>]+ <= \w+ <= [^<>]+")
SUBSCRIPTS = str.maketrans("₀₁₂₃₄₅₆₇₈₉", "0123456789")
RELATION_SIGNS: dict[str, Relation] = {"AT_MOST": "<=", "AT_LEAST": ">=", "EQUALS": "="}
SECOND_OBJECTIVE = N_("This is a second objective. A problem has only one.")
_SHORT_WORDS = ("de", "do", "da", "se", "if", "of")


def uncommented_lines(text: str) -> list[str]:
    """The lines of a text that is within the limits, without comments. Every column stays where it was."""
    return [re.sub("#.*", " ", line) if "#" in line else line for line in lines_of(text)]


def lines_of(text: str) -> list[str]:
    if len(text) > limits.TEXT_BYTES or len(text.encode(errors="replace")) > limits.TEXT_BYTES:
        raise text_too_large()
    if broken := re.search("[\0\ud800-\udfff]", text):
        before = re.split(r"\r\n?|\n", text[: broken.start()])
        message = N_("“{text}” has no meaning in a problem.")
        raise InputError("syntax", message, line=len(before), column=len(before[-1]) + 1, text=excerpt(broken[0]))
    return re.split(r"\r\n?|\n", text.removeprefix("\ufeff").translate(SUBSCRIPTS))


def statements_in(lines: Sequence[str]) -> Iterator[Statement]:
    for number, line in enumerate(lines, start=1):
        for match in re.finditer(r"[^;\s][^;]*", line):
            yield Statement(number, match.start(), match[0].rstrip())


def read_typed(text: str, size: limits.Size, lang: str, as_stored: bool = False) -> Reading:
    if not as_stored and (own := _as_pivo_wrote_it(text, size, lang)):
        return own
    draft, guesses = Draft(size), Guesses()
    lines = (Statement(number, 0, line) for number, line in enumerate(lines_of(text), start=1))
    statements = statements_of_text(Traced.of(lines), guesses, as_stored)
    numerals = (token.key.partition("e")[0] for tokens in statements for token in tokens if token.type == "NUMBER")
    keywords = " ".join(tokens[0].text for tokens in statements if tokens[0].type in ("SENSE", "HEADING"))
    marks = settle(numerals, usual_mark(lang)) if as_stored else settle_by_words(list(numerals), keywords, lang)
    _fill(draft, statements, marks, guesses)
    return marks.apply_to(replace(draft.finish(), alternatives=guesses.alternatives(text)), text)


def _as_pivo_wrote_it(text: str, size: limits.Size, lang: str) -> Reading | None:
    """Reads a text that Pivô itself wrote, without the guesses that could take a variable called dual for a word."""
    lines = lines_of(text.strip())
    if not any(_DECLARATION.fullmatch(line) for line in (lines[0], lines[-1])) or not _PLAIN_SIGNS.fullmatch(text):
        return None
    with suppress(InputError):
        reading = read_typed(text, size, lang, as_stored=True)
        return reading if plain_text(reading.problem).splitlines() == lines else None
    return None


def read_into(draft: Draft, written: Sequence[Statement], marks: Marks) -> None:
    """Enters in a draft the statements that the reader of a table, a tableau or a dictionary has picked out."""
    guesses = Guesses()
    _fill(draft, statements_of_lines(Traced.of(written), draft.names, guesses), marks, guesses)


def _fill(draft: Draft, statements: Sequence[Line], marks: Marks, guesses: Guesses) -> None:
    meaning = StatementReader(draft, statements, marks, guesses)
    for statement in statements:
        meaning.read(statement)
    meaning.note_conflicts()
    for notice in guesses.notices():
        draft.notice(notice.code, **notice.about)


def text_too_large() -> InputError:
    message = N_("The text is larger than the limit of {limit} KB.")
    return InputError("too-large", message, limit=limits.TEXT_BYTES // 1024)


class StatementReader(Expressions):
    """Enters statements in a draft. The method for each kind is named after its rule in `typed.lark`."""

    def __init__(self, draft: Draft, statements: Sequence[Line], marks: Marks, guesses: Guesses) -> None:
        super().__init__(draft.variable, statements, marks)
        self.draft, self.guesses = draft, guesses
        self.under_bounds = False
        self._called_free: dict[str, Token] = {}

    def note_conflicts(self) -> None:
        for name, token in self._called_free.items():
            if self.draft.is_bounded_below(name):
                self.guesses.add("not-free", [token])

    def read(self, statement: Line) -> None:
        if len(statement) > limits.STATEMENT_SYMBOLS:
            raise statement[0].error(LONG_STATEMENT, "too-large", limit=limits.STATEMENT_SYMBOLS)
        tree = parse_statement(statement)
        try:
            with ErrorsAt(statement[0]):
                self.value(tree)
        except InputError as error:
            raise (_words_as_product(statement) or error) if error.code == "nonlinear" else error from None

    def objective(self, sense: Token, name: Token | None, value: Placed | None) -> None:
        if self.draft.sense:
            raise sense.error(SECOND_OBJECTIVE)
        form = value[0].finite() if value else Linear()
        self.draft.objective_name = checked_name(name.text) if name else None
        # -max f is min -f.
        is_negated = sense.key.startswith("-")
        form = form.negated() if is_negated else form
        self.draft.sense = "max" if (sense.key[1 + is_negated] in "aá") != is_negated else "min"
        self.draft.costs, self.draft.constant = form.terms, form.constant
        if name and name.key not in TIMES.join(form.terms).casefold().split(TIMES):
            self.objective_only = name.key

    def names(self, *tokens: Token) -> Line:
        return list(tokens[::2])

    def row(self, label: Token | None, *chain: Any) -> None:
        """Enters a constraint or a bound. If one side is a list of names, it is entered once for each."""
        lists = [i for i, side in enumerate(chain) if isinstance(side, list)]
        if len(lists) > 1 or (lists and len(chain) > 5):
            raise chain[lists[-1]][0].error(N_("Only one list of names can stand in a row. Put each on its own line."))
        if not lists:
            self._relate(chain, checked_name(label.text) if label else "")
        for i in lists:
            for name in chain[i]:
                self._relate([*chain[:i], self.name(name), *chain[i + 1 :]], "")

    def declaration(self, names: Token | Line, *words: Token) -> None:
        # However often a kind is repeated, it is applied once.
        kinds = {kind_of(word) for word in {word.key: word for word in words}.values()}
        if kinds & {"positive", "negative"}:
            self.draft.notice("strict-as-weak")
        # "x ∈ R" beside "x >= 0" is no contradiction.
        called_free = "free" in kinds and not any(word.key.startswith(("∈", "in ", "em ")) for word in words)
        for token in names if isinstance(names, list) else [names]:
            (name,) = self.name(token)[0].terms
            for kind in kinds:
                self.draft.declare(name, kind)
            if called_free:
                self._called_free[name] = token

    def constraints_heading(self, _: Token) -> None:
        self.under_bounds = False

    def bounds_heading(self, _: Token) -> None:
        self.under_bounds = True

    def _relate(self, chain: Sequence[Any], label: str) -> None:
        """Takes `side relation side ...` as bounds or as constraints."""
        sides: list[Linear] = [side for side, _ in chain[::2]]
        tokens: Line = list(chain[1::2])
        if any(token.text in ("<", ">") for token in tokens):
            self.draft.notice("strict-as-weak")
        if {"AT_MOST", "AT_LEAST"} <= {token.type for token in tokens}:
            raise tokens[1].error(N_("These signs point both ways. Put each constraint on its own line."))
        if len(sides) > 3 or (len(sides) == 3 and sides[0].terms):
            self.guesses.add("read-chain", tokens, count=str(len(tokens)))
        encloses = len(sides) == 3 and bool(sides[1].bare) and not (sides[0].terms or sides[2].terms)
        for (left, right), token in zip(pairwise(sides), tokens, strict=True):
            relation = RELATION_SIGNS[token.type]
            if not left.terms and right.terms:
                left, relation, right = right, REVERSED[relation], left
            with ErrorsAt(token):
                self._relate_pair(left, relation, right, label, encloses or self.under_bounds)

    def _relate_pair(self, left: Linear, relation: Relation, right: Linear, label: str, bound: bool) -> None:
        name = None if right.terms else left.bare
        value = right.constant
        is_sign = not label and ((relation == ">=" and value <= 0) or (relation == "<=" and value == 0))
        if name and right.infinite and relation == ("<=" if right.infinite > 0 else ">="):
            if right.infinite < 0:
                self.draft.bound_below(name, None)
        elif name and (bound or is_sign) and not right.infinite:
            self.draft.bound(name, relation, value)
            if relation == "<=" and value == ZERO:
                self.draft.declare(name, "nonpositive")
        elif self.under_bounds:
            raise InputError("syntax", N_("Under “bounds”, each line limits one variable, as in x1 <= 4."))
        else:
            self.draft.constrain(constraint_of(left, relation, right, label))


def _words_as_product(statement: Line) -> InputError | None:
    """A clearer error for words side by side, which parse as a product but were hardly meant as one."""
    for a, b in pairwise(statement):
        words = [token for token in (a, b) if token.key.isalpha() and (len(token.key) > 2 or token.key in _SHORT_WORDS)]
        if a.type == b.type == "NAME" and words:
            message = N_(
                "“{text}” cannot be read. A name has no spaces (use _), a label ends with a colon, "
                "and a remark starts with #. Between two variables, a + or a - is missing."
            )
            return misspelling(statement) or a.error(message, text=excerpt(written([a, b])))
    return None
