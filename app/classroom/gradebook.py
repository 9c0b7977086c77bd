"""The marks of a set: one for each student and exercise, and their weighted mean. All are exact, and out of 100."""

import re
import time
from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace

from sqlalchemy import Engine

from app.classroom.attempts import FULL, Attempt, PartMark, Terms
from app.classroom.exam_work import sheet_progress
from app.classroom.exercise import Exercise, question_and_letter
from app.classroom.marking import charges_lateness, is_homework, marking_of
from app.classroom.mastery.assigned import progress_of, wrong_in_drills
from app.classroom.ownership import deadline, is_withheld, why_closed
from app.classroom.part_marks import AnswerMarks, PartsOfASet
from app.classroom.progress import NOTHING_DONE, ExerciseProgress, exercise_progress
from app.classroom.variant import Variant
from app.explain.language import Language
from app.model import limits
from app.model.codec import Json, from_json, to_json
from app.model.errors import N_, InputError, excerpt
from app.model.lazy import cached_property
from app.model.numbers import ONE, ZERO, Q, total
from app.reading.tables.cells import key_of
from app.store import marks as stored
from app.store.classes import ExerciseSet, Student, listings, set_by_id
from app.store.sessions import Event, Record
from app.tutoring.errors import NotFound

# How many sessions' logs are read at once.
BATCH = 500
# How often the marks that have been worked out are stored.
KEEP_SECONDS = 1.0


@dataclass(frozen=True)
class MarksColumn:
    """An exercise as the set has it now: its weight may change after it was given."""

    id: str
    number: int
    exercise: Exercise
    removed: bool = False

    def title(self, language: Language) -> str:
        title, letter = self.exercise.title, question_and_letter(self.id)[1]
        return (title or language.say("Exercise {number}", number=self.number)) + (letter and f" ({letter})")

    def of_part(self, part: PartMark) -> "MarksColumn":
        return replace(self, id=part.id)


@dataclass(frozen=True)
class ExerciseMark:
    """One student's mark in one exercise, from their `attempts`, oldest first.

    The score is that of the attempt that is `counted`. All else is about the one in hand, as on the student's page.
    """

    exercise: Exercise
    attempts: Sequence[Attempt] = ()
    by_hand: stored.Override | None = None

    @property
    def current(self) -> Attempt | None:
        return self.attempts[-1] if self.attempts and self.attempts[-1].given.fate == "current" else None

    @property
    def given(self) -> stored.AssignmentRow | None:
        return self.current.given if self.current else None

    @cached_property
    def progress(self) -> ExerciseProgress | None:
        """None until every attempt is worked out."""
        if any(each.progress is None for each in self.attempts):
            return None
        return self.current.progress if self.current else NOTHING_DONE

    @property
    def begun(self) -> list[Attempt]:
        """The pages number these from 1, by time, which is not their order after a merge."""
        return sorted((each for each in self.attempts if each.is_begun), key=lambda each: each.given.created)

    @cached_property
    def is_begun(self) -> bool:
        return any(each.given.fate != "void" for each in self.attempts if each.is_begun)

    @property
    def is_given_up(self) -> bool:
        """Whether an earlier mark has stopped counting for an attempt whose own is not shown yet."""
        return not (self.counted or self.by_hand) and any(each.given.fate == "replaced" for each in self.attempts)

    @property
    def is_finished(self) -> bool:
        return bool(self.progress and self.progress.finished)

    @property
    def wrong_models(self) -> list[str]:
        return self.current.wrong_models if self.current else []

    @property
    def mistakes(self) -> int:
        return self.current.mistakes if self.current else 0

    @cached_property
    def to_mark(self) -> int:
        """How many answers that could raise the score wait for a marker."""
        return 0 if self.by_hand else sum(each.to_mark for each in self.contenders)

    @cached_property
    def share_done(self) -> Q:
        current, progress = self.current, self.progress
        if not (current and progress) or self.is_finished:
            return Q(int(self.is_finished))
        # A model that was not found is behind the student only once they go on from it.
        is_past_the_model = progress.done or any(model["right"] for model in current.given.models)
        return current.with_model(Q(progress.done, progress.questions or 1), ONE if is_past_the_model else ZERO)

    @cached_property
    def contenders(self) -> list[Attempt]:
        """The student's own attempts, or the last if only that counts, and those kept when it was given again."""
        own = [each for each in self.attempts if each.given.fate in ("retried", "current")]
        own = own[-1:] if own and own[-1].terms.marking.counts == "last" else own
        return [*own, *(each for each in self.attempts if each.is_kept)]

    @cached_property
    def counted(self) -> Attempt | None:
        return max(self.contenders, key=lambda each: each.mark, default=None)

    @property
    def earned(self) -> Q | None:
        """The mark before any override. An exercise that is only watched asks nothing, and has none."""
        if self.exercise.level == "watch" and not (self.exercise.story or self.exercise.parts):
            return None
        return self.counted.mark if self.counted else ZERO

    @property
    def override(self) -> Q | None:
        return Q(self.by_hand.mark) if self.by_hand else None

    @cached_property
    def score(self) -> Q | None:
        return self.earned if self.by_hand is None else self.override

    @property
    def days_late(self) -> int:
        """Those that the score was charged for."""
        return self.counted.days_late if self.counted and not self.by_hand else 0

    @property
    def lost_to_lateness(self) -> Q:
        return self.counted.before_lateness - self.counted.mark if self.counted and self.days_late else ZERO

    def earned_in(self, language: Language) -> str:
        return mark_text(self.earned, language)

    def score_in(self, language: Language) -> str:
        """Nothing, for an exercise that has been neither begun nor marked."""
        return mark_text(self.score, language) if self.is_begun or self.by_hand else ""


