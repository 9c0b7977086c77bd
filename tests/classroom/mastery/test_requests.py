"""Fresh problems: for every skill, and for the student who needs them."""

import re
from collections import Counter
from pathlib import Path

import pytest

from app.explain.notation import PRESETS
from app.topics import all_skills, topics
from app.topics.skills import VERDICT
from tests.practising import Practiser, answers, mastery
from tests.site import Student, soup, words

EVERY_SKILL = [(topic, name) for topic, skills in all_skills().items() for name in skills]


def test_every_method_that_the_generator_serves_has_skills():
    assert list(all_skills()) == [name for name, topic in topics().items() if topic.family]


@pytest.mark.parametrize(("topic", "name"), EVERY_SKILL)
def test_a_drill_opens_at_its_skill_and_right_answers_raise_it(client, topic, name):
    student, kinds = Practiser(client, topic=topic, skill=name, drill=True), all_skills()[topic][name].kinds
    assert name == VERDICT or student.session["question"]["kind"] in kinds
    assert not student.look().select("#practising")
    student.work(only_kinds=kinds or None)
    assert mastery(client, topic)[name] > 0.2
    assert student.look().select_one("#next-problem")


@pytest.mark.parametrize("notation", PRESETS)
def test_every_notation_has_a_drill_for_each_skill_of_the_simplex(client, notation):
    for name, skill in all_skills()["primal"].items():
        student = Practiser(client, topic="primal", skill=name, drill=True, notation=notation)
        assert name == VERDICT or student.session["question"]["kind"] in skill.kinds, name


@pytest.mark.parametrize(
    ("topic", "weak", "mistake", "level"),
    [
        ("primal", "enter", "not-improving", "choose"),
        ("primal", "leave", "wrong-sign-pivot", "choose"),
        ("primal", "leave", "not-minimum-ratio", "choose"),
        ("primal", "verdict", "missed-optimum", "choose"),
        ("primal", "ratios", "ratio-upside-down", "compute"),
        ("dual", "leave", "row-is-feasible", "choose"),
        ("transportation", "leave", "leaving-plus-corner", "choose"),
        ("dijkstra", "fix", "not-least-label", "choose"),
    ],
)
def test_a_student_with_one_weak_skill_is_found_out_and_gets_more_of_it(client, topic, weak, mistake, level):
    given = Counter()
    for _ in range(12):
        student = Practiser(client, topic=topic, level=level, drill=True)
        given[student.session["skill"]] += 1
        student.work(mistake)
    tried = {name: known for name, known in mastery(client, topic).items() if name in answers(client, topic)}
    assert min(tried, key=tried.get) == weak
    assert all(given[weak] > count for skill, count in given.items() if skill != weak)
    assert Practiser(client).session["skill"] == weak


def test_someone_who_divides_by_negative_entries_gets_columns_that_have_them(client, stranger):
    def has_a_negative_entry(browser):
        state = Practiser(browser, topic="primal", skill="leave", drill=True).stored.state
        return any(row[state.chosen] < 0 for row in state.tableau.rows)

    problem = "max 3x1 + x2\n-x1 + x2 <= 2\nx1 + x2 <= 6"
    session = client.post("/api/v1/sessions", json={"problem": problem}).json()
    Practiser(client, session["id"]).answer("x1", "x3")
    assert all(has_a_negative_entry(client) for _ in range(12))
    assert not all(has_a_negative_entry(stranger) for _ in range(12))


def test_a_drill_on_the_ending_is_not_always_at_it(client):
    picks = {Practiser(client, topic="primal", skill=VERDICT, drill=True).right_answer() for _ in range(15)}
    assert {"optimal", "unbounded"} < picks


def test_a_whole_problem_starts_at_its_start_and_is_never_the_same(client):
    students = [Practiser(client, topic="primal") for _ in range(20)]
    assert {(each.session["step"], each.session["level"]) for each in students} == {(0, "choose")}
    assert len({each.stored.record.text for each in students}) == 20


def test_one_who_has_mastered_the_decisions_goes_on_to_the_arithmetic(client):
    given = []
    while len(given) < 25 and "ratios" not in given:
        student = Practiser(client, drill=True)
        given.append(student.session["skill"])
        student.work(only_kinds=all_skills()["primal"][given[-1]].kinds or None)
    assert list(dict.fromkeys(given)) == ["enter", "leave", "verdict", "standard-form", "ratios"]


