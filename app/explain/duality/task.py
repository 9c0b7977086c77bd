"""What a printed sheet asks in each duality exercise."""

from collections.abc import Iterator

from app.explain.blocks import Block, Blocks, paragraph
from app.explain.duality import writing
from app.explain.duality.complementary import Telling
from app.explain.standard import standard_statement
from app.explain.task import TaskWording
from app.methods.duality.basis import Basis
from app.methods.duality.check import CheckOptimality
from app.methods.duality.find_range import FindRange
from app.methods.duality.slackness import ComplementarySlackness
from app.methods.duality.write_dual import WriteDual


class WriteDualTask(TaskWording[WriteDual]):
    def request(self) -> Blocks:
        names = self.voice.names(writing.dual_in(self.voice.notation, self.method.problem).problem.names)
        return (self.voice.sentence("Write the dual, with the variables {names}.", names=names),)


class OptimalityTask(TaskWording[CheckOptimality]):
    def request(self) -> Iterator[Block]:
        voice, given = self.voice, self.method.given
        if not isinstance(given, Basis):
            point = Telling(given, voice).point
            yield voice.sentence("Is the point {point} optimal? Justify your answer by duality.", point=point)
            return
        if not self.is_story:
            yield voice.sentence("In standard form:")
            yield from standard_statement(self.method.form, voice)
        names = voice.names(given.tableau.names[j] for j in given.tableau.basis)
        yield voice.sentence("Is the basis of {names} optimal? Justify your answer.", names=names)


class SlacknessTask(TaskWording[ComplementarySlackness]):
    def request(self) -> Blocks:
        voice, given = self.voice, self.method.given
        point = Telling(given, voice).point
        if given.is_dual:
            known = voice.say("An optimal solution of the dual is {point}.", point=point)
            return (paragraph(known, voice.say("Find one of the primal, by complementary slackness.")),)
        known = voice.say("An optimal solution of the primal is {point}.", point=point)
        return (paragraph(known, voice.say("Find one of the dual, by complementary slackness.")),)


class RangeTask(TaskWording[FindRange]):
    def request(self) -> Iterator[Block]:
        voice, place = self.voice, self.method.moving.place
        if self.method.moving.is_cost:
            yield voice.sentence(
                "Solve the problem. Over what range of the cost of {x} does the final basis stay optimal?",
                x=voice.name(self.method.problem.names[place]),
            )
        else:
            yield voice.sentence(
                "Solve the problem. Over what range of the right-hand side of constraint {number} "
                "does the final basis stay optimal?",
                number=place + 1,
            )
