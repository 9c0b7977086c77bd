import cProfile
import re
from contextlib import suppress

import pytest

from app.model import limits
from app.model.errors import InputError
from app.reading import read_problem
from app.reading.networks.finding import read_network
from app.reading.uploads import text_of


def terms(count):
    return " + ".join(f"x{j}" for j in range(1, count + 1))


@pytest.mark.parametrize(
    ("write", "most", "size"),
    [
        pytest.param(lambda n: "max x1 #".ljust(n), 256 * 1024, limits.SOLVE, id="bytes"),
        pytest.param(lambda n: "max x1 #" + "é" * n, 128 * 1024 - 4, limits.SOLVE, id="bytes, not characters"),
        pytest.param(lambda n: f"x1 <= {'9' * n}", 40, limits.SOLVE, id="digits"),
        pytest.param(lambda n: f"x1 <= 1.{'9' * n}", 39, limits.SOLVE, id="decimals"),
        pytest.param(lambda n: f"x1 <= 1e{n}", 40, limits.SOLVE, id="exponent"),
        pytest.param(lambda n: f"x1 <= 1e-{n}", 40, limits.SOLVE, id="negative exponent"),
        pytest.param(lambda n: f"x1 <= 1{'*1e40' * n}", 4, limits.SOLVE, id="products"),
        pytest.param(lambda n: f"x1{'/1e40' * n} <= 1", 4, limits.SOLVE, id="quotients"),
        pytest.param(lambda n: f"max {'(' * n}x1{')' * n}", 20, limits.SOLVE, id="brackets"),
        pytest.param(lambda n: f"max {'y' * n}", 64, limits.SOLVE, id="name"),
        pytest.param(lambda n: "x free\n" * n, 5000, limits.SOLVE, id="lines"),
        pytest.param(lambda n: "max x".ljust(n + 4, "\n"), 66_000, limits.SOLVE, id="blank lines"),
        pytest.param(lambda n: "max x" + " + 5" * n, 14_999, limits.SOLVE, id="one statement"),
        pytest.param(lambda n: f"x1, ..., x{n} >= 0", 300, limits.SOLVE, id="a range of names"),
        pytest.param(lambda n: "x1 <= 1\n" * n, 50, limits.SESSION, id="constraints in a session"),
        pytest.param(lambda n: f"max {terms(n)}", 100, limits.SESSION, id="variables in a session"),
        pytest.param(lambda n: "x1 <= 1\n" * n, 300, limits.SOLVE, id="constraints in a solve"),
        pytest.param(lambda n: f"max {terms(n)}", 300, limits.SOLVE, id="variables in a solve"),
    ],
)
def test_the_limit_is_read_and_one_more_is_refused(write, most, size):
    assert read_problem(write(most), size).problem.variables
    with pytest.raises(InputError) as refusal:
        read_problem(write(most + 1), size)
    assert refusal.value.code == "too-large"


@pytest.mark.parametrize("number", ["1e999999999", f"1e{'9' * 100_000}", "9" * 200_000], ids=len)
def test_a_huge_number_is_refused_and_not_quoted_whole(number):
    with pytest.raises(InputError) as refusal:
        read_problem(f"x1 <= {number}")
    assert refusal.value.code == "too-large"
    assert len(str(refusal.value)) < 120


def calls_to_read(text):
    """Work, counted in function calls so that it is the same on every machine."""
    with cProfile.Profile() as profile, suppress(InputError):
        read_problem(text)
    return sum(entry.callcount for entry in profile.getstats())


@pytest.mark.parametrize(
    "write",
    [
        pytest.param(lambda n: f"max ({terms(n)}){'*1' * n}", id="a long bracket, multiplied often"),
        pytest.param(lambda n: f"max ({terms(n)}){'/-1' * n}", id="a long bracket, divided often"),
        pytest.param(lambda n: f"max {'-' * n}({terms(n)})", id="a long bracket, negated often"),
        pytest.param(lambda n: f"{'x, ' * n}x{' integer' * n}", id="many names of many kinds"),
        pytest.param(lambda n: f"{'x, ' * n}x >= {'0 + ' * n}0", id="many names with a long bound"),
        pytest.param(lambda n: f"max {'x + ' * n}x", id="a long sum"),
        pytest.param(lambda n: "x" + " <= x" * n, id="a long chain"),
        pytest.param(lambda n: "x > 0; " * n, id="many statements"),
        pytest.param(lambda n: "max x\n" + "+ x\n" * n, id="a sum over many lines"),
        pytest.param(lambda n: "x <= 1\n" + "a few words\n" * n, id="much prose"),
        pytest.param(lambda n: ",C,D\n" + "A,1,2\n" * n, id="many rows of costs"),
        pytest.param(lambda n: "assignment\n" + "A 1 2\nsome words\n" * n + "B 1 2\n" * 2, id="many blocks of costs"),
        pytest.param(lambda n: "transportation\n" + "supply 1\nsome words\n" * n + "B 1 2\n" * 2, id="many supplies"),
        pytest.param(lambda n: "shortest path from A to B\n" + "A -> B 1\n" * 5 * n, id="many parallel arcs"),
        pytest.param(lambda n: "x1 >= 0, " * n + "integer", id="a kind after many signs"),
        pytest.param(lambda n: "max " + "\\frac{1}{2}x_{1} + 0, 5x_2 + " * n + "1", id="LaTeX and spaced decimals"),
    ],
)
def test_reading_takes_linear_work(write):
    # A cache of patterns that earlier tests have filled could evict one in mid-count.
    re.purge()
    calls_to_read(write(1))
    assert calls_to_read(write(200)) < 4.2 * calls_to_read(write(50))


