"""A term of the course, with a set of every kind. The marks that pages must show are worked out by hand."""

from dataclasses import replace
from datetime import timedelta

from app.classroom.drafting import check_exercise
from app.classroom.exercise import Exercise, Part
from app.classroom.generator import Recipe
from app.classroom.marking import Marking
from app.model.codec import to_json
from app.model.meanings import Meanings
from app.store.paper import keep_letterhead
from app.store.sessions import now
from tests.exams import typed_board
from tests.practising import Practiser
from tests.printed import ASTRAY, TABLEAUX, VARIANTS, WORKSHOP, WYNDOR, example
from tests.questions import MODEL, QUESTION
from tests.releases.making.course import (
    ASSISTANT,
    COLLEAGUE,
    DUPLICATE,
    FIRST,
    OWNER,
    SECOND,
    THIRD,
    TITLE,
    Course,
    Questioned,
    Sitting,
)
from tests.releases.making.record import Clock, post
from tests.releases.making.sessions import OWN_NOTATION
from tests.site import soup
from tests.web.test_paper import send

RIGHT = "x2", "x4", "x1", "x5", "optimal"
PLAIN = Exercise((WYNDOR,), "Portas e janelas", method="primal")
MEANINGS = Meanings({"x1": "portas", "x2": "janelas"}, {"glass": "m² de vidro"}, {"doors": "Até 4 portas."}, "reais")
# Its export is the release's set file, so it has every key that an export writes.
HOMEWORK = (
    replace(VARIANTS, title="Variantes", method="primal", options={"rule": "dantzig"}, recipe=to_json(Recipe())),
    replace(PLAIN, title="Marcenaria", statement="Faz *portas* e janelas.", story=True, meanings=MEANINGS, weight=2),
    replace(PLAIN, title="Habilidades", skills=("leave", "ratios")),
    replace(QUESTION, varying=replace(QUESTION.varying, pivots=2, decimal_mark=",", same_basis=True)),
    example("transportation-first", title="Transporte", level="compute", notation=OWN_NOTATION),
    Exercise(
        ("max z = x1 + x2; x1 <= 4y; x2 + 3y <= 3; y binary",),
        "Um ou outro",
        "Só um dos dois produtos pode ser feito.",
        meanings=Meanings(auxiliary=("y",)),
        parts=(Part("model"), Part("method", method="branch-and-bound", options={"search": "best"})),
    ),
)


def make(record):
    course = Course(record)
    for part in (homework, late_work, released_exam, exam_under_way, paper):
        part(record, course)
    owner, path, members = course.owner, course.path, course.members
    post(owner, f"{path}/members/{members[SECOND]}/merge", other=members[DUPLICATE], counts="better")
    post(owner, f"{path}/notation", notation=OWN_NOTATION)
    weights = {each.id: str(weight) for weight, each in enumerate(course.sets.values(), start=2)}
    post(owner, f"{path}/gradebook/weights", drop_lowest="1", **weights)
    Clock.skip(days=7)

    record.page("weights", OWNER, f"{path}/gradebook/weights", drop_lowest="1", **weights)
    record.page("staff", COLLEAGUE, f"{path}/settings", f"{OWNER}@example.org", f"{ASSISTANT}@example.org", title=TITLE)
    record.page(
        "course-notation", OWNER, f"{path}/notation", **{"notation-objective": "bottom", "notation-rhs": "left"}
    )
    record.page("roster", ASSISTANT, f"{path}/members", FIRST, SECOND, THIRD)
    who = {"name": THIRD, "registration": "003", "email": "estudante3@example.org", "section": "B", "extra_time": "50"}
    record.page("member", OWNER, f"{path}/members/{members[THIRD]}", course.codes[THIRD], **who)
    record.page("home", FIRST, f"/home/{members[FIRST]}", TITLE, *course.sets)
    record.page("merged-browser", DUPLICATE, f"/home/{members[SECOND]}", SECOND)
    record.spreadsheet("gradebook", OWNER, f"{path}/gradebook.csv")
    for title, each in course.sets.items():
        record.spreadsheet(title, ASSISTANT, f"/classes/{each.id}/marks.csv")
    homes = members | {DUPLICATE: members[SECOND]}
    record.kept["codes"] = {code: f"/home/{homes[name]}" for name, code in course.codes.items()}


