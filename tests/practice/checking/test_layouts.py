"""One solution in the many ways that people write it: each is right, and a slip in it is found in its board."""

from fractions import Fraction

import pytest

from app.explain.language import ENGLISH
from app.explain.notation import Notation
from app.explain.spoken import spoken
from app.reading import read_problem
from app.solving.setup import set_up
from tests.sheets import check

PROBLEM = "max z = 7x1 + 4x2; 2x1 + x2 <= 14; x1 + 3x2 <= 17"
# Each board's rows: the basic column, the four entries and the value. The last row holds z_j - c_j and z.
BOARDS = [
    [(2, "2 1 1 0 14"), (3, "1 3 0 1 17"), (None, "-7 -4 0 0 0")],
    [(0, "1 1/2 1/2 0 7"), (3, "0 5/2 -1/2 1 10"), (None, "0 -1/2 7/2 0 49")],
    [(0, "1 0 3/5 -1/5 5"), (1, "0 1 -1/5 2/5 4"), (None, "0 0 17/5 1/5 51")],
]
COSTS = (7, 4, 0, 0)
X, S = ("x1", "x2", "x3", "x4"), ("x1", "x2", "s1", "s2")


def usual(board, names=X, rhs="b", z="z", corner="Base"):
    return [[corner, *names, rhs], *([z if j is None else names[j], *row] for j, row in board)]


def on_top(board, **more):
    return usual([board[-1], *board[:-1]], **more)


def with_z_column(board, names=("x1", "x2", "xF1", "xF2")):
    return [["Z", *names, "b"], ["1", *board[-1][1]], *(["0", *row] for _, row in board[:-1])]


def numbered_equations(board):
    head = [["Basic", "", "", "Coefficient", "", "", "", "Right"], ["Variable", "Eq.", "Z", *X, "Side"]]
    rows = enumerate([board[-1], *board[:-1]])
    return head + [["Z" if j is None else X[j], f"({i})", str(int(j is None)), *row] for i, (j, row) in rows]


def business(board, total="Zj", reduced="Cj - Zj"):
    last = board[-1][1]
    sums = [str(Fraction(each) + cost) for each, cost in zip(last, COSTS, strict=False)]
    body = [[str(COSTS[j]), S[j], *row] for j, row in board[:-1]]
    head = [["", "Cj", *map(str, COSTS), ""], ["CB", "BV", *S, "Quantity"]]
    return [*head, *body, ["", total, *sums, last[-1]], ["", reduced, *(str(-Fraction(n)) for n in last[:-1]), ""]]


def costs_under_the_names(board):
    costs, _, *rows = business(board)
    return [["", "", *S, ""], ["CB", "Basis", *costs[2:-1], "b"], *rows]


def values_under_xb(board):
    body = [[S[j], str(COSTS[j]), row[-1], *row[:-1]] for j, row in board[:-1]]
    last = board[-1][1]
    return [["", "", "Cj", *map(str, COSTS)], ["B", "CB", "XB", *S], *body, ["Zj-Cj", "", last[-1], *last[:-1]]]


def vectors(board):
    names = ("P1", "P2", "P3", "P4")
    body = [[names[j], str(COSTS[j]), row[-1], *row[:-1]] for j, row in board[:-1]]
    return [["Base", "Cb", "P0", *names], *body, ["Z", "", board[-1][1][-1], *board[-1][1][:-1]]]


def letters(board):
    return [["x", "y", "u", "v", "P", "C"], *([*row[:-1], str(int(j is None)), row[-1]] for j, row in board)]


def slack_called_w(board):
    return [["x", "y", "v", "w", ""], *(row for _, row in board)]


def bare(board):
    return [row for _, row in board]


def bare_with_values_first(board):
    return [[row[-1], *row[:-1]] for _, row in (board[-1], *board[:-1])]


def condensed(board):
    free = [j for j in range(4) if j not in dict(board)]
    rows = (["z" if j is None else X[j], *(row[k] for k in free), row[-1]] for j, row in board)
    return [["", *(X[j] for j in free), "b"], *rows]


def dictionary_in_a_table(board):
    head, *rows = condensed(board)
    return [["", "const", *head[1:-1]], *([row[0], row[-1], *(str(-Fraction(n)) for n in row[1:-1])] for row in rows)]


def with_iterations(board):
    return [
        ["Iteration", "Basis", *X, "RHS"],
        *([str(int(not i) * 7 or ""), *r] for i, r in enumerate(usual(board)[1:])),
    ]


