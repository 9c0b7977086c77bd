import random
from dataclasses import replace

import pytest

from app.classroom.exercise import Exercise, Part, Range, Varying
from app.classroom.placeholders import in_mathematics, in_prose
from app.classroom.questions.drawing import with_drawn_variants
from app.classroom.questions.optima import optimum_of
from app.classroom.questions.own_numbers import mentions
from app.classroom.questions.quantities import Solution
from app.explain.language import ENGLISH
from app.methods.run import solve
from app.model.codec import from_json, to_json
from app.model.errors import InputError
from app.model.numbers import Q
from app.solving.setup import set_up
from tests.oracle import second_opinion
from tests.problems import typed

MODEL = "max {{p}}x1 + {{q}}x2; wood: 2x1 + x2 <= {{wood}}; work: x1 + 2x2 <= {{hours}}"
RANGES = {"p": (4, 9), "q": (4, 9), "wood": (20, 40), "hours": (20, 40)}
PARTS = (
    Part("method"),
    Part("number", "With {{hours + 3}} hours?", quantity="optimum-after", of="rhs 2 = {{hours + 3}}"),
)


def story(**ranges):
    varying = Varying(MODEL, {name: Range(*map(Q, ends)) for name, ends in (RANGES | ranges).items()})
    return Exercise((), statement="There are {{hours}} hours.", parts=PARTS, varying=varying)


def test_variants_differ_and_take_the_same_pivots():
    drawn = with_drawn_variants(story(), 20, seed=1)
    runs = [solve(set_up(typed(text)))[0] for text in drawn.problems]
    assert len(set(drawn.problems)) == 20 and len({len(run.records["iterations"]) for run in runs}) == 1
    # Equal profits would tie for the first pivot.
    assert all(numbers["p"] != numbers["q"] for numbers in drawn.varying.drawn)
    assert from_json(to_json(drawn), Exercise) == drawn


def test_a_variant_has_its_numbers_in_every_text():
    variant = with_drawn_variants(story(), 5, seed=1).variant(4)
    hours = typed(variant.problems[0]).constraints[1].rhs
    assert variant.statement == f"There are {hours} hours."
    assert (variant.parts[1].prompt, variant.parts[1].of) == (f"With {hours + 3} hours?", f"rhs 2 = {hours + 3}")


def test_variants_in_print_stay_when_more_are_drawn():
    first = with_drawn_variants(story(), 5, seed=1)
    assert with_drawn_variants(first, 9, seed=2).problems[:5] == first.problems


def test_the_range_to_widen_is_named():
    # The profits always tie, whatever the wood and the hours.
    with pytest.raises(InputError) as refused:
        with_drawn_variants(story(p=(5, 5), q=(5, 5)), 5, seed=1)
    assert "Widen" in refused.value.message and refused.value.about["name"] in ("p", "q")


def test_a_length_that_no_range_gives_is_named():
    asked = story()
    with pytest.raises(InputError) as refused:
        with_drawn_variants(replace(asked, varying=replace(asked.varying, pivots=7)), 5, seed=1)
    assert "number of pivots" in refused.value.message


def varying(model, *parts, statement="", **ranges):
    spans = {name: Range(*map(Q, ends)) for name, ends in ranges.items()}
    return Exercise((), statement=statement, parts=parts, varying=Varying(model, spans))


def refusal(exercise, count=5):
    with pytest.raises(InputError) as refused:
        with_drawn_variants(exercise, count, seed=1)
    return refused.value


@pytest.mark.parametrize(
    ("model", "ranges", "culprit"),
    [
        # The demand is always over the capacity.
        ("min {{c}}x; x >= 50; 2x <= {{top}}", {"c": (1, 9), "top": (60, 80)}, "top"),
        # Only a multiple of 13 gives x a small denominator.
        ("max {{c}}x + y; 13x + 14y <= {{b}}", {"c": (2, 30), "b": (14, 25)}, "b"),
        # There are only four sets of numbers, and any other b leaves no plan.
        ("max {{c}}x; x >= {{b}}; 2x <= {{20 - b}}; x >= {{14 - 2b}}", {"c": (1, 2), "b": (4, 6, 2)}, "c"),
    ],
)
def test_the_advice_works_when_it_is_taken(model, ranges, culprit):
    exercise = varying(model, Part("number", quantity="variable", of="x"), **ranges)
    about = refusal(exercise).about
    assert (about["name"], about["field"]) == (culprit, f"range {culprit}")
    wider = ranges | {culprit: (about["low"], about["high"], *ranges[culprit][2:])}
    assert len(with_drawn_variants(varying(model, *exercise.parts, **wider), 5, seed=1).problems) == 5


