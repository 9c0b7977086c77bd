"""Habits of writing that once kept a sheet from being followed, or had it misjudged."""

import pytest

from app.explain.language import ENGLISH
from app.model.errors import InputError
from app.reading import read_problem
from tests.practice.checking.test_layouts import findings, review
from tests.practice.checking.test_printed import read_back

MINIMUM = "min z = 2x1 + 3x2; x1 + x2 >= 4; x1 + 3x2 >= 6"
FIRST = "B x1 x2 s1 s2 b\ns1 2 1 1 0 14\ns2 1 3 0 1 17\nz -7 -4 0 0 0\n\n"
SECOND = "B x1 x2 s1 s2 b\nx1 1 1/2 1/2 0 7\ns2 0 5/2 -1/2 1 10\nz 0 -1/2 7/2 0 49\n\n"
LAST = "B x1 x2 s1 s2 b\nx1 1 0 3/5 -1/5 5\nx2 0 1 -1/5 2/5 4\nz 0 0 17/5 1/5 51\n\n"
SYSTEMS = [
    ["z − 7x1 − 4x2 = 0", "2x1 + x2 + x3 = 14", "x1 + 3x2 + x4 = 17"],
    ["z − 0,5x2 + 3,5x3 = 49", "x1 + 0,5x2 + 0,5x3 = 7", "2,5x2 − 0,5x3 + x4 = 10"],
    ["z + 17/5 x3 + 1/5 x4 = 51", "x1 + 3/5 x3 − 1/5 x4 = 5", "x2 − 1/5 x3 + 2/5 x4 = 4"],
]
WAYS = {
    "plain": "\n".join,
    "numbered": lambda rows: "\n".join(f"({i}) {row}" for i, row in enumerate(rows)),
    "numbered on the right": lambda rows: "\n".join(f"{row}   ({i})" for i, row in enumerate(rows)),
    "labelled": lambda rows: "\n".join(f"L{i}: {row}" for i, row in enumerate(rows)),
    "objective last": lambda rows: "\n".join([*rows[1:], rows[0]]),
    "displayed": lambda rows: "\n\n".join(f"$${row}$$" for row in rows),
    "x0 in bold": lambda rows: "\n".join(rows).replace("z", "**x_0**"),
    "listed": lambda rows: "\n".join(f"- {row}" for row in rows),
    "aligned": lambda rows: "\\begin{align}\n" + "\\\\\n".join(r.replace("=", "&=") for r in rows) + "\n\\end{align}",
}


def boards_at_fault(work, *problem):
    return sorted({number for number, _ in findings(review(work, *problem))})


@pytest.mark.parametrize("between", ["\n\n", "\nThe next one:\n"])
@pytest.mark.parametrize("way", WAYS)
def test_systems_of_equations_are_boards(way, between):
    work = between.join(map(WAYS[way], SYSTEMS)) + "\n\noptimal: z = 51, x1 = 5"
    found = review(work)
    assert (findings(found), len(found.boards), found.ending[0].grade) == ([], 3, "right")
    assert boards_at_fault(work.replace("= 10", "= 11")) == [2]
    assert boards_at_fault(work.replace(" + 2/5 x4", "")) == [3]


def test_a_system_may_start_with_the_objective_as_it_was_stated():
    work = "\n\n".join(map("\n".join, SYSTEMS)).replace("z − 7x1 − 4x2 = 0", "max z = 7x1 + 4x2")
    found = review(work + "\nÓtimo:\nx1 = 5\nx2 = 4\nz = 50")
    assert findings(found) == [(3, "value-misread")]


def test_systems_in_two_phases():
    work = """w + 2x1 + 4x2 - x3 - x4 = 10\nx1 + x2 - x3 + a1 = 4\nx1 + 3x2 - x4 + a2 = 6\n
w + 2/3 x1 - x3 + 1/3 x4 = 2\n2/3 x1 - x3 + 1/3 x4 + a1 = 2\n1/3 x1 + x2 - 1/3 x4 = 2\n
z - 3/2 x3 - 1/2 x4 = 9\nx1 - 3/2 x3 + 1/2 x4 = 3\nx2 + 1/2 x3 - 1/2 x4 = 1"""
    assert (boards_at_fault(work, MINIMUM), len(review(work, MINIMUM).boards)) == ([], 3)
    assert boards_at_fault(work.replace("= 9", "= 8"), MINIMUM) == [3]


def test_a_system_beside_tables_is_only_the_standard_form():
    standard = "\n".join(SYSTEMS[0]) + "\n\n"
    assert len(review(standard + FIRST + SECOND).boards) == 2
    with pytest.raises(InputError, match="objective row"):
        review(standard + FIRST.replace("z -7 -4 0 0 0\n", ""))