@dataclass(frozen=True)
class MarksRow:
    """One student's marks. With `has_namesake`, their number is needed to tell them from a classmate."""

    student: Student
    marks: dict[str, ExerciseMark]
    total: Q | None
    has_namesake: bool = False
    # The most that any exercise was charged for.
    days_late: int = 0
    lost_to_lateness: Q | None = None
    # How many answers wait for a marker. The total is provisional until there are none.
    to_mark: int = 0

    @property
    def name(self) -> str:
        return f"{self.student.name} (#{self.student.number})" if self.has_namesake else self.student.name

    def total_in(self, language: Language) -> str:
        return mark_text(self.total, language)

    @property
    def is_pending(self) -> bool:
        return any(mark.progress is None for mark in self.marks.values())


@dataclass(frozen=True)
class Gradebook:
    """A set's students by its exercises. A `removed` exercise counts for nobody, but its work can still be read."""

    columns: list[MarksColumn]
    removed: list[MarksColumn]
    rows: list[MarksRow]

    def column(self, exercise_id: str) -> MarksColumn:
        for column in (*self.columns, *self.removed):
            if column.id == exercise_id:
                return column
        raise NotFound(N_("This set has no such exercise."))

    def mean(self, column: MarksColumn) -> Q | None:
        """The mean mark in an exercise, among those who have begun it or were given a mark."""
        marks = [row.marks[column.id] for row in self.rows]
        known = [mark for mark in marks if (mark.is_begun and mark.progress) or mark.override is not None]
        scores = [score for mark in known if (score := mark.score) is not None]
        return total(scores) / len(scores) if scores else None


def gradebook(
    engine: Engine, set_id: str, only: Student | None = None, seconds: float = float("inf"), with_namesakes: bool = True
) -> Gradebook:
    """The marks of the class, or of `only` one student. What is not worked out in `seconds` waits for the next call.

    A student's own page has no use for namesakes, and so is spared reading the class's names.
    """
    student_id = only.id if only else None
    with engine.connect() as connection:
        if (exercise_set := set_by_id(connection, set_id)) is None:
            raise NotFound(N_("This set has just been deleted."))
        listed = listings(connection, set_id, with_removed=True)
        everyone = [only] if only and not with_namesakes else stored.class_students(connection, set_id)
        given = stored.earlier_rows(connection, set_id, student_id)
        given += stored.assignment_rows(connection, set_id, student_id)
        by_hand = stored.overrides_in(connection, set_id, student_id)
        is_asked = any(answer["right"] is None for one in given for answer in one.models)
        marked = stored.answer_marks_in(connection, set_id, student_id) if is_asked else {}
    students = [only] if only else sorted(everyone, key=lambda student: (key_of(student.name), student.number))
    every = [MarksColumn(one.id, n, from_json(one.exercise, Exercise), one.removed) for n, one in enumerate(listed, 1)]
    columns = [column for column in every if not column.removed]
    usual, takes_late = Terms(marking_of(exercise_set), exercise_set.graded), charges_lateness(exercise_set)
    terms = {one.id: replace(usual, due=deadline(exercise_set, one)) if takes_late else usual for one in students}
    attempts: dict[tuple[str, str], list[Attempt]] = {}
    distinct = {id(one.exercise): one.exercise for one in given}
    posed = {key: usual.as_posed(from_json(exercise, Exercise)) for key, exercise in distinct.items()}
    cached = [
        _cached(_with_verdict(one, marked), posed[id(one.exercise)], terms[one.student])
        for one in given
        if one.student in terms
    ]
    worked = _with_drills(engine, _bring_up_to_date(engine, cached, seconds))
    in_parts = {
        (one.given.student, one.given.exercise_id, one.given.created): one for one in worked if one.exercise.part
    }
    parts = PartsOfASet(in_parts, by_hand, marked)
    for attempt in worked:
        attempts.setdefault((attempt.given.student, attempt.given.exercise_id), []).append(attempt)
    names, rows = Counter(key_of(student.name) for student in everyone), []
    for student in students:
        own = {}
        for column in every:
            tried = attempts.get(key := (student.id, column.id), [])
            tried = parts.attempts_at(*key, column.exercise, terms[student.id], tried)
            exercise = tried[-1].exercise if tried else usual.as_posed(column.exercise)
            own[column.id] = ExerciseMark(exercise, tried, by_hand.get(key))
        late = max((own[column.id].days_late for column in columns), default=0) if takes_late else 0
        lost = _weighted(columns, own, "lost_to_lateness") if late else None
        has_namesake, to_mark = names[key_of(student.name)] > 1, sum(own[column.id].to_mark for column in columns)
        rows.append(MarksRow(student, own, _weighted(columns, own), has_namesake, late, lost, to_mark))
    return Gradebook(columns, [column for column in every if column.removed], rows)


