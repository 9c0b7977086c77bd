"""Known mistakes within one line of the next board. Each speaks of the whole line."""

from collections.abc import Iterator

from app.explain.blocks import Line, joined
from app.methods.mistakes import Mistake
from app.model.errors import N_
from app.model.numbers import ONE, WithM
from app.practice.drill import Slip
from app.practice.simplex.pivot.operations import LineCell, Operation, Operations, plain, times


class RowSlip(Mistake):
    PIVOT_ROW_NOT_DIVIDED = "pivot-row-not-divided", N_("Pivot’s row not divided"), "pivot"
    MULTIPLIED_NOT_DIVIDED = "multiplied-not-divided", N_("Multiplied by the pivot instead of divided"), "pivot"
    ONLY_PIVOT_DIVIDED = "only-pivot-divided", N_("Only the pivot divided"), "pivot"
    PIVOT_SIGN = "pivot-sign", N_("Divided with the wrong sign"), "pivot"
    MULTIPLIER_SIGN = "multiplier-sign", N_("Multiplier with the wrong sign"), "pivot"
    MULTIPLIER_INVERTED = "multiplier-inverted", N_("Multiplier upside down"), "pivot"
    MULTIPLIER_MISREAD = "multiplier-misread", N_("Multiplier read in the wrong place"), "pivot"
    MULTIPLIER_FORGOTTEN = "multiplier-forgotten", N_("Multiplier left out"), "pivot"
    OLD_PIVOT_ROW = "old-pivot-row", N_("Old pivot row used"), "pivot"
    RHS_FORGOTTEN = "rhs-forgotten", N_("Right-hand side forgotten"), "pivot"
    OBJECTIVE_FORGOTTEN = "objective-forgotten", N_("Objective row forgotten"), "pivot"
    ROW_UNCHANGED = "row-unchanged", N_("A row left unchanged"), "pivot"
    SUBTRACTED_BACKWARDS = "subtracted-backwards", N_("Subtraction the wrong way round"), "pivot"
    M_DROPPED = "m-dropped", N_("The M part dropped"), "pivot"
    SIGN_NOT_TURNED = "sign-not-turned", N_("Sign not turned across the equals sign"), "pivot"
    OLD_TERMS_LOST = "old-terms-lost", N_("Terms lost in a substitution"), "pivot"
    NOT_DISTRIBUTED = "not-distributed", N_("Only the constant multiplied"), "pivot"


def _is_rhs(term: LineCell) -> bool:
    return term.place[1] is None


def division_slips(operations: Operations) -> Iterator[Slip]:
    style, division, divisor = operations.style, operations.division, operations.divisor
    line, step = operations.called(division.index), operations.step
    if operations.before.is_dictionary:
        yield from _solving_slips(operations)
        line = style.say("the row of {x}", x=operations.before.name(step.entering))
    said = style.say("You did not divide {line} by {pivot}.", line=line, pivot=divisor)
    yield Slip(RowSlip.PIVOT_ROW_NOT_DIVIDED, division.giving(lambda term: term.undivided), said)
    said = style.say("You multiplied {line} by {pivot} where it had to be divided.", line=line, pivot=divisor)
    yield Slip(RowSlip.MULTIPLIED_NOT_DIVIDED, division.giving(lambda term: term.undivided * divisor), said)
    if divisor != -1:
        said = style.say("You divided {line} by {wrong} instead of {pivot}.", line=line, wrong=-divisor, pivot=divisor)
        yield Slip(RowSlip.PIVOT_SIGN, division.giving(lambda term: -term.divided), said)
    if operations.by_columns:
        return
    said = style.say("You divided {line} by {pivot}, but not its right-hand side.", line=line, pivot=divisor)
    if operations.before.is_dictionary:
        said = style.say("You divided {line} by {pivot}, but not its constant.", line=line, pivot=divisor)
    yield Slip(RowSlip.RHS_FORGOTTEN, division.giving(lambda t: t.undivided if _is_rhs(t) else t.divided), said)
    if not operations.before.is_dictionary:
        said = style.say(
            "You turned the pivot into 1, but the whole of {line} must be divided by {pivot}.", line=line, pivot=divisor
        )
        only = division.giving(lambda t: t.divided if t.place[1] == step.entering else t.undivided)
        yield Slip(RowSlip.ONLY_PIVOT_DIVIDED, only, said)