def test_brackets_are_negatives_only_on_a_sheet_with_no_minus_sign():
    work = FIRST.replace("-7 -4", "(7) (4)") + SECOND.replace("-1/2", "(0.50)")
    assert boards_at_fault(work) == []
    assert boards_at_fault(work.replace("(0.50) 1 10", "0.50 1 10")) == [2]
    assert boards_at_fault(FIRST.replace("s1 2", "s1 (2)") + SECOND.replace("5/2", "(5/2)")) == []
    assert (
        boards_at_fault(
            FIRST.replace("s1 2", "s1 (2)")
            .replace("-7 -4", "7 4")
            .replace(" b\n", " b ratio\n")
            .replace(" 14", " 14 (7)")
        )
        == []
    )


def test_mixed_numbers_between_spaces():
    work = FIRST + SECOND.replace("5/2", "2 1/2").replace("7/2", "3 1/2") + LAST.replace("17/5", "3 2/5")
    assert boards_at_fault(work) == []
    assert boards_at_fault(work.replace("3 2/5", "3 1/5")) == [3]


def test_a_ratio_in_the_margin_makes_no_mixed_number():
    with pytest.raises(InputError, match="6 numbers"):
        review(FIRST + SECOND.replace("0 7\n", "0 7 14\n"))


def test_rows_that_are_worked_out_on_the_side_are_no_board():
    side = "nova linha pivô: 1 1/2 1/2 0 7\nvezes sete: 7 7/2 7/2 0 49\nsoma: 0 -1/2 7/2 0 49\n\n"
    found = review(FIRST + side + SECOND)
    assert (findings(found), len(found.boards), found.skipped) == ([], 2, (6,))


@pytest.mark.parametrize(
    "answer",
    [
        "Resposta: x = (5, 4, 0, 0), z = 51",
        "Ótimo: z = R$ 51,00",
        "O lucro máximo é R$ 51.",
        "The maximum profit is 51",
    ],
)
def test_an_answer_is_read_right_below_the_last_row(answer):
    work = (FIRST + SECOND + LAST).rstrip() + "\n"
    assert findings(review(work + answer)) == []
    assert findings(review(work + answer.replace("51", "50"))) == [(3, "value-misread")]


@pytest.mark.parametrize(
    "changes",
    [
        {"\nz ": "\nx0 "},
        {"B x1 x2 s1 s2": "B P1 P2 P3 P4", "s1": "x3", "s2": "x4"},
        {"B ": "Tableau 2 - after the pivot\t", " 49": " 49 (z)"},
        {"s1": r"$\sigma_1$", "s2": r"$\sigma_2$"},
    ],
)
def test_other_titles_and_labels(changes):
    work = FIRST + SECOND
    for old, new in changes.items():
        work = work.replace(old, new)
    if "\t" in work:
        work = "\n".join(
            head + tab + rest.replace(" ", "\t").replace("\t(", " (")
            for head, tab, rest in (line.rpartition("\t") for line in work.split("\n"))
        )
    assert (boards_at_fault(work), len(review(work).boards)) == ([], 2)
    assert boards_at_fault(work.replace("49", "48")) == [2]


def test_an_objectives_empty_cell_is_0_only_where_zeros_are_left_out():
    work = FIRST + "".join(f"|{line.replace(' ', '|')}|\n" for line in SECOND.strip().split("\n")).replace("7/2", "")
    assert boards_at_fault(work) == []
    assert boards_at_fault(work.replace("|0|", "||")) == [2]


def test_equations_set_out_before_a_basis_is_chosen():
    work = "x1 x2 x3 b\n1 1 1 4\n1 2 3 6\nz -1 -1 -3 0\n\nx1 x2 x3 b\n1 0 -1 2\n0 1 2 2\nz 0 0 -2 4"
    found = review(work, "max z = x1 + x2 + 3x3; x1 + x2 + x3 = 4; x1 + 2x2 + 3x3 = 6")
    assert (findings(found), found.skipped) == ([], (1,))


@pytest.mark.parametrize(
    ("problem", "method", "notation"),
    [
        ("min z = -2x1 + 2x2; -x2 >= 1; x2 >= -1; 2 <= x1 <= 2", "primal", "columns"),
        ("max z = 0x1 + 3x2; x1 + x2 <= -2; x1 + x2 = -2; 1 <= x1 <= 1", "primal", "columns"),
        ("min z = -x1 + 2x2; x1 - x2 = 0; x1 - x2 >= 0; 1 <= x1 <= 1", "primal", "columns"),
        ("min z = 0x1 + x2; x1 - x2 = 0; x1 - x2 = 1; 1 <= x1 <= 1", "bounded-dual", "tableau"),
    ],
)
def test_rows_that_look_alike_read_back_as_right(problem, method, notation):
    faults, text = read_back(read_problem(problem).problem, method, {}, notation, ENGLISH)
    assert not faults, text


@pytest.mark.parametrize(
    ("first", "second"),
    [
        (("Madeira", "Horas", "Lucro"), ("Madeira", "Horas", "Lucro")),
        (("L1", "L2", "z"), ("nova L1", "nova L2", "nova z")),
        (("L1", "L2", "z"), ("L1/2", "L2-L1", "z")),
    ],
)
def test_a_board_needs_no_header_of_its_own_whatever_its_labels(first, second):
    def rows(board, labels):
        lines = board.strip().split("\n")[1:]
        return "\n".join(f"{label} {line.partition(' ')[2]}" for label, line in zip(labels, lines, strict=True))

    work = f"x1 x2 s1 s2 b\n{rows(FIRST, first)}\n\n{rows(SECOND, second)}"
    assert boards_at_fault(work.replace("1 10", "1 11")) == [2]


