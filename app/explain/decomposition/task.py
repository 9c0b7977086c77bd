"""What a printed sheet asks of a decomposition."""

from typing import Any

from app.explain.blocks import Blocks, paragraph
from app.explain.decomposition.rows import constraints_named
from app.explain.task import TaskWording
from app.methods.decomposition.dantzig_wolfe import DantzigWolfe
from app.methods.decomposition.rows import DONE, Splitting, row_of


def rows_of_the_key(method: Splitting[Any]) -> tuple[int, ...]:
    """On paper the choice is not the student's, or their work would not match the key."""
    chosen = method.given
    while method.asks_rows and (answer := method.suggestion(chosen)) != DONE:
        chosen = tuple(sorted((*chosen, row_of(answer))))
    return chosen


class DantzigWolfeTask(TaskWording[DantzigWolfe]):
    def request(self) -> Blocks:
        method, style = self.method, self.style
        asked = style.say("Solve the problem by Dantzig-Wolfe decomposition, and show every step.")
        if rows := rows_of_the_key(method):
            kept = style.say(
                "The subproblem keeps {rows}, with the variables’ signs and bounds.",
                rows=constraints_named(rows, style),
            )
        else:
            kept = style.say("The subproblem keeps only the variables’ signs and bounds.")
        return (paragraph(asked, kept),)
