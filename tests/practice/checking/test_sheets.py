"""What people write around their tableaux: half-done pivots, scratch work, ratios, marks and sentences."""

import pytest

from app.explain.spoken import spoken
from tests.practice.checking.test_layouts import PROBLEM, findings, review

HEAD = "Base x1 x2 x3 x4 b\n"
ONE = HEAD + "x3 2 1 1 0 14\nx4 1 3 0 1 17\nz -7 -4 0 0 0\n"
TWO = HEAD + "x1 1 1/2 1/2 0 7\nx4 0 5/2 -1/2 1 10\nz 0 -1/2 7/2 0 49\n"
THREE = HEAD + "x1 1 0 3/5 -1/5 5\nx2 0 1 -1/5 2/5 4\nz 0 0 17/5 1/5 51\n"
DIVIDED = HEAD + "x1 1 1/2 1/2 0 7\nx4 1 3 0 1 17\nz -7 -4 0 0 0\n"
HALF = HEAD + "x1 1 1/2 1/2 0 7\nx4 0 5/2 -1/2 1 10\nz -7 -4 0 0 0\n"
WHOLE = """x1 x2 x3 x4 P RHS\n2 1 1 0 0 14\n1 3 0 1 0 17\n-7 -4 0 0 1 0

x1 x2 x3 x4 P RHS\n2 1 1 0 0 14\n0 5 -1 2 0 20\n0 -1 7 0 2 98

x1 x2 x3 x4 P RHS\n5 0 3 -1 0 25\n0 5 -1 2 0 20\n0 0 17 1 5 255\n"""
DATA = "| Resource | x1 | x2 | b |\n|-|-|-|-|\n| wood | 2 | 1 | 14 |\n| time | 1 | 3 | 17 |\n| profit | 7 | 4 | |\n"
SCRATCH = """| Row | x1 | b | b / entry |\n|-|-|-|-|\n| x3 | 2 | 14 | 7 |\n| x4 | 1 | 17 | 17 |

| Base | x1 | x2 | x3 | x4 | b |\n|-|-|-|-|-|-|\n| z | -7 | -4 | 0 | 0 | 0 |\n| 7 x1 | 7 | 7/2 | 7/2 | 0 | 49 |
| z + 7 x1 | 0 | -1/2 | 7/2 | 0 | 49 |\n"""


def sheet(*parts):
    return "\n".join(parts)


def with_margin(board, *margin, title=""):
    head, *rows = board.splitlines()
    return (
        "\n".join([f"{head} {title}", *(f"{row}  {each}" for row, each in zip(rows, (*margin, ""), strict=False))])
        + "\n"
    )


@pytest.mark.parametrize(
    ("work", "expected"),
    [
        (sheet(ONE, DIVIDED, HALF, TWO, THREE), []),
        (sheet(ONE, ONE.replace("x3 2", "x1 2"), TWO, TWO, THREE), []),
        (sheet(ONE, DIVIDED.replace("x1 1", "x3 1"), HALF.replace("x1 1", "x3 1"), TWO), []),
        (sheet(ONE, DIVIDED, HALF.replace("1 10", "1 11"), TWO.replace("1 10", "1 11")), [(3, "arithmetic")]),
        (sheet(ONE, DIVIDED, HALF.replace("1 10", "1 11"), TWO), [(3, "arithmetic")]),
        (sheet(ONE, DIVIDED, HALF, TWO.replace("49", "48")), [(4, "arithmetic")]),
        (ONE + TWO + THREE, []),
        (ONE + TWO.removeprefix(HEAD) + THREE.removeprefix(HEAD).replace("51", "52"), [(3, "arithmetic")]),
        (sheet(ONE, TWO.removeprefix(HEAD), THREE.removeprefix(HEAD)), []),
        (sheet(ONE, TWO, THREE).replace("\n", "\n\n"), []),
        (sheet(ONE, SCRATCH, TWO, THREE), []),
        (sheet(ONE + "old row 1 3 0 1 17\npivot row 1 1/2 1/2 0 7\nnew row 0 5/2 -1/2 1 10\n", TWO), []),
        (sheet(ONE, THREE), []),
        (
            sheet(
                DATA,
                ONE,
                TWO,
            ),
            [],
        ),
        (sheet(ONE, TWO).replace(" 0", " ").replace(" ", ";"), []),
        (sheet(ONE, TWO).replace(" ", ";;"), []),
        (sheet(ONE, THREE.replace("51", "52")), [(2, "arithmetic")]),
        (WHOLE + "x1 = 25/5 = 5, P = 255/5 = 51 is optimal", []),
        (WHOLE.replace("-1 0 25", "-2 0 25"), [(3, "arithmetic")]),
        (sheet(ONE.replace("x4 1 3 0 1 17", "x4 2 6 0 1 34"), TWO.replace("5/2 -1/2 1 10", "5 -1 1 20")), []),
        (sheet(ONE.replace("0 0 0", "0 0 z"), TWO.replace("49", "z + 49"), THREE.replace("51", "z + 51")), []),
        (sheet(ONE, with_margin(TWO, "L1 <- L1/2", "L2 <- L2 - 1 L1", "L3 <- L3 + 7 L1"), THREE), []),
        (sheet(ONE, TWO.replace("x1 1", "x3 1"), THREE.replace("x1 1", "x3 1")), [(2, "label-not-changed")]),
    ],
)
def test_the_steps_are_followed(work, expected):
    assert findings(review(work)) == expected


