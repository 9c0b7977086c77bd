"""One side's point, and what it asks of the other side: the tables and sentences that steps and drills share."""

from dataclasses import dataclass, replace

from app.explain.blocks import Blocks, Formula, Grid, Line, Sentence
from app.explain.duality import writing
from app.explain.duality.sums import left, ruled, substituted
from app.explain.duality.teacher import Fill, filled
from app.explain.maths import Math
from app.explain.statement import declarations, statement
from app.explain.voice import Voice
from app.methods.duality.sides import Side
from app.model.dual import slack_of
from app.model.lazy import cached_property


@dataclass(frozen=True)
class Telling:
    told: Side
    voice: Voice

    @cached_property
    def side(self) -> Side:
        """With this notation's letter for the dual's variables."""
        return replace(self.told, dual=writing.dual_in(self.voice.notation, self.told.dual.written))

    @property
    def point(self) -> Line:
        voice, side = self.voice, self.side
        if len(side.values) == 1:
            return voice.point(side.point)
        return (voice.math(voice.vector(map(voice.name, side.point)), "=", voice.vector(side.values)),)

    @property
    def worth(self) -> Math:
        problem = self.side.problem
        return self.voice.equals(
            problem.objective_name, substituted(problem.costs, self.side.point, self.voice, problem.constant)
        )

    def stated(self, is_dual: bool) -> Blocks:
        dual, voice = self.side.dual, self.voice
        if is_dual:
            return voice.sentence("The dual is:"), *statement(dual.problem, voice)
        return voice.sentence("The primal is:"), *statement(dual.primal, voice)

    def given(self, in_doubt: bool) -> Blocks:
        voice, side = self.voice, self.side
        if in_doubt:
            lead = voice.sentence("The point to test is {point}.", point=self.point)
        elif side.is_dual:
            lead = voice.sentence("An optimal solution of the dual is {point}.", point=self.point)
        else:
            lead = voice.sentence("An optimal solution of the primal is {point}.", point=self.point)
        return *writing.preparation(side.dual, voice), *self.stated(side.is_dual), lead

    @cached_property
    def standings(self) -> dict[str, str]:
        text = self.voice.text
        return {"tight": text("tight"), "slack": text("has slack"), "violated": text("violated")}

    @cached_property
    def signs(self) -> dict[str, str]:
        return {"zero": self.voice.text("yes"), "open": self.voice.text("no")}

    @cached_property
    def relations(self) -> dict[str, str]:
        return {"tight": self.voice.text("yes"), "open": self.voice.text("no")}

    def left_side(self, i: int) -> Math:
        return substituted(self.side.problem.constraints[i].terms, self.side.point, self.voice)

    def measures(self, rows: list[int], fill: Fill = filled) -> Blocks:
        voice, side = self.voice, self.side
        cells = [
            (
                left(voice.constraint(side.problem.constraints[i])),
                fill(f"left:{i + 1}", (self.left_side(i),)),
                fill(f"standing:{i + 1}", (self.standings[side.standing(i)],)),
            )
            for i in rows
        ]
        return (ruled((voice.say("Constraint"), voice.say("Left side"), voice.say("Status")), cells),) if cells else ()

    def fault(self) -> Line:
        """The first sign or constraint that the point breaks."""
        voice, side = self.voice, self.side
        for variable in side.problem.variables:
            if not variable.admits(value := side.point[variable.name]):
                sign = next(declarations([variable], voice))
                return voice.say("{value} breaks the sign {sign}.", value=voice.equals(variable.name, value), sign=sign)
        i = next(i for i in range(len(side.problem.constraints)) if side.standing(i) == "violated")
        row = voice.constraint(side.problem.constraints[i])
        return voice.say("{row} is violated: its left side is {left}.", row=row, left=self.left_side(i))

    def feasibility(self) -> Line:
        return self.voice.say("Every constraint and every sign is met.") if self.side.is_feasible else self.fault()

    def rule(self) -> Line:
        return self.voice.say(
            "At two optima, a constraint with slack has a variable of 0 in the other problem, and a variable that is "
            "not 0 has a tight constraint there. A tight constraint, or a variable of 0, forces nothing."
        )

    def slack(self, i: int) -> Math:
        return self.voice.number(slack_of(self.side.problem.constraints[i], self.side.point))

    def pairs(self, fill: Fill = filled) -> tuple[Grid, ...]:
        voice, side = self.voice, self.side
        variables = [
            (
                left(voice.name(y)),
                filled("", (self.slack(i),)),
                fill(f"variable:{i + 1}", (self.signs["open" if i in side.unknowns else "zero"],)),
            )
            for i, y in enumerate(side.other.names)
        ]
        constraints = [
            (
                left(voice.constraint(row)),
                filled("", (voice.equals(side.problem.names[j], side.values[j]),)),
                (filled if row.relation == "=" else fill)(
                    f"constraint:{j + 1}", (self.relations["tight" if j in side.equations else "open"],)
                ),
            )
            for j, row in enumerate(side.other.constraints)
        ]
        return (
            ruled((voice.say("Variable"), voice.say("Paired slack"), voice.say("Must be 0?")), variables),
            ruled((voice.say("Constraint"), voice.say("Paired variable"), voice.say("Must be tight?")), constraints),
        )

    def system(self) -> Blocks:
        voice, side = self.voice, self.side
        zeros = [voice.math(voice.name(y), "=", 0) for i, y in enumerate(side.other.names) if i not in side.unknowns]
        lines = (*zeros, *map(voice.constraint, side.equations.values()))
        if not lines:
            return (voice.sentence("Complementary slackness gives no equation here."),)
        unknowns = voice.names(side.other.names)
        return voice.sentence("Complementary slackness gives these equations for {names}:", names=unknowns), Formula(
            lines
        )

    def count(self) -> Line:
        voice, solutions = self.voice, self.side.solutions
        if solutions.count == "none":
            return voice.say("The equations contradict one another: they have no solution.")
        if solutions.count == "one":
            return voice.say("The equations have exactly one solution.")
        return voice.say(
            "The given solution is degenerate, and the equations have infinitely many solutions: "
            "they leave {names} open.",
            names=voice.names(self.side.other.names[i] for i in solutions.open),
        )

    def choice(self, found: Side | None) -> Blocks:
        """What is done about the variables that the equations leave open."""
        voice, side = self.voice, self.side
        if not side.solutions.open:
            return ()
        if found is None:
            said = voice.say("No choice of them also meets the dual’s signs and its other constraints.")
        else:
            said = voice.say(
                "The signs and the other constraints must hold too. One choice for which they do is {choice}.",
                choice=voice.point({side.other.names[i]: found.values[i] for i in side.solutions.open}),
            )
        return (Sentence((*self.count(), " ", *said)),)
