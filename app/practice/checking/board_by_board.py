"""Goes down a sheet from its first board to its verdict, and collects the remarks on each."""

from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace

from app.explain.blocks import Line, joined
from app.methods.dialogue import AnyMethod
from app.methods.integer.branching.relaxations import without_objective
from app.methods.simplex import decisions
from app.practice.checking.boards import TypedBoard, key
from app.practice.checking.choices import judge_pivot, needs_artificials, simplex_states
from app.practice.checking.comparison import BoardComparison, Spot, wrong_in
from app.practice.checking.diagnosis import diagnose, mark_following, notes
from app.practice.checking.initial_board import match_initial_board
from app.practice.checking.moves import FoundMove, MoveFinder, is_partial, partial_marks
from app.practice.checking.review import CheckedBoard, CheckedStep, EarlyStop, PivotChoice, Remark, Review, SheetMistake
from app.practice.checking.sheet.work import Work
from app.practice.checking.statements import judge_claim, judge_ratios, misstatement, skips_to_the_optimum, stated_pivot
from app.practice.checking.student import CannotFollow, Move, SheetContext, StudentState, check_readable
from app.practice.simplex.start.artificials import ArtificialSlip

# Judges a board's new last row as a cut. It returns the comparison with that row marked too, and its remark.
CutJudge = Callable[[BoardComparison], tuple[BoardComparison, Remark]]