def test_a_row_that_was_never_updated_is_a_mistake():
    assert {number for number, _ in findings(review(sheet(ONE, HALF)))} == {2}


def test_one_row_that_was_not_divided_is_a_mistake():
    work = "x1 x2 x3 b\nx3 2 1 1 8\nz -4 -1 0 0\n\nx1 x2 x3 b\nx1 2 1 1 8\nz 0 1 2 16"
    assert {number for number, _ in findings(review(work, "max z = 4x1 + x2; 2x1 + x2 <= 8"))} == {2}


def test_what_was_skipped_is_said():
    assert "on line 11" in spoken(review(sheet(ONE, SCRATCH, TWO)).unchecked)


@pytest.mark.parametrize(
    ("first", "mistake"),
    [
        (with_margin(ONE, "7", "17", title="razão"), None),
        (with_margin(ONE, "14/2 = 7 ←", "17/1 = 17"), None),
        (with_margin(ONE, "7", "-", title="θ"), None),
        (with_margin(ONE, "7", "16", title="ratio"), "wrong-ratio"),
        (with_margin(ONE, "14/2 = 6", "17/1 = 17"), "wrong-ratio"),
        (ONE + "Ratios: 14/2 = 7 and 17/1 = 17.", None),
        (ONE + "Ratios: 14/2 = 8 and 17/1 = 17.", "wrong-ratio"),
        (ONE + "x1 entra, x3 sai", None),
        (ONE + "Entra x1 sai x3", None),
        (ONE + "x2 entra, x3 sai", "pivot-misstated"),
        (ONE + "Entering variable: $x_1$. Leaving variable: $x_4$.", "pivot-misstated"),
        (ONE + "If x2 enters, z grows less. Note that x4 does not leave.", None),
        (ONE.replace("x3 2", "x3 [2]"), None),
        (ONE.replace("x3 2", "x3 2*"), None),
        (ONE.replace("x4 1 3", "x4 1 (3)"), "pivot-misstated"),
        (with_margin(ONE, "<- sai", ""), None),
        (with_margin(ONE, "", "<- leaves"), "pivot-misstated"),
    ],
)
def test_ratios_and_stated_pivots_are_judged(first, mistake):
    assert findings(review(sheet(first, "", TWO, THREE))) == ([(1, mistake)] if mistake else [])


def test_a_pivot_that_is_only_announced_is_judged():
    assert findings(review(ONE + "x1 entra, x3 sai")) == []
    assert findings(review(ONE + "x1 entra, x4 sai")) == [(1, "not-minimum-ratio")]


def test_the_dual_simplexs_ratios_are_judged():
    work = "|B|x1|x2|x3|b|\n|-|-|-|-|-|\n|z|2|3|0|0|\n|x3|-1|-2|1|-4|\n|Ratio|2|{}|||\n\n"
    work += "x1 x2 x3 b\nz 1/2 0 3/2 -6\nx2 1/2 1 -1/2 2"
    problem = "min z = 2x1 + 3x2; x1 + 2x2 >= 4"
    assert findings(review(work.format("3/2"), problem)) == []
    assert findings(review(work.format("2/3"), problem)) == [(1, "wrong-ratio")]


