"""Follows a solution from its first board to its verdict."""

from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace

from app.explain.blocks import Line, joined
from app.methods.dialogue import AnyMethod
from app.practice.checking.boards import TypedBoard, key
from app.practice.checking.choices import judge_pivot, needs_artificials
from app.practice.checking.comparing import BoardComparison, Spot, wrong_in
from app.practice.checking.diagnosis import diagnose
from app.practice.checking.moves import Followed, Follower
from app.practice.checking.notes import notes
from app.practice.checking.opening import opening
from app.practice.checking.paper import Lost, Move, Paper, SheetContext, check_readable
from app.practice.checking.partial import is_partial, partial_marks
from app.practice.checking.review import Checked, CheckedStep, EarlyStop, PivotChoice, Remark, Review, SheetMistake
from app.practice.checking.sheet.work import Work
from app.practice.checking.statements import judge_ratios, misstated, stated_pivot
from app.practice.checking.verdicts import judge_claim, skips_to_the_optimum
from app.practice.simplex.start.artificials import ArtificialSlip

# Judges a board's new last row as a cut. It returns the comparison with that row marked too, and its remark.
CutJudge = Callable[[BoardComparison], tuple[BoardComparison, Remark]]


@dataclass(frozen=True)
class SheetFollower:
    """Checks a sheet under one set of assumptions. `check.py` tries several, and keeps the review that fits best."""

    setting: SheetContext
    work: Work
    method: AnyMethod
    # The variables that start at their upper bound.
    at_upper: Sequence[str] = ()
    judge_cut: CutJudge | None = None
    # Whether costs may have been priced out between two boards, with no board to show it.
    prices_unseen: bool = False

    def review(self) -> Review:
        done: list[Checked] = []
        boards = self.work.boards
        for number, board in enumerate(boards):
            if done and number + 1 < len(boards) and is_partial(done[-1].board, board, boards[number + 1 :]):
                continue
            try:
                check_readable(board, self.setting)
                if done and not self._starts_again(done, board):
                    done[-1:] = self._next(done[-1], boards[len(done) : number], number)
                else:
                    done.append(self._first(number))
            except Lost as lost:
                return self._review_up_to(done, boards[len(done)].line, lost.why)
        style, claim = self.setting.style, self.work.claim
        if self.work.unread:
            said = style.say("Its rows cannot be told apart. Start each with its basic variable, or with z.")
            return self._review_up_to(done, self.work.unread, said)
        if claim and skips_to_the_optimum(done[-1], claim, self.method):
            said = style.say(
                "Your answer is the true optimum, but the last steps to it are missing or could not be read."
            )
            return self._review_up_to(done, claim.values[0][0].line, said)
        if claim is None or not claim.status:
            done[-1] = self._with_last_pivot(done[-1])
        return replace(self._review_of(done), ending=tuple(judge_claim(done[-1], claim, self.method)))

    def _review_of(self, done: Sequence[Checked]) -> Review:
        steps = []
        for number, each in enumerate(done, start=1):
            title = each.paper.style().say("{-Tableau} {number}", number=number)
            choices = (each.choice.remark,) if each.choice else ()
            steps.append(CheckedStep(title, self._where(number), each.board.line, each.remarks, choices, each))
        return Review(self.setting.style, tuple(steps), skipped=self.work.skipped, analysis=self.work.analysis)

    def _review_up_to(self, done: Sequence[Checked], line: int, why: Line) -> Review:
        return replace(self._review_of(done), stop=EarlyStop(self._where(len(done) + 1), line, why))

    def _where(self, number: int) -> Line:
        return self.setting.style.say("in {-tableau} {number}", number=number)

    def _starts_again(self, done: Sequence[Checked], board: TypedBoard) -> bool:
        """A first board may be set up again with artificial variables, or an artificial constraint."""
        first = done[0].paper
        is_wider = bool(board.spellings.keys() - first.columns().keys())
        is_unfit = first.is_violated(first.tableau) or any(row.cells[None].value.m for row in board.body)
        return len(done) == 1 and is_wider and board is self.work.boards[1] and is_unfit

    def _sets_up(self, number: int) -> bool:
        """Whether this board may leave its costs unpriced, as when the next one has the same basis and values."""
        stubs = [
            sorted((key(row.label), row.cells[None].value * (not row.label)) for row in board.body)
            for board in self.work.boards[number : number + 2]
        ]
        goals = [
            [row.label for row in board.rows if row.kind == "objective"]
            for board in self.work.boards[max(number - 1, 0) : number + 1]
        ]
        starts_phase = not number or goals[0] != goals[1]
        return len(stubs) == 2 and (stubs[0] == stubs[1] or (self.prices_unseen and starts_phase))

    def _first(self, number: int) -> Checked:
        board = self.work.boards[number]
        comparison, labels = opening(self.setting, board, self.at_upper, self._sets_up(number))
        remarks = diagnose(board, comparison, None, comparison.wrong)
        remarks += [*_skipped(None, comparison.paper), *notes(None, comparison)]
        return Checked(board, comparison.marks, comparison.paper, tuple(labels), tuple(remarks))

    def _next(self, last: Checked, partial: Sequence[TypedBoard], number: int) -> list[Checked]:
        """The last whole board again, with the choice made on it; those on the way; and the new one."""
        board, style = self.work.boards[number], last.paper.style()
        followed, remarks = self._reading(last.paper, board, self._sets_up(number))
        comparison, on_cut = followed.comparison, []
        if followed.cut and self.judge_cut:
            comparison, remark = self.judge_cut(comparison)
            on_cut.append(remark)
        # A slip counts on the first board that has it.
        told: dict[Spot, object] = {}
        between = [self._partial(last, each, board, followed, told) for each in partial]
        marks = followed.comparison.marks
        new = [spot for spot in followed.comparison.wrong if told.get(spot) != marks[spot].typed]
        remarks += [*diagnose(board, followed.comparison, followed, new), *on_cut]
        remarks += [*_skipped(last.paper, comparison.paper), *notes(last.paper, comparison)]
        if followed.entered:
            names = style.names(last.paper.tableau.names[j] for j in followed.entered)
            said = style.say("{names} all entered at once, so only the numbers are checked.", names=names)
            remarks.append(Remark("note", said))
        labels, skips = tuple(followed.labels), bool(followed.entered)
        checked = Checked(board, comparison.marks, comparison.paper, labels, tuple(remarks), skips=skips)
        last = replace(last, choice=self._choice(last, followed.before, followed.move, partial))
        last = replace(last, remarks=(*last.remarks, *judge_ratios(last, last.board, followed.move)))
        return [last, *between, checked]

    def _partial(
        self, last: Checked, board: TypedBoard, whole: TypedBoard, followed: Followed, told: dict[Spot, object]
    ) -> Checked:
        marks = partial_marks(last.board, board, whole, followed.comparison.marks)
        new = {spot: marks[spot] for spot in wrong_in(marks) if told.get(spot) != marks[spot].typed}
        told |= {spot: mark.typed for spot, mark in new.items()}
        comparison = replace(followed.comparison, marks=followed.comparison.marks | new)
        remarks = diagnose(board, comparison, replace(followed, comparison=comparison), new)
        remarks += judge_ratios(last, board, followed.move)
        remarks.append(Remark("note", last.paper.style().say("The pivot is not finished here: it goes on below.")))
        known = last.paper.columns()
        labels = [
            key(row.label) if key(row.label) in known else old for row, old in zip(board.body, last.labels, strict=True)
        ]
        return Checked(board, marks, last.paper, tuple(labels), tuple(remarks))

    def _with_last_pivot(self, last: Checked) -> Checked:
        """Work may end on a pivot that was chosen and not yet made."""
        entering, leaving = stated_pivot(last, [last.board])
        if len(entering) != 1 or len(leaving) != 1:
            return last
        move = entering[0], leaving[0]
        choice = self._choice(last, last.paper, move, ())
        return replace(last, choice=choice, remarks=(*last.remarks, *judge_ratios(last, last.board, move)))

    def _reading(self, paper: Paper, board: TypedBoard, sets_up: bool) -> tuple[Followed, list[Remark]]:
        style, follower = paper.style(), Follower(paper, board, sets_up)
        if paper.mended:
            # A slip in copying a board out is often not in the numbers that the student went on with.
            slips = 1
            with suppress(Lost):
                if not (slips := len((own := follower.readings)[0].comparison.wrong)):
                    return self._likeliest(own), []
            with suppress(Lost):
                mended = replace(follower, paper=replace(paper, tableau=paper.mended, literal=None)).readings
                if len(mended[0].comparison.wrong) < slips:
                    said = style.say("The slip just before was not carried on: this follows from the right numbers.")
                    return self._likeliest(mended), [Remark("note", said)]
        try:
            found = follower.readings
        except Lost:
            if mislabelled := _mislabelled(follower, None):
                return mislabelled
            raise
        if found[0].comparison.wrong and (mislabelled := _mislabelled(follower, found[0])):
            return mislabelled
        if found[0].move is None and found[0].comparison.is_far:
            raise Lost(style.say("Its basis is that of the one before it, but most of its numbers differ."))
        return self._likeliest(found), []

    def _likeliest(self, found: list[Followed]) -> Followed:
        """Of steps that all give the board exactly, one that is legal. Among inexact ones, nothing is guessed."""
        if len(found) == 1:
            return found[0]
        if found[0].comparison.wrong:
            if found[0].move is None:
                return found[0]
            raise Lost(self.setting.style.say("More than one step could have led to it."))
        legal = (f for f in found if not f.move or judge_pivot(f.before, *f.move, self.method).grade != "wrong")
        return next(legal, found[0])

    def _choice(self, last: Checked, paper: Paper, move: Move, partial: Sequence[TypedBoard]) -> PivotChoice | None:
        if move is None:
            return None
        x, y = (paper.spellings[paper.tableau.names[j]] for j in move)
        rows = [i for i, row in enumerate(last.board.rows) if row.kind == "basic"]
        spot = (rows[last.labels.index(key(y))], key(x)) if x != y else None
        remark = judge_pivot(paper, *move, self.method)
        if said := misstated(paper, stated_pivot(last, [last.board, *partial]), move):
            is_wrong = remark.grade == "wrong"
            remark = (
                replace(remark, line=joined(remark.line, said))
                if is_wrong
                else Remark("wrong", said, SheetMistake.PIVOT_MISSTATED)
            )
        return PivotChoice(x, y, remark, spot)


