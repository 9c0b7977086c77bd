"""Branch-and-bound's teachers between two nodes and inside one."""

from collections.abc import Iterator
from dataclasses import replace
from typing import Any

from app.explain.blocks import Blocks, Choice, Fold, Line, Sentence, joined
from app.explain.integer.branching import reasons
from app.explain.integer.branching.tree import DRAWN_NODES, ceiling, drawn, label, standing
from app.explain.simplex.pictures.wrong_pivot import wrong_pivot
from app.explain.simplex.view import View
from app.explain.simplex.wording import simplex_teacher
from app.explain.simplex.wrong_pivots import what_happens
from app.explain.task import TaskWording
from app.explain.teacher import Attempt, Scene, Teacher
from app.methods.dialogue import SKIP_PIVOTS, Answer, Judgement
from app.methods.integer.branching import tree
from app.methods.integer.branching.method import BranchAndBound
from app.methods.integer.branching.tree import Search
from app.methods.integer.branching.visits import limits_of
from app.methods.simplex.state import Simplex


class SearchTeacher(Teacher[Search]):
    method: BranchAndBound

    @property
    def stage(self) -> Line:
        assert self.state.current is not None
        return self.style.say("Node {node}", node=label(self.state.current, self.style))

    @property
    def origin(self) -> Line:
        assert self.state.current is not None
        node = self.state.node
        return reasons.origin(self.state.current, node.parent, node.branch, limits_of(node), self.style)


class NodeTeacher(SearchTeacher):
    """Between two nodes, and at the end."""

    @classmethod
    def suits(cls, state: Search) -> bool:
        return state.current is None

    @property
    def stage(self) -> Line:
        return self.style.say("Open nodes: {count}", count=len(self.state.waiting))

    def question(self, attempt: Attempt) -> Scene:
        state, style = self.state, self.style
        undrawn = [number for number in map(tree.node_number, state.waiting) if number >= DRAWN_NODES]
        choices = tuple(Choice(tree.node_name(number), (label(number, style),)) for number in undrawn)
        blocks = (*standing(state, style), *drawn(state, style, offers=True))
        return Scene(self.stage, style.say("Which open node comes next?"), blocks, choices)

    def demonstration(self) -> Scene:
        style, pick = self.style, self.asked.pick
        number = tree.node_number(pick)
        marked = tree.taken(self.state, number)
        blocks = (*standing(marked, style), *drawn(marked, style), Sentence(self.reason(pick)))
        return Scene(self.stage, style.say("{node} comes next", node=label(number, style)), blocks)

    def reason(self, answer: Answer) -> Line:
        pick = self.asked.pick
        free = self.style.say("Any open node may come next: the order changes the work, not the optimal value.")
        return joined(() if answer == pick else free, self._rule(tree.node_number(pick)))

    def _rule(self, number: int) -> Line:
        style, search, bound = self.style, self.method.options["search"], self.state.inherited(number)
        node = label(number, style)
        if search == "best" and bound is not None:
            said = ceiling(bound, style)
            return style.say(
                "Best-bound search takes {node}: no open node promises more than {bound}.", node=node, bound=said
            )
        if search == "best":
            return style.say(
                "There are no bounds to compare, so the rule takes the oldest open node, {node}.", node=node
            )
        if search == "breadth":
            return style.say("Breadth-first search takes the oldest open node, {node}.", node=node)
        if tree.dives_too_deep(self.state, style.problem):
            return style.say("This dive may never end, so the search turns to the oldest open node, {node}.", node=node)
        return style.say("Depth-first search takes {node}, the first open child of the latest branching.", node=node)

    def mistake(self, answer: Answer, judgement: Judgement) -> Line:
        raise ValueError("no open node is wrong")

    def hints(self) -> tuple[Line, Line]:
        style, search = self.style, self.method.options["search"]
        idea = style.say("Any open node may come next: the order changes the work, not the optimal value.")
        if search == "best":
            return idea, style.say("Best-bound search compares the bounds that the open nodes have from their parents.")
        if search == "breadth":
            return idea, style.say("Breadth-first search finishes one level of the tree before it starts the next.")
        return idea, style.say("Depth-first search goes down while it can, and takes the ≤ child first.")

    def closing(self) -> Blocks:
        state, style = self.state, self.style
        if not state.nodes:
            return ()
        if not style.problem.has_integers:
            alone = style.sentence("No variable is integer, so the relaxation is the whole problem.")
            return alone, *simplex_teacher(self.method, state.relaxation, style).closing()
        if state.incumbent is None:
            return *drawn(state, style), style.sentence("No node is open, and none held an integer point.")
        if style.problem.sense is None or state.ray is not None:
            return drawn(state, style)
        proved = style.sentence("No node is open, so no integer point can beat the incumbent: it is optimal.")
        return *standing(state, style), *drawn(state, style), proved


class PivotTeacher(SearchTeacher):
    """Inside an opened node, where the simplex's own teacher speaks."""

    @classmethod
    def suits(cls, state: Search) -> bool:
        return state.is_pivoting

    def inner(self) -> Teacher[Any]:
        return simplex_teacher(self.method, self.state.relaxation, self.style)

    def consequence(self, answer: Answer) -> Blocks:
        return what_happens(View(self.state.relaxation, self.style), answer, self._landing)

    def _landing(self, after: Simplex) -> Blocks:
        """In the node's own region, whose bounds the tableau holds."""
        form, before = self.method.relaxations.form, self.state.relaxation
        columns = zip(form.problem.variables, before.tableau.columns, strict=False)
        variables = tuple(replace(variable, lower=column.lower, upper=column.upper) for variable, column in columns)
        return wrong_pivot(replace(form.problem, variables=variables), form, before, after, self.style)

    def question(self, attempt: Attempt) -> Scene:
        scene = self._framed(self.inner().question(attempt))
        return replace(scene, choices=(*scene.choices, Choice(SKIP_PIVOTS, self.style.say("Skip the pivots"))))

    def demonstration(self) -> Scene:
        return self._framed(self.inner().demonstration())

    def _framed(self, scene: Scene) -> Scene:
        state, style = self.state, self.style
        frame = (
            *standing(state, style),
            Fold(style.say("The tree so far"), drawn(state, style)),
            Sentence(self.origin),
        )
        return replace(scene, stage=joined(self.stage, scene.stage, by=" · "), blocks=(*frame, *scene.blocks))

    def reason(self, answer: Answer) -> Line:
        if answer == SKIP_PIVOTS:
            return self.style.say("The tutor took this node’s remaining pivots.")
        return self.inner().reason(answer)

    def mistake(self, answer: Answer, judgement: Judgement) -> Line:
        return self.inner().mistake(answer, judgement)

    def hints(self) -> tuple[Line, Line]:
        return self.inner().hints()


class BranchingTask(TaskWording[BranchAndBound]):
    def conventions(self) -> Iterator[Line]:
        if self.method.options["branch"] == "most-fractional":
            yield self.style.say("Branch on the most fractional variable.")
        yield self.style.say("Take the branch with ≤ first.")