@dataclass(frozen=True)
class SheetCheck:
    """Checks a sheet under one set of assumptions. `check.py` tries several, and keeps the review that fits best."""

    context: SheetContext
    work: Work
    method: AnyMethod
    # The variables that start at their upper bound.
    at_upper: Sequence[str] = ()
    judge_cut: CutJudge | None = None
    # Whether costs may have been priced out between two boards, with no board to show it.
    priced_off_sheet: bool = False

    def review(self) -> Review:
        done: list[CheckedBoard] = []
        boards = self.work.boards
        for number, board in enumerate(boards):
            if done and number + 1 < len(boards) and is_partial(done[-1].board, board, boards[number + 1 :]):
                continue
            try:
                check_readable(board, self.context)
                if done and not self._starts_again(done, board):
                    done[-1:] = self._check_next(done[-1], boards[len(done) : number], number)
                else:
                    done.append(self._check_initial(number))
            except CannotFollow as error:
                return self._review_up_to(done, boards[len(done)].line, error.why)
        style, claim = self.context.style, self.work.claim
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
        return replace(self._review_of(done), ending=tuple(judge_claim(done[-1], claim, self.method, done[:-1])))

    def _review_of(self, done: Sequence[CheckedBoard]) -> Review:
        steps = []
        for number, each in enumerate(done, start=1):
            title = each.student.style().say("{-Tableau} {number}", number=number)
            choices = (each.choice.remark,) if each.choice else ()
            steps.append(CheckedStep(title, self._where(number), each.board.line, each.remarks, choices, each))
        return Review(self.context.style, tuple(steps), skipped=self.work.skipped, analysis=self.work.analysis)

    def _review_up_to(self, done: Sequence[CheckedBoard], line: int, why: Line) -> Review:
        return replace(self._review_of(done), stop=EarlyStop(self._where(len(done) + 1), line, why))

    def _where(self, number: int) -> Line:
        return self.context.style.say("in {-tableau} {number}", number=number)

    def _starts_again(self, done: Sequence[CheckedBoard], board: TypedBoard) -> bool:
        """Whether this board sets the first one up again, with artificial variables or an artificial constraint."""
        first = done[0].student
        is_wider = bool(board.spellings.keys() - first.columns().keys())
        is_unfit = first.is_violated(first.tableau) or any(row.cells[None].value.m for row in board.body)
        return len(done) == 1 and is_wider and board is self.work.boards[1] and is_unfit and not first.m_slack

    def _may_be_unpriced(self, number: int) -> bool:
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
        return len(stubs) == 2 and (stubs[0] == stubs[1] or (self.priced_off_sheet and starts_phase))

    def _check_initial(self, number: int) -> CheckedBoard:
        board = self.work.boards[number]
        comparison, labels = match_initial_board(self.context, board, self.at_upper, self._may_be_unpriced(number))
        remarks = diagnose(board, comparison, None, comparison.wrong)
        remarks += [*_phase_one_skipped(None, comparison.student), *notes(None, comparison)]
        return CheckedBoard(board, comparison.marks, comparison.student, tuple(labels), tuple(remarks))

    def _check_next(self, last: CheckedBoard, partial: Sequence[TypedBoard], number: int) -> list[CheckedBoard]:
        """Checks a board. Returns the last whole one with its pivot judged, the partial ones, and then the new one."""
        board, style = self.work.boards[number], last.student.style()
        step, remarks = self._find_move(_aiming_at(last.student, board), board, self._may_be_unpriced(number))
        comparison, on_cut = step.comparison, []
        if step.cut and self.judge_cut:
            comparison, remark = self.judge_cut(comparison)
            on_cut.append(remark)
        comparison = mark_following(comparison, step)
        # A slip counts on the first board that has it.
        reported: dict[Spot, object] = {}
        between = [self._check_partial(last, each, board, step, reported) for each in partial]
        marks = step.comparison.marks
        new = [spot for spot in step.comparison.wrong if reported.get(spot) != marks[spot].typed]
        remarks += [*diagnose(board, step.comparison, step, new), *on_cut]
        remarks += [*_phase_one_skipped(last.student, comparison.student), *notes(last.student, comparison)]
        if step.entered:
            names = style.names(last.student.tableau.names[j] for j in step.entered)
            said = style.say("{names} all entered at once, so only the numbers are checked.", names=names)
            remarks.append(Remark("note", said))
        labels, skipped = tuple(step.labels), len(step.entered[1:])
        checked = CheckedBoard(
            board, comparison.marks, comparison.student, labels, tuple(remarks), skipped_pivots=skipped
        )
        last = replace(last, choice=self._choice(last, step.before, step.move, partial))
        last = replace(last, remarks=(*last.remarks, *judge_ratios(last, last.board, step.move)))
        return [last, *between, checked]

    def _check_partial(
        self, last: CheckedBoard, board: TypedBoard, whole: TypedBoard, step: FoundMove, reported: dict[Spot, object]
    ) -> CheckedBoard:
        """`reported` holds the slips on earlier boards of the same pivot, and gains this board's."""
        marks = partial_marks(last.board, board, whole, step.comparison.marks)
        new = {spot: marks[spot] for spot in wrong_in(marks) if reported.get(spot) != marks[spot].typed}
        reported |= {spot: mark.typed for spot, mark in new.items()}
        comparison = replace(step.comparison, marks=step.comparison.marks | new)
        remarks = diagnose(board, comparison, replace(step, comparison=comparison), new)
        remarks += judge_ratios(last, board, step.move)
        remarks.append(Remark("note", last.student.style().say("The pivot is not finished here: it goes on below.")))
        known = last.student.columns()
        labels = [
            key(row.label) if key(row.label) in known else old for row, old in zip(board.body, last.labels, strict=True)
        ]
        return CheckedBoard(board, marks, last.student, tuple(labels), tuple(remarks))

    def _with_last_pivot(self, last: CheckedBoard) -> CheckedBoard:
        """The last board, with any pivot that was announced on it and not yet made."""
        entering, leaving = stated_pivot(last, [last.board])
        if len(entering) != 1 or len(leaving) != 1:
            return last
        move = entering[0], leaving[0]
        choice = self._choice(last, last.student, move, ())
        return replace(last, choice=choice, remarks=(*last.remarks, *judge_ratios(last, last.board, move)))

    def _find_move(
        self, student: StudentState, board: TypedBoard, may_be_unpriced: bool
    ) -> tuple[FoundMove, list[Remark]]:
        """The move that leads to this board, with any remarks on how it was inferred."""
        style, finder = student.style(), MoveFinder(student, board, may_be_unpriced)
        if student.corrected:
            # A slip in copying a board out is often not in the numbers that the student went on with.
            slips = 1
            with suppress(CannotFollow):
                if not (slips := len((own := finder.best_moves)[0].comparison.wrong)):
                    return self._likeliest(own), []
            with suppress(CannotFollow):
                without_slips = replace(student, tableau=student.corrected, as_written=None)
                corrected = replace(finder, student=without_slips).best_moves
                if len(corrected[0].comparison.wrong) < slips:
                    said = style.say("The slip just before was not carried on: this follows from the right numbers.")
                    return self._likeliest(corrected), [Remark("note", said)]
        try:
            found = finder.best_moves
        except CannotFollow:
            if stale := _with_stale_label(finder, None):
                return stale
            raise
        if found[0].comparison.wrong and (stale := _with_stale_label(finder, found[0])):
            return stale
        if found[0].move is None and found[0].comparison.is_far:
            raise CannotFollow(style.say("Its basis is that of the one before it, but most of its numbers differ."))
        return self._likeliest(found), []

    def _likeliest(self, found: list[FoundMove]) -> FoundMove:
        """Of several moves that give the board exactly, a legal one. If none gives it exactly, nothing is guessed."""
        if len(found) == 1:
            return found[0]
        if found[0].comparison.wrong:
            if found[0].move is None:
                return found[0]
            raise CannotFollow(self.context.style.say("More than one step could have led to it."))
        legal = (f for f in found if not f.move or judge_pivot(f.before, *f.move, self.method).grade != "wrong")
        return next(legal, found[0])

    def _choice(
        self, last: CheckedBoard, student: StudentState, move: Move, partial: Sequence[TypedBoard]
    ) -> PivotChoice | None:
        if move is None:
            return None
        x, y = (student.spellings[student.tableau.names[j]] for j in move)
        spot = (last.board.body_indices[last.labels.index(key(y))], key(x)) if x != y else None
        remark = judge_pivot(student, *move, self.method)
        if said := misstatement(student, stated_pivot(last, [last.board, *partial]), move):
            if remark.grade == "wrong":
                remark = replace(remark, line=joined(remark.line, said))
            else:
                remark = Remark("wrong", said, SheetMistake.PIVOT_MISSTATED)
        return PivotChoice(x, y, remark, spot)


