"""What a printed sheet asks in each duality exercise."""

from collections.abc import Iterator

from app.explain.blocks import Block, Blocks, paragraph
from app.explain.duality import writing
from app.explain.duality.complementary import SideWording
from app.explain.standard import standard_statement
from app.explain.task import TaskWording
from app.methods.duality.basis import GivenBasis
from app.methods.duality.check import CheckOptimality
from app.methods.duality.find_range import FindRange
from app.methods.duality.slackness import ComplementarySlackness
from app.methods.duality.write_dual import WriteDual


class WriteDualTask(TaskWording[WriteDual]):
    def request(self) -> Blocks:
        names = self.style.names(writing.dual_in(self.style.notation, self.method.problem).problem.names)
        return (self.style.sentence("Write the dual, with the variables {names}.", names=names),)


class OptimalityTask(TaskWording[CheckOptimality]):
    def request(self) -> Iterator[Block]:
        style, given = self.style, self.method.given
        if not isinstance(given, GivenBasis):
            point = SideWording(given, style).point
            yield style.sentence("Is the point {point} optimal? Justify your answer by duality.", point=point)
            return
        if not self.is_story:
            yield style.sentence("In standard form:")
            yield from standard_statement(self.method.form, style)
        names = style.names(given.tableau.names[j] for j in given.tableau.basis)
        yield style.sentence("Is the basis of {names} optimal? Justify your answer.", names=names)


class SlacknessTask(TaskWording[ComplementarySlackness]):
    def request(self) -> Blocks:
        style, given = self.style, self.method.given
        point = SideWording(given, style).point
        if given.is_dual:
            known = style.say("An optimal solution of the dual is {point}.", point=point)
            return (paragraph(known, style.say("Find one of the primal, by complementary slackness.")),)
        known = style.say("An optimal solution of the primal is {point}.", point=point)
        return (paragraph(known, style.say("Find one of the dual, by complementary slackness.")),)


class RangeTask(TaskWording[FindRange]):
    def request(self) -> Iterator[Block]:
        style, place = self.style, self.method.moving.place
        if self.method.moving.is_cost:
            yield style.sentence(
                "Solve the problem. Over what range of the cost of {x} does the final basis stay optimal?",
                x=style.name(self.method.problem.names[place]),
            )
        else:
            yield style.sentence(
                "Solve the problem. Over what range of the right-hand side of constraint {number} "
                "does the final basis stay optimal?",
                number=place + 1,
            )