def homework(record, course):
    """It never closes, so its work can go on in any year."""
    exercises = [check_exercise(each, "pt") for each in (*HOMEWORK, PLAIN)]
    made = course.add_set("Lista 1", exercises, Marking(mode="homework", attempts=4, counts="last"))
    variants, story, skills, question, table, _, removed = record.ids_of(made)
    browser, (work, marks) = record.browsers[FIRST], course.paths(made, FIRST)
    course.session(made, FIRST, removed).answer("x2")
    post(course.owner, f"/classes/{made.id}/exercises/{removed}/delete")
    record.set_file = course.owner.get(f"/classes/{made.id}/export").content
    record.kept["set file"] = {"who": OWNER, "export": f"/classes/{made.id}/export"}

    # One wrong answer among several choices: 4 − 1/3 of 5 points.
    (first := course.session(made, FIRST, variants)).answer("x3", *RIGHT)
    post(browser, f"{work}/exercises/{variants}/again", session=first.session["id"])
    (second := course.session(made, FIRST, variants)).answer(*RIGHT[:2])
    record.page("earlier-attempt", OWNER, f"{marks}/exercises/{variants}", "73.3")
    record.kept["unfinished"]["homework"] = {
        "who": FIRST,
        "exercise": f"{work}/exercises/{variants}",
        "session": second.session["id"],
        "answers": RIGHT[2:],
        "instructor": OWNER,
        "marks": f"/classes/{made.id}/marks.csv?lang=en",
        "column": "Variantes (weight 1)",
    }

    # A wrong model costs a third of the model's 60.
    for model in (wrong := "max 3x1 + 5x2; x1 <= 4; 2x2 <= 12", WYNDOR):
        post(browser, f"{work}/exercises/{story}", model=model, **{"means-x1": "x1", "means-x2": "x2"})
    course.session(made, FIRST, story).answer(*RIGHT)
    record.page("story", OWNER, f"{marks}/exercises/{story}", "80", wrong)
    record.page("own-story-mark", FIRST, f"{work}/exercises/{story}/mark", "80")

    for name in (FIRST, SECOND) * 3:
        drill = post(
            record.browsers[name], f"{course.paths(made, name)[0]}/exercises/{skills}/practice", skill="ratios"
        )
        Practiser(record.browsers[name], drill.url.path.removeprefix("/s/")).work(only_kinds=["ratios"])
    course.give_again(made, SECOND, skills, "kept")
    record.page("one-skill-of-two", FIRST, f"{work}/exercises/{skills}/mark", "50")
    record.kept["unfinished"]["skills"] = {
        "who": FIRST,
        "practice": f"{work}/exercises/{skills}/practice",
        "next": "leave",
    }

    (transport := course.session(made, FIRST, table)).answer(transport.right_answer())
    for name, earlier in ((SECOND, "kept"), (THIRD, "void")):
        course.session(made, name, variants).work()
        course.give_again(made, name, variants, earlier)
    answers(record, course, made, question)


def answers(record, course, made, question):
    """One student has answered every part and been marked, one is stuck at a number, and one waits for the marker."""
    done, halfway, waiting = (Questioned(course, made, name, question) for name in (FIRST, SECOND, THIRD))
    done.answer_all()
    done.mark_answer("6.5", comment := "Faltou dizer quanto sobra.").raise_for_status()
    # 3 + 3 + 3 + 3 + 6.5 of 20 points.
    record.page("question", FIRST, f"{done.work}/questions/{question}", "$1.50 per hour", "No, it has slack.")
    record.page("question-mark", FIRST, f"{done.work}/exercises/{question}/mark", "92.5", comment)

    halfway.model(MODEL.format(21))
    halfway.give_up("b")
    halfway.send("c", "7/4")
    record.page("wrong-number", SECOND, page := f"{halfway.work}/questions/{question}", "7/4")
    marks = {"instructor": ASSISTANT, "marks": f"/classes/{made.id}/marks.csv?lang=en", "column": "Doors (weight 1)"}
    # Of 20 points: 3 for the model, −1 for a number that was wrong at first, and 3 for the choice.
    rest = {"number": ["c", "3/2"], "choice": ["d", "Cutting"]}
    record.kept["unfinished"]["question"] = marks | rest | {"who": SECOND, "page": page, "mark": 25}

    waiting.give_up("a")
    course.give_again(made, THIRD, question, "void")
    waiting.give_up("abcd")
    waiting.send("e", written := "Não: sobra tempo de corte.")
    record.page("answer-to-mark", ASSISTANT, page := f"/classes/{made.id}/marks/answers", written)
    record.kept["unfinished"]["marking"] = marks | {"who": THIRD, "page": page, "points": "6", "mark": 30}