def _mislabelled(follower: Follower, labelled: Followed | None) -> tuple[Followed, list[Remark]] | None:
    """The reading by the unit columns, where the numbers show that a label was not kept up."""
    # To overrule the labels, a reading must leave fewer than a third of the wrong cells.
    most_wrong = (len(labelled.comparison.wrong) - 1) // 3 if labelled else 0
    found = follower.by_unit_columns(most_wrong) if follower.board.is_labelled else []
    if len(found) != 1 or not found[0].move:
        return None
    if labelled and found[0].move == labelled.move and labelled.labels == found[0].labels:
        return None
    paper, remarks = follower.paper, []
    style = replace(paper.style(), renamed={})
    for row, label in zip(follower.board.body, found[0].labels, strict=True):
        # A label that stays wrong from board to board is one mistake.
        if key(row.label) != label and paper.columns().get(label) not in paper.tableau.basis:
            x, y = style.name(follower.board.spellings.get(label, label)), style.name(row.label)
            said = style.say("The row of {y} now belongs to {x}: change its label.", x=x, y=y)
            remarks.append(Remark("wrong", said, SheetMistake.LABEL_NOT_CHANGED))
    return (found[0], remarks) if remarks or labelled is None or not found[0].comparison.wrong else None


def _skipped(before: Paper | None, paper: Paper) -> Iterator[Remark]:
    tableau, style = paper.tableau, paper.style()
    is_new = before is None or "w" in before.roles
    is_charged = paper.setting.big_m or any(column.artificial and column.cost for column in tableau.columns)
    # An equation that says 0 = 3 needs no phase one.
    is_new &= not any(
        not any(e for e, c in zip(row, tableau.columns, strict=True) if not c.artificial) for row in tableau.rows
    )
    if is_new and "w" not in paper.roles and not is_charged and needs_artificials(tableau):
        values = {c.name: v for i, v in enumerate(tableau.values) if v and (c := tableau.basic(i)).artificial}
        said = style.say(
            "With {values}, this is not a point of the problem. Phase one must first bring the artificial variables "
            "to 0, or else the objective must charge M for them.",
            values=style.point(values),
        )
        yield Remark("wrong", said, ArtificialSlip.PHASE_ONE_SKIPPED)
