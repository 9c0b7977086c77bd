"""A set's file, and the ready-made sets."""

import re
from collections import Counter
from dataclasses import replace
from pathlib import Path
from types import SimpleNamespace

import pytest

from app.classroom import drafting, set_file
from app.classroom.marking import Marking
from app.classroom.ready_made import ready_made, ready_sets
from app.explain.language import ENGLISH
from app.methods.run import Run
from app.model import limits
from app.model.errors import InputError
from app.reading import problems, read_problem
from app.solving.setup import method_for

HEAD = 'format = "pivo-set"\nversion = 1\ntitle = "Set 1"\n'
SECOND = HEAD.replace("version = 1", "version = 2")
ENTRY = '[[exercise]]\nproblems = ["max x1; x1 <= 1"]\n'


@pytest.mark.parametrize("name", ready_sets())
def test_a_ready_made_set_is_bilingual_can_be_solved_and_survives_its_file(name):
    ready = ready_sets()[name]
    texts = [ready.title, ready.about, *(entry[key] for entry in ready.exercise for key in ("title", "statement"))]
    assert all(text["en"] and text["pt"] for text in texts)
    contents = ready_made(name, "pt", variants=1)
    assert set_file.read(set_file.file_text(contents).encode(), "en") == contents
    for exercise in contents.exercises:
        run = Run.start(method_for(read_problem(exercise.problems[0]), exercise.method, exercise.options), keep=0)
        run.finish()
        assert run.outcome() and (run.moves or run.method.is_practice)


def test_the_version_line_alone_changes_the_rule_and_nothing_else():
    entry = '[[exercise]]\nproblems = ["max 1.500x1; x1 <= 2"]\n'
    first, second = (set_file.read((head + entry).encode(), "pt") for head in (HEAD, SECOND))
    assert (first.marking.rule, second.marking.rule) == ("thirds", "first-try")
    assert replace(first, marking=second.marking) == second


@pytest.mark.parametrize(
    ("marking", "version"),
    [(Marking("thirds"), 1), (Marking(), 2), (Marking("thirds", "homework", 5, "last", 90, 2, 25), 2)],
)
def test_an_exported_set_keeps_its_marking(marking, version):
    text = set_file.file_text(replace(set_file.read((HEAD + ENTRY).encode(), "en"), marking=marking))
    assert f"version = {version}\n" in text and set_file.read(text.encode(), "en").marking == marking


def test_the_guide_s_example_can_be_imported():
    guide = (Path(__file__).parents[2] / "docs/instructor/set-file.md").read_text("utf-8")
    contents = set_file.read(re.search(r"```toml\n(.*?)```", guide, re.DOTALL)[1].encode(), "en")
    assert [len(each.problems) for each in contents.exercises] == [2]


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("", "not a set’s file"),
        (HEAD.replace("version = 1", "version = 3"), "reads up to version 2"),
        (HEAD + "[marking]\nattempts = 2", "needs version = 2"),
        (SECOND + "[marking]\nattempts = 0", "“attempts” must be a whole number from 1 to 20"),
        (SECOND + '[marking]\nattempts = "2"', "must be a whole number"),
        (SECOND + '[marking]\nrule = "kind"', "“rule” cannot be “kind”. Choose among: first-try, thirds"),
        (SECOND + "[marking]\ncolour = 1", "no key “colour”"),
        (SECOND + "marking = 1", "must be a table"),
        (HEAD.replace("version = 1", ""), "must give its version"),
        (HEAD + "graded = ", "not valid TOML"),
        (HEAD + "graded = 1", "true or false"),
        (HEAD + ENTRY + ENTRY + "colour = 1", "Exercise 2: There is no key “colour”"),
        (HEAD + ENTRY + 'method = "none"', "Exercise 1: .*none"),
        (HEAD + ENTRY + 'notation = "none"', "Exercise 1: .*none"),
        (HEAD + ENTRY + "options = { rule = 2030-01-01 }", "Exercise 1: "),
        (HEAD + ENTRY + "recipe = { variables = 99 }", "from 1 to 10"),
        (HEAD + "[[exercise]]\nproblems = [1]", "must be text"),
        (HEAD + "[[exercise]]", "from 1 to 200 problems"),
        pytest.param(HEAD + ENTRY * 51, "up to 50 exercises", id="many"),
        pytest.param(HEAD + "#" * set_file.FILE_BYTES, "up to 1000 KB", id="long"),
        pytest.param(HEAD + "a." * 24_000 + "a = 1", "(?i)line 4.*at most 8 parts", id="dotted"),
        pytest.param(HEAD + "[" + "\"a\" . 'b'." * 9000 + "a]", "at most 8 parts", id="dotted heading"),
        pytest.param(HEAD + 'b = """"""""\n' + "a." * 24_000 + "a = 1", "at most 8 parts", id="after quotes"),
        pytest.param(HEAD + "a = " + "[{a=" * 9000, "at most 8 levels", id="nested"),
        pytest.param(HEAD.replace("= 1", "= 0x" + "f" * 5000), "at most 200 characters", id="long number"),
    ],
)
def test_a_bad_file_is_refused_with_its_cause(text, cause):
    with pytest.raises(InputError) as refusal:
        set_file.read(text.encode(), "en")
    assert re.search(cause, ENGLISH.placed_error(refusal.value))


def test_the_limits_on_shape_leave_texts_and_comments_alone():
    odd = "a." * 20 + "[" * 20 + "b" * 201
    quoted = (f'"{odd}\\"{odd}"', f"'{odd}'", f'"""{odd}\n""{odd}"""', f"'''{odd}\n''{odd}'''")
    text = HEAD + "".join(f"{ENTRY}statement = {each} # {odd}\n" for each in quoted)
    assert [each.statement.count(odd) for each in set_file.read(text.encode(), "en").exercises] == [2, 1, 2, 2]


@pytest.mark.parametrize(("cost", "readings"), [("15", 2), ("1.5", 2), ("1,125", 3)])
def test_a_variant_is_read_as_version_0_1_did_and_once_in_each_language_that_matters(monkeypatch, cost, readings):
    seen, read_typed = Counter(), problems.read_typed
    monkeypatch.setattr(problems, "read_typed", lambda text, *rest: seen.update([text]) or read_typed(text, *rest))
    variants = [f"max {cost}lots; 3lots <= {number}" for number in range(1, 201)]
    (exercise,) = set_file.read(f"{HEAD}[[exercise]]\nproblems = {variants}\n".encode(), "pt").exercises
    assert len(exercise.problems) == len(variants)
    assert max(seen[text] for text in variants) <= readings


def test_each_exercise_has_the_editors_time_and_the_file_has_its_own(monkeypatch):
    clock, start = SimpleNamespace(now=0), drafting.Run.start

    def slowly(*given, **named):
        clock.now += 3
        return start(*given, **named)

    monkeypatch.setattr(limits, "time", SimpleNamespace(monotonic=lambda: clock.now))
    monkeypatch.setattr(drafting.Run, "start", slowly)
    assert len(set_file.read((HEAD + ENTRY * 20).encode(), "en").exercises) == 20
    with pytest.raises(InputError, match="within 70 seconds, and this one had reached exercise 25 of 50"):
        set_file.read((HEAD + ENTRY * 50).encode(), "en")