@pytest.mark.parametrize(
    ("asked", "code", "said"),
    [
        ({"topic": "simplex"}, "unknown-method", "“simplex”"),
        ({"topic": "ellipsoid"}, "cannot-generate", "no practice problems"),
        ({"topic": "auto", "lang": "pt"}, "cannot-generate", "Não há problemas"),
        ({"topic": "primal", "skill": "luck"}, "bad-option", "enter, leave"),
        ({"skill": "leave"}, "bad-request", "“topic”"),
        ({"topic": "primal", "skill": "ratios", "level": "choose"}, "bad-option", "Compute"),
        ({"level": "expert"}, "bad-option", "“expert”"),
        ({"notation": "mine"}, "bad-option", "“mine”"),
        ({"topic": 3}, "bad-request", "“topic”"),
    ],
)
def test_a_request_that_cannot_be_met_says_why(client, asked, code, said):
    response = client.post("/api/v1/practice", json=asked)
    assert (response.status_code, response.json()["error"]["code"]) == (422, code)
    assert said in response.json()["error"]["message"]


@pytest.mark.parametrize(("back", "leads_to"), [("/examples", "/examples"), ("//example.org", "/progress")])
def test_the_next_drill_is_one_tap_away_and_repeats_the_request(client, back, leads_to):
    response = client.post("/practice", data={"topic": "primal", "skill": "leave", "drill": "1", "back": back})
    for _ in range(5):
        student = Practiser(client, response.url.path.removeprefix("/s/")).work(only_kinds=["leave"])
        form = student.look().select_one("#practising")
        response = client.post(form["action"], data={each["name"]: each["value"] for each in form.select("input")})
    assert answers(client) == {"leave": 5}
    assert "Mastered" in words(form)
    assert form.select_one(".primary")["href"] == leads_to


def test_the_page_of_skills_suggests_the_weakest(client):
    assert "A place to start" in client.get("/progress").text
    Practiser(client, topic="dijkstra").work("not-least-label")
    page = soup(client.get("/progress", params={"lang": "pt"}))
    assert "Escolher o próximo nó" in words(page.select_one("#suggested"))
    assert [each["id"] for each in page.select("main section")] == ["dijkstra"]


def test_the_manual_lists_every_skill():
    manual = (Path(__file__).parents[3] / "docs/instructor/mastery.md").read_text(encoding="utf-8")
    rows = [re.findall(r"`(.+?)`", line) for line in manual.splitlines() if line.startswith("| `")]
    assert rows == [[topic, *skills] for topic, skills in all_skills().items()]


@pytest.mark.parametrize("mistake", [None, "not-minimum-ratio"])
def test_an_ending_offers_practice_after_a_mistake(client, mistake):
    student = Practiser(client, Student(client, "max x1\nx1 <= 4\nx1 + x2 <= 6").session["id"]).work(mistake)
    assert bool(student.look().select("#practise")) == bool(mistake)


def test_after_a_drill_the_next_question_waits_until_it_is_asked_for(client):
    student = Practiser(client, topic="primal", skill="enter", drill=True).work(only_kinds=["enter"])
    page = student.look()
    assert words(page.select_one("#question")) == "Drill done" and words(page.select_one("#feedback")).startswith(
        "Right"
    )
    assert page.select("#next-problem") and not page.select("#work [name=answer]")
    assert soup(client.get(page.select_one("#carry-on")["href"])).select("#work [name=answer]")
    student.answer(student.right_answer())
    assert not student.look().select("#carry-on")


def practised_after(client, lesson):
    """Six sessions, each begun by the last one's Next problem."""
    fields = {"lesson": lesson}
    for _ in range(6):
        student = Practiser(client, client.post("/practice", data=fields).url.path.removeprefix("/s/"))
        student.move(action="finish")
        fields = {each["name"]: each["value"] for each in student.look().select("#practising input")}
        yield student


@pytest.mark.parametrize(
    ("lesson", "method", "option", "value"),
    [
        ("big-m", "primal", "start", "big-m"),
        ("two-phases", "primal", "start", "two-phase"),
        ("cost-ranges", "find-range", "of", "x1"),
    ],
)
def test_a_lesson_is_practised_with_its_options(client, lesson, method, option, value):
    records = [each.stored.record for each in practised_after(client, lesson)]
    assert {(each.method, each.options[option]) for each in records} == {(method, value)}


@pytest.mark.parametrize("book", ["chvatal", "vanderbei"])
def test_a_book_with_the_auxiliary_problem_practises_phase_one_with_its_single_variable(client, book):
    client.cookies.set("pivo_notation", book)
    for student in practised_after(client, "two-phases"):
        assert (student.stored.record.notation, student.stored.record.options["start"]) == (book, "auxiliary")
        pivots = student.stored.solve_to_the_end(keep=0)[0].records["iterations"]
        assert pivots[0]["enter"] == "a0"


def test_a_lesson_is_practised_on_problems_with_its_features(client):
    results = [each.session["result"] for each in practised_after(client, "endings")]
    assert {(each["status"], bool(each.get("unique"))) for each in results} == {
        ("unbounded", False),
        ("optimal", False),
    }
    for student in practised_after(client, "degeneracy"):
        run, _ = student.stored.solve_to_the_end(keep=0)
        assert run.state.tableau.degenerate_rows()
    assert client.post("/practice", data={"lesson": "nothing"}).status_code == 404
