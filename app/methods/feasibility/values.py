"""The question of which value a variable takes on the way back. Any value of its interval is right."""

from app.methods.dialogue import RIGHT, Answer, Judgement, Question, wrong
from app.methods.feasibility.intervals import RowInterval
from app.methods.feasibility.mistakes import FeasibilityMistake
from app.methods.spelling import without_name
from app.model.numbers import Q
from app.model.rounding import verdict
from app.reading.reader import Conventions, read_number


def value_question(interval: RowInterval) -> Question:
    return Question("value", (), str(interval.pick))


def read_value(interval: RowInterval, given: object, decimal_mark: str | None) -> Answer:
    """A decimal that misses the interval only because it is an end, rounded, stands for that end."""
    text = without_name(str("" if given is None else given).strip(), interval.name)
    # The tutor's own value may be longer than can be typed.
    if text == str(interval.pick):
        return text
    # What JSON gives as a number has no thousands mark.
    typed = read_number(text, Conventions(decimal_mark if isinstance(given, str) else None))
    for value in (reading.value.plain for reading in typed.readings):
        if (broken := interval.broken_by(value)) is None:
            return str(value)
        if verdict(typed, end := broken.at(interval.known)) != "wrong":
            return str(end)
    return str(typed.value.plain)


def judge_value(interval: RowInterval, answer: Answer) -> Judgement:
    broken = interval.broken_by(Q(answer))
    if broken is None:
        return RIGHT
    if broken.relation == "=":
        return wrong(FeasibilityMistake.VALUE_BREAKS_EQUATION)
    return wrong(FeasibilityMistake.VALUE_TOO_LOW if broken is interval.floor else FeasibilityMistake.VALUE_TOO_HIGH)
