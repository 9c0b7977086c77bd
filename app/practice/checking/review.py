"""What the check finds, board by board."""

from dataclasses import dataclass
from typing import Literal

from app.explain.blocks import Line, joined
from app.explain.style import Style
from app.methods.mistakes import Mistake
from app.model.errors import N_
from app.practice.checking.boards import TypedBoard
from app.practice.checking.comparing import Marks, Spot
from app.practice.checking.paper import Paper
from app.practice.sheet import UNEXPLAINED


class SheetMistake(Mistake):
    MISCOPIED = "miscopied", N_("A number of the problem miscopied"), "copying"
    LABEL_NOT_CHANGED = "label-not-changed", N_("The pivot’s row kept its old label"), "copying"
    PIVOT_MISSTATED = "pivot-misstated", N_("The pivot that was announced is not the one that was made"), "copying"
    WRONG_RATIO = "wrong-ratio", N_("A ratio miscalculated"), "copying"
    VALUE_MISREAD = "value-misread", N_("A value misread"), "copying"


@dataclass(frozen=True)
class Remark:
    """A wrong one is a mistake, with its code. A "note" judges nothing."""

    grade: Literal["right", "allowed", "wrong", "note"]
    line: Line
    mistake: str | None = None


@dataclass(frozen=True)
class PivotChoice:
    """The pivot made on a board, in the student's names. In a bound flip the same variable enters and leaves."""

    entering: str
    leaving: str
    remark: Remark
    spot: Spot | None = None


@dataclass(frozen=True)
class Checked:
    """`remarks` are on its numbers. `choice` is what the student did next. It `skips` if it is several pivots on."""

    board: TypedBoard
    marks: Marks
    paper: Paper
    labels: tuple[str, ...]
    remarks: tuple[Remark, ...]
    choice: PivotChoice | None = None
    skips: bool = False


@dataclass(frozen=True)
class Review:
    """`lost` says why the board after the last checked one could not be followed. `ending` is on the verdict."""

    style: Style
    boards: tuple[Checked, ...]
    ending: tuple[Remark, ...] = ()
    lost: Line = ()
    lost_line: int = 0
    # The lines on which the tables that were taken for scratch work start.
    skipped: tuple[int, ...] = ()
    # The line on which a proof or an analysis starts, which is not checked.
    analysis: int = 0

    @property
    def mistakes(self) -> list[tuple[int, str, Remark]]:
        """Each with the number of its board, and its part: "numbers", "choice" or "verdict"."""
        found = []
        for number, each in enumerate(self.boards, start=1):
            found += [(number, "numbers", remark) for remark in each.remarks]
            found += [(number, "choice", each.choice.remark)] if each.choice else []
        found += [(len(self.boards), "verdict", remark) for remark in self.ending]
        return [item for item in found if item[2].grade == "wrong"]

    @property
    def reading(self) -> Line:
        """What was left unchecked, if anything was."""
        style, said = self.style, list[Line]()
        if self.skipped:
            lines = (
                style.listed(self.skipped) if len(self.skipped) < 13 else (f"{self.skipped[0]}, {self.skipped[1]}…",)
            )
            said.append(style.say("Taken for scratch work, and not checked: the tables on line {lines}.", lines=lines))
        if self.analysis:
            said.append(style.say("The proof or analysis from line {line} on is not checked.", line=self.analysis))
        return joined(*said)

    @property
    def status(self) -> str:
        return "wrong" if self.mistakes else "not-followed" if self.lost else "right"

    @property
    def summary(self) -> Line:
        style, said = self.style, self._findings()
        if not self.lost:
            return said
        where = self._within(len(self.boards) + 1)
        return joined(
            said, style.say("The check stops {where}, on line {line}.", where=where, line=self.lost_line), self.lost
        )

    def _within(self, number: int) -> Line:
        return self.style.say("in {-tableau} {number}", number=number)

    def _findings(self) -> Line:
        style, mistakes = self.style, self.mistakes
        if not mistakes:
            if self.lost:
                return style.say("No mistake as far as it could be followed.") if self.boards else ()
            is_whole = all(not each.choice or each.choice.remark.grade != "note" for each in self.boards)
            is_whole &= not any(each.skips for each in self.boards)
            return style.say("Every step is right.") if is_whole else style.say("The arithmetic is right.")
        (number, part, first), where = mistakes[0], self._within(mistakes[0][0])
        if len(mistakes) > 1 and part == "verdict":
            return style.say("The steps are right, but the verdict has {count} mistakes.", count=len(mistakes))
        if len(mistakes) > 1:
            return style.say(
                "{count} mistakes, the first {where}. Each step is judged on your own numbers.",
                count=len(mistakes),
                where=where,
            )
        if part == "verdict":
            return style.say("The steps are right, but there is one mistake in the verdict.")
        if part == "choice":
            said = style.say("One wrong choice of pivot {where}", where=where)
        elif first.mistake == UNEXPLAINED:
            said = style.say("One arithmetic slip {where}", where=where)
        else:
            said = style.say("One mistake {where}", where=where)
        is_last = number == len(self.boards) and not any(remark.grade == "right" for remark in self.ending)
        if self.lost or is_last:
            return (*said, ".")
        return style.say("{finding}; everything after it is right given that.", finding=said)
