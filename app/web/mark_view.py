"""A mark in words, for the instructor and the student alike: its rule, its reasons, and the steps behind them."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

from markupsafe import Markup

from app.classroom.attempts import FULL, MODEL_SHARE, Attempt, PartMark
from app.classroom.exam_work import SavedSheet
from app.classroom.exercise import Exercise
from app.classroom.gradebook import ExerciseMark, mark_text
from app.classroom.marking import charges_lateness, is_exam, is_homework, late_days, marking_of
from app.classroom.progress import SCORES, ExerciseProgress, work_of
from app.classroom.questions.markdown import markdown_line
from app.classroom.questions.typed_numbers import CAUSES
from app.classroom.scoring import Reason
from app.classroom.sheet_exercise import SheetExercise
from app.classroom.variant import Variant
from app.explain.blocks import Line
from app.explain.language import Language
from app.explain.rules import stated_rule
from app.explain.style import Style
from app.methods.dialogue import dialogue_of
from app.model.errors import N_
from app.model.numbers import Q, total
from app.store.classes import ExerciseSet
from app.store.sessions import SessionStore
from app.topics import all_skills
from app.tutoring.session import Session
from app.tutoring.starting import find
from app.web.logged_steps import SKIPPED, logged_step
from app.writers.html_maths import line_html
from app.writers.text import line_text

RULES = {
    "first-try": (
        N_("Each question is worth one point, if its first answer is right and keeps to the exercise’s stated rule."),
        N_(
            "A wrong first answer takes off what guessing would gain: a point with two choices, half a point with "
            "three, and a third with more."
        ),
        N_(
            "The first button is often right, so pressing only that earns nothing. Its points count in full once half "
            "of the answers to the other questions are right, and in proportion below that."
        ),
        N_("A slip in a calculation costs its own cell, and not those that follow from it."),
        N_("Each hint costs a third of its question. Undo erases nothing, and a longer path earns nothing more."),
        N_("In a story the model is {share}% of the mark, and each wrong model costs a third of that."),
    ),
    "thirds": (
        N_(
            "A mark is the share of an exercise’s questions that the student answered, where each mistake or hint, "
            "even if undone, costs a third of its question, and detours and steps left to the tutor earn nothing."
        ),
    ),
}
EXAM = (
    N_(
        "On an answer sheet, the first tableau is worth 10, the final answer 10, and the pivots and cuts share 80. A "
        "slip costs a quarter of its step and a wrong choice of pivot half, and what follows from either earns its "
        "marks."
    ),
    N_(
        "A step that is not written earns nothing, nor does one with three in four of its new numbers wrong. If a slip "
        "makes the problem shorter, each step that earned marks excuses one that was spared, and the others earn "
        "nothing."
    ),
    N_("In any other exercise, and for a story’s model, only the first answer counts."),
)
EXAM_RULE = N_("On a sheet, a pivot against the stated rule, method or start counts as a wrong choice.")
# So many of the lines of the first try hold in an exam too.
FOR_EXAMS = 4
EXAM_STORY = N_("In a story the model is {share}% of the mark.")
PARTS = (
    N_("A question with parts is marked by their points. In a part that is a model, each wrong one costs a third."),
    N_(
        "A number or a multiple choice takes one answer. A wrong one takes off a third of the part’s points: half "
        "with three choices, and all with two choices or for a wrong 0 or ∞. A blank one costs nothing, and no "
        "question goes below zero."
    ),
)
MASTERY = N_("An exercise of skills earns the share of them that has been mastered, and its mark never falls.")
HOMEWORK = {
    "best": N_("Attempts at an exercise with variants: up to {count}, each on a fresh one. The best counts."),
    "last": N_("Attempts at an exercise with variants: up to {count}, each on a fresh one. The last counts."),
}
LATE = N_(
    "Days for which late work is taken: {days}. Each day or part of one takes {penalty}% off the exercise’s mark, "
    "but never below what it had already earned."
)
KINDS = {
    "right": N_("Right at the first try"),
    "wrong": N_("Wrong at the first try"),
    "off-rule": N_("Legal, but against the stated rule"),
    "cells": N_("Cells right at the first try: {count} of {cells}"),
    "helped": N_("Mistakes and hints: {count}"),
    "tutor": N_("Left to the tutor"),
    "unanswered": N_("Questions not answered: {count}"),
    "detour": N_("Questions beyond those of the rule’s path: {count}"),
    "first-button": N_(
        "Right answers on the first button could be guesses. They count in full once half of the answers to the other "
        "questions are right. Right so far: {count} of {cells}"
    ),
    "floor": N_("A mark does not go below zero"),
}


def rule_text(exercise_set: ExerciseSet, language: Language, exercises: Sequence[Exercise] = ()) -> list[str]:
    """How the set, with these exercises, is marked."""
    marking = marking_of(exercise_set)
    rules: tuple[str, ...] = RULES[marking.rule]
    if is_exam(exercise_set):
        # The rest is about hints and second tries.
        rules = (
            (*EXAM[:-1], EXAM_RULE, EXAM[-1], *rules[:FOR_EXAMS], EXAM_STORY) if marking.rule == "first-try" else EXAM
        )
    elif asked := [each for each in exercises if each.skills]:
        rules = (*rules * (len(asked) < len(exercises)), MASTERY)
    rules += PARTS * any(each.parts for each in exercises)
    lines = [language.say(line, share=int(FULL * MODEL_SHARE)) for line in rules]
    if is_homework(exercise_set):
        lines.append(language.say(HOMEWORK[marking.counts], count=marking.attempts))
    if exercise_set.closes and charges_lateness(exercise_set):
        lines.append(language.say(LATE, days=late_days(exercise_set), penalty=marking.late_penalty))
    return lines


def broken_rule(session: Session, style: Style) -> Line:
    """The stated rule that the last answer went against, though it was legal."""
    event, before = session.event, session.previous
    if event.action != "answer" or event.grade != "allowed" or before is None or event.practice.about:
        return ()
    method, answer = dialogue_of(session.method), before.decode(str(event.answer))
    rule = None if answer in method.idle else method.rule_broken(before.state, answer)
    return stated_rule(rule, method, style) if rule and rule in method.rules() else ()


@dataclass(frozen=True)
class ReasonLine:
    """`tone` is "right", "wrong" or empty."""

    verdict: str
    amount: str
    tone: str = ""
    step: int = 0
    question: str = ""
    answer: str = ""
    remark: str = ""


@dataclass(frozen=True)
class AttemptReasons:
    """`questions` are in points, and `parts` add up to the `mark`."""

    attempt: Attempt
    number: int
    is_counted: bool
    questions: list[ReasonLine]
    parts: list[ReasonLine]
    mark: str
    # A question's parts, each with its own lines.
    lettered: list[tuple[PartMark, list[ReasonLine]]]


def reasons_for(store: SessionStore, mark: ExerciseMark, language: Language) -> list[AttemptReasons]:
    """The latest attempt first."""
    found = []
    for number, one in enumerate(mark.begun, start=1):
        lines = list(_questions(store, one, language)), list(_parts(one, language))
        lettered = [(part, list(_part_lines(store, part, language))) for part in one.parts]
        found.append(AttemptReasons(one, number, one is mark.counted, *lines, mark_text(one.mark, language), lettered))
    return found[::-1]


def points_text(points: Q, language: Language, sign: str = "") -> str:
    """A third is shown as such, so that the column adds up."""
    size = abs(points)
    text = str(size) if size < 1 and size.denominator < 10 and 100 % size.denominator else mark_text(size, language, 2)
    return f"−{text}" if points < 0 else f"{sign if points else ''}{text}"


def _questions(store: SessionStore, one: Attempt, language: Language) -> Iterator[ReasonLine]:
    if one.given.sheet and one.progress:
        yield from _sheet_lines(one, SavedSheet.of(one.given.sheet), one.progress, language)
    if not (one.given.session and one.progress and one.progress.questions):
        return
    session = find(store, one.given.session)
    record = session.record
    work = work_of(record, store.log(record.id), one.exercise, Variant(record, store.engine))
    scoring = SCORES[one.progress.rule](work)
    for reason in scoring.reasons:
        yield _line(session, reason, language, one.terms.is_graded and one.terms.marking.mode == "exam")
    if kept := one.progress.earned - scoring.earned:
        said = language.say("The mark stays as it was first given, though the questions have changed since")
        yield ReasonLine(said, points_text(kept, language, "+"))


def _part_lines(store: SessionStore, mark: PartMark, language: Language) -> Iterator[ReasonLine]:
    """The last amount is the part's points by the rule."""
    say, one, part = language.say, mark.attempt, mark.part
    earned = points_text(replace(mark, by_hand=None).earned, language)
    yield from _questions(store, one, language)
    if not one.is_begun:
        yield ReasonLine(say("Given up") if one.given.closed else say("Not answered"), earned)
    elif part.kind == "method" and one.progress:
        points, count = points_text(one.progress.earned, language), one.progress.questions
        said = say("Points: {points} of {count}", points=points, count=count)
        yield ReasonLine(
            said, earned, remark=say("The part is worth {worth}.", worth=points_text(mark.points, language))
        )
    elif answer := mark.for_the_marker:
        said = say("Marked by hand") if mark.marked else say("To be marked by hand")
        yield ReasonLine(said, earned if mark.marked else "", question=answer["text"])
    elif part.kind == "model":
        said = say("Model found") if any(model["right"] for model in one.given.models) else say("Model not found")
        yield ReasonLine(said + " · " + say("wrong models: {count}", count=len(one.wrong_models)), earned)
    elif one.given.models:
        first, later = one.given.models[0], len(one.given.models) - 1
        tone, cause = "right" if first["right"] else "wrong", first.get("cause")
        said = say(KINDS[tone]) + (" · " + say("further tries: {count}", count=later) if later else "")
        text = Markup(line_html(markdown_line(first["text"]))) if part.kind == "choice" else first["text"]
        yield ReasonLine(said, earned, tone, question=text, remark=say(CAUSES[cause]) if cause else "")