@pytest.mark.parametrize(
    ("said", "grades"),
    [
        ("x* = (5,4), z* = 51", ["right"]),
        ("x* = (4,5), z* = 51", ["right", "wrong", "wrong"]),
        ("Como não há mais coeficientes negativos, a solução é ótima:\n- $(x_1, x_2) = (5; 4)$\n- $Z = 51$", ["right"]),
        ("The maximum is $z = \\frac{102}{2} = 52$.", ["right", "wrong"]),
        ("The optimal point is (5, 4, 0, 0). In the dual, z = 17/5.", ["right"]),
        ("**Zmax = 50**, que é o ótimo", ["right", "wrong"]),
        ("Answer: x1 = 5, x2 = 3", ["wrong"]),
        ("So the problem is unbounded.", ["wrong"]),
        ("We stop here.", ["note"]),
    ],
)
def test_a_verdict_in_prose(said, grades):
    assert [remark.grade for remark in review(sheet(ONE, TWO, THREE, said)).ending] == grades


@pytest.mark.parametrize(
    "said",
    [
        "This is not optimal yet.",
        "A solução ainda não é ótima.",
        "If no cost were negative it would be optimal.",
        "z = 49",
    ],
)
def test_unfinished_work_has_no_verdict(said):
    assert findings(review(sheet(ONE, TWO, said))) == []


@pytest.mark.parametrize(
    ("ending", "line"),
    [
        ("After one more pivot, the optimum is z = 51 at x = (5, 4).", 11),
        (THREE.replace("z 0", "2x1 0") + "optimal", 11),
    ],
)
def test_an_ending_that_is_not_read_stops_the_check_and_is_no_mistake(ending, line):
    found = review(sheet(ONE, TWO, ending))
    assert (found.status, len(found.boards), found.stop.line) == ("not-followed", 2, line)


def test_a_wrong_answer_after_missing_steps_is_a_mistake():
    assert review(sheet(ONE, TWO, "After one more pivot, the optimum is z = 52.")).status == "wrong"


LARGE = """x1 x2 x3 x4 a1 b\nz 297 98 -100 0 0 900\na1 3 1 -1 0 1 9\nx4 1 1 0 1 0 8

x1 x2 x3 x4 a1 b\nz 0 -1 -1 0 -99 9\nx1 1 1/3 -1/3 0 1/3 3\nx4 0 2/3 1/3 1 -1/3 5\noptimal: z = 9"""


@pytest.mark.parametrize("heading", ["", "Take M = 100.\n"])
def test_a_large_number_for_m(heading):
    problem = "min z = 3x1 + 2x2; 3x1 + x2 >= 9; x1 + x2 <= 8"
    found = review(heading + LARGE, problem)
    assert findings(found) == []
    assert "Your M is the number 100." in [spoken(remark.line) for remark in found.boards[0].remarks]
    assert findings(review(heading + LARGE.replace("-99", "-98"), problem)) == [(2, "arithmetic")]


def test_variables_under_other_names_are_said_to_be_so():
    found = review(sheet(ONE, TWO).replace("x1", "A").replace("x2", "C"))
    assert findings(found) == []
    assert spoken(found.boards[0].remarks[0].line) == "Where you write A and C, we read the problem’s x1 and x2."


DICTIONARIES = r"""We start from
\[ \begin{aligned} \max\quad z &= 7x_1 + 4x_2 \\ x_3 &= 14 - 2x_1 - x_2 \\ x_4 &= 17 - x_1 - 3x_2. \end{aligned} \]
Now $x_1$ enters and $x_3$ leaves. Solving,
$$x_3 = 14 - 2x_1 - x_2$$
$$2x_1 = 14 - x_2 - x_3$$
we get

$$x_1 = 7 - \frac{x_2}{2} - \frac12 x_3$$

$$x_4 = 10 - \frac{5x_2}{2}
  + \tfrac{1}{2} x_3$$

$$z = 7(7 - x_2/2 - x_3/2) + 4x_2 = 49 + 0.5x_2 - 3.5x_3$$
"""


def test_dictionaries_in_latex():
    found = review(DICTIONARIES, PROBLEM)
    assert (findings(found), len(found.boards)) == ([], 2)
    assert [number for number, _ in findings(review(DICTIONARIES.replace("3.5x", "2.5x")))] == [2]