def _aiming_at(student: StudentState, board: TypedBoard) -> StudentState:
    """The student with the objective that this board goes on with, where that is not the one they started from."""
    if student.context.big_m and list(student.roles) == ["w"] and not any(row.has_m for row in board.rows):
        # Once phase one has taken over from Big-M, an artificial column that is kept costs nothing.
        return replace(student, context=replace(student.context, big_m=False))
    # After an unbounded relaxation, a row of zeros sets the objective aside: any integer point will do.
    goals = (row for row in board.rows if row.kind == "objective")
    if not student.context.allows_cuts or any(number.value for row in goals for number in row.cells.values()):
        return student
    primal = (state for state in simplex_states(student) if state.stage == "primal" and state.is_feasible)
    if all(decisions.judge(state, "unbounded").grade == "wrong" for state in primal):
        return student
    idle = without_objective(student.state("primal")).tableau.with_penalty()
    return replace(student, tableau=idle, corrected=None, as_written=None, seeks_any_point=True)


def _with_stale_label(finder: MoveFinder, labelled: FoundMove | None) -> tuple[FoundMove, list[Remark]] | None:
    """The move that the unit columns show, where the student did not change a row's label after the pivot."""
    # To overrule the labels, a reading must leave fewer than a third of the wrong cells.
    most_wrong = (len(labelled.comparison.wrong) - 1) // 3 if labelled else 0
    found = finder.by_unit_columns(most_wrong) if finder.board.is_labelled else []
    if len(found) != 1 or not found[0].move:
        return None
    if labelled and found[0].move == labelled.move and labelled.labels == found[0].labels:
        return None
    student, remarks = finder.student, []
    style = replace(student.style(), renamed={})
    for row, label in zip(finder.board.body, found[0].labels, strict=True):
        # A label that stays wrong from board to board is one mistake.
        if key(row.label) != label and student.columns().get(label) not in student.tableau.basis:
            x, y = style.name(finder.board.spellings.get(label, label)), style.name(row.label)
            said = style.say("The row of {y} now belongs to {x}: change its label.", x=x, y=y)
            remarks.append(Remark("wrong", said, SheetMistake.LABEL_NOT_CHANGED))
    return (found[0], remarks) if remarks or labelled is None or not found[0].comparison.wrong else None


def _phase_one_skipped(before: StudentState | None, student: StudentState) -> Iterator[Remark]:
    """Faults a board that works on the problem's objective while an artificial variable is still positive."""
    tableau, style = student.tableau, student.style()
    is_new = before is None or "w" in before.roles
    is_charged = student.context.big_m or any(column.artificial and column.cost for column in tableau.columns)
    # An equation that says 0 = 3 needs no phase one.
    is_new &= not any(
        not any(e for e, c in zip(row, tableau.columns, strict=True) if not c.artificial) for row in tableau.rows
    )
    if is_new and "w" not in student.roles and not is_charged and needs_artificials(tableau):
        values = {c.name: v for i, v in enumerate(tableau.values) if v and (c := tableau.basic(i)).artificial}
        said = style.say(
            "With {values}, this is not a point of the problem. Phase one must first bring the artificial variables "
            "to 0, or else the objective must charge M for them.",
            values=style.point(values),
        )
        yield Remark("wrong", said, ArtificialSlip.PHASE_ONE_SKIPPED)
