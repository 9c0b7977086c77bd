import re
from itertools import product

import pytest

from app.explain.interior.numbers import letter, vectors
from app.explain.language import LANGUAGES
from app.explain.notation import notation_named
from app.explain.style import Style
from app.methods.given import Numbers, given_number, given_point, given_rows, given_vector
from app.methods.interior.given import read_start
from app.methods.lagrangian.settings import incumbent
from app.model.errors import InputError
from app.model.numbers import Q
from app.model.standard import standard_form
from app.solving.setup import set_up
from app.writers.text import line_text
from tests.play import METHODS, solved
from tests.problems import typed

NAMES = ("x1", "x2")
LABELLED = typed("max x1\nwood: x1 <= 4\nx2 <= 6")


@pytest.mark.parametrize(
    "given", [["1.5", "2"], [1.5, 2], "3/2, 2", "1,5; 2", "(1.5 2)", "X2 = 2, x1 = 1,5", {"x1": "3/2", "x2": 2}]
)
def test_a_point_is_read_however_it_is_given(given):
    assert given_point("x", Numbers("x").read(given), NAMES) == {"x1": Q(3, 2), "x2": 2}


@pytest.mark.parametrize("given", [0.00001, "1e-5", "0,00001", "1/100000"])
def test_a_number_is_read_exactly(given):
    assert given_number("epsilon", Numbers("epsilon").read(given)) == Q(1, 100000)


def test_rows_are_named_by_number_or_label():
    assert given_rows("relax", ["2", "Wood"], LABELLED) == (1, 0)


@pytest.mark.parametrize("given", [["Mão de obra", "mão"], "mão de obra, mão", "mão de obra 1", [2.0, 1.0]])
def test_a_label_may_have_several_words_and_a_number_may_be_a_float(given):
    problem = typed("max x1\nmão: x1 <= 4\nmão de obra: x2 <= 6")
    assert set_up(problem, "dantzig-wolfe", {"subproblem": given}).given == (1, 0)


@pytest.mark.parametrize(
    ("read", "said"),
    [
        (lambda: given_number("tau", "half"), "In the option tau, “half” is not a number"),
        (lambda: given_number("tau", "1e99"), "exponent of 1e99 is beyond"),
        (lambda: given_vector("x", "1, 2, 3", 5, 2), "3, where it takes 2 / 5"),
        (lambda: given_point("x", "x3 = 1", NAMES), "There is no variable “x3”"),
        (lambda: given_point("x", "x1 = 1, x1 = 2", NAMES), "x1 is listed twice"),
        (lambda: given_point("x", "1, 2, 3", NAMES), r"where it takes 2 \(x1, x2\)"),
        (lambda: solved("max x1; x1 + x2 <= 9; 1 <= x2 <= 6", "long-step", u="2"), r"2 \(u1, x2 ≤ 6\)"),
        (lambda: given_rows("relax", ["iron"], LABELLED), r"“iron” is not a constraint’s .*: 1 \(wood\), 2"),
        (lambda: given_rows("relax", ["0"], LABELLED), "“0” is not a constraint’s number"),
        (lambda: given_rows("relax", ["3"], LABELLED), "names a constraint “3”"),
        (lambda: given_rows("relax", ["1", "wood"], LABELLED), "wood is listed twice"),
    ],
)
def test_a_fault_is_named(read, said):
    with pytest.raises(InputError, match=said):
        read()


@pytest.mark.parametrize(
    ("given", "value"), [("0, 1, 0", 4), ("0,1,0", 4), ("[0 1 0]", 4), ("3,5", Q(7, 2)), ("z* = 4", 4)]
)
def test_an_incumbent_is_a_point_or_a_value(given, value):
    problem = typed("max 5x1 + 4x2 + 3x3; 2x1 + 3x2 + x3 <= 4; x1, x2, x3 binary")
    assert incumbent(given, problem)[0] == value


