"""Checks a branch-and-bound tree. Each branch and each fate is judged on the student's own numbers."""

from collections.abc import Iterator

from app.explain.blocks import Fate, Line, Tree, TreeNode, joined
from app.explain.integer.branching.tree import inequality, objective_bound, objective_equals
from app.explain.maths import Math
from app.explain.numerals import symbol
from app.explain.style import Style
from app.methods.dialogue import AnyMethod
from app.methods.integer.branching import fates
from app.methods.integer.branching.incumbent import read_incumbent
from app.methods.integer.branching.mistakes import BranchingMistake
from app.methods.mistakes import CommonMistake, Mistake
from app.model.errors import N_
from app.model.numbers import ZERO, Q
from app.model.problem import Point
from app.practice.checking.boards import BLANK
from app.practice.checking.checker import Checker
from app.practice.checking.review import CheckedStep, Remark, Review, SheetMistake
from app.practice.integer.branching.check_relaxations import solved_as_typed, unsupported_error
from app.practice.integer.branching.typed_tree import EXAMPLE, TypedNode, read_tree
from app.practice.integer.node_checks import TypedSolution, judge_verdict, node_step
from app.practice.integer.node_lines import NAME_HEAD, opens_with


class TypedTreeMistake(Mistake):
    WRONG_LIMIT = "wrong-limit", N_("Branch with the wrong limit"), "branch"
    BRANCHES_UNPAIRED = "branches-unpaired", N_("Branches that do not form a pair"), "branch"


def check_tree(method: AnyMethod, text: str, style: Style) -> Review:
    problem, given = method.problem, method.options.get("incumbent")
    if problem.sense is None or problem.products:
        raise unsupported_error()
    nodes, claim = read_tree(text, problem)
    start = [read_incumbent(given, problem)] if given else []
    search = TypedSearch(nodes, [TypedSolution(point, problem.objective(point)) for point in start], style)
    checked = tuple(
        node_step(_name(node), node.name.line, search.solved[node].remarks(), search.choices(node), style)
        for node in nodes
    )
    description = style.text("Your tree")
    ending = judge_verdict(claim, search.found, next(search.unfinished(), ()), style)
    return Review(style, checked, ending, drawing=(Tree(tuple(map(search.tree_node, nodes, checked)), description),))


def _name(node: TypedNode) -> Line:
    return (Math((symbol(node.name.text),)),)