# A text for each reader, with an @ where a piece is repeated.
HOSTS = {
    "typed": "max z = 3x1 + 5x@ x1 <= 4; x2 <= 6",
    "tableau": "x1 x2 x3 b\nx3 1 @2 1 4\nz -3 -5 0 0",
    "dictionary": "max\nz = 3x1\nx2 = 4 @- x1",
    "table": ",a,b\nmax,3,5\nwood,1,@2,<=,8",
    "costs": "transportation\n;C;D;supply\nA;7;@2;1\ndemand;2;2",
    "tabular": "spanning tree\n\\begin{tabular}{c}\n & A & B \\\\\nA & @0 & 2 \\\\\nB & 2 & 0\n\\end{tabular}",
    "arcs": "max flow from s to t\ns -> a 4\na @-> t 3",
    "lp": "\\ c\nMaximize\n obj: 3 x\nSubject To\n c1: x @+ y <= 4\nEnd",
}


@pytest.mark.parametrize("host", HOSTS)
@pytest.mark.parametrize("piece", ["\n", "0\n", ";2", "e ", "7 &", ",", "\t", "x=", "½", "1 2 3 4 5;", "x + x + x<"])
def test_a_piece_repeated_to_the_size_limit_is_refused_before_any_reader_starts(host, piece):
    text = HOSTS[host].replace("@", piece * ((limits.TEXT_BYTES - 200) // len(piece.encode())))
    with pytest.raises(InputError) as refusal:
        read_problem(text)
    assert refusal.value.code == "too-large" and refusal.value.line
    assert calls_to_read(text) < 1000


@pytest.mark.parametrize("host", ["typed", "tableau", "table"])
@pytest.mark.parametrize("piece", ["1,2,3,4\n", "a few words\n", "x1 + 2x2 <= 4, "])
def test_too_many_statements_are_refused_before_they_are_scanned(host, piece, monkeypatch):
    for reader in ("read_table", "read_tableau", "read_typed"):
        monkeypatch.delattr(f"app.reading.problems.{reader}")
    with pytest.raises(InputError, match="more than 5000 lines or statements"):
        read_problem(HOSTS[host].replace("@", piece * 15_000))


@pytest.mark.parametrize(
    ("text", "constraints"),
    [
        pytest.param(",a,b\nmax,3,5\nwood,1,2,<=,8\n" + ",,,,\n" * 20_000, 1, id="a spreadsheet's blank rows"),
        pytest.param("max x\nx <= 4\n" + "# remark\n// remark\n" * 6000, 1, id="comments"),
        pytest.param("\\ c\nMaximize\nx\nSubject To\nc:\n" + "+1 x\n" * 6000 + "<= 4\nEnd", 1, id="a term to a line"),
        pytest.param("max x\nx <= 4\n# " + "=-" * 40_000, 1, id="a long comment"),
        pytest.param("Maximize\nx1\nSubject To\nc:\n" + "+x1\n" * 65_000 + "<= 4\nEnd", 1, id="the most terms"),
        pytest.param("max x1" + f"; {terms(200)} <= 4" * 80, 80, id="all on one line"),
    ],
)
def test_a_long_text_within_the_limits_is_still_read(text, constraints):
    assert len(read_problem(text).problem.constraints) == constraints


def test_a_network_in_html_with_endless_lines_of_text_is_refused_at_a_glance():
    text = "min cost flow\n<table><tr><td></td><td>A</td></tr>\n" + "word\n" * 50_000
    with pytest.raises(InputError, match="10000 arcs"):
        read_network(text)
    assert calls_to_read(text) < 10 * 50_000


def test_an_uploaded_file_of_too_many_lines_is_refused_before_it_is_split():
    with pytest.raises(InputError, match="more than 66000 lines"):
        text_of(b",a\n" + b"0\n" * 100_000, "file.csv")


def test_an_endless_name_in_latex_is_refused_without_parsing_it_all():
    short, long = (f"\\max {'x' * n}" for n in (2000, 200_000))
    with pytest.raises(InputError, match="64"):
        read_problem(long)
    assert calls_to_read(long) < 2 * calls_to_read(short)


def test_reading_does_not_stop_at_a_deadline_that_has_passed():
    """Its callers catch only `InputError`."""
    with limits.time_limit(-1):
        assert read_problem("max z = x; x <= 4").problem.names == ("x",)


@pytest.mark.parametrize("start", ["shortest path from 1 to 3\n1", "transportation\n,C,D,supply\nA,7,2,1\nB"])
def test_a_networks_endless_row_is_refused_as_that(start):
    with pytest.raises(InputError, match="more than 30000 numbers"):
        read_problem(start + ",2" * 100_000)
