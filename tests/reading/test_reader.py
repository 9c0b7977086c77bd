"""One reader: a number means the same in the problem box and in whatever is typed about the problem."""

import pytest

from app.methods.given import given_point
from app.model.errors import InputError
from app.model.numbers import ZERO, Q, WithM
from app.reading import read_problem
from app.reading.reader import Conventions, read_expression, read_inequality, read_number
from app.solving.setup import set_up
from tests.site import Student

THOUSANDS = "Max L = 1.000x1 + 1.800x2; 20x1 + 30x2 <= 1.200; x1 <= 40; x2 <= 30"


@pytest.mark.parametrize(
    ("text", "in_portuguese", "in_english"),
    [
        ("1.500", "1500", "3/2"),
        ("1,500", "3/2", "1500"),
        ("2,5", "5/2", "5/2"),
        ("1.234,5", "2469/2", "2469/2"),
        ("15 000", "15000", "15000"),
        ("1.200/7", "1200/7", "6/35"),
        ("18 1/2", "37/2", "37/2"),
        ("−2½", "-5/2", "-5/2"),
        ("2.5e3", "2500", "2500"),
        ("20%", "1/5", "1/5"),
        ("-(1/3)", "-1/3", "-1/3"),
        (r"\frac{7}{2}", "7/2", "7/2"),
    ],
)
def test_a_number_means_the_same_everywhere(text, in_portuguese, in_english):
    for lang, value in (("pt", Q(in_portuguese)), ("en", Q(in_english))):
        problem = read_problem("max x1; x1 + x2 <= 4", lang=lang).problem
        conventions = Conventions.of(problem)
        assert read_problem(f"max x1; x1 + x2 <= {text}", lang=lang).problem.constraints[0].rhs == value
        assert read_number(text, conventions).value == WithM(ZERO, value)
        assert read_inequality(f"x1 + x2 <= {text}", conventions).row.rhs == value
        assert set_up(problem, "what-if", {"change": f"rhs 1 = {text}"}).problem.constraints[0].rhs == value


def test_a_what_if_follows_the_problems_thousands_and_says_so(client):
    asked = {"problem": THOUSANDS, "lang": "pt"}
    solved = client.post("/api/v1/solve", json=asked | {"method": "what-if", "options": {"change": "rhs 1 = 1.500"}})
    student = Student(client, **asked)
    student.move(action="finish")
    changed = client.post(f"{student.api}/what-if", json={"change": "rhs 1 = 1.500", "lang": "pt"}).json()
    moved = client.post(f"/api/v1/sessions/{changed['id']}/moves", json={"step": 0, "action": "finish"}).json()
    for result in (solved.json(), moved.get("result") or changed["result"]):
        assert result["objective"] == "84000"
        assert sum("1.500" in notice["message"] for notice in result["notices"]) == 1


@pytest.mark.parametrize(("lang", "is_right"), [("pt", True), ("en", False)])
def test_a_cell_follows_the_problems_marks(client, lang, is_right):
    student = Student(client, "max x1 + x2; 20x1 + 30x2 <= 1200", lang=lang, level="compute")
    assert ("1:*" not in student.answer({"1:*": "1.200"})["question"]["cells"]) == is_right


def test_the_what_if_form_says_how_it_read_a_number(client):
    student = Student(client, THOUSANDS, lang="pt")
    student.move(action="finish")
    page = client.post(f"{student.page}/what-if?lang=pt", data={"kind": "rhs", "rhs-0": "1.500"})
    assert "1.500 foi lido como 1500" in page.text


@pytest.mark.parametrize("lang", ["pt", "en"])
@pytest.mark.parametrize(
    ("text", "point"), [("1/2,125", ("1/2", 125)), ("1,100/3", (1, "100/3")), ("(225,375);", (225, 375))]
)
def test_a_comma_that_parts_two_values_is_no_mark(text, point, lang):
    method = set_up(read_problem("max x1; x1 + x2 <= 900", lang=lang).problem, "purify", {"point": text})
    assert tuple(given_point("point", method.options["point"], ["x1", "x2"]).values()) == tuple(map(Q, point))


def test_an_option_that_cannot_be_a_thousand_and_more_is_a_decimal():
    problem = read_problem("max 5x1 + 4x2; 2x1 + 3x2 <= 4; x1, x2 binary", lang="pt").problem
    method = set_up(problem, "subgradient", {"rho": "1.125"})
    assert (method.options["rho"], method.doubts[0].about["read"]) == ("1.1250", "1.1250")


def test_numbers_that_json_gives_have_no_thousands_marks():
    problem = read_problem("max x1; x1 + x2 <= 4", lang="pt").problem
    assert set_up(problem, "purify", {"point": [1.125, 2]}).options["point"] == "1.1250; 2"


@pytest.mark.parametrize(
    "text",
    ["(x1, x2, x3) = (1, 0, 2)", "(x₁, x₂, x₃) = (1; 0; 2)", "(x3, x1) = (2, 1)", "x* = (1, 0, 2)ᵀ", "x1 = 1 e x3 = 2"],
)
def test_a_point_may_be_typed_as_it_is_printed(text):
    assert given_point("point", text, ["x1", "x2", "x3"]) == {"x1": 1, "x2": 0, "x3": 2}


def test_a_sum_may_hold_m_and_the_standard_forms_names():
    conventions = Conventions(".", ("x1+", "x1-", "e1", "x2"), has_m=True)
    found = read_expression("3M + (2 - M)x1+ - x1- + 2e1 - Mx2 + x3′/2", conventions)
    assert {name: (term.value.m, term.value.plain) for name, term in found.items()} == {
        None: (3, 0),
        "x1+": (-1, 2),
        "x1-": (0, -1),
        "e1": (0, 2),
        "x2": (-1, 0),
        "x3'": (0, Q(1, 2)),
    }


def test_an_error_is_placed_in_the_document_or_nowhere():
    for place, expected in (((7, 11), (7, 16)), (None, (None, None))):
        with pytest.raises(InputError) as refusal:
            read_expression("x1 + ) x2", place=place)
        assert (refusal.value.line, refusal.value.column) == expected