def _sheet_lines(
    one: Attempt, saved: SavedSheet, progress: ExerciseProgress, language: Language
) -> Iterator[ReasonLine]:
    score = SheetExercise(one.exercise, saved.lang).judge(saved.sheet, language, progress.rule)[1]
    for line in score.lines:
        tone, worth = "right" if line.points == line.worth else "wrong", mark_text(line.worth, language, 2)
        title, remark = (
            Markup(line_html(line.title)),
            language.say("It is worth {worth}.", worth=worth) * bool(line.worth),
        )
        yield ReasonLine(
            line_text(line.why), points_text(line.points, language, "+"), tone, question=title, remark=remark
        )
    if kept := progress.earned - score.exact:
        said = language.say("The mark stays as it was first given, though the questions have changed since")
        yield ReasonLine(said, points_text(kept, language, "+"))


def _line(session: Session, reason: Reason, language: Language, in_exam: bool) -> ReasonLine:
    verdict = KINDS[reason.kind]
    if in_exam and reason.kind == "tutor":
        is_answered = session.store.event(session.record.id, reason.step).action == "answer"
        verdict = KINDS["wrong"] if is_answered else SKIPPED
    notes = [language.say(verdict, count=reason.count, cells=reason.cells)]
    notes += [language.say("hints: {count}", count=reason.hints)] if reason.hints else []
    notes += [] if reason.is_on_path else [language.say("on a path that was undone")]
    amount, tone = points_text(reason.points, language, "+"), "right" if reason.points >= 1 else "wrong"
    if reason.kind in ("unanswered", "detour", "first-button", "floor") or not reason.step:
        return ReasonLine(" · ".join(notes), amount)
    told, remark = logged_step(session, reason.step, language, with_board=False), Markup()
    if reason.kind == "off-rule":
        remark = Markup(line_html(broken_rule(session.at(told.event), session.style(language))))
    elif told.kind == "wrong":
        remark = Markup.escape(told.label)
    return ReasonLine(" · ".join(notes), amount, tone, reason.step, told.question, told.answer, remark)


