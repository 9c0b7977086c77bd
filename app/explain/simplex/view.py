"""A simplex state as one notation shows it. Every sign that a sentence quotes comes from here."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import lru_cache

from app.explain.blocks import Line
from app.explain.language import LANGUAGES
from app.explain.maths import NEGATIVE, Math, Symbol
from app.explain.numerals import symbol
from app.explain.sizes import is_course_size
from app.explain.style import Style
from app.methods.simplex.ratios import Limit
from app.methods.simplex.state import PHASE_ONE, Simplex
from app.methods.simplex.tableau import Tableau
from app.model.lazy import cached_property
from app.model.numbers import ONE, ZERO, Q, WithM


@dataclass(frozen=True)
class View:
    """The state always minimises. Each sign here turns one of its numbers into the one that the reader sees."""

    state: Simplex
    style: Style

    @cached_property
    def tableau(self) -> Tableau:
        return self.state.tableau

    @property
    def subject(self) -> object:
        """Equal for two states that are drawn with the same numbers."""
        return self.state.stage, self.tableau

    @property
    def in_phase_one(self) -> bool:
        return self.state.stage in PHASE_ONE and self.tableau.penalty is not None

    @cached_property
    def known_limits(self) -> dict[int, list[Limit]]:
        """The ratio test's limits by entering column: the cache of `reasons.ratio_limits`."""
        return {}

    @cached_property
    def is_course_size(self) -> bool:
        return is_course_size(self.style.problem)

    def name(self, j: int) -> Math:
        return self.style.name(self.tableau.columns[j].name)

    def basic(self, row: int) -> Math:
        return self.name(self.tableau.basis[row])

    @cached_property
    def goal(self) -> Math:
        """What the student is optimising: phase one's objective, or their own."""
        style = self.style
        return phase_one_goal(style) if self.in_phase_one else style.name(style.problem.objective_name)

    @property
    def goal_sign(self) -> int:
        """+1 if `goal` is minimised, and −1 if it is maximised."""
        return self.style.notation.phase_one_sign if self.in_phase_one else self.style.problem.to_minimum

    @property
    def goal_value(self) -> WithM:
        return self.state.value * self.goal_sign

    @property
    def objective_value(self) -> Math:
        return self.style.math(self.goal, "=", self.goal_value)

    @property
    def sense(self) -> int:
        """+1 if the objective is shown as a minimum, and −1 if as a maximum."""
        return self.style.notation.shown_sense(self.goal_sign)

    def multiple_of_goal(self, sign: int) -> Math:
        """The name of `sign` × the function that the state minimises."""
        return self.goal if sign == self.goal_sign else self.style.math(NEGATIVE, self.goal)

    @cached_property
    def row_sign(self) -> int:
        """The sign by which the state's reduced costs are multiplied to give the objective row."""
        return self.sense * self.style.notation.cost_sign

    @cached_property
    def corner_sign(self) -> int:
        """The sign by which the state's value is multiplied to give the corner, the objective's right-hand side."""
        return self.sense * self.style.notation.corner_sign

    def rhs(self, row: int) -> WithM:
        return self.state.rhs(row)

    def values(self, rows: Iterable[int]) -> Line:
        """These rows' basic variables, each with its value."""
        return self.style.point({self.tableau.basic(i).name: self.tableau.values[i] for i in rows})

    def cost(self, j: int) -> WithM:
        """A column's own cost in the objective that is shown."""
        column = self.tableau.columns[j]
        penalty = ONE if column.artificial and self.tableau.penalty is not None else ZERO
        return (WithM(ZERO, penalty) if self.in_phase_one else WithM(penalty, column.cost)) * self.sense

    def reduced_cost(self, j: int) -> WithM:
        return self.state.cost(j) if self.row_sign > 0 else -self.state.cost(j)

    def reduced_costs(self) -> Sequence[Q | WithM]:
        if self.state.stage == "big-m":
            return [self.reduced_cost(j) for j in range(len(self.tableau.columns))]
        return self.state.leading_costs if self.row_sign > 0 else [-cost for cost in self.state.leading_costs]

    @property
    def attractive(self) -> Line:
        """The word for the sign of a reduced cost whose variable improves the objective as it rises."""
        return self.style.sign_word(-self.row_sign)

    @cached_property
    def entry_sign(self) -> int:
        """The sign by which the tableau's coefficients are multiplied to be shown."""
        return self.style.notation.entry_sign

    def entry(self, row: int, j: int) -> Q:
        return self.entry_sign * self.tableau.rows[row][j]

    def row_order(self) -> list[int | None]:
        """The rows from the top down, with None for the objective."""
        body = range(len(self.tableau.rows))
        return [None, *body] if self.style.notation.objective_on_top else [*body, None]

    def row_name(self, row: int | None, entering: int | None = None) -> Math:
        """What a row operation calls a row: its number or, if it has none, its variable or the `entering` one."""
        style, labels = self.style, self.style.notation.labels
        if labels == "none":
            x = self.goal if row is None else self.name(self.tableau.basis[row] if entering is None else entering)
            return style.math(Symbol(style.text("row")), "(", x, ")")
        if labels == "equations" or style.notation.artificials == "r":
            return style.math(Symbol(style.text("row")), "(", self.row_number(row), ")")
        return row_label(style.language.code, self.row_number(row))

    def row_number(self, row: int | None) -> int:
        notation = self.style.notation
        if notation.rows == "from-0":
            return 0 if row is None else row + 1
        if notation.objective_on_top:
            return 1 if row is None else row + 2
        return len(self.tableau.rows) + 1 if row is None else row + 1

    @cached_property
    def column_order(self) -> Sequence[int]:
        """The columns from left to right. The notation rearranges only slacks and artificial variables."""
        names, notation = self.tableau.names, self.style.notation
        if notation.order == "artificials-last":
            return range(len(names))
        added = [names.index(each.name) for each in self.style.added if each.name in names]
        moved = dict(zip(sorted(added), added, strict=True))
        return [moved.get(j, j) for j in range(len(names))]

    @property
    def has_z_column(self) -> bool:
        setting = self.style.notation.z_column if self.style.notation.layout == "tableau" else "no"
        if setting == "plain":
            return self.style.is_plain and self.tableau.penalty is None and not self.state.after_phase_one
        return setting == "yes"

    @property
    def z_coefficient(self) -> Q:
        """The goal's own coefficient, when the objective row is read as an equation."""
        return Q(-self.row_sign * self.goal_sign)

    def stage(self) -> Line:
        style, number = self.style, self.state.pivots + 1
        if self.in_phase_one:
            return style.say("Phase one · Iteration {number}", number=number)
        if self.state.after_phase_one:
            return style.say("Phase two · Iteration {number}", number=number)
        return style.say("Iteration {number}", number=number)

    def effect(self, j: int, way: int) -> Line:
        """A clause: what one unit of a nonbasic variable's move does to the goal."""
        style, change = self.style, self.state.cost(j) * (way * self.goal_sign)
        about = {"x": self.name(j), "z": self.goal, "amount": style.number(abs(change))}
        if not change:
            return style.say("moving {x} leaves {z} as it is", **about)
        if way > 0 and change.sign > 0:
            return style.say("each unit of {x} raises {z} by {amount}", **about)
        if way > 0:
            return style.say("each unit of {x} lowers {z} by {amount}", **about)
        if change.sign > 0:
            return style.say("each unit taken from {x} raises {z} by {amount}", **about)
        return style.say("each unit taken from {x} lowers {z} by {amount}", **about)


def phase_one_goal(style: Style) -> Math:
    return Math((symbol(style.phase_one_name),))


@lru_cache(maxsize=1024)
def row_label(language: str, number: int) -> Math:
    """R1, or L1 in Portuguese."""
    return Math((symbol(LANGUAGES[language].say("R{number}", number=number)),))
