"""Tables of coefficients, pasted or saved as CSV."""

import csv
import io
import random
import re
from dataclasses import replace
from pathlib import Path

import pytest

from app.explain.language import PORTUGUESE
from app.explain.notices import notice_text
from app.model import limits
from app.model.errors import InputError
from app.model.numbers import Q
from app.model.problem import Constraint, Variable
from app.reading import read_problem
from app.reading.tables.filling import read_table
from app.reading.uploads import text_of
from tests.sheets import BAKERY, BODY, DOMAINS, LAYOUTS, LIMITS, PLANTS, SOLVER, solver, workbook


def bare(text, lang="en"):
    problem = read_problem(text, lang=lang).problem
    rows = tuple(replace(row, label="") for row in problem.constraints)
    return replace(problem, constraints=rows, objective_name="z")


def notices(text, lang="en"):
    return {notice.code: notice.about for notice in read_problem(text, lang=lang).notices}


def test_the_example_in_the_docs():
    page = (Path(__file__).parents[3] / "docs/student/tables.md").read_text(encoding="utf-8")
    table, meant, translated = re.findall(r"```\n(.*?)```", page, re.DOTALL)
    assert text_of(workbook(BAKERY, names={"Plan1": solver(LIMITS)})) == translated
    assert read_problem(table).problem == read_problem(meant).problem


@pytest.mark.parametrize("text", LAYOUTS)
def test_every_layout_gives_the_same_problem(text):
    assert bare(text) == bare(PLANTS)
    assert all(notice_text(notice, PORTUGUESE) for notice in read_problem(text).notices)


def test_semicolons_with_decimal_commas_and_a_title():
    text = "Plano de produção;;;;\n;x1;x2;sinal;b\nmax;2,5;1,5;;\nR1;0,5;1;<=;7,5\n;;;;\nR2;1;0,25;<=;4\n"
    meant = "max z = 2.5x1 + 1.5x2; R1: 0.5x1 + x2 <= 7.5; R2: x1 + 0.25x2 <= 4"
    assert read_problem(text, lang="pt") == read_problem(meant)


@pytest.mark.parametrize("seed", range(60))
def test_restyling_a_table_does_not_change_it(seed):
    rng = random.Random(seed)
    n, mark, margin = rng.randint(1, 4), rng.choice(".,"), [""] * rng.randint(0, 2)
    numbers = [[Q(rng.randint(-12, 12), 4) for _ in range(n + 1)] for _ in range(rng.randint(2, 4))]
    numbers[1][0] = Q(7)
    names, relations = [f"x{j + 1}" for j in range(n)], [rng.choice(["<=", ">=", "="]) for _ in numbers]
    cells = [[f"{float(a):g}".replace(".", mark) for a in row] for row in numbers]
    rows = [[f"r{i}", *cells[i][:n], relations[i], cells[i][n]] for i in range(1, len(cells))]
    rows.insert(rng.choice([0, len(rows)]), [rng.choice(["min", "Minimizar", "MIN z"]), *cells[0][:n]])
    rows = [*[["Lista 2"], []] * rng.randint(0, 1), ["", *names], *rows]
    style = {"delimiter": rng.choice("\t;,|"), "quoting": rng.choice([csv.QUOTE_ALL, csv.QUOTE_MINIMAL])}
    csv.writer(file := io.StringIO(), **style).writerows(margin + row for row in rows)
    problem = read_problem(file.getvalue(), lang=rng.choice(["en", "pt"])).problem
    terms = [{name: a for name, a in zip(names, row, strict=False) if a} for row in numbers]
    assert (problem.sense, problem.names, problem.costs) == ("min", tuple(names), terms[0])
    assert problem.constraints == tuple(
        Constraint(terms[i], relations[i], numbers[i][n], f"r{i}") for i in range(1, len(numbers))
    )


@pytest.mark.parametrize(
    ("cell", "value"),
    [("R$ 1.234,50", "2469/2"), ("-$2.5", "-5/2"), ("(4)", "-4"), ("12,5 %", "1/8"), ("1 1/2", "3/2"), ("½", "1/2"),
     ("1 200", "1200"), ("−3", "-3"), ("3-", "-3"), ("=1/3", "1/3"), ("2,5 €", "5/2"), ("1E-03", "1/1000")],
)  # fmt: skip
def test_numbers_as_spreadsheets_show_them(cell, value):
    assert str(bare(f";x;y\nmax;{cell};1\na;1;1;<=;4").costs["x"]) == value


def test_a_guessed_mark_is_said_and_the_other_reading_offered():
    text = ',x,y\nmax,1,1\na,"1,500",2,<=,4'
    reading = read_problem(text)
    assert reading.problem.constraints[0].terms == {"x": 1500, "y": 2}
    assert "ambiguous-number" in notices(text)
    assert bare(reading.alternatives[0].text).constraints[0].terms == {"x": Q(3, 2), "y": 2}
    assert bare(",x,y\nmax,1,1\na,1.125,2,<=,4", "pt").constraints[0].terms["x"] == Q(9, 8)


