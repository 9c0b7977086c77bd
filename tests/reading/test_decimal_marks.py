import pytest

from app.model.numbers import Q
from app.reading import read_problem


def read(cost, rhs, lang):
    return read_problem(f"max {cost}x1\nx1 <= {rhs}\nx1 >= 0", lang=lang)


@pytest.mark.parametrize(
    ("cost", "rhs", "lang", "value", "other"),
    [
        ("3", "15.000", "pt", Q(15000), Q(15)),
        ("3", "15.000", "en", Q(15), Q(15000)),
        ("3", "1,125", "pt", Q(9, 8), Q(1125)),
        ("3", "1,125", "en", Q(1125), Q(9, 8)),
        ("0.5", "15.000", "pt", Q(15), Q(15000)),
        ("0,5", "15.000", "en", Q(15000), Q(15)),
        ("0.5", "1.125", "pt", Q(9, 8), None),
        ("0,5", "15.000", "pt", Q(15000), None),
        ("1.000.000", "1,125", "en", Q(9, 8), None),
        ("3", "1.234,5", "en", Q(2469, 2), None),
        ("3", "1,234.5", "pt", Q(2469, 2), None),
        ("3", "0.125", "pt", Q(1, 8), None),
        ("2.5", "0,5", "pt", Q(1, 2), None),
    ],
)
def test_other_numbers_settle_a_mark_then_the_language_and_a_guess_offers_the_other(cost, rhs, lang, value, other):
    reading = read(cost, rhs, lang)
    assert reading.problem.constraints[0].rhs == value
    assert [notice.code for notice in reading.notices] == ["ambiguous-number"] * (other is not None)
    offered = [read_problem(alternative.text, lang=lang) for alternative in reading.alternatives]
    assert [(r.problem.constraints[0].rhs, r.notices) for r in offered] == [(other, ())] * (other is not None)


def test_an_equations_number_settles_nothing():
    assert read("3", "15.000 (1.2)", "pt").problem.constraints[0].rhs == 15000


def test_a_dictionary_says_how_it_read_a_point_in_portuguese():
    reading = read_problem("max z = 3x1\nx2 = 15.000 - x1", lang="pt")
    assert (reading.problem.constraints[0].rhs, reading.notices[0].code) == (15000, "ambiguous-number")
    assert read_problem(reading.alternatives[0].text, lang="pt").problem.constraints[0].rhs == 15
