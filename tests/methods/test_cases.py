from dataclasses import asdict

import pytest

from tests.known_cases import cases, shaped_like
from tests.play import solved, started


@pytest.mark.parametrize(("case", "method", "options"), cases("expect"))
def test_the_result_is_the_known_one(case, method, options):
    result = solved(case["problem"], method, **options)
    assert shaped_like(case["expect"], result, case.get("prefix", False)) == case["expect"]


@pytest.mark.parametrize(("case", "method", "options"), cases("move"))
def test_an_answer_gets_the_known_feedback(case, method, options):
    move, run = case["move"], started(case["problem"], method, **options)
    earlier = move.get("nth", 1) - 1
    while (question := run.method.ask(run.state)).kind != move["kind"] or earlier:
        earlier -= question.kind == move["kind"]
        run.answer(question.kind, question.pick)
    judgement = run.method.judge(run.state, run.method.understand(run.state, question, move["answer"]))
    assert shaped_like(move["feedback"], asdict(judgement)) == move["feedback"]