def test_signs_bounds_and_types():
    assert bare(DOMAINS).variables == (
        Variable("x1", Q(-2), Q(5), True),
        Variable("x2", None, Q(7), True),
        Variable("x3", Q(0), Q(1), True),
        Variable("x4"),
    )
    assert bare(f",x1,x2\nmax,3,5\n{BODY},livre,<= 0").variables == (Variable("x1", None), Variable("x2", None, Q(0)))
    assert bare(f",x1,x2\nLucro,3,5\n{BODY}min,1,\nmax,,3").variables == (
        Variable("x1", Q(1)),
        Variable("x2", Q(0), Q(3)),
    )
    assert bare(f",x1,x2\nmax,3,5\n{BODY}x2 integer").variables[1].integer


def test_whatever_is_assumed_or_left_out_is_said():
    said = notices(SOLVER)
    assert said["table-max"] == {"label": "Unit profit"}
    assert said["table-totals"] == {"cell": "D6"}
    assert "B11 (2), C11 (6), F11 (36)" in said["table-left-out"]["cells"]
    said = notices(",Mesa grande,cadeira\nCusto,3,5,,7\na,1,1,>=,4,horas")
    assert said["table-names"] == {"names": "Mesa grande → Mesa_grande"}
    assert said["table-constant"] == {"cell": "E2", "number": "7"}
    assert (said["table-min"], said["table-left-out"]) == ({"label": "Custo"}, {"cells": "F3 (horas)"})
    assert {"table-no-header", "table-no-objective"} <= set(notices(BODY))


@pytest.mark.parametrize(
    ("rest", "place", "cause"),
    [
        ("d,1,abc,<=,4", (6, 5), "Cell C6 holds “abc”"),
        ("d,l,1,<=,4", (6, 3), "Cell B6 holds “l”"),
        ("d,1,01/02/2024,<=,4", (6, 5), "Cell C6 holds a date"),
        ("d,1/0,1,<=,4", (6, 3), "divides by zero"),
        ("d,1,1,<=,", (6, 7), "D6 has no right-hand side"),
        ("d,1,1,<=,7,5", (6, 12), "F6 holds “5”, outside"),
        ("d,1,<=,4", (6, 5), "C6 is out of line"),
        ("d,1,1,,4", (6, 1), "has numbers but no relation"),
        ("d,1,1,<>,4", (6, 7), "where <=, >= or = belongs"),
        ("minimize,1,1", (2, 1), "second objective"),
        ("tipo,inteira,azul", (6, 14), "C6 holds “azul”"),
        ("y >= 0", (6, 1), "has no column in the table"),
        (",x2,x1", (6, 2), "another column"),
        ("lower,inf,0", (6, 7), "a lower bound may be -inf"),
    ],
)
def test_an_error_names_its_cell(rest, place, cause):
    with pytest.raises(InputError, match=re.escape(cause)) as caught:
        read_problem(f",x1,x2\nmax,3,5\n{BODY}{rest}")
    assert (caught.value.line, caught.value.column) == place


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        (f",x1,x2\nz,3,5\n{BODY}", "maximised or minimised"),
        (f",x1,X1\nmax,3,5\n{BODY}", "repeats the name"),
        (f"Recurso,mesas,\nmax,3,5\n{BODY}", "no variable’s name"),
        ("b,sinal,x,y\n,,3,5,max\n4,<=,1,2\n6,<=,2,1", "outside the table"),
        (BODY + "note,here\n" * 100, "more than 100 rows"),
        (",x1,x2,b\nmax,3,5\na,1,2,4", "no column of relations"),
        (",A,B,Disponível\nmadeira,1,2,4\nferro,2,1,5\nLucro,3,5", "no column of relations"),
        (",x\nmax,1\n" + "a,1,<=,1\n" * 51, "more than 50 constraints"),
        ("max" + ",1" * 101 + "\na" + ",1" * 101 + ",<=,1", "more than 100 variables"),
    ],
)
def test_a_table_that_leaves_doubt_is_refused(text, cause):
    with pytest.raises(InputError, match=cause):
        read_table(text, limits.SESSION)


@pytest.mark.parametrize(
    "text",
    [
        PLANTS,
        "max\t3x1\t+\t5x2\nx1\t\t\t<=\t4\n3x1\t+\t2x2\t<=\t18\n0\t<=\tx2\t<=\t6",
        "max\t3\tx1\t+\t5\tx2\n3\tx1\t+\t2\tx2\t<=\t18",
        "\tmax z = 3x1 + 5x2\t\n\tx1 + x2 <= 4\t\n",
        "max 0,5x1 + 1,5x2\nx1 + 0,5 <= 4,5\nxj >= 0, j = 1, 2, 3",
        "max\nVB\tx1\tx2\tb\nz\t-3\t0\t7\nx2\t2\t1\t4",
        "Basis | x1 | x2 | b\nz | -3 | 0 | 7\nx2 | 2 | 1 | 4",
    ],
)
def test_typed_text_and_tableaux_are_left_to_their_readers(text):
    assert read_table(text) is None