PLANE = "max z = 3x1 + 5x2; x1 + x2 <= 4; x1 + 3x2 <= 6"
BINARY = "max z = 5x1 + 4x2 + 3x3; x1 <= 1; 2x1 + 3x2 + x3 <= 4; x1 + x2 + x3 <= 2; x1, x2, x3 binary"
INSIDE = {"x1": Q(1, 2), "x2": Q(5, 4)}
# A problem, the option's values by name, and the other options that it needs.
VECTORS = {
    ("branch-and-bound", "incumbent"): (BINARY, {"x1": 1, "x2": 0, "x3": 1}, {}),
    ("subgradient", "incumbent"): (BINARY, {"x1": 1, "x2": 0, "x3": 1}, {"relax": "2", "steps": "1"}),
    ("subgradient", "u"): (BINARY, {"u2": Q(1, 2), "u3": 2}, {"relax": "2, 3", "steps": "1"}),
    ("complementary-slackness", "point"): (PLANE, {"x1": 3, "x2": 1}, {}),
    ("complementary-slackness", "duals"): (
        "max x1 + 2x2; x1 + x2 <= 4; x1 + 3x2 <= 6",
        {"λ1": Q(1, 2), "λ2": Q(1, 2)},
        {},
    ),
    ("ray-search", "direction"): (PLANE, {"x1": Q(-1, 2), "x2": 2}, {}),
    "point": (PLANE, INSIDE, {}),
    "center": (PLANE, INSIDE, {}),
    "x": (PLANE, INSIDE, {}),
    "u": (PLANE, {"u1": Q(7, 2), "u2": 2}, {}),
    "s": (PLANE, {"s1": Q(1, 2), "s2": 2, "s3": 1, "s4": 3}, {}),
}
OTHER_NUMBERS = ("relax", "subproblem", "rho", "steps")


def printings(values, language, numbers):
    style = Style(language, notation_named(f"tableau,numbers={numbers}"), typed(PLANE))
    point, whole = {name: Q(value) for name, value in values.items()}, style.name(next(iter(values))[0])
    vector = style.vector(point.values())
    yield style.point(point)
    yield (vector,)
    yield (style.math(whole, "=", vector),)
    yield (style.math(style.vector(map(style.name, point)), "=", vector),)
    yield vectors(style, (whole, [float(value) for value in point.values()]))


@pytest.mark.parametrize(
    ("method", "option"),
    [
        (name, option.name)
        for name, method in METHODS.items()
        for option in method.takes
        if type(option) is Numbers and option.name not in OTHER_NUMBERS
    ],
)
def test_every_point_and_vector_is_read_back_as_it_is_printed(method, option):
    problem, values, others = VECTORS.get((method, option)) or VECTORS[option]

    def first_steps(given):
        return repr(set_up(typed(problem), method, {option: given, **others}).start())

    expected = first_steps([str(value) for value in values.values()])
    for language, numbers in product(LANGUAGES.values(), ("fractions", "decimals")):
        for line in printings(values, language, numbers):
            text = line_text(line)
            with_subscripts = re.sub(r"(?<=[a-zλ])[0-9]", lambda digit: chr(0x2080 + int(digit[0])), text)
            assert first_steps(text) == first_steps(with_subscripts.replace("-", "−")) == expected, text


@pytest.mark.parametrize("language", LANGUAGES.values())
def test_an_interior_start_is_read_back_with_its_slacks_and_its_powers_of_ten(language):
    problem = typed("max x + y; x + y <= 4")
    printed = line_text(vectors(Style(language, notation_named("tableau"), problem), (letter("x"), [2.5e-5, 1.5, 2.5])))
    assert read_start(standard_form(problem), {"x": printed}).x == (Q(1, 40000), Q(3, 2), Q(5, 2))
    assert given_point("center", "y = (1, 2)", ("x", "y")) == {"x": 1, "y": 2}


def test_an_option_takes_a_name_with_its_subscript():
    assert set_up(typed(PLANE), "find-range", {"of": "b₂"}).moving.place == 1
    assert set_up(typed(f"{PLANE}; x1, x2 integer"), "gomory", {"sources": "x₂"}).asked == [("x2",)]
    assert set_up(typed(PLANE), "primal", {"basis": "x₂, s₁"}).start()[0].tableau.basis == (1, 2)
