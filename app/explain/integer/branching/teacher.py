"""Each node as a section of the solution, the teachers of the four kinds of question, and the printed task."""

from collections.abc import Iterator
from dataclasses import replace
from typing import Any

from app.explain.blocks import Block, Blocks, Choice, Fold, Line, Section, Sentence, joined, paragraph
from app.explain.integer.branching import drawings, reasons
from app.explain.integer.branching.drawings import bounds_table, node_label, search_tree
from app.explain.simplex import endings
from app.explain.simplex.board import board
from app.explain.simplex.pictures.wrong_pivot import wrong_pivot
from app.explain.simplex.view import View
from app.explain.simplex.wording import SIMPLEX_NARRATORS, simplex_teacher
from app.explain.simplex.wrong_pivots import what_happens
from app.explain.style import Style
from app.explain.task import TaskWording
from app.explain.teacher import Attempt, Scene, Teacher, narrate
from app.explain.verdicts import at_point
from app.methods.dialogue import SKIP_PIVOTS, TAKE_PIVOTS, Answer, Judgement, Steps
from app.methods.integer.branching import fates, tree
from app.methods.integer.branching.method import (
    BoundsRounded,
    BranchAndBound,
    IncumbentGiven,
    Opened,
    RootUnbounded,
    Visited,
)
from app.methods.integer.branching.tree import Branch, Search
from app.methods.simplex.state import Ended, Simplex
from app.model.lazy import cached_property
from app.model.numbers import ZERO


def _bounds_rounded(step: BoundsRounded, style: Style) -> Section:
    news = style.say(
        "An integer variable loses no value when its bounds are rounded inward: {bounds}.",
        bounds=reasons.bounds([replace(variable, integer=False) for variable in step.variables], style),
    )
    return Section(style.say("Whole bounds"), (Sentence(news),), news)


def _incumbent_given(step: IncumbentGiven, style: Style) -> Section:
    where, values = at_point(step.point, style)
    checked = style.say("The given point meets every constraint, and is whole where it must be: {point}.", point=where)
    news: Line = ()
    if style.problem.sense:
        value = drawings.objective_equals(style.problem.objective(step.point), style)
        news = style.say("The search starts with the given point as its incumbent, with {value}.", value=value)
    return Section(style.say("The starting incumbent"), (paragraph(checked, news), *values), news)


def _narrate_opened(step: Opened, style: Style) -> Section:
    said = reasons.origin(step.number, step.parent, step.branch, {}, style)
    title = style.say("The pivots of {node}", node=node_label(step.number, style))
    return Section(title, (paragraph(said, warm_start(step.branch, style)),))


def warm_start(branch: Branch | None, style: Style) -> Line:
    if branch is None:
        return ()
    return style.say(
        "It starts from its parent’s last {-tableau}, which is still dual feasible. "
        "Only {x} is out of bounds, so the dual simplex takes over.",
        x=style.name(branch.variable),
    )


def _root_unbounded(step: RootUnbounded, style: Style) -> Section:
    said = paragraph(reasons.origin(0, None, None, {}, style), reasons.unbounded(style))
    return Section(style.say("An unbounded relaxation"), (said, *_pivots(step.work, 0, None, style)))


def _narrate_visited(step: Visited, style: Style) -> Section:
    found, node = step.found, node_label(step.number, style)
    origin = reasons.origin(step.number, step.parent, step.branch, step.limits, style)
    solved = (Sentence(origin),) if step.fate == "infeasible" else reasons.result(found, origin, style)
    decided = [reasons.fate(found, "branch" if step.variable else step.fate, style)]
    news: Line = ()
    if step.variable:
        first, second = (node_label(step.first_child + k, style) for k in (0, 1))
        children = style.say("They are {first} and {second}.", first=first, second=second)
        news = reasons.split(step.variable, found.point[step.variable], style)
        decided += [news, children]
    heading = (node,) if step.branch is None else (node, " (", drawings.inequality(step.branch, style), ")")
    pivots = _pivots(step.work, step.number, step.branch, style)
    return Section(joined(heading, _outcome(step, style), by=": "), (*solved, *pivots, paragraph(*decided)), news)


def _outcome(step: Visited, style: Style) -> Line:
    if step.variable:
        return style.say("branch on {x}", x=style.name(step.variable))
    if step.fate == "integer":
        return style.say("integer point")
    return style.say("pruned by bound") if step.fate == "bound" else style.say("no feasible point")


def _pivots(work: Steps, number: int, branch: Branch | None, style: Style) -> Blocks:
    if not work:
        return ()
    blocks: list[Block] = [Sentence(warm_start(branch, style))] if branch else []
    for section in narrate(SIMPLEX_NARRATORS, [step for step in work if not isinstance(step, Ended)], style):
        blocks += [Sentence(section.title, "note"), *section.blocks]
    last = work[-1]
    assert isinstance(last, Ended) and last.state.ending is not None
    blocks.append(Sentence(style.say("The last {-tableau}"), "note"))
    blocks += endings.closing(View(replace(last.state, chosen=None), style), last.state.ending)
    return (Fold(style.say("The pivots of {node}", node=node_label(number, style)), tuple(blocks)),)