class TypedSearch:
    """Judges a typed tree. Its lines need not be in the order of the visits, so any integer point may prune a node."""

    def __init__(self, nodes: list[TypedNode], given: list[TypedSolution], style: Style) -> None:
        self.nodes, self.style, self.problem = nodes, style, style.problem
        self.solved = {node: solved_as_typed(node, style) for node in nodes}
        self.found = given + [
            TypedSolution(solved.point, solved.value)
            for node, solved in self.solved.items()
            if solved.point and solved.value is not None and (node.fate == "integer" or not self.fractional(node))
        ]
        values = [each.value for each in self.found]
        self.incumbent = min(values, key=lambda value: self.problem.to_minimum * value, default=None)

    def fractional(self, node: TypedNode) -> Point:
        point = self.solved[node].point or {}
        return {v.name: point[v.name] for v in self.problem.variables if v.integer and point.get(v.name, ZERO) % 1}

    def bound(self, node: TypedNode) -> Q | None:
        """The node's value, or its parent's if it was not solved."""
        while (value := self.solved[node].value) is None and node.parent:
            node = node.parent
        return value

    def is_beaten(self, node: TypedNode) -> bool:
        bound = self.bound(node)
        if bound is None or self.incumbent is None:
            return False
        return self.problem.to_minimum * (fates.rounded(bound, self.problem) - self.incumbent) >= 0

    def fate(self, node: TypedNode) -> str:
        """How the node ends: as typed or, where nothing is said, as the student's numbers have it."""
        if node.children or node.fate:
            return "branched" if node.children else node.fate
        if self.solved[node].point and not self.fractional(node):
            return "integer"
        return "bound" if self.is_beaten(node) else "open"

    def choices(self, node: TypedNode) -> Iterator[Remark]:
        style, fate, bound = self.style, self.fate(node), self.bound(node)
        if fate == "branched":
            yield from self._branching(node)
        elif fate == "integer" and (values := self.fractional(node)):
            said = style.say("The point is not integer: it has {values}.", values=style.point(values))
            yield Remark("wrong", said, CommonMistake.NOT_INTEGER)
        elif fate == "integer":
            yield Remark("right", style.say("Every integer variable has a whole value, so the node is closed."))
        elif fate == "bound" and (self.incumbent is None or bound is None):
            said = style.say("A bound prunes only against an incumbent, and no integer point has been found yet.")
            yield Remark("wrong", said, BranchingMistake.NO_INCUMBENT)
        elif fate == "bound" and self.incumbent is not None and bound is not None:
            limit, best = (
                objective_bound(fates.rounded(bound, self.problem), style),
                objective_equals(self.incumbent, style),
            )
            if self.is_beaten(node):
                first = style.say("Every integer point of this node has {bound}.", bound=limit)
                then = style.say("That cannot beat the incumbent’s {best}, so the node is pruned.", best=best)
                yield Remark("right", joined(first, then))
            else:
                said = style.say(
                    "Its bound {bound} beats the incumbent’s {best}, so the node branches.", bound=limit, best=best
                )
                yield Remark("wrong", said, BranchingMistake.PRUNED_EARLY)
        elif fate == "open":
            yield Remark("note", style.say("{node} is still open.", node=_name(node)))

    def _branching(self, node: TypedNode) -> Iterator[Remark]:
        style, solved = self.style, self.solved[node]
        branches = [child.branch for child in node.children if child.branch]
        x = branches[0].variable
        if len({branch.variable for branch in branches}) > 1 or len({b.relation for b in branches}) < len(branches):
            said = style.say("Both branches must be on the same variable: one with ≤, the other with ≥.")
            yield Remark("wrong", said, TypedTreeMistake.BRANCHES_UNPAIRED)
        elif not self.problem.variables[self.problem.names.index(x)].integer:
            said = style.say("{x} is not an integer variable: it may stay fractional.", x=style.name(x))
            yield Remark("wrong", said, BranchingMistake.CONTINUOUS_VARIABLE)
        elif solved.point and (node.point or not (solved.optimum and solved.optimum.other)):
            value, (below, above) = style.equals(x, solved.point[x]), fates.branches(x, solved.point[x])
            said = style.say(
                "Every integer point has {below} or {above}, "
                "so these two branches lose none, and both cut off {value}.",
                below=inequality(below, style),
                above=inequality(above, style),
                value=value,
            )
            if x not in self.fractional(node):
                said = style.say(
                    "{value} is already whole, so branching on it would not cut this point off.", value=value
                )
                yield Remark("wrong", said, BranchingMistake.ALREADY_WHOLE)
            elif wrong := [inequality(branch, style) for branch in branches if branch not in (below, above)]:
                lead = style.say("Look again at {branches}.", branches=style.listed(wrong))
                yield Remark("wrong", joined(lead, said), TypedTreeMistake.WRONG_LIMIT)
            else:
                yield Remark("right", said)

    def unfinished(self) -> Iterator[Line]:
        for node in self.nodes:
            if self.fate(node) == "open":
                yield self.style.say("{node} is still open.", node=_name(node))
            elif len(node.children) == 1 and not self.is_beaten(node):
                yield self.style.say("The second branch of {node} is missing.", node=_name(node))

    def tree_node(self, node: TypedNode, checked: CheckedStep) -> TreeNode:
        """The node in the picture. A cross there means a mistake, so no fate bears a tick or a cross."""
        style, solved = self.style, self.solved[node]
        appearances: dict[str, tuple[Fate, Line]] = {
            "branched": ("branched", style.say("branched")),
            "infeasible": ("pruned", style.say("no feasible point")),
            "integer": ("branched", style.say("integer point")),
            "bound": ("pruned", style.say("pruned by bound")),
            "open": ("open", style.say("open node")),
        }
        appearance, note = appearances[self.fate(node)]
        if any(remark.grade == "wrong" for remark in checked.numbers + checked.choices):
            appearance, note = "infeasible", style.say("a mistake here")
        lines = () if solved.value is None else ((objective_equals(solved.value, style),),)
        edge = (inequality(node.branch, style),) if node.branch else ()
        parent = f"line-{node.parent.name.line}" if node.parent else None
        return TreeNode(f"line-{node.name.line}", parent, _name(node), edge, lines, appearance, note)


def _first_node(method: AnyMethod, style: Style, blank: bool) -> str:
    return "P0: " + ", ".join(f"{name} = {BLANK}" for name in (method.problem.objective_name, *method.problem.names))


CHECKER = Checker(
    check_tree,
    _first_node,
    mistakes=(SheetMistake, TypedTreeMistake),
    opens=lambda text: opens_with(text, NAME_HEAD),
    guide=N_(
        "For branch-and-bound, a line for each node: its parent, its branch and its optimum, "
        "then “integer”, “infeasible” or “pruned” if it is closed."
    ),
    sample=EXAMPLE,
)