def late_work(record, course):
    """Two students finish 25 hours late, and one of them has an extension. A duplicate's work is to be merged."""
    dates = {"opens": now() - timedelta(days=1), "closes": now() + timedelta(days=1)}
    made = course.add_set("Lista 2", [PLAIN], Marking(late_days=3, late_penalty=15), **dates)
    (exercise,) = record.ids_of(made)
    course.session(made, SECOND, exercise).answer(*RIGHT[:2])
    course.session(made, DUPLICATE, exercise).answer("x3", *RIGHT)
    (work, _), (_, extended) = course.paths(made, FIRST), course.paths(made, THIRD)
    post(course.owner, f"{extended}/deadline", deadline=(deadline := f"{now() + timedelta(days=5):%Y-%m-%d}T23:59"))
    Clock.skip(hours=49)
    for name in (FIRST, THIRD):
        course.session(made, name, exercise).answer(*RIGHT)
    course.change(made, marking=to_json(Marking(late_penalty=15)), took_late_work=True, released=True)
    record.page("late-work", FIRST, f"{work}/exercises/{exercise}/mark", "70")
    record.page("extension", OWNER, extended, "100", deadline=deadline)


def released_exam(record, course):
    """An answer sheet, and an exercise that is asked question by question."""
    exercises = PLAIN, replace(PLAIN, title="Forma matricial", notation="matrix")
    made = course.add_set("Prova 1", exercises, Marking(mode="exam", minutes=90), closes=now() + timedelta(hours=3))
    first, second = Sitting(course, made, FIRST), Sitting(course, made, SECOND)
    first.write(*TABLEAUX, values=(36, 2, 6), ending="optimal").raise_for_status()
    for answer in RIGHT:
        first.send({"answer": answer}, 1).raise_for_status()
    post(first.browser, f"{first.path}/hand-in")
    second.write(TABLEAUX[0], ASTRAY).raise_for_status()
    (third := Sitting(course, made, THIRD)).write(TABLEAUX[0]).raise_for_status()
    course.give_again(made, THIRD, third.ids[0], "kept")
    comment = "Revisão de prova."
    post(record.browsers[COLLEAGUE], f"{second.marks}/exercises/{second.ids[1]}/mark", mark="37,5", comment=comment)
    Clock.skip(days=1)
    course.change(made, released=True)
    record.page("released-exam", FIRST, f"{first.path}/exercises/{first.ids[0]}/mark", "100")
    record.page("override", SECOND, f"{second.path}/exercises/{second.ids[1]}/mark", "37.5", comment)


def exam_under_way(record, course):
    """It never closes, and is not released. One student's clock has run out on a sheet that they had saved."""
    made = course.add_set("Prova 2", [PLAIN], Marking(mode="exam"))
    who = {"name": THIRD, "registration": "003", "email": "estudante3@example.org", "section": "B"}
    post(course.owner, f"{course.path}/members/{course.members[THIRD]}", extra_time="50", **who)
    (sitting := Sitting(course, made, THIRD)).write(*TABLEAUX[:2]).raise_for_status()
    record.kept["unfinished"]["exam"] = {
        "who": THIRD,
        "work": sitting.path,
        "sheet": f"{sitting.path}/exam/{sitting.ids[0]}",
        "saved": typed_board(0, TABLEAUX[0]) | typed_board(1, TABLEAUX[1]),
        "rest": typed_board(2, TABLEAUX[2]) | {"v0": "36", "v1": "2", "v2": "6", "ending": "optimal"},
        "instructor": OWNER,
        "room": f"/classes/{made.id}/exam/{course.student(made, THIRD).id}",
        "seconds": 90 * 60,
        "marks": f"/classes/{made.id}/marks.csv?lang=en",
        "column": "Portas e janelas (weight 1)",
    }


def paper(record, course):
    made = course.add_set("Prova em papel", [WORKSHOP], Marking(), closes=now(), released=True)
    letterhead = {"header": "Departamento de Exemplo\nPesquisa Operacional", "instructions": "Sem consulta."}
    with record.engine.begin() as connection:
        keep_letterhead(connection, made.id, **letterhead)
    record.page("letterhead", OWNER, f"/classes/{made.id}/print", **letterhead)

    marker = record.browsers[ASSISTANT]
    path = soup(marker.get(f"/classes/{made.id}/paper")).select_one(".pile td a")["href"]
    typed = {"work0": WYNDOR, "work1": ASTRAY, "work3": "1.5", "work4": "12", "work5": "b"}
    points = {"points1": "8,5", "points2": "2.5", "points6": "2", "comment1": "Erro de conta."}
    proposed = send(marker, marker.get(path, params={"variant": 2}), "propose", **typed)
    send(marker, proposed, "save", **points).raise_for_status()
    record.page("paper", ASSISTANT, path, variant="2", **typed, **points)
    # 4 + 8.5 + 2.5 + 2 + 0 + 1 + 2 of 25 points.
    work, _ = course.paths(made, FIRST)
    record.page("paper-mark", FIRST, f"{work}/exercises/{record.ids_of(made)[0]}/mark", "80", points["comment1"])
