"""Every drill that belongs to one position of a run, in the order in which they are asked."""

from collections.abc import Iterator
from dataclasses import dataclass

from app.explain.style import Style
from app.explain.teacher import AnyTeacher
from app.methods.dialogue import AnyMethod, Steps
from app.methods.outcomes import Outcome
from app.practice.drill import Drill
from app.solving.wording import teacher_for
from app.topics import topic_of

# The most cells that a drill may have. The tutor works out a larger one itself.
LARGEST = 400


@dataclass(frozen=True)
class DueDrill:
    """A drill and the key that the log knows it by. `shown` counts the steps that may be seen while it is open."""

    key: str
    drill: Drill
    shown: int


def has_drills(method: AnyMethod, level: str) -> bool:
    """Whether a student who does the work, at this level, is asked for the arithmetic too."""
    return level == "compute" or method.is_practice


def agenda(method: AnyMethod, steps: Steps, state: object, outcome: Outcome | None, style: Style) -> list[DueDrill]:
    """`steps` are those that led to `state`. The `outcome` is given if the run has ended."""
    asked = topic_of(method.name).drills
    tasks = [
        DueDrill(f"{place}:{drill.kind}", drill, place)
        for place, step in enumerate(steps)
        if step.size <= 10 * LARGEST
        for drill in asked.for_step(step, style)
    ]
    if outcome is None:
        drills = [
            drill for t in _teachers(method, state, style) for drill in asked.for_question(t.state, method, t.style)
        ]
    else:
        drills = list(asked.for_ending(state, method, outcome, style))
    tasks += [DueDrill(drill.kind, drill, len(steps)) for drill in drills]
    return [task for task in tasks if 0 < len(task.drill.expected) <= LARGEST]


def _teachers(method: AnyMethod, state: object, style: Style) -> Iterator[AnyTeacher]:
    teacher: AnyTeacher | None = teacher_for(method, state, style)
    while teacher:
        yield teacher
        teacher = teacher.inner()
