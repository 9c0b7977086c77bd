"""A student who makes a known mistake is told its name. tests/mistakes.py says how the cases are written."""

import pytest

from app.methods.mistakes import CommonMistake
from app.topics import topics
from tests.mistakes import cases_of, codes_of, problems

PROBLEMS = problems()


@pytest.mark.parametrize("name", PROBLEMS)
def test_a_worked_mistake_is_named(name):
    faults = [fault for case in cases_of(PROBLEMS[name]) if (fault := case.fault())]
    assert not faults, "\n".join(faults)


def test_every_mistake_has_a_worked_case():
    # Two mistakes may share a code, so a case counts only for those of its own method.
    declared = {name: (CommonMistake, *topic.mistakes) for name, topic in topics().items()}
    worked = {
        (kind, code)
        for problem in PROBLEMS.values()
        for kind in declared[problem["method"]]
        for code in codes_of(problem)
    }
    kinds = {kind for listed in declared.values() for kind in listed}
    missing = [f"{kind.__name__}: {code}" for kind in kinds for code in kind if (kind, code) not in worked]
    assert not missing, f"No mistakes.toml has a case for {sorted(missing)}"