NARRATORS = (*SIMPLEX_NARRATORS, _bounds_rounded, _incumbent_given, _narrate_opened, _root_unbounded, _narrate_visited)


class SearchTeacher(Teacher[Search]):
    method: BranchAndBound

    @property
    def stage(self) -> Line:
        assert self.state.current is not None
        return self.style.say("Node {node}", node=node_label(self.state.current, self.style))

    @property
    def origin(self) -> Line:
        assert self.state.current is not None
        node = self.state.node
        return reasons.origin(self.state.current, node.parent, node.branch, node.limits, self.style)


class NodeTeacher(SearchTeacher):
    """Asks which open node comes next, and also closes an ended run."""

    @classmethod
    def suits(cls, state: Search) -> bool:
        return state.current is None

    @property
    def stage(self) -> Line:
        return self.style.say("Open nodes: {count}", count=len(self.state.waiting))

    def question(self, attempt: Attempt) -> Scene:
        state, style = self.state, self.style
        undrawn = [number for number in map(tree.node_number, state.waiting) if number >= drawings.DRAWN_NODES]
        choices = tuple(Choice(tree.node_name(number), (node_label(number, style),)) for number in undrawn)
        blocks = (*bounds_table(state, style), *search_tree(state, style, offers=True))
        return Scene(self.stage, style.say("Which open node comes next?"), blocks, choices)

    def demonstration(self) -> Scene:
        style, pick = self.style, self.asked.pick
        number = tree.node_number(pick)
        marked = tree.take_node(self.state, number)
        blocks = (*bounds_table(marked, style), *search_tree(marked, style), Sentence(self.reason(pick)))
        return Scene(self.stage, style.say("{node} comes next", node=node_label(number, style)), blocks)

    def reason(self, answer: Answer) -> Line:
        pick = self.asked.pick
        free = self.style.say("Any open node may come next: the order changes the work, not the optimal value.")
        return joined(() if answer == pick else free, self._rule(tree.node_number(pick)))

    def _rule(self, number: int) -> Line:
        style, search, bound = self.style, self.method.options["search"], self.state.parent_bound(number)
        node = node_label(number, style)
        if search == "best" and bound is not None:
            said = drawings.objective_bound(bound, style)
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
            return *search_tree(state, style), style.sentence("No node is open, and none held an integer point.")
        if style.problem.sense is None or state.ray is not None:
            return search_tree(state, style)
        is_proved = style.sentence("No node is open, so no integer point can beat the incumbent: it is optimal.")
        return *bounds_table(state, style), *search_tree(state, style), is_proved


class PivotTeacher(SearchTeacher):
    """Passes on the simplex teacher's questions while the student takes a node's pivots."""

    @classmethod
    def suits(cls, state: Search) -> bool:
        return state.is_pivoting

    def inner(self) -> Teacher[Any]:
        return simplex_teacher(self.method, self.state.relaxation, self.style)

    def consequence(self, answer: Answer) -> Blocks:
        return what_happens(View(self.state.relaxation, self.style), answer, self._wrong_pivot_picture)

    def _wrong_pivot_picture(self, after: Simplex) -> Blocks:
        """Draws where a wrong pivot lands, in the region of the node's own bounds."""
        form, before = self.method.relaxations.form, self.state.relaxation
        columns = zip(form.problem.variables, before.tableau.columns, strict=False)
        variables = tuple(replace(variable, lower=column.lower, upper=column.upper) for variable, column in columns)
        return wrong_pivot(replace(form.problem, variables=variables), form, before, after, self.style)

    def question(self, attempt: Attempt) -> Scene:
        scene = self._add_context(self.inner().question(attempt))
        return replace(scene, choices=(*scene.choices, Choice(SKIP_PIVOTS, self.style.say("Skip the pivots"))))

    def demonstration(self) -> Scene:
        return self._add_context(self.inner().demonstration())

    def _add_context(self, scene: Scene) -> Scene:
        state, style = self.state, self.style
        so_far = Fold(style.say("The tree so far"), search_tree(state, style))
        frame = (*bounds_table(state, style), so_far, Sentence(self.origin))
        return replace(scene, stage=joined(self.stage, scene.stage, by=" · "), blocks=(*frame, *scene.blocks))

    def reason(self, answer: Answer) -> Line:
        if answer == SKIP_PIVOTS:
            return self.style.say("The tutor took this node’s remaining pivots.")
        return self.inner().reason(answer)

    def mistake(self, answer: Answer, judgement: Judgement) -> Line:
        return self.inner().mistake(answer, judgement)

    def hints(self) -> tuple[Line, Line]:
        return self.inner().hints()