def test_small_ranges_give_all_that_they_hold():
    exercise = varying("max {{c}}x; 2x <= {{b}}", c=(1, 6), b=(1, 10))
    assert len(set(with_drawn_variants(exercise, 60, seed=1).problems)) == 60


ONE_ROW = "max {{c}}x; x <= 4"


@pytest.mark.parametrize(
    ("exercise", "field", "place", "cause"),
    [
        (varying(ONE_ROW, c=(9, 1)), "range c", (None, None), "ends before it starts"),
        (varying(ONE_ROW, c=(1, 9, 0)), "range c", (None, None), "greater than 0"),
        (varying(ONE_ROW, c=(1, 10**40)), "range c", (None, None), "a million"),
        (varying(ONE_ROW, c=(1, 9), d=(1, 9)), "range d", (None, None), "no text uses it"),
        (varying("max x; x <= 4"), "model", (None, None), "No number varies"),
        (varying("max {{c}}x\nx <= {{b}}", c=(1, 9)), "model", (2, 6), "“b” has no range"),
        (varying("max 2{{c}}x; x <= 4", c=(1, 9)), "model", (1, 6), "run into"),
        (varying("max {{c}x; x <= 4", c=(1, 9)), "model", (1, 5), "two braces"),
        (varying("max x\n{{price}}x + § <= 4", price=(1, 9)), "model", (2, 14), "§"),
        (varying(ONE_ROW, statement="A\nB {{c * c}}", c=(1, 9)), "statement", (2, 3), "neither"),
        (varying(ONE_ROW, Part("model"), Part("written", "{{e}}"), c=(1, 9)), "part 2", (1, 1), "“e” has no range"),
        (varying(ONE_ROW, Part("number", quantity="variable", of="y"), c=(1, 9)), "part 1", (None, None), "“y”"),
    ],
)
def test_an_error_is_at_its_place(exercise, field, place, cause):
    error = refusal(exercise)
    assert (error.about["field"], (error.line, error.column)) == (field, place)
    assert cause in str(error)


def test_a_name_may_be_a_word_of_the_readers():
    numbers = {"M": Q(3), "max": Q(5), "e2": Q(7), "m": Q(11), "pão": Q(1)}
    assert in_mathematics("{{M + max}} {{2 e2 - m}} {{ pão }} {{max/2 + 0.5}}", numbers) == "8 3 1 3"
    assert in_prose("${{max/2}} for $x = {{max/2}}$", numbers, ".") == "$2.50 for $x = 2.5$"


def test_numbers_that_divide_by_zero_are_passed_over():
    drawn = with_drawn_variants(varying("max x; x/{{a}} <= 2", a=(0, 4)), 4, seed=1)
    assert sorted(numbers["a"] for numbers in drawn.varying.drawn) == [1, 2, 3, 4]


def test_a_parts_options_decide_its_path():
    # Dantzig's rule takes one pivot and Bland's two.
    exercise = varying(
        "max x + {{c}}y; x + y <= 4", Part("method", method="primal", options={"rule": "bland"}), c=(2, 9)
    )
    assert with_drawn_variants(replace(exercise, varying=replace(exercise.varying, pivots=2)), 5, seed=1).problems


def test_a_shadow_price_is_zero_for_all_or_for_none():
    exercise = varying(
        "max 3x + y; x + y <= {{a}}; 2x + y <= {{b}}", Part("number", quantity="dual", of="1"), a=(5, 15), b=(11, 29, 2)
    )
    drawn = with_drawn_variants(exercise, 30, seed=1).varying.drawn
    assert len({2 * numbers["a"] < numbers["b"] for numbers in drawn}) == 1


def test_an_integer_story_has_one_optimum_where_it_can():
    model = "max {{a}}x + {{b}}y + 5w; 2x + 2y + 3w <= 3; x, y, w binary"
    drawn = with_drawn_variants(varying(model, Part("number"), a=(4, 8), b=(4, 8)), 15, seed=1)
    assert all(second_opinion(typed(text), integers=True).unique for text in drawn.problems)
    always_tied = "min x + y; x + y >= {{d}}; x, y integer"
    assert with_drawn_variants(varying(always_tied, Part("number"), d=(3, 9)), 5, seed=1).problems
    asks_for_x = varying(always_tied, Part("number", quantity="variable", of="x"), d=(3, 9))
    assert "no single right value" in str(refusal(asks_for_x))


