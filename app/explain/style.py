"""Writes sentences and formulas in one reader's language and notation."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field, replace
from functools import lru_cache
from string import Formatter

from app.explain.blocks import Line, Sentence, joined
from app.explain.language import Language
from app.explain.maths import NEGATIVE, Math, Numeral, Sign, Symbol, Token, numeral, sign
from app.explain.names import in_order, needs_artificials, shown_names
from app.explain.notation import LETTERS, Notation
from app.explain.numerals import decimal, decimal_value, exact_places, places_to_tell_apart, symbol
from app.methods.dialogue import AnyMethod
from app.model.lazy import cached_property
from app.model.names import Namer
from app.model.numbers import ONE, ZERO, Q, WithM
from app.model.problem import Constraint, Problem
from app.model.standard import Added

Number = Q | WithM
# What fills a placeholder. A string is plain text, and an int is a count.
Part = str | int | Number | Math | Line
M = Symbol("M")
_SMALL = {str(whole): numeral(str(whole)) for whole in range(-20, 100)}
_PLUS, _MINUS = Sign("+"), Sign("−")


@dataclass(frozen=True)
class Style:
    """A language and a notation, for one problem.

    `added` are the method's own variables from left to right, and `renamed` holds the notation's names for them.
    `is_plain` says that the work began on a problem that needs no artificial variable, where a notation asks.
    `is_linear` says that a table or a network is being solved as a linear programme, and so is stated as one.
    With `hides_duality`, nothing shows or asks for the dual or its values, which the reader has not met.
    """

    language: Language
    notation: Notation
    problem: Problem
    renamed: Mapping[str, str] = field(default_factory=dict)
    is_linear: bool = False
    added: tuple[Added, ...] = ()
    is_plain: bool = True
    hides_duality: bool = False

    @classmethod
    def of(cls, method: AnyMethod, language: Language, notation: Notation) -> "Style":
        problem, first = method.problem, method.first_problem
        if notation.adds_as_usual:
            return cls(language, notation, problem, {}, not method.networks)
        own = method.added_columns()
        added = tuple(each for each in in_order(first, own, notation) if each in own)
        is_plain = not (notation.z_column == "plain" and own and needs_artificials(first))
        renamed = shown_names(problem, own, notation, first)
        return cls(language, notation, problem, renamed, not method.networks, added, is_plain)

    def without_duality(self) -> "Style":
        return replace(self, notation=replace(self.notation, dual_dictionary="no"), hides_duality=True)

    @cached_property
    def shown(self) -> Mapping[str, str]:
        """`renamed`, and the notation's letter for an objective called z."""
        own, letter = self.problem.objective_name, LETTERS.get(self.notation.letter)
        if letter is None or own not in ("z", "Z") or letter in self.problem.names:
            return self.renamed
        return {own: letter, **self.renamed}

    @cached_property
    def _templates(self) -> dict[str, tuple[tuple[str, str | None], ...]]:
        return _template_cache(self.language, self.notation)

    def say(self, message: str, /, **parts: Part) -> Line:
        """A catalogue message, in this course's terms, with its placeholders filled."""
        line: list[str | Math] = []
        if (pieces := self._templates.get(message)) is None:
            pieces = self._templates[message] = _pieces(self.language.template(message, self.notation))
        for text, name in pieces:
            if text:
                line.append(text)
            if name:
                line += (part,) if type(part := parts[name]) is Math else self.line(part)
        return tuple(line)

    def sentence(self, message: str, /, **parts: Part) -> Sentence:
        return Sentence(self.say(message, **parts))

    def text(self, message: str, /, **parts: str | int) -> str:
        """As `say`, but as a plain string, for the places that take no mathematics."""
        return "".join(map(str, self.say(message, **parts)))

    def line(self, part: Part) -> Line:
        """A part as a line of its own."""
        if type(part) is Q:
            return (Math((self.numeral(part),)),)
        if isinstance(part, tuple):
            return part
        if isinstance(part, Math):
            return (part,)
        if isinstance(part, (str, int)):
            return (str(part),)
        return (self.number(part),)

    def name(self, name: str) -> Math:
        return _name_formula(self.shown.get(name, name))

    def names(self, names: Iterable[str]) -> Line:
        return self.listed(self.name(name) for name in names)

    def number(self, number: Number) -> Math:
        if not isinstance(number, WithM):
            return Math((self.numeral(number),))
        if not number.m:
            return Math((self.numeral(number.plain),))
        parts = [(number.plain, None), (number.m, Math((M,)))]
        return self.sum(parts[::-1] if self.notation.m_term == "first" or number.plain < 0 < number.m else parts)

    def with_decimals(self, value: Q) -> Math:
        """A fraction with its decimals beside it, so that its size is seen at a glance."""
        if value.denominator == 1 or self.notation.numbers == "decimals":
            return self.number(value)
        places = places_to_tell_apart(value)
        relation = "=" if decimal_value(value, places) == value else "≈"
        return self.math(value, relation, decimal(value, self.language.decimal_mark, places))

    def is_hard_to_size(self, value: Q) -> bool:
        """Whether it is shown as a fraction that few could size in their heads."""
        return value.denominator > 100 and not self.in_decimals

    @cached_property
    def has_exact_decimals(self) -> bool:
        """Whether it is a table or a network of decimals. Its methods never divide, so all their numbers are such."""
        network = None if self.is_linear else self.problem.network
        fractions = [number for number in network.numbers if number.denominator > 1] if network else []
        return bool(fractions) and all(map(exact_places, fractions))

    @cached_property
    def in_decimals(self) -> bool:
        return self.notation.numbers == "decimals" or self.has_exact_decimals

    def numeral(self, number: Q) -> Numeral:
        if self.in_decimals:
            if self.has_exact_decimals and (places := exact_places(number)):
                return decimal(number, self.language.decimal_mark, places)
            if self.notation.numbers == "decimals":
                return decimal(number, self.language.decimal_mark)
        return _SMALL.get(written := str(number)) or numeral(written)

    def factor(self, number: Number) -> Math:
        """A number fit to follow an operator: in brackets if it is negative or has two parts."""
        bracketed = number.sign < 0 or (number.m and number.plain) if isinstance(number, WithM) else number < ZERO
        return self.math("(", number, ")") if bracketed else self.number(number)

    def math(self, *parts: str | int | Number | Math | Token) -> Math:
        """Parts in a row. A string is a sign, such as "<=" or "("."""
        tokens: list[Token] = []
        for part in parts:
            if type(part) is Q:
                tokens.append(self.numeral(part))
            elif isinstance(part, Math):
                tokens += part.tokens
            elif isinstance(part, str):
                tokens.append(sign(part))
            elif isinstance(part, WithM):
                tokens += self.number(part).tokens
            elif isinstance(part, (int, Q)):
                tokens.append(self.numeral(Q(part)))
            else:
                tokens.append(part)
        return Math(tuple(tokens))

    def term(self, coefficient: Number, of: Math | None) -> tuple[bool, Math]:
        """Whether a term is subtracted, and the rest of it."""
        if isinstance(coefficient, WithM):
            if coefficient.m and coefficient.plain:
                return False, self.math(self.factor(coefficient), of or Math())
            if coefficient.m:
                return self.term(coefficient.m, self.math(M, of or Math()))
            coefficient = coefficient.plain
        negative = coefficient < ZERO
        size = -coefficient if negative else coefficient
        if of is None:
            return negative, self.number(size)
        return negative, of if size == ONE else Math((self.numeral(size), *of.tokens))

    def sum(self, terms: Iterable[tuple[Number, Math | None]]) -> Math:
        """The sum of these coefficients times what they multiply, with the zeros left out."""
        tokens: list[Token] = []
        for coefficient, of in terms:
            if tokens and of and type(coefficient) is Q and coefficient > ONE:
                # The commonest term by far.
                tokens += (_PLUS, self.numeral(coefficient), *of.tokens)
            elif coefficient:
                negative, rest = self.term(coefficient, of)
                if tokens:
                    tokens.append(_MINUS if negative else _PLUS)
                elif negative:
                    tokens.append(NEGATIVE)
                tokens += rest.tokens
        return Math(tuple(tokens)) if tokens else self.number(ZERO)

    def linear(self, terms: Mapping[str, Number], constant: Q = ZERO) -> Math:
        return self.sum([*((entry, self.name(name)) for name, entry in terms.items()), (constant, None)])

    def constraint(self, constraint: Constraint) -> Math:
        return self.math(self.linear(constraint.terms), constraint.relation, constraint.rhs)

    def equals(self, name: str, value: Number | Math) -> Math:
        return self.math(self.name(name), "=", value)

    def point(self, values: Mapping[str, Q]) -> Line:
        return self.listed(self.equals(name, value) for name, value in values.items())

    @property
    def comma(self) -> str:
        """What stands between two numbers."""
        return ";" if self.in_decimals and self.language.decimal_mark == "," else ","

    def vector(self, items: Iterable[Number | Math], brackets: str = "()") -> Math:
        inside = [part for item in items for part in (self.comma, item)][1:]
        return self.math(brackets[0], *inside, brackets[1])

    def listed(self, items: Iterable[Part]) -> Line:
        """The items as a list in words: "a, b and c"."""
        lines = [self.line(item) for item in items]
        if len(lines) < 2:
            return joined(*lines)
        return self.say("{others} and {last}", others=joined(*lines[:-1], by=", "), last=lines[-1])

    def sign_word(self, of: int) -> Line:
        """The word for a sign. In Portuguese it is masculine, to agree with "coeficiente", "custo" and "valor"."""
        return self.say("positive") if of > 0 else self.say("negative")

    @property
    def dual_letter(self) -> str:
        """The notation's letter for dual variables or, if the problem's own names use it, another."""
        names = [*self.problem.names, self.problem.objective_name]
        taken = {symbol(name).base.casefold() for name in names}
        letters = (self.notation.dual_letter, *"yupλπ")
        return next((letter for letter in letters if letter not in taken), "dual")

    @cached_property
    def phase_one_name(self) -> str:
        """What phase one's objective is called: the notation's name or, if a variable has it, another."""
        problem, setting = self.problem, self.notation.phase_one.removeprefix("minus-")
        if setting == "z":
            return self.shown.get(problem.objective_name, problem.objective_name)
        namer = Namer([*problem.names, problem.objective_name, *self.renamed.values()])
        name = LETTERS.get(setting, setting)
        return name if namer.is_free(name.rstrip("'")) else namer.numbered("wv", "")

    def fresh(self, letters: str) -> Math:
        """The first of these letters that the problem does not use as a name."""
        return self.name(_fresh((*self.problem.names, self.problem.objective_name), letters))


@lru_cache(maxsize=4096)
def _name_formula(name: str) -> Math:
    return Math((symbol(name),))


@lru_cache(maxsize=64)
def _fresh(taken: tuple[str, ...], letters: str) -> str:
    return Namer(taken).numbered(letters, "")


@lru_cache(maxsize=64)
def _template_cache(language: Language, notation: Notation) -> dict[str, tuple[tuple[str, str | None], ...]]:
    """The parsed templates by message, which `Style.say` adds as it meets them."""
    return {}


def _pieces(template: str) -> tuple[tuple[str, str | None], ...]:
    return tuple((text, name) for text, name, _, _ in Formatter().parse(template))