def score(engine: Engine, student: Student) -> MarksRow:
    """One student's `total`, and their `marks` by the id of the exercise."""
    return gradebook(engine, student.set_id, student).rows[0]


def sees_marks(exercise_set: ExerciseSet, student: Student) -> bool:
    """In a graded set, not until it is released. Homework shows them at once, to decide on another attempt."""
    return is_homework(exercise_set) or not is_withheld(exercise_set, student)


def own_marks(engine: Engine, exercise_set: ExerciseSet, student: Student) -> MarksRow | None:
    """The marks that the student may see."""
    if not sees_marks(exercise_set, student):
        return None
    book = gradebook(engine, student.set_id, student, with_namesakes=False)
    return without_work_under_way(exercise_set, book, book.rows[0])


def without_work_under_way(exercise_set: ExerciseSet, book: Gradebook, row: MarksRow) -> MarksRow:
    """In graded work, the mark of an attempt under way would tell how many questions are left, and so when to stop."""
    if not is_withheld(exercise_set, row.student) or why_closed(exercise_set, row.student):
        return row
    marks = {
        key: _before_the_attempt_in_hand(mark)
        if mark.current and not (mark.is_finished or mark.current.exercise.skills)
        else mark
        for key, mark in row.marks.items()
    }
    to_mark = sum(marks[column.id].to_mark for column in book.columns)
    return replace(row, marks=marks, total=_weighted(book.columns, marks), to_mark=to_mark)


def _before_the_attempt_in_hand(mark: ExerciseMark) -> ExerciseMark:
    """Where the last attempt counts, the earlier ones have stopped counting all the same."""
    earlier = [
        replace(one, given=replace(one.given, fate="replaced")) if one.given.fate == "retried" else one
        for one in mark.attempts[:-1]
    ]
    return replace(mark, attempts=earlier)


def _weighted(columns: Sequence[MarksColumn], marks: dict[str, ExerciseMark], of: str = "score") -> Q | None:
    scored = [(one.exercise.weight, getattr(mark, of)) for one in columns if (mark := marks[one.id]).score is not None]
    weights = sum(weight for weight, _ in scored)
    return total(weight * value for weight, value in scored) / weights if weights else None


def _with_verdict(given: stored.AssignmentRow, marked: AnswerMarks) -> stored.AssignmentRow:
    """A story's model that Pivô could not judge, as the marker accepted or refused it. A part's gets points instead."""
    last = given.models[-1] if given.models and not given.exercise.get("part") else {}
    if verdict := marked.get((given.student, given.exercise_id, last.get("at", ""))):
        return replace(given, models=[*given.models[:-1], last | {"right": Q(verdict.mark) > 0, "by_hand": True}])
    return given


def _cached(given: stored.AssignmentRow, exercise: Exercise, terms: Terms) -> Attempt:
    if given.sheet:
        judged = from_json(given.sheet["judged"], ExerciseProgress) if given.sheet.get("judged") else None
        return Attempt(given, exercise, terms, judged if judged and judged.rule == terms.marking.rule else None)
    if given.session is None:
        progress = progress_of(exercise, given.mastered, terms.day_ends) if exercise.skills else ExerciseProgress()
        return Attempt(given, exercise, terms, progress)
    return Attempt(given, exercise, terms, from_json(given.cached, ExerciseProgress) if given.cached else None)


