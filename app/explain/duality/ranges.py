"""One range, from the final tableau to its two ends."""

from dataclasses import dataclass

from app.explain.blocks import Blocks, Formula, Line, Section, Sentence
from app.explain.duality.basis import replaced
from app.explain.duality.teacher import answer
from app.explain.maths import Math, Matrix, Symbol
from app.explain.simplex.board import board
from app.explain.simplex.sensitivity.derivations import as_shown, kept_sign, span_of
from app.explain.simplex.view import View
from app.explain.verdicts import Verdict
from app.explain.voice import Voice
from app.methods.duality.find_range import Limited, Moving, Shifted
from app.methods.simplex.proofs import dual_values
from app.methods.simplex.ranges import Condition, Interval, allowed, inverse_columns
from app.model.lazy import cached_property
from app.model.numbers import ONE


@dataclass(frozen=True)
class RangeTelling:
    moving: Moving
    voice: Voice

    @property
    def view(self) -> View:
        return View(self.moving.state, self.voice)

    @property
    def delta(self) -> Math:
        return self.voice.fresh("δΔε")

    @property
    def symbol(self) -> Math:
        return Math((Symbol("c" if self.moving.is_cost else "b", str(self.moving.place + 1)),))

    @property
    def subject(self) -> Line:
        voice, place = self.voice, self.moving.place
        if self.moving.is_cost:
            return voice.say("the cost of {x}", x=voice.name(voice.problem.names[place]))
        return voice.say("the right-hand side of {row}", row=voice.constraint(voice.problem.constraints[place]))

    @property
    def supposed(self) -> Sentence:
        moved = self.voice.math(self.symbol, "=", self.voice.sum([(self.moving.now, None), (ONE, self.delta)]))
        return self.voice.sentence(
            "We change {subject} to {moved}, and keep the rest.", subject=self.subject, moved=moved
        )

    @cached_property
    def watched(self) -> list[Condition]:
        """With the signs that this notation shows."""
        return [as_shown(each, self.view.row_sign if self.moving.is_cost else 1) for each in self.moving.watched]

    @property
    def limiting(self) -> list[Condition]:
        return [] if self.moving.is_stuck else [each for each in self.watched if each.within != Interval()]

    @property
    def needs_inverse(self) -> bool:
        """Whether the board has no slack's column to read the rates from."""
        moving = self.moving
        return not moving.is_cost and (self.voice.notation.form == "matrix" or not moving.form.rows[moving.place].slack)

    def final(self) -> Blocks:
        voice, moving = self.voice, self.moving
        blocks = (voice.sentence("The simplex ends here:"), *board(self.view), *replaced(moving.form, voice))
        if not self.needs_inverse:
            return blocks
        rows = zip(*inverse_columns(moving.state.tableau), strict=True)
        inverse = voice.math(Symbol("B", "", "−1"), "=", Matrix(tuple(tuple(map(voice.number, row)) for row in rows)))
        turned = voice.sentence("This constraint was multiplied by −1 in the standard form.")
        return *blocks, Formula((inverse,)), *([turned] if moving.form.rows[moving.place].sign < 0 else [])

    def how(self) -> Line:
        voice, moving, delta = self.voice, self.moving, self.delta
        if moving.is_cost:
            return voice.say(
                "The point stays, and the objective gains {delta} times {x}. Write {x} in the nonbasic variables, "
                "and see what that adds to each reduced cost.",
                delta=delta,
                x=voice.name(voice.problem.names[moving.place]),
            )
        row = moving.form.rows[moving.place]
        if self.needs_inverse or not row.slack:
            return voice.say(
                "The basic variables move by {delta} times column {number} of the inverse of the basis.",
                delta=voice.sum([(row.sign * ONE, delta)]),
                number=moving.state.tableau.equations.index(moving.place) + 1,
            )
        return voice.say(
            "Adding {delta} to this right-hand side is like putting {moved} in the place of its slack {s}.",
            delta=delta,
            s=voice.name(row.slack),
            moved=voice.sum([(ONE, voice.name(row.slack)), (-row.with_slack[row.slack], delta)]),
        )

    def entry(self, condition: Condition) -> Math:
        moved = self.voice.sum([(condition.value, None), (condition.rate, self.delta)])
        return self.voice.math(self.view.name(condition.column), ":" if self.moving.is_cost else "=", moved)

    def inequality(self, condition: Condition) -> Math:
        return kept_sign(condition, None, self.delta, self.voice)

    def limit(self, condition: Condition) -> Line:
        limit = span_of(self.delta, allowed([condition]), self.voice)
        return self.voice.say("{condition} gives {limit}.", condition=self.inequality(condition), limit=limit)

    def demand(self) -> Line:
        voice = self.voice
        if self.moving.is_stuck:
            return voice.say("This equation and others repeat one another, so it cannot change alone.")
        if self.moving.is_cost:
            return voice.say("The basis stays optimal while no reduced cost invites its variable to enter.")
        return voice.say("The basis stays optimal while its solution stays feasible.")

    def result(self) -> Line:
        voice, moving = self.voice, self.moving
        if moving.span == Interval():
            return voice.say("The final basis stays optimal whatever {subject} is.", subject=self.subject)
        span = span_of(self.symbol, moving.span, voice)
        return voice.say("For {subject}, the final basis stays optimal while {span}.", subject=self.subject, span=span)


def _shifted(step: Shifted, voice: Voice) -> Section:
    told = RangeTelling(step.moving, voice)
    entries = (Formula(tuple(map(told.entry, told.watched))),) if told.watched else ()
    return Section(voice.say("What the change moves"), (*told.final(), told.supposed, Sentence(told.how()), *entries))


def _limited(step: Limited, voice: Voice) -> Section:
    told, moving = RangeTelling(step.moving, voice), step.moving
    if moving.change == Interval():
        so = voice.sentence("Nothing limits {delta}.", delta=told.delta)
    else:
        change, span = span_of(told.delta, moving.change, voice), span_of(told.symbol, moving.span, voice)
        so = voice.sentence("So {change}. Adding {now} gives {span}.", change=change, now=moving.now, span=span)
    limits = (Sentence(told.limit(each)) for each in told.limiting)
    return Section(voice.say("How far it can go"), (told.supposed, Sentence(told.demand()), *limits, so))


@answer.register
def _range(step: Limited, voice: Voice) -> Verdict:
    told, moving, tableau = RangeTelling(step.moving, voice), step.moving, step.moving.state.tableau
    problem, point = voice.problem, moving.form.point(tableau.point())
    rate = point[problem.names[moving.place]] if moving.is_cost else dual_values(moving.form, tableau)[moving.place]
    value = voice.equals(problem.objective_name, voice.sum([(problem.objective(point), None), (rate, told.delta)]))
    details: Blocks = (
        voice.sentence("Within that range, a change of {delta} gives {value}.", delta=told.delta, value=value),
    )
    if tableau.degenerate_rows():
        details += (voice.sentence("The basis is degenerate: another optimal basis may have another range."),)
    return Verdict(told.result(), () if moving.is_stuck else details)


NARRATORS = (_shifted, _limited)
