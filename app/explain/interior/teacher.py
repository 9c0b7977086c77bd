"""The teacher of a run with no decisions: it shows the iterates so far, and the step that comes next."""

from abc import abstractmethod
from dataclasses import replace
from typing import ClassVar

from app.explain.blocks import Blocks, Choice, Fold, Line, Section
from app.explain.interior import endings, moves, opening
from app.explain.interior.moves import KINDS, objective_change
from app.explain.interior.numbers import letter, real, table
from app.explain.interior.opening import GAP
from app.explain.teacher import Attempt, Narrator, Scene, Teacher, narrate
from app.explain.verdicts import INLINE_VALUES
from app.methods.dialogue import Answer, Judgement, State
from app.methods.interior.floating_method import NEXT
from app.methods.interior.floats import Floats
from app.methods.interior.state import Interior
from app.model.lazy import cached_property

# The rows of the table beside a step; and at the end, where a longer one is folded so that the verdict stays in view.
RECENT_ROWS, OPEN_ROWS, FOLDED_ROWS = 6, 13, 200


class FloatingPointTeacher(Teacher[State]):
    """The base of both teachers. Each question has one answer, so there is no mistake to explain."""

    # Those of the method's steps, to show the one that comes next.
    narrators: ClassVar[tuple[Narrator, ...]]

    @abstractmethod
    def iterates(self, most: int) -> Blocks: ...

    @cached_property
    def coming(self) -> Section:
        found = narrate(self.narrators, self.method.apply(self.state, NEXT.pick)[1], self.style)
        said = self.style.sentence("The method cannot take another step from here.")
        return found[0] if found else Section(self.style.say("The next step"), (said,))

    def demonstration(self) -> Scene:
        blocks = (*self.iterates(RECENT_ROWS), *self.coming.blocks)
        return Scene(self.style.say("Floating point"), self.coming.title, blocks)

    def question(self, attempt: Attempt) -> Scene:
        return replace(self.demonstration(), choices=(Choice(NEXT.pick, self.style.say("Next")),))

    def reason(self, answer: Answer) -> Line:
        return self.style.say("The method’s rule fixes this step: there is nothing to choose.")

    def mistake(self, answer: Answer, judgement: Judgement) -> Line:
        return self.reason(answer)

    def hints(self) -> tuple[Line, Line]:
        return self.reason(NEXT.pick), self.style.say("Change the parameters and run again, to see what each one does.")

    def closing(self) -> Blocks:
        shown = self.iterates(FOLDED_ROWS)
        if not shown or self.method.effort(self.state) < OPEN_ROWS:
            return shown
        return (Fold(self.style.say("The iterates, in floating point"), shown),)

    @cached_property
    def _shown(self) -> tuple[str, ...]:
        problem = self.style.problem
        own = problem.names[: len(problem.names) - len(problem.products)]
        return own if len(problem.names) <= INLINE_VALUES else ()

    def headings(self) -> list[Line]:
        problem = self.style.problem
        names = (*self._shown, problem.objective_name) if problem.sense else self._shown
        return [(letter("k"),), *((self.style.name(name),) for name in names)]

    def entries(self, number: int, point: Floats, objective: float) -> list[Line]:
        values = (*point[: len(self._shown)], *([objective] if self.style.problem.sense else []))
        return [(str(number),), *map(self.entry, values)]

    def entry(self, value: float | None) -> Line:
        return ("—",) if value is None else (real(value, self.style),)


class InteriorTeacher(FloatingPointTeacher[Interior]):
    narrators = (*opening.NARRATORS, *moves.NARRATORS, *endings.NARRATORS)

    def iterates(self, most: int) -> Blocks:
        state, style = self.state, self.style
        if not state.trail or not state.iterate.x:
            return ()
        has_kinds, has_dual = any(row.kind in KINDS for row in state.trail), bool(state.iterate.s)
        measures = (GAP, letter("mu")) if has_dual else (objective_change(style),)
        head = [*self.headings(), *((name,) for name in (letter("t"), *measures)), *[style.say("Step")] * has_kinds]
        rows = []
        for number, row in enumerate(state.trail):
            values = (row.gap, row.gap / len(state.iterate.x)) if has_dual else (row.measure,)
            kind = style.say(KINDS[row.kind]) if row.kind in KINDS else ()
            own = map(self.entry, (row.length if number else None, *values))
            rows.append([*self.entries(number, row.point, row.objective), *own, *[kind] * has_kinds])
        return (table(head, rows, most, style.text("The iterates, in floating point")),)