def test_rows_worked_out_before_their_dictionary_are_no_board():
    work = """s1 = 14 - 2x1 - x2\ns2 = 17 - x1 - 3x2\nz = 7x1 + 4x2

Substituting in the other rows:
s2 = 17 - (7 - 1/2 x2 - 1/2 s1) - 3x2 = 10 - 5/2 x2 + 1/2 s1
z = 7(7 - 1/2 x2 - 1/2 s1) + 4x2 = 49 + 1/2 x2 - 7/2 s1

So the dictionary is:
x1 = 7 - 1/2 x2 - 1/2 s1\ns2 = 10 - 5/2 x2 + 1/2 s1\nz = 49 + 1/2 x2 - 7/2 s1

x1 = 5 - 3/5 s1 + 1/5 s2\nx2 = 4 + 1/5 s1 - 2/5 s2\nz = 51 - 17/5 s1 - 1/5 s2
optimal: z = 51"""
    found = review(work)
    assert (findings(found), len(found.boards), found.ending[0].grade) == ([], 3, "right")


@pytest.mark.parametrize(
    ("answer", "faults"), [("w = -51, so z = 51", []), ("w = 51, so z = -51", [3]), ("w = -51, so z = 50", [3])]
)
def test_z_may_be_the_negative_of_an_objective_with_another_name(answer, faults):
    work = (FIRST + SECOND + LAST).replace("\nz", "\n-w") + f"The solution is optimal: {answer}"
    assert boards_at_fault(work, "min w = -7x1 - 4x2; 2x1 + x2 <= 14; x1 + 3x2 <= 17") == faults


@pytest.mark.parametrize("below", ["\n\n", "\n"])
@pytest.mark.parametrize(
    ("words", "expected"),
    [
        ("x1 enters and s1 leaves: 14/2 = 7, 17/1 = 17", []),
        ("x1 enters and s1 leaves: 14/2 = 8, 17/1 = 17", ["wrong-ratio"]),
        ("x2 enters and s1 leaves: 14/2 = 7, 17/1 = 17", ["pivot-misstated"]),
        ("x1 entra; s2 sai; 14/2 = 7; 17/1 = 17", ["pivot-misstated"]),
        ("Ratios: 14/2 = 7, 17/1 = 16", ["wrong-ratio"]),
        ("min(14/2 = 8, 17/1 = 17), so s1 leaves", ["wrong-ratio"]),
        ("14/2 = 8, 17/1 = 17", ["wrong-ratio"]),
        ("x1 enters and s2 leaves, with ratios 7, 17", ["pivot-misstated"]),
        ("| x2 enters | | | | | |", ["pivot-misstated"]),
    ],
)
def test_words_that_touch_a_tableau_are_read(words, expected, below):
    for above in ("\n", "\n\n"):
        found = review(FIRST.rstrip() + above + words + below + SECOND)
        assert (len(found.boards), findings(found)) == (2, [(1, mistake) for mistake in expected])


@pytest.mark.parametrize("values", ["z = 51, x1 = 5, x2 = 4", "z = 51, x1 = 5, x2 = 4, s1 = 0, s2 = 0"])
def test_a_verdict_that_touches_the_last_tableau_is_read(values):
    work = FIRST + SECOND + LAST.rstrip() + "\nThe optimum is " + values
    assert [remark.grade for remark in review(work).ending] == ["right"]
    assert findings(review(work.replace("x1 = 5", "x1 = 6"))) == [(3, "value-misread")]


def test_words_between_tableaux_under_one_header_go_with_the_one_above():
    rows = SECOND.split("\n", 1)[1].rstrip(), LAST.split("\n", 1)[1]
    work = FIRST.rstrip() + "\n14/2 = 7, 17/1 = 17\n{}\n7/0.5 = 14, 10/2.5 = 5\n{}".format(*rows)
    assert findings(review(work)) == [(2, "wrong-ratio")]


@pytest.mark.parametrize("words", ["{}", "min{{{}}}", "x1 enters, s1 leaves: {}"])
def test_as_many_ratios_as_a_row_has_numbers_are_no_row(words):
    work = "B x1 x2 b\ns1 2 1 14\ns2 1 3 17\ns3 1 0 9\nz -7 -4 0\n" + words.format("14/2 = 8, 17/1 = 17, 9/1 = 9")
    work += "\n\nB s1 x2 b\nx1 1/2 1/2 7\ns2 -1/2 5/2 10\ns3 -1/2 -1/2 2\nz 7/2 -1/2 49"
    problem = "max z = 7x1 + 4x2; 2x1 + x2 <= 14; x1 + 3x2 <= 17; x1 <= 9"
    assert findings(review(work, problem)) == [(1, "wrong-ratio")]
