"""The typed cases, the manual's examples, and the law that style changes nothing."""

import random
import re
import tomllib
import unicodedata
from pathlib import Path

import pytest

from app.model.errors import InputError
from app.model.plain import plain_text
from app.reading import read_problem
from tests.known_cases import shaped_like
from tests.play import solved
from tests.problems import random_problems, typed

TESTS = Path(__file__).parents[1]
CASES = [
    case
    for name in ("typed", "pasted")
    for case in tomllib.loads((TESTS / "cases" / f"{name}.toml").read_text(encoding="utf-8"))["case"]
]
MANUAL = (TESTS.parent / "docs/student/syntax.md").read_text(encoding="utf-8")


def substance(problem):
    """Without the labels, the objective's name and the case of the names."""
    return re.sub(r"(?m)^(max|min) \w+ =|^[^:\n]*: ", r"\1", plain_text(problem).lower())


@pytest.mark.parametrize("case", [c for c in CASES if "error" not in c["expect"]], ids=lambda case: case["name"])
def test_a_typed_case_means_its_problem(case):
    reading = read_problem(case["typed"], lang=case["lang"])
    assert substance(reading.problem) == substance(typed(case["problem"]))
    assert "notice" not in case or case["notice"] in [notice.code for notice in reading.notices]
    assert shaped_like(case["expect"], solved(plain_text(reading.problem), case["method"])) == case["expect"]


@pytest.mark.parametrize("case", [c for c in CASES if "error" in c["expect"]], ids=lambda case: case["name"])
def test_a_faulty_case_is_refused_at_its_line(case):
    with pytest.raises(InputError) as refusal:
        read_problem(case["typed"], lang=case["lang"])
    assert shaped_like(case["expect"]["error"], vars(refusal.value)) == case["expect"]["error"]


def test_the_manuals_problems_have_the_optimum_that_it_gives():
    examples = re.findall(r"```\n# z = (\S+)\n(.*?)```", MANUAL, re.DOTALL)
    assert len(examples) == 3
    for objective, text in examples:
        assert solved(text, "auto")["objective"] == objective


def test_the_manuals_signs_and_kinds_mean_what_it_says():
    rows = re.findall(r"(?m)^\| `([^`]*x1[^`]*)` \| (.*) \|$", MANUAL)
    assert len(rows) == 6
    for meaning, forms in rows:
        for form in re.findall("`(.*?)`", forms):
            assert typed(f"max x1\n{form}") == typed(f"max x1\n{meaning}"), form


STYLES = {
    r"\bmax\b": ["max", "Maximize", "maximizar", "Máx.", "(P ) : maximizar"],
    r"\bmin\b": ["min", "Minimise:", "minimizar", "Mín"],
    "<=": ["<=", "≤", "=<", "⩽", "\\leq "],
    ">=": [">=", "≥", "=>", "≧", "\\ge "],
    "-": ["-", "−", "–"],
    "free": ["free", "urs", "irrestritas em sinal", "são livres"],
    "integer": ["integer", "inteiras", "∈ ℤ", "are integers"],
    "binary": ["binary", "binárias", "∈ {0, 1}"],
    r"(?<=[0-9])(?=x)": ["", " ", "*", " · "],
    r"(?<=x[0-9]), ": [", ", ",", " , ", " e ", " and "],
    r"x(?=[0-9])": ["x", "X", "x_", "𝑥"],
    r" (?=[-+<>=≤≥] )": ["", " ", "\u00a0", "   "],
}


def restyled(text, rng):
    for pattern, forms in STYLES.items():
        text = re.sub(pattern, lambda _, forms=forms: rng.choice(forms), text)
    first, *rows = text.splitlines()
    numbering = rng.choice(["", "", "{}) ", "{}. ", "• "])
    rows = [numbering.format(i) + row for i, row in enumerate(rows, start=1)]
    end = rng.choice(["\n", "\r\n", "\r", "\n\n", ";\n", ",\n", ".\n", " # note\n", "; "] if not numbering else ["\n"])
    heading = rng.choice([[], ["subject to"], ["Sujeito à:"], ["s.a."], ["Restrições"]])
    text = rng.choice(["", "\ufeff", "Exercício 2\n\n"]) + end.join([first, *heading, *rows])
    return unicodedata.normalize(rng.choice(["NFC", "NFD"]), text if "\\" in text else rng.choice([text, text.upper()]))


@pytest.mark.parametrize("integers", [False, True])
def test_restyling_a_problem_does_not_change_it(integers):
    rng = random.Random(6)
    for problem in random_problems(150, integers=integers):
        text = restyled(plain_text(problem), rng)
        reading = read_problem(text, lang=rng.choice(["pt", "en"]))
        assert (substance(reading.problem), reading.notices) == (substance(problem), ()), text
