"""A given basis: its solution, its multipliers and its reduced costs."""

from dataclasses import dataclass

from app.explain.blocks import Blocks, Formula, Line, Section, Sentence, paragraph
from app.explain.duality.sums import left, ruled
from app.explain.duality.teacher import Fill, answer, filled
from app.explain.maths import Math, Symbol
from app.explain.statement import statement
from app.explain.verdicts import Verdict
from app.explain.voice import Voice
from app.methods.duality.basis import Basis, BasisJudged, BasisPriced, BasisSolved
from app.model.numbers import ZERO
from app.model.problem import Constraint
from app.model.standard import StandardForm


def substitutions(form: StandardForm, voice: Voice) -> dict[str, Math]:
    """Each of the user's variables that is not a column itself, in terms of those that are."""
    return {
        change.variable.name: voice.equals(change.variable.name, voice.linear(change.parts, change.offset))
        for change in form.substitutions
        if change.kind != "same"
    }


def replaced(form: StandardForm, voice: Voice) -> Blocks:
    changes = substitutions(form, voice).values()
    return (
        (voice.sentence("Some variables were replaced: {changes}.", changes=voice.listed(changes)),) if changes else ()
    )


@dataclass(frozen=True)
class BasisTelling:
    basis: Basis
    voice: Voice

    @property
    def names(self) -> Math:
        return self.voice.vector(map(self.voice.name, self.basis.values))

    def price(self, k: int) -> Math:
        return Math((Symbol(self.voice.dual_letter, str(self.basis.tableau.equations[k] + 1)),))

    @property
    def prices(self) -> Line:
        return self.voice.listed(self.voice.math(self.price(k), "=", y) for k, y in enumerate(self.basis.prices))

    @property
    def formula(self) -> Math:
        return self.voice.math(Symbol("c", "j"), "-", Symbol(self.voice.dual_letter, "", "T"), Symbol("a", "j"))

    def given(self) -> Blocks:
        voice, basis = self.voice, self.basis
        dropped = len(basis.problem.constraints) < len(basis.form.rows)
        return (
            voice.sentence("The basis to test is {basis}, in these equations:", basis=self.names),
            *statement(basis.problem, voice),
            *replaced(basis.form, voice),
            *([voice.sentence("Equations that follow from the others are left out.")] if dropped else []),
        )

    def primal_system(self) -> tuple[Math, ...]:
        basic = self.basis.values
        return tuple(
            self.voice.constraint(Constraint({x: a for x, a in row.terms.items() if x in basic}, "=", row.rhs))
            for row in self.basis.problem.constraints
        )

    def dual_system(self) -> tuple[Math, ...]:
        voice, basis = self.voice, self.basis
        sums = {x: voice.sum((a, self.price(k)) for k, a in enumerate(basis.column(x))) for x in basis.values}
        return tuple(voice.math(side, "=", basis.problem.costs.get(x, ZERO)) for x, side in sums.items())

    def reduced_cost(self, name: str) -> Math:
        basis, voice = self.basis, self.voice
        cost = basis.problem.costs.get(name, ZERO)
        pairs = zip(basis.prices, basis.column(name), strict=True)
        taken = [voice.math("-", voice.factor(y), "×", voice.factor(a)) for y, a in pairs if a]
        return voice.math(cost, *taken, "=", basis.reduced_costs[name]) if taken else voice.number(cost)

    def reduced_costs(self, fill: Fill = filled) -> Blocks:
        voice = self.voice
        rows = [(left(voice.name(x)), fill(f"cost:{x}", (self.reduced_cost(x),))) for x in self.basis.reduced_costs]
        return (ruled((voice.say("Nonbasic variable"), (self.formula,)), rows),) if rows else ()

    def feasibility(self) -> Line:
        negative = {name: value for name, value in self.basis.values.items() if value < 0}
        if negative:
            return self.voice.say(
                "A basic variable may not be negative, and here {values}.", values=self.voice.point(negative)
            )
        return self.voice.say("No basic variable is negative, so the basis is feasible.")

    def optimality(self) -> Line:
        voice, basis = self.voice, self.basis
        z = voice.name(basis.problem.objective_name)
        if not basis.improving:
            return voice.say(
                "No nonbasic variable would improve {z}, so the multipliers are feasible for the dual.", z=z
            )
        name = basis.improving[0]
        about = {"x": voice.name(name), "z": z, "amount": voice.number(abs(basis.reduced_costs[name]))}
        if basis.problem.sense == "max":
            return voice.say("We are maximising, and each unit of {x} would raise {z} by {amount}.", **about)
        return voice.say("We are minimising, and each unit of {x} would lower {z} by {amount}.", **about)


def _solved(step: BasisSolved, voice: Voice) -> Section:
    told = BasisTelling(step.basis, voice)
    gives = voice.say("That gives {point}.", point=voice.point(step.basis.values))
    lead = voice.sentence("With the nonbasic variables at 0, the equations are:")
    blocks = (*told.given(), lead, Formula(told.primal_system()), paragraph(gives, told.feasibility()))
    return Section(voice.say("The basic solution"), blocks)


def _priced(step: BasisPriced, voice: Voice) -> Section:
    told = BasisTelling(step.basis, voice)
    lead = voice.sentence("Each equation has a multiplier. Valued at them, each basic column is worth its own cost:")
    gives = voice.sentence("That gives {point}.", point=told.prices)
    return Section(voice.say("The multipliers"), (lead, Formula(told.dual_system()), gives))


def _judged(step: BasisJudged, voice: Voice) -> Section:
    told = BasisTelling(step.basis, voice)
    return Section(voice.say("The nonbasic variables"), (*told.reduced_costs(), Sentence(told.optimality())))


@answer.register
def _infeasible(step: BasisSolved, voice: Voice) -> Verdict:
    told = BasisTelling(step.basis, voice)
    line = voice.say("The basis {basis} is not feasible, so it is not optimal.", basis=told.names)
    return Verdict(line, (Sentence(told.feasibility()),))


@answer.register
def _settled(step: BasisJudged, voice: Voice) -> Verdict:
    told = BasisTelling(step.basis, voice)
    why = Sentence(told.optimality())
    if not step.basis.improving:
        return Verdict(voice.say("The basis {basis} is optimal.", basis=told.names), (why,))
    degenerate = voice.sentence(
        "Its point, {point}, is optimal all the same. The basis is degenerate: that variable cannot rise at all, "
        "and another basis of the same point passes the test.",
        point=voice.point(step.basis.point),
    )
    line = voice.say("The basis {basis} is feasible, but not optimal.", basis=told.names)
    return Verdict(line, (why, degenerate) if step.point_is_optimal else (why,))


NARRATORS = (_solved, _priced, _judged)
