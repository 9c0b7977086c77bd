"""A drill with what the student has typed in it: which cells are right, and why the others are not."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import Literal

from app.explain.blocks import Cell, Line, Mark, Slot, joined
from app.explain.maths import Math, Symbol, Word
from app.explain.numerals import decimal_value
from app.explain.spoken import spoken
from app.explain.teacher import Scene
from app.methods.mistakes import CommonMistake
from app.methods.spelling import without_name
from app.model.errors import excerpt
from app.model.lazy import cached_property
from app.model.numbers import Q
from app.practice.drill import Cells, Drill, Slip
from app.practice.typed import NOTHING, Typed, Value, as_value, read_cell
from app.reading.reader import PLAIN, Conventions

Verdict = Literal["right", "rounded", "wrong", "unreadable", "missing"]
# By cell. A program may send numbers.
Sent = Mapping[str, str | float]
# The mistake's code when no rule fits.
UNEXPLAINED = CommonMistake.ARITHMETIC
# How many causes one reply names.
CAUSES = 3
# How many rules are named for the same cells.
NAMED = 4


@dataclass(frozen=True)
class Diagnosis:
    """The slips that predict the same wrong cells. With more than one, the numbers cannot tell which it was."""

    slips: tuple[Slip, ...]
    cells: frozenset[str]


class Sheet:
    def __init__(
        self, drill: Drill, sent: Sent | None = None, conventions: Conventions = PLAIN, before: "Sheet | None" = None
    ) -> None:
        """With no `sent`, nothing has been sent yet. `before` is the last right sheet at this position."""
        self.drill, self.style, self.conventions, self.before = drill, drill.style, conventions, before
        self.sent = sent or {}
        self.typed = {name: str(text) for name, text in self.sent.items()}
        self.read = {} if sent is None else {name: self._read(name) for name in drill.expected if self._text(name)}
        self.drill = drill.in_form_of(self)
        blank = [name for name in drill.expected if name not in self.read]
        if self.read and drill.implied is not None and all(drill.expected[name] == drill.implied for name in blank):
            self.read |= dict.fromkeys(blank, Typed(drill.implied))

    def _text(self, name: str) -> str:
        return self.typed.get(name, "").strip() or self.drill.empty

    def _read(self, name: str) -> Typed | None:
        text = self._text(name)
        if options := self.drill.options(name):
            return Typed(text) if text in options else None
        if "=" in text:
            formulas = (part for part in self.drill.label(name) if isinstance(part, Math))
            symbols = (token for formula in formulas for token in formula.tokens if isinstance(token, Symbol))
            text = without_name(text, *(symbol.base + symbol.sub + symbol.sup for symbol in symbols))
        # What JSON gives as a number has no thousands mark.
        typed = read_cell(text, self.conventions if isinstance(self.sent.get(name), str) else PLAIN)
        return typed and replace(typed, value=self.drill.meant(name, typed.value))

    def number(self, name: str) -> Q | None:
        """The plain number in a cell, if it holds one."""
        typed = self.read.get(name)
        return typed.value.plain if typed and not isinstance(typed.value, str) and not typed.value.m else None

    def fits(self, cells: Cells) -> bool:
        """Whether each of these cells that has been typed has this value, or a rounding of it."""
        read = ((self.read.get(name), value) for name, value in cells.items())
        return all(typed is None or typed.verdict(as_value(value)) != "wrong" for typed, value in read)

    def scene(self) -> Scene:
        return self.drill.scene(self)

    def verdict(self, name: str) -> Verdict:
        return self._verdicts.get(name, "missing")

    @cached_property
    def _verdicts(self) -> dict[str, Verdict]:
        expected = self.drill.expected
        verdicts: dict[str, Verdict] = {
            name: typed.verdict(expected[name]) if typed else "unreadable" for name, typed in self.read.items()
        }
        # A cell that is worked out from a rounded one is rounded too, and may lead to a third.
        while carried := [name for name in verdicts if verdicts[name] == "wrong" and self._is_carried(name, verdicts)]:
            verdicts.update((name, "rounded") for name in carried)
        return verdicts

    def _is_carried(self, name: str, verdicts: Mapping[str, Verdict]) -> bool:
        """Whether it comes of the student's rounded cells, or of the decimals that the notation shows."""
        typed, exact = self.read[name], self.drill.expected[name]
        if typed is None or typed.decimal is None:
            return False
        shown = decimal_value if self.style.notation.numbers == "decimals" else Q
        values = (
            calculation.value(own, shown)
            for calculation in self.drill.calculations(name)
            if calculation.value({}) == exact
            for own in self._roundings(verdicts)
        )
        return typed.verdict(exact, *(value for value in values if value is not None)) == "rounded"

    def _roundings(self, verdicts: Mapping[str, Verdict]) -> list[dict[Q, Q]]:
        """What the student has written for exact numbers: at first nothing, and then after each sheet up to this."""
        earlier = self.before._roundings(self.before._verdicts) if self.before else [{}]
        own = dict(earlier[-1])
        for name, typed in self.read.items():
            exact = self.drill.expected[name]
            if verdicts[name] == "rounded" and typed and typed.decimal and not isinstance(exact, str):
                pairs = (exact.plain, typed.decimal.value.plain), (exact.m, typed.decimal.value.m)
                own |= {sign * right: sign * held for right, held in pairs if right for sign in (1, -1)}
        return [*earlier, own]

    def having(self, *verdicts: Verdict) -> list[str]:
        return [name for name in self.drill.expected if self.verdict(name) in verdicts]

    @property
    def unsettled(self) -> list[str]:
        return self.having("wrong", "unreadable", "missing")

    @property
    def grade(self) -> Literal["right", "wrong"] | None:
        """None while the sheet is right as far as it goes."""
        return "wrong" if self.having("wrong") else None if self.unsettled else "right"

    def cell(self, name: str, *marks: Mark, after: Line = ()) -> Cell:
        """The exact number once it is right, and until then a slot. `after` follows it, as a term's variable does."""
        verdict = self.verdict(name)
        if verdict in ("right", "rounded"):
            return Cell((self.shown(name, self.drill.expected[name]), *after), (*marks, "settled"), name)
        options = tuple(self.drill.options(name).items())
        slot = Slot(name, spoken(self.drill.label(name)), self.typed.get(name, ""), verdict != "missing", options)
        return Cell(after, marks, name, slot=slot)

    def shown(self, name: str, value: Value) -> Math:
        if not isinstance(value, str):
            return self.style.number(value)
        words = self.drill.options(name) or {NOTHING: "—", "inf": "∞", "-inf": "−∞"}
        return Math((Word(words[value]),))

    @cached_property
    def findings(self) -> list[Diagnosis]:
        """The slips that give what was typed, those that explain most first. No cell is explained twice."""
        wrong = frozenset(self.having("wrong"))
        fitting: dict[frozenset[str], dict[str, Slip]] = {}
        for slip in self.drill.slips() if wrong else ():
            if (cells := self._explained(slip)) & wrong:
                fitting.setdefault(cells & wrong, {}).setdefault(slip.mistake, slip)
        found: list[Diagnosis] = []
        for cells in sorted(fitting, key=len, reverse=True):
            if not any(cells & finding.cells for finding in found):
                found.append(Diagnosis(tuple(fitting[cells].values()), cells))
        return found

    def _explained(self, slip: Slip) -> frozenset[str]:
        """The cells that it changes, if the student has every cell that it speaks of as it predicts."""
        changed, is_whole = set(), True
        for name, given in slip.predicted.items():
            predicted, typed = as_value(given), self.read.get(name)
            if typed is not None and typed.verdict(predicted) == "wrong":
                return frozenset()
            if name in self.read and predicted != self.drill.expected[name]:
                changed.add(name)
            is_whole = is_whole and typed is not None
        # One number alone, with the rest of the rule's cells still blank, may match by chance.
        return frozenset(changed if is_whole or len(changed) > 1 else ())

    @property
    def mistake(self) -> str | None:
        if self.findings:
            return self.findings[0].slips[0].mistake
        return UNEXPLAINED if self.having("wrong") else None

    def reply(self) -> Line:
        style = self.style
        if self.grade == "right":
            return joined(style.say("Right."), self.drill.relation, self._rounded())
        causes = [self._cause(finding) for finding in self.findings[:CAUSES]]
        explained = {name for finding in self.findings for name in finding.cells}
        unexplained = [name for name in self.having("wrong") if name not in explained]
        pointed = [self._pointed(self.drill.first(unexplained))] if unexplained else []
        unread = [
            style.say("“{text}” is not a number. Type it as in -7/2, 3.5 or 2 - 3M.", text=excerpt(self.typed[name]))
            for name in self.having("unreadable")[:1]
        ]
        opening = style.say("Right so far.") if self.having("right") and not (self.grade or unread) else ()
        left = style.say("Cells still to settle: {count}.", count=len(self.unsettled))
        return joined(opening, self.drill.relation, *causes, *pointed, *unread, self._rounded(), left)

    def _cause(self, finding: Diagnosis) -> Line:
        first, *others = finding.slips
        also = [
            self.style.say("Another slip gives the same numbers: {other}", other=other.line)
            for other in others[: NAMED - 1]
        ]
        return joined(first.line, *also)

    def _pointed(self, name: str) -> Line:
        typed = self.read[name]
        assert typed is not None
        is_decimal = typed.written is not None and typed.written.places
        quoted = excerpt(self._text(name)) if is_decimal else self.shown(name, typed.value)
        said = self.style.say("Look again at {cell}: it is not {typed}.", cell=self.drill.label(name), typed=quoted)
        return joined(said, self.drill.working(name))

    def _rounded(self) -> Line:
        for name in self.having("rounded"):
            exact = self.drill.expected[name]
            assert not isinstance(exact, str)
            in_fractions = replace(self.style, notation=replace(self.style.notation, numbers="fractions"))
            return self.style.say(
                "{typed} is rounded: the exact value is {exact}, and we go on with that.",
                typed=self.typed[name].strip(),
                exact=in_fractions.number(exact),
            )
        return ()

    def hints(self) -> list[Line]:
        """The idea, where to start, and that cell's calculation."""
        name = self.drill.first(self.unsettled or list(self.drill.expected))
        return [
            self.drill.idea(),
            self.style.say("Start with {cell}.", cell=self.drill.label(name)),
            self.drill.working(name),
        ]
