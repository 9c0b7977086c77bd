"""Judges a typed cut. Each known mistake is a rule that predicts the wrong cut."""

from collections import Counter
from collections.abc import Callable, Iterable, Iterator
from dataclasses import replace

from app.methods.dialogue import ALLOWED, RIGHT, Judgement, wrong
from app.methods.integer.gomory.cuts import cut_of, fractional_cut, inequality, mixed_cut
from app.methods.integer.gomory.preparation import fractional
from app.methods.integer.gomory.state import Source
from app.methods.mistakes import Mistake
from app.model.errors import N_
from app.model.numbers import ONE, ZERO, Q
from app.model.problem import Constraint
from app.reading.reader import Inequality


class CutMistake(Mistake):
    NOT_SETTLED = "not-settled", N_("Verdict given while a cut is still needed"), "verdict"
    MISSED_INTEGER_POINT = "missed-integer-point", N_("Integer solution not recognised"), "verdict"
    WHOLE_SOURCE = "whole-source", N_("Cut from a row with a whole value"), "source"
    CONTINUOUS_SOURCE = "continuous-source", N_("Cut from a continuous variable’s row"), "source"
    NOT_FIRST_FRACTIONAL = "not-first-fractional", N_("Not the first fractional row"), "source"
    SLACK_MISSING = "slack-missing", N_("Cut written as an equation with no slack"), "cut"
    OTHER_ROW = "other-row", N_("Cut taken from another row"), "cut"
    WRONG_CUT = "wrong-cut", N_("Wrong numbers in the cut"), "cut"
    CUT_TURNED_ROUND = "cut-turned-round", N_("Cut’s inequality turned round"), "cut"
    CONTINUOUS_AS_INTEGER = "continuous-as-integer", N_("Continuous variable treated as integer"), "cut"
    INTEGRALITY_UNUSED = "integrality-unused", N_("Integer variable treated as continuous"), "cut"
    NEGATIVE_FRACTIONAL_PART = "negative-fractional-part", N_("Wrong fractional part of a negative number"), "cut"
    WHOLE_PARTS_KEPT = "whole-parts-kept", N_("Whole parts kept in the cut"), "cut"
    SIGNS_REVERSED = "signs-reversed", N_("Fractional parts taken with the signs reversed"), "cut"
    MIXED_CUT_NOT_NEEDED = "mixed-cut-not-needed", N_("Mixed cut where every variable is integer"), "cut"


def judge_cut(typed: Inequality, source: Source, others: Iterable[Source]) -> Judgement:
    """A cut that is right but for rounded decimals is allowed, and the exact one is used."""
    right = cut_of(source)
    if typed.row.relation == "=":
        return wrong(CutMistake.SLACK_MISSING)
    if is_same(typed.row, right):
        return RIGHT
    if any(typed.rounds(scaled(right, factor)) for factor in _scales(typed, right)):
        return ALLOWED
    if fitting := slips_giving(typed.row, source):
        return wrong(fitting[0])
    return wrong(CutMistake.OTHER_ROW if source_giving(typed.row, others) else CutMistake.WRONG_CUT)


def _scales(typed: Inequality, right: Constraint) -> set[Q]:
    """What the cut may have been multiplied by, as its numbers with no decimals tell."""
    pairs = {None: (typed.row.rhs, right.rhs)} | {x: (a, right.terms.get(x, ZERO)) for x, a in typed.row.terms.items()}
    return {ONE} | {own / ours for name, (own, ours) in pairs.items() if own * ours > 0 and not typed.places.get(name)}


def slips_giving(cut: Constraint, source: Source) -> list[Mistake]:
    """The mistakes that give this cut. With more than one, the numbers cannot tell which it was."""
    return list(dict.fromkeys(code for code, predicted in predicted_cuts(source) if is_same(cut, predicted)))


def source_giving(cut: Constraint, sources: Iterable[Source]) -> Source | None:
    return next((source for source in sources if is_same(cut, cut_of(source))), None)


def is_same(first: Constraint, second: Constraint) -> bool:
    return scaled_like(first, second) == second


def scaled(cut: Constraint, factor: Q) -> Constraint:
    return inequality({name: factor * entry for name, entry in cut.terms.items()}, factor * cut.rhs)


def scaled_like(cut: Constraint, model: Constraint) -> Constraint:
    """The positive multiple of `cut` that agrees with `model` in the most places; itself, in a tie."""
    pairs = [(cut.rhs, model.rhs), *((entry, model.terms.get(name, ZERO)) for name, entry in cut.terms.items())]
    votes = Counter(wanted / entry for entry, wanted in pairs if entry * wanted > 0)
    return scaled(cut, max((ONE, *votes), key=votes.__getitem__))


def predicted_cuts(source: Source) -> Iterator[tuple[Mistake, Constraint]]:
    """Each known mistake's code, with the cut that it gives."""
    yield CutMistake.CUT_TURNED_ROUND, scaled(cut_of(source), -ONE)
    if source.continuous:
        yield CutMistake.CONTINUOUS_AS_INTEGER, fractional_cut(source)
        yield CutMistake.INTEGRALITY_UNUSED, mixed_cut(replace(source, continuous=tuple(source.terms)))
        return
    f0 = fractional(source.value)

    def mapped(rule: Callable[[Q], Q], rhs: Q) -> Constraint:
        return inequality({name: rule(entry) for name, entry in source.terms.items()}, rhs)

    for slip in (_sign_ignored, _cut_toward_zero):
        for rhs in (f0, slip(source.value)):
            yield CutMistake.NEGATIVE_FRACTIONAL_PART, mapped(slip, rhs)
    yield CutMistake.NEGATIVE_FRACTIONAL_PART, mapped(fractional, _sign_ignored(source.value))
    yield CutMistake.WHOLE_PARTS_KEPT, inequality(source.terms, f0)
    yield CutMistake.WHOLE_PARTS_KEPT, inequality(source.terms, source.value)
    yield CutMistake.WHOLE_PARTS_KEPT, mapped(fractional, source.value)
    yield CutMistake.SIGNS_REVERSED, mapped(lambda a: fractional(-a), f0)
    yield CutMistake.MIXED_CUT_NOT_NEEDED, mixed_cut(source)


def _sign_ignored(number: Q) -> Q:
    return fractional(abs(number))


def _cut_toward_zero(number: Q) -> Q:
    return -fractional(-number) if number < 0 else fractional(number)
