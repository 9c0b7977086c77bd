"""The teacher of the first decision: which constraints go to which part."""

from abc import abstractmethod
from typing import Any

from app.explain.blocks import Blocks, Cell, Choice, Grid, Line, Sentence
from app.explain.style import Style
from app.explain.teacher import Attempt, Scene, Teacher
from app.methods.decomposition.rows import DONE, Splitting, row_name


def constraints_named(rows: tuple[int, ...], style: Style) -> Line:
    numbers = style.listed(i + 1 for i in rows)
    if len(rows) == 1:
        return style.say("constraint {number}", number=numbers)
    return style.say("constraints {numbers}", numbers=numbers)


class RowsTeacher(Teacher[Any]):
    """Its state has the rows `chosen` so far."""

    method: Splitting[Any]

    @abstractmethod
    def title(self) -> Line: ...

    @abstractmethod
    def lead(self) -> Line: ...

    @abstractmethod
    def places(self) -> tuple[Line, Line]:
        """What becomes of a row that is left, and of one that is taken."""

    def _table(self, offered: bool) -> Blocks:
        style, places = self.style, self.places()
        rows = []
        for i, row in enumerate(style.problem.constraints):
            is_taken = i in self.state.chosen
            answer = row_name(i) if offered and not is_taken else None
            written = Cell((style.constraint(row),), ("left",), answer=answer)
            place = Cell(places[is_taken], ("left", "band" if is_taken else "faint"))
            rows.append((Cell((row.label or str(i + 1),), ("faint",)), written, place))
        return Sentence(self.lead()), Grid("table", tuple(rows), stub=1)

    def question(self, attempt: Attempt) -> Scene:
        done = Choice(DONE, self.style.say("Go on with this choice"))
        return Scene(self.style.say("Before we start"), self.title(), self._table(True), (done,))

    def demonstration(self) -> Scene:
        why = Sentence(self.reason(self.method.suggestion(self.state.chosen)))
        return Scene(self.style.say("Before we start"), self.title(), (*self._table(False), why))