def _parts(one: Attempt, language: Language) -> Iterator[ReasonLine]:
    say, progress, share = language.say, one.progress, one.model_share
    if one.exercise.skills:
        names, done = one.exercise.skills, one.given.mastered or {}
        for name in names:
            title, earned = say(all_skills()[one.exercise.method][name].title), Q(FULL * (name in done), len(names))
            said, tone = (say("Mastered"), "right") if name in done else (say("Not mastered yet"), "")
            yield ReasonLine(said, mark_text(earned, language), tone, question=title)
    elif progress and progress.questions:
        most = total(each.points for each in one.parts) if one.parts else Q(progress.questions)
        points = points_text(progress.share * most, language)
        said = say("Points: {points} of {count}", points=points, count=points_text(most, language))
        worth = mark_text(FULL * (1 - share), language)
        remark = say("Solving is worth {worth}.", worth=worth) if share else ""
        yield ReasonLine(said, mark_text(FULL * (1 - share) * progress.share, language), remark=remark)
    if one.exercise.story and not one.parts:
        is_found = any(model["right"] for model in one.given.models)
        said = say("Model found") if is_found else say("Model not found")
        if one.has_undecided_model:
            said = say("Model left for the instructor to mark")
        said += " · " + say("wrong models: {count}", count=len(one.wrong_models))
        remark = say("The model is worth {worth}.", worth=mark_text(FULL * share, language)) if share else ""
        yield ReasonLine(said, mark_text(FULL * one.with_model(Q(0), one.model_credit()), language), remark=remark)
    if one.days_worked_late:
        days, lost = one.days_late, one.before_lateness - one.mark
        said = say("Days late: {days}, at {penalty}% a day", days=days, penalty=one.terms.marking.late_penalty)
        remark = say("Later work would have lowered the mark, so it is left out.") * (days < one.days_worked_late)
        amount = ("−" if lost > 0 else "+" if lost else "") + mark_text(abs(lost), language)
        yield ReasonLine(said if days else say("Only what was done on time"), amount, "wrong", remark=remark)