def _bring_up_to_date(engine: Engine, attempts: Sequence[Attempt], seconds: float) -> list[Attempt]:
    """What is done is stored as the work goes on, so that a request that is stopped leaves less for the next."""
    until, kept_at = time.monotonic() + seconds, time.monotonic()
    behind = {one.given.session: one for one in attempts if one.given.session and not one.is_up_to_date}
    # A mark that only lacks the latest steps can be shown meanwhile. One under other terms cannot.
    done = {key: replace(one, progress=None) for key, one in behind.items() if one.given.step == one.given.cached_step}
    fresh: dict[str, tuple[int, Json]] = {}
    try:
        for record, log, variant in _logs_by_variant(engine, behind, until):
            one = behind[record.id]
            rule, moments = one.terms.marking.rule, one.terms.day_ends
            progress = exercise_progress(record, log, one.exercise, one.progress, rule, moments, variant)
            done[record.id], fresh[record.id] = replace(one, progress=progress), (log[-1].step, to_json(progress))
            if len(fresh) >= BATCH or time.monotonic() > kept_at + KEEP_SECONDS:
                stored.cache_progress(engine, fresh)
                fresh, kept_at = {}, time.monotonic()
    finally:
        stored.cache_progress(engine, fresh)
    return [done.get(one.given.session or "") or _with_sheet_judged(engine, one, until) for one in attempts]


def _logs_by_variant(
    engine: Engine, behind: Mapping[str, Attempt], until: float
) -> Iterator[tuple[Record, list[Event], Variant]]:
    """A variant that is begun in time is seen through, or the next call would solve it again."""
    groups: dict[object, list[str]] = {}
    # Those with no mark to show come first.
    for session, one in sorted(behind.items(), key=lambda pair: pair[1].progress is not None):
        groups.setdefault((one.given.exercise_id, one.exercise.problems), []).append(session)
    queue = [(key, session) for key, sessions in groups.items() for session in sessions]
    in_hand, variant, logs = None, None, {}
    for place, (key, session) in enumerate(queue):
        if key != in_hand and time.monotonic() >= until:
            return
        in_hand = key
        if place % BATCH == 0:
            limits.report_work()
            with engine.connect() as connection:
                logs = stored.logs(connection, [each for _, each in queue[place : place + BATCH]])
        if session in logs:
            record, log = logs[session]
            variant = variant if variant and variant.is_of(record) else Variant(record, engine)
            yield record, log, variant


def _with_drills(engine: Engine, attempts: Sequence[Attempt]) -> list[Attempt]:
    wrong = wrong_in_drills(engine, [one.given for one in attempts if one.exercise.skills])
    return [replace(one, wrong_in_drills=next(wrong)) if one.exercise.skills else one for one in attempts]


def _with_sheet_judged(engine: Engine, one: Attempt, until: float) -> Attempt:
    if one.progress or not one.given.sheet or time.monotonic() > until:
        return one
    limits.report_work()
    progress = sheet_progress(one.given.sheet, one.exercise, one.terms.marking.rule)
    stored.cache_sheet(engine, one.given, to_json(progress))
    return replace(one, progress=progress)


def mark_text(mark: Q | None, language: Language, places: int = 1) -> str:
    """A mark as text, with its size rounded half up, and no trailing zeros.

    >>> from app.explain.language import PORTUGUESE
    >>> mark_text(Q(200, 3), PORTUGUESE), mark_text(Q(100), PORTUGUESE), mark_text(Q(1, 20), PORTUGUESE)
    ('66,7', '100', '0,1')
    """
    if mark is None:
        return ""
    whole, part = divmod(int(abs(mark) * 10**places + Q(1, 2)), 10**places)
    return f"{'−' * (mark < 0)}{whole}{language.decimal_mark}{part:0{places}}".rstrip("0").rstrip(language.decimal_mark)


def read_mark(text: str) -> Q:
    """
    >>> str(read_mark(" 72,5 "))
    '145/2'
    """
    match = re.fullmatch(r"([0-9]{1,3})(?:[.,]([0-9]{1,2}))?", text.strip())
    if match and (mark := int(match[1]) + Q(int((match[2] or "").ljust(2, "0")), 100)) <= FULL:
        return mark
    message = N_("“{text}” is not a mark. Type a number from 0 to 100, with at most two decimal places.")
    raise InputError("bad-mark", message, text=excerpt(text))