LAYOUTS = {
    "usual": usual,
    "on top": on_top,
    "slacks f": lambda board: usual(board, ("X1", "X2", "F1", "F2"), "T.I.", "FO", "V.B."),
    "slacks R": lambda board: usual(board, ("x1", "x2", "R1", "R2"), "LD", "-Z", "VB"),
    "other letters": lambda board: usual(board, ("x", "y", "r", "s"), "Value", "P", "b.v."),
    "no titles at the ends": lambda board: usual(board, S, "", "Z-row", ""),
    "named rows": lambda board: [["", *S, "RHS"], *([f"R{i}", *row] for i, (_, row) in enumerate(board, start=1))],
    "z column": with_z_column,
    "equations": numbered_equations,
    "business": business,
    "business with W": lambda board: business(board, "W", "C-W"),
    "costs under the names": costs_under_the_names,
    "values under XB": values_under_xb,
    "vectors": vectors,
    "letters": letters,
    "slack w": slack_called_w,
    "bare": bare,
    "bare, values first": bare_with_values_first,
    "condensed": condensed,
    "iterations": with_iterations,
    "dictionary in a table": dictionary_in_a_table,
    "words": lambda board: usual(board, ("mesas", "cadeiras", "folga1", "folga2"), "total", "L", ""),
}


def aligned(rows):
    return "\n".join("  ".join(cell.rjust(8) for cell in row) for row in rows)


def spaced(rows):
    return "\n".join(" ".join(filter(None, row)) for row in rows)


def markdown(rows):
    lines = ["| " + " | ".join(row) + " |" for row in rows]
    return "\n".join([lines[0], "|" + ":-:|" * len(rows[0]), *lines[1:]])


def mathematics(cell):
    top, bar, bottom = cell.partition("/")
    if bar:
        return "-" * (top[0] == "-") + rf"\dfrac{{{top.lstrip('-')}}}{{{bottom}}}"
    return f"{cell[:-1]}_{{{cell[-1]}}}" if cell[:1].isalpha() and cell[-1].isdigit() else cell


def latex(rows):
    body = "\\\\ \\hline\n".join(" & ".join(f"${mathematics(cell)}$" if cell else "" for cell in row) for row in rows)
    table = f"\\begin{{tabular}}{{|{'c|' * len(rows[0])}}}\n{body}\n\\end{{tabular}}"
    return f"\\begin{{table}}[h]\\centering\n{table}\n\\end{{table}}"


def one_line_of_latex(rows):
    body = r" \\ ".join(" & ".join(map(mathematics, row)) for row in rows)
    return rf"$$\left[\begin{{array}}{{{'r' * len(rows[0])}}} {body} \end{{array}}\right]$$"


def html(rows):
    cells = ("".join(f'<td style="color:#333">{cell.replace("-", "&minus;")}</td>' for cell in row) for row in rows)
    return "<table>" + "".join(f"<tr>{row}</tr>" for row in cells) + "</table>"


def boxed(rows):
    rule = "+" + "----------+" * len(rows[0])
    return "\n".join([rule, *(f"|{'|'.join(cell.center(10) for cell in row)}|\n{rule}" for row in rows)])


def parted_by(delimiter):
    return lambda rows: "\n".join(map(delimiter.join, rows))


MARKUPS = {
    "aligned": aligned,
    "spaced": spaced,
    "markdown": markdown,
    "quoted markdown": lambda rows: "\n".join(f"> {line}" for line in markdown(rows).splitlines()),
    "markdown with mathematics": lambda rows: markdown([[c and f"${mathematics(c)}$" for c in row] for row in rows]),
    "latex": latex,
    "one line of latex": one_line_of_latex,
    "html": html,
    "boxed": boxed,
    "tabs": parted_by("\t"),
    "semicolons": parted_by(";"),
    "commas": parted_by(","),
}


def sheet(layout, markup, slip=False):
    boards = [[(j, row.split()) for j, row in board] for board in BOARDS]
    if slip:
        boards[2][1][1][-1] = "6"
    tables = [MARKUPS[markup](LAYOUTS[layout](board)) for board in boards]
    return "\n\nThere are 2 rows, and we pivot on 1 of them.\n\n".join(tables)


def review(work, problem=PROBLEM, lang="en"):
    return check(set_up(read_problem(problem, lang=lang).problem, "primal"), work, ENGLISH, Notation())


def findings(found):
    assert not found.stop, spoken(found.stop.why)
    return [(number, remark.mistake) for number, _, remark in found.mistakes]


# Each layout in a third of the markups.
PAIRS = [(a, b) for i, a in enumerate(LAYOUTS) for k, b in enumerate(MARKUPS) if not (i + k) % 3]


@pytest.mark.parametrize(("layout", "markup"), PAIRS)
def test_a_layout_is_read_in_any_markup(layout, markup):
    right, wrong = (review(sheet(layout, markup, slip)) for slip in (False, True))
    assert (findings(right), len(right.boards)) == ([], 3), sheet(layout, markup)
    assert {number for number, _ in findings(wrong)} == {3}