def test_ties_between_optima_agree_with_highs():
    chance, verdicts = random.Random(1), []
    for _ in range(80):
        rows = [" + ".join(f"{chance.randint(1, 4)}{name}" for name in "xyw") for _ in range(3)]
        kinds = chance.choice(("x, y, w integer", "x, y integer", "x binary; y integer", "x >= 0"))
        problem = typed(f"max {rows[0]}; {rows[1]} <= {chance.randint(4, 12)}; {rows[2]} <= 9; {kinds}")
        found, opinion = optimum_of(problem, problem.names), second_opinion(problem, integers=True)
        assert (float(problem.objective(found.point)), found.is_single) == (
            pytest.approx(opinion.objective),
            opinion.unique,
        )
        verdicts.append(found.is_single)
    assert 10 < sum(verdicts) < 70


BLEND = "min {{c}}x1 + 7x2 + 9x3; x1 + x2 + x3 >= {{d}}; x1 <= {{k}}"


@pytest.mark.parametrize("method", ["auto", "primal"])
def test_a_tie_that_no_varying_number_bears_on_is_allowed(method):
    exercise = varying(BLEND, Part("method", method=method), c=(2, 6), d=(90, 150, 5), k=(40, 80, 5))
    assert len(set(with_drawn_variants(exercise, 30, seed=1).problems)) == 30


def test_a_tie_by_coincidence_is_still_avoided_beside_one_that_is_not():
    exercise = varying(BLEND, Part("method", method="primal"), c=(2, 6), d=(4, 9), k=(1, 9))
    assert all(numbers["d"] != numbers["k"] for numbers in with_drawn_variants(exercise, 30, seed=1).varying.drawn)


def test_the_advice_names_a_denominator_that_works():
    exercise = varying("max {{c}}x + y; 17x + 19y <= 40", Part("method"), c=(2, 30))
    assert refusal(exercise).about["denominator"] == "20"
    assert with_drawn_variants(replace(exercise, varying=replace(exercise.varying, max_denominator=20)), 5, 1).problems


@pytest.mark.parametrize(
    ("part", "same_basis", "binding"),
    [("choice", None, {"a"}), ("written", None, {"a"}), ("choice", False, {"a", "b"}), ("number", True, {"a"})],
)
def test_variants_keep_the_basis_of_the_lecturer_s_numbers(part, same_basis, binding):
    exercise = varying("max x; x <= {{a}}; x <= {{b}}", Part(part), a=(1, 20), b=(1, 15))
    own = replace(exercise.varying, drawn=({"a": Q(11), "b": Q(12)},), same_basis=same_basis)
    drawn = with_drawn_variants(replace(exercise, varying=own), 30, seed=1).varying.drawn
    assert {min(numbers, key=numbers.get) for numbers in drawn} == binding


@pytest.mark.parametrize(
    ("change", "optimum"),
    [("rhs 2 + 20", 124), ("rhs 2 -= 4", 100), ("rhs 2 = {{b}} + 20", 124), ("rhs 2 + 25%", 130), ("cost x + 1", 208)],
)
def test_a_relative_change_follows_the_variant(change, optimum):
    problem = typed("max x; x >= 0.5y; x + y <= 104")
    assert Solution(problem).value("optimum-after", in_mathematics(change, {"b": Q(104)})) == optimum


@pytest.mark.parametrize(
    ("text", "value", "other", "written"),
    [
        ("R$ 40,00", 40, 35, "R$ 35,00"),
        ("R$ 7,25", "29/4", 8, "R$ 8,00"),
        ("1.200 kg", 1200, 950, "950 kg"),
        ("1.200 kg", 1200, 1350, "1.350 kg"),
        ("$1,200.00", 1200, "2701/2", "$1,350.50"),
        ("2,5 h", "5/2", 3, "3 h"),
        ("1200 kg", 1200, 1350, "1350 kg"),
    ],
)
def test_a_varied_number_is_written_as_the_lecturer_wrote_theirs(text, value, other, written):
    (mention,) = mentions(text, Q(value))
    assert in_prose(mention.marked(text, "a"), {"a": Q(other)}, ",") == written


@pytest.mark.parametrize(
    ("model", "place"),
    [
        ("max {{a}}x + {{b}}y; x <= 3; y <= 4", "pivot 1, over which variable enters"),
        # x enters alone, and then both of the other rows stop y.
        ("max 9x + y; x <= 3; y <= {{a}}; y <= {{b}}", "pivot 2, over which variable leaves"),
        # The equal costs tie in every variant, so that one is allowed.
        ("max x + y; x <= 3; y <= {{a}}; y <= {{b}}", "pivot 2, over which variable leaves"),
    ],
)
def test_the_advice_on_ties_names_their_pivot(monkeypatch, model, place):
    # A wider range would part a from b, and be advised instead.
    monkeypatch.setattr("app.classroom.questions.drawing.DOUBLINGS", 0)
    assert place in ENGLISH.error(refusal(varying(model, Part("method"), a=(5, 5), b=(5, 5))))