def _solving_slips(operations: Operations) -> Iterator[Slip]:
    style, division, step, view = operations.style, operations.division, operations.step, operations.before
    said = style.say(
        "{y} crosses the equals sign, so its sign turns: its coefficient is {right}, not {wrong}.",
        y=view.name(step.leaving),
        right=-1 / operations.element,
        wrong=1 / operations.element,
    )
    kept = division.giving(lambda term: -term.divided if term.place[1] == step.leaving else term.divided)
    yield Slip(RowSlip.SIGN_NOT_TURNED, kept, said)
    said = style.say(
        "Every term of yours has the opposite sign. Only {x} and {y} cross the equals sign.",
        x=view.name(step.entering),
        y=view.name(step.leaving),
    )
    yield Slip(RowSlip.SIGN_NOT_TURNED, division.giving(lambda t: t.divided if _is_rhs(t) else -t.divided), said)


class LineSlips:
    """The mistakes in adding a multiple of the pivot's line to one other line."""

    def __init__(self, operations: Operations, operation: Operation) -> None:
        self.operations, self.operation, self.style = operations, operation, operations.style
        self.multiplier, self.line = operation.multiplier, operations.called(operation.index)
        self.is_dictionary = operations.before.is_dictionary
        self.x = operations.before.name(operations.step.entering)
        self.pivot = self.x if self.is_dictionary else operations.pivot_symbol

    def __iter__(self) -> Iterator[Slip]:
        if self.multiplier:
            yield from self._forgotten()
            yield from self._misapplied()
            yield from self._substituted() if self.is_dictionary else ()
        yield from self._other_multipliers()

    def _forgotten(self) -> Iterator[Slip]:
        style, operation, by_columns = self.style, self.operation, self.operations.by_columns
        about: dict[str, Line] = {"line": self.line, "term": (style.sum([(self.multiplier, self.pivot)]),)}
        code = (
            RowSlip.ROW_UNCHANGED
            if operation.index is not None
            else RowSlip.RHS_FORGOTTEN
            if by_columns
            else RowSlip.OBJECTIVE_FORGOTTEN
        )
        said = style.say("You left {line} as it was, but it gains {term}.", **about)
        if self.is_dictionary:
            said = style.say("In the row of {line} you dropped {term} without substituting it.", **about)
        yield Slip(code, operation.giving(lambda term: term.old), said)
        if by_columns:
            said = style.say("In {line} you left the objective row out: it takes part like any other.", **about)
            yield Slip(RowSlip.OBJECTIVE_FORGOTTEN, self._but(0), said)
        elif self.is_dictionary:
            said = style.say(
                "In the row of {line} you left the constant as it was, but {term} adds to it too.", **about
            )
            yield Slip(RowSlip.RHS_FORGOTTEN, self._but(1), said)
        else:
            said = style.say(
                "In {line} you left the right-hand side as it was, but the operation applies to it too.", **about
            )
            yield Slip(RowSlip.RHS_FORGOTTEN, self._but(1), said)
            said = style.say("In {line} you only wrote the 0 under {x}. The whole row gains {term}.", x=self.x, **about)
            k = self.operations.step.entering
            yield Slip(code, operation.giving(lambda term: WithM() if term.place[1] == k else term.old), said)

    def _but(self, axis: int) -> dict[str, WithM]:
        """The line done right, but for its cell in the objective row (0) or on the right-hand side (1)."""
        return self.operation.giving(lambda t: t.old if t.place[axis] is None else t.gaining(self.multiplier))

    def _variants(self, code: Mistake, predicted: dict[str, WithM], said: Line) -> Iterator[Slip]:
        """Many write the 0 of the pivot's column without working it out."""
        yield Slip(code, predicted, said)
        k = self.operations.step.entering
        if cleared := {term.name: WithM() for term in self.operation.terms if term.place[1] == k}:
            yield Slip(code, predicted | cleared, said)

    def _misapplied(self) -> Iterator[Slip]:
        style, operation, multiplier = self.style, self.operation, self.multiplier
        size = style.math(style.factor(abs(multiplier)), "×", self.pivot)
        if self.is_dictionary:
            said = self._instead(-multiplier)
        elif multiplier.sign < 0:
            said = style.say("In {line} you added {term} where it had to be subtracted.", line=self.line, term=size)
        else:
            said = style.say("In {line} you subtracted {term} where it had to be added.", line=self.line, term=size)
        yield from self._variants(RowSlip.MULTIPLIER_SIGN, operation.using(-multiplier), said)
        old = operation.giving(lambda term: term.old + times(multiplier, term.undivided) * term.way)
        said = style.say(
            "For {line} you used {pivot} as it was before the division by {divisor}. Use the divided one.",
            line=self.line,
            pivot=style.say("the row of {x}", x=self.x) if self.is_dictionary else self.pivot,
            divisor=self.operations.divisor,
        )
        yield from self._variants(RowSlip.OLD_PIVOT_ROW, old, said)
        if not self.is_dictionary and not self.operations.by_columns:
            (line,) = self.line
            said = style.say(
                "You worked out {wrong} instead of {right}, which turns every sign.",
                wrong=style.sum([(-multiplier, self.pivot), (-ONE, style.math(line))]),
                right=style.sum([(ONE, style.math(line)), (multiplier, self.pivot)]),
            )
            # For the objective row this is the other convention's row, which has its own rule.
            if operation.index is not None:
                yield Slip(RowSlip.SUBTRACTED_BACKWARDS, operation.giving(lambda term: -term.gaining(multiplier)), said)

    def _substituted(self) -> Iterator[Slip]:
        style, operation, multiplier = self.style, self.operation, self.multiplier
        said = style.say(
            "In the row of {line} you substituted {x}, but lost what the row already had.", line=self.line, x=self.x
        )
        yield Slip(RowSlip.OLD_TERMS_LOST, operation.giving(lambda term: times(multiplier, term.divided)), said)
        said = style.say(
            "In the row of {line} you multiplied only the constant by {factor}. It multiplies every term of {x}.",
            line=self.line,
            factor=multiplier,
            x=self.x,
        )
        yield Slip(
            RowSlip.NOT_DISTRIBUTED,
            operation.giving(lambda t: t.gaining(multiplier if _is_rhs(t) else plain(ONE))),
            said,
        )

    def _instead(self, wrong: WithM) -> Line:
        return self.style.say(
            "For {line} you multiplied {pivot} by {wrong} instead of {right}.",
            line=self.line,
            pivot=self.pivot,
            wrong=wrong,
            right=self.multiplier,
        )

    def _other_multipliers(self) -> Iterator[Slip]:
        """A multiplier that a likelier rule has given already is not explained again."""
        multiplier = self.multiplier
        met = {multiplier, -multiplier, WithM(), multiplier * self.operations.divisor}
        for code, wrong, why in other_multipliers(self.operations, self.operation):
            if wrong not in met:
                met.add(wrong)
                said = joined(self._instead(wrong), why)
                yield from self._variants(code, self.operation.using(wrong), said)


def other_multipliers(operations: Operations, operation: Operation) -> Iterator[tuple[Mistake, WithM, Line]]:
    style, multiplier = operations.style, operation.multiplier
    if multiplier.m:
        yield RowSlip.M_DROPPED, plain(multiplier.plain), style.say("The M part counts too.")
    elif multiplier:
        yield RowSlip.MULTIPLIER_INVERTED, plain(1 / multiplier.plain), style.say("That is the multiplier upside down.")
    for across in operations.elsewhere:
        yield RowSlip.MULTIPLIER_MISREAD, operations.multiplier(operation.index, across), misread(operations, across)
    if multiplier:
        yield RowSlip.MULTIPLIER_FORGOTTEN, plain(ONE * multiplier.sign), style.say("The multiplier was left out.")


def misread(operations: Operations, across: int) -> Line:
    style, view = operations.style, operations.before
    if operations.by_columns:
        return style.say("That comes from the row of {other}, not from the pivot’s row.", other=view.basic(across))
    return style.say("That comes from the column of {other}, not from the pivot’s column.", other=view.name(across))