class SolvedTeacher(SearchTeacher):
    """The base of the teachers that speak once the current node's relaxation is solved."""

    @cached_property
    def found(self) -> fates.NodeResult:
        return fates.node_result(self.state, self.style.problem)

    @property
    def view(self) -> View:
        return View(replace(self.state.relaxation, chosen=None), self.style)

    def _facts(self) -> Blocks:
        """The search so far and the node's result. With no optimum, the student must read why from the tableau."""
        state, style, found = self.state, self.style, self.found
        if found.status in ("infeasible", "unbounded"):
            stop = paragraph(self.origin, style.say("The simplex stops at this {-tableau}:"))
            return *bounds_table(state, style), *search_tree(state, style), stop, *board(self.view)
        last = Fold(style.say("The last {-tableau}"), board(self.view))
        result = reasons.result(found, self.origin, style)
        return *bounds_table(state, style), *search_tree(state, style, found), *result, last


class FateTeacher(SolvedTeacher):
    @classmethod
    def suits(cls, state: Search) -> bool:
        return state.current is not None and not state.is_pivoting and not state.branching

    @cached_property
    def labels(self) -> dict[Answer, Line]:
        style = self.style
        return {
            "branch": style.say("Branch"),
            "integer": style.say("Close: its point is integer"),
            "infeasible": style.say("Close: it is infeasible"),
            "bound": style.say("Prune by its bound"),
            "unbounded": style.say("The relaxation is unbounded"),
            TAKE_PIVOTS: style.say("Take its pivots myself"),
        }

    def question(self, attempt: Attempt) -> Scene:
        assert self.state.current is not None
        title = self.style.say("What becomes of {node}?", node=node_label(self.state.current, self.style))
        choices = tuple(Choice(answer, self.labels[answer]) for answer in self.asked.choices)
        return Scene(self.stage, title, self._facts(), choices)

    def demonstration(self) -> Scene:
        pick = self.found.pick
        why = Sentence(reasons.fate(self.found, pick, self.style))
        return Scene(self.stage, self.labels[pick], (*self._facts(), why))

    def reason(self, answer: Answer) -> Line:
        if answer != TAKE_PIVOTS:
            # It may be read beside the next node, so it names its own.
            return joined(self.stage, reasons.fate(self.found, answer, self.style), by=". ")
        return warm_start(self.state.node.branch, self.style) or self.style.say("The root starts from its first basis.")

    def mistake(self, answer: Answer, judgement: Judgement) -> Line:
        return reasons.fate_mistake(judgement.mistake or "", self.found, self.view)

    def hints(self) -> tuple[Line, Line]:
        style = self.style
        idea = style.say(
            "A node is closed if its relaxation is infeasible, if its point is integer, "
            "or if its bound cannot beat the incumbent. Otherwise it branches."
        )
        if self.found.status in ("infeasible", "unbounded"):
            return idea, style.say("See why the simplex stopped: is the basic solution feasible, and is it optimal?")
        if self.found.incumbent is None:
            return idea, style.say("Look at the values of the integer variables.")
        return idea, style.say(
            "Look at the values of the integer variables, then compare {value} with the incumbent’s {best}.",
            value=style.with_decimals(self.found.value or ZERO),
            best=style.with_decimals(self.found.incumbent),
        )


class VariableTeacher(SolvedTeacher):
    @classmethod
    def suits(cls, state: Search) -> bool:
        return state.branching

    def question(self, attempt: Attempt) -> Scene:
        style = self.style
        choices = tuple(Choice(name, (style.equals(name, value),)) for name, value in self.found.point.items())
        return Scene(self.stage, style.say("Which variable do we branch on?"), self._facts(), choices)

    def demonstration(self) -> Scene:
        pick = self.asked.pick
        title = self.style.say("Branch on {x}", x=self.style.name(pick))
        why = paragraph(self.reason(pick), reasons.split(pick, self.found.point[pick], self.style))
        return Scene(self.stage, title, (*self._facts(), why))

    def reason(self, answer: Answer) -> Line:
        return reasons.variable_choice(self.found, answer, self.method.options["branch"], self.style)

    def mistake(self, answer: Answer, judgement: Judgement) -> Line:
        return reasons.variable_mistake(judgement.mistake or "", self.found, answer, self.style)

    def hints(self) -> tuple[Line, Line]:
        style = self.style
        idea = style.say("The two branches must cut this point off, and keep every integer point.")
        if self.method.options["branch"] == "lowest-index":
            return idea, style.say("Look for the first integer variable whose value is not whole.")
        return idea, style.say("Look for the integer variable that is farthest from a whole number.")


class BranchingTask(TaskWording[BranchAndBound]):
    def conventions(self) -> Iterator[Line]:
        if self.method.options["branch"] == "most-fractional":
            yield self.style.say("Branch on the most fractional variable.")
        yield self.style.say("Take the branch with ≤ first.")


TEACHERS = (NodeTeacher, PivotTeacher, FateTeacher, VariableTeacher)
