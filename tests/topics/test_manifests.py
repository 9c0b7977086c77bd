"""Every manifest has the parts that its method needs. A failure names the part."""

from collections import Counter
from itertools import islice

import pytest

from app.explain.gallery import examples
from app.methods.mistakes import CommonMistake
from app.methods.run import Run
from app.model.errors import InputError
from app.solving.setup import set_up
from app.solving.wording import mistake_title
from app.topics import MANIFESTS, topic_of, topics
from tests.drilling import drills_of
from tests.play import kind_for, needed
from tests.problems import random_problems, typed

pytestmark = pytest.mark.always


def runs_of(name):
    yield from (set_up(typed(e.problem), name, e.options) for e in examples().values() if e.method == name)
    for problem in random_problems(12, name, variables=3, constraints=3, **kind_for(name)):
        try:
            method = set_up(problem, name, needed(name, problem))
            method.start()
        except InputError:
            continue
        yield method


def codes_along(method):
    run = Run.start(method)
    while question := method.ask(run.state):
        yield from filter(None, (method.judge(run.state, answer).mistake for answer in question.choices))
        run.answer(question.kind, question.pick)


@pytest.mark.parametrize("name", MANIFESTS)
def test_a_manifest_has_its_parts(name):
    topic = topic_of(name)
    labels = {f"{option.name}={choice}" for option in topic.method.takes for choice in option.choices}
    has = {
        "the method of that name": topic.method.name == name,
        "a teacher": topic.teachers,
        "a narrator": topic.narrators,
        "a label for each choice of an option": labels <= topic.options.keys(),
        "an example in app/explain/examples": any(example.method == name for example in examples().values()),
    }
    assert [part for part, is_there in has.items() if not is_there] == []


@pytest.mark.parametrize("name", [name for name, topic in topics().items() if not topic.method.is_watched])
def test_a_manifest_lists_every_mistake_along_a_run(name):
    found = list(runs_of(name))
    met = {(type(mistake), mistake) for method in found for mistake in codes_along(method)}
    for method, notation in zip(found, ("tableau", "dictionary", "matrix", "columns", "business"), strict=False):
        drills = islice(drills_of(method, notation), 30)
        met |= {(type(slip.mistake), slip.mistake) for drill in drills for slip in drill.slips()}
    assert met
    assert {kind for kind, _ in met} - {CommonMistake, *topic_of(name).mistakes} == set(), "missing from `mistakes`"


def test_a_code_is_declared_once():
    kinds = {CommonMistake, *(kind for topic in topics().values() for kind in topic.all_mistakes)}
    counts = Counter(str(mistake) for kind in kinds for mistake in kind)
    # Version 0.1 gave this one code to two mistakes, and programs may rely on it.
    assert [code for code, count in counts.items() if count > 1] == ["ray-overlooked"]


@pytest.mark.parametrize(
    ("code", "method", "title"),
    [
        ("arithmetic", "primal", "Arithmetic slip"),
        ("ray-overlooked", "vertices", "Extreme ray not recognised"),
        ("ray-overlooked", "dantzig-wolfe", "Subproblem’s ray overlooked"),
        ("pruned-early", "auto", "Promising node closed"),
        ("long-gone", "primal", "Another kind of mistake"),
    ],
)
def test_a_stored_code_has_its_title(code, method, title):
    assert mistake_title(code, method) == title
