"""A point taken apart into vertices and rays."""

from dataclasses import dataclass

from app.explain.blocks import Block, Blocks, Cell, Formula, Grid, Line, Section, Sentence, paragraph
from app.explain.maths import Math, Symbol
from app.explain.polyhedra import naming
from app.explain.simplex.reasons import quotient
from app.explain.voice import Part, Voice
from app.methods.polyhedra.combination import Combination, Rest
from app.methods.polyhedra.sides import sides_of
from app.methods.polyhedra.vertices import Combined, PointGiven, Taken
from app.model.numbers import ONE


@dataclass(frozen=True)
class Taking:
    """What is left of the point once `done` vertices and rays have come out of it."""

    rest: Rest
    done: int
    voice: Voice

    @property
    def p(self) -> Math:
        return naming.the_point(self.voice, self.done if self.done or self.rest.weights else None)

    @property
    def next(self) -> Math:
        return naming.the_point(self.voice, self.done + 1)

    @property
    def weight(self) -> Math:
        return Math((Symbol("μ" if self.rest.has_ray else "λ"),))

    @property
    def standing(self) -> Math:
        return naming.named(self.p, self.rest.vector, self.voice)

    def plan(self, name: str) -> Line:
        voice = self.voice
        share = Math() if self.rest.has_ray else voice.math("(", 1, "-", self.weight, ")")
        return voice.say(
            "We write {sum}, with the largest {weight} for which {rest} is still in the region.",
            sum=voice.math(self.p, "=", self.weight, naming.letter(name), "+", share, self.next),
            weight=self.weight,
            rest=self.next,
        )

    def slacks(self, name: str, with_ratios: bool = True) -> Grid:
        voice, rest, ratios = self.voice, self.rest, {side.number: r for side, r in self.rest.ratios(name)}
        least, rows, x = rest.weight(name), [], naming.letter(name)
        for side in rest.sides:
            cells = [Cell((voice.number(slack),)) for slack in (side.slack(rest.vector), rest.slack(side, name))]
            ratio = ratios.get(side.number)
            shown = Cell((voice.math("—" if ratio is None else ratio),), ("flag",) if ratio == least else ())
            rows.append([*cells, *[shown] * with_ratios])
        second = voice.say("Gain along {x}", x=x) if rest.has_ray else voice.say("Slack of {x}", x=x)
        head = [voice.say("Slack of {x}", x=self.p), second, *[voice.say("Ratio")] * with_ratios]
        return naming.side_table(rest.sides, head, rows, voice)

    def least(self, name: str) -> Line:
        voice, rest = self.voice, self.rest
        side, _ = min(rest.ratios(name), key=lambda found: found[1])
        weight = voice.math(self.weight, "=", quotient(side.slack(rest.vector), rest.slack(side, name), voice))
        return voice.say("The least ratio is that of {side}, so {weight}.", side=naming.number(side), weight=weight)

    def remainder(self, name: str) -> Math:
        voice, weight = self.voice, self.rest.weight(name)
        difference = voice.sum([(ONE, self.p), (-weight, naming.letter(name))])
        if not self.rest.has_ray:
            difference = voice.math(1 / (1 - weight), "(", difference, ")")
        return voice.math(self.next, "=", difference, "=", voice.vector(self.rest.after(name).vector.values()))

    def why(self, name: str) -> Line:
        voice = self.voice
        about: dict[str, Part] = {"p": self.p, "x": naming.letter(name)}
        if not self.rest.tight:
            return voice.say("No inequality has slack 0 for {p}, so any of them will do, and {x} is one.", **about)
        about["sides"] = naming.numbers(self.rest.tight, voice)
        if self.rest.has_ray:
            return voice.say(
                "{p} has slack 0 in {sides}, and that does not change along {x}: it can take part.", **about
            )
        return voice.say("{p} has slack 0 in {sides}, and so has {x}: it can take part.", **about)

    def why_not(self, name: str) -> Line:
        voice, side = self.voice, self.rest.left_by(name)
        assert side is not None
        about: dict[str, Part] = {"p": self.p, "x": naming.letter(name), "side": naming.quoted(side, voice)}
        if self.rest.has_ray:
            return voice.say(
                "{p} has slack 0 in {side}, and each step along {x} adds {slack} to it. "
                "So any step back along {x} would leave the region.",
                slack=self.rest.slack(side, name),
                **about,
            )
        return voice.say(
            "{p} has slack 0 in {side}, where {x} has slack {slack}. "
            "No slack is negative, so nothing could cancel that: {x} can have no weight.",
            slack=self.rest.slack(side, name),
            **about,
        )


def result(combination: Combination, voice: Voice) -> Blocks:
    point = combination.point
    if combination.weights is None:
        side = next(side for side in sides_of(voice.problem) if not side.admits(point))
        said = voice.sentence(
            "The point {point} is outside the region: {breach}. So no such combination gives it.",
            point=voice.vector(point.values()),
            breach=naming.breach(side, point, voice),
        )
        return (said,)
    total = voice.math(voice.vector(point.values()), "=", naming.combined(combination.weights, voice))
    return voice.sentence("The given point, as a combination:"), Formula((total,))


def _given(step: PointGiven, voice: Voice) -> Section:
    title, p = voice.say("The given point"), naming.named(naming.the_point(voice), step.point, voice)
    if step.rest is None:
        said = voice.say(
            "{p} is outside the region: {breach}.", p=p, breach=naming.breach(step.broken[0], step.point, voice)
        )
        return Section(title, (Sentence(said),), said)
    blocks: list[Block] = [voice.sentence("{p} meets every constraint, so it can be written in that form.", p=p)]
    if step.rest.weights:
        terms = [(ONE, naming.the_point(voice)), *((-w, naming.letter(name)) for name, w in step.rest.weights.items())]
        slid = voice.math(
            naming.the_point(voice, 0), "=", voice.sum(terms), "=", voice.vector(step.rest.vector.values())
        )
        blocks += [voice.sentence("First it slides along the lines, into the section:"), Formula((slid,))]
    if step.rest.vertex:
        blocks.append(voice.sentence("That is {x} itself.", x=naming.letter(step.rest.vertex)))
    return Section(title, tuple(blocks))


def _taken(step: Taken, voice: Voice) -> Section:
    taking, name = Taking(step.rest, step.number - 1, voice), step.name
    blocks: list[Block] = [
        paragraph(taking.why(name), taking.plan(name)),
        taking.slacks(name),
        Sentence(taking.least(name)),
        Formula((taking.remainder(name),)),
    ]
    if vertex := step.rest.after(name).vertex:
        blocks.append(voice.sentence("That is {x} itself.", x=naming.letter(vertex)))
    return Section(voice.say("Taking {x} out of {p}", x=naming.letter(name), p=taking.p), tuple(blocks))


def _combined(step: Combined, voice: Voice) -> Section:
    combination = step.combination
    assert combination.weights is not None
    found, weights = combination.found, combination.weights
    spelt = voice.sum((weight, voice.vector(found.named[name].values())) for name, weight in weights.items())
    lines = (
        voice.math(naming.the_point(voice), "=", naming.combined(weights, voice)),
        voice.math(spelt, "=", voice.vector(combination.point.values())),
    )
    lead = voice.sentence("Putting the pieces back together gives the combination, and its check:")
    note = voice.sentence("The weights of the points add up to 1. Other choices may give other weights, just as right.")
    return Section(voice.say("The combination"), (lead, Formula(lines), note), (lines[0],))


NARRATORS = (_given, _taken, _combined)
