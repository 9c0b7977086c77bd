"""The enumeration tree, rebuilt from a state's trail."""

from app.explain.blocks import Blocks, Fate, Line, Sentence, Tree, TreeNode
from app.explain.integer.balas.symbols import BalasSymbols
from app.methods.integer.balas.method import Enumeration, visits
from app.methods.integer.balas.node import COSTLY, FEASIBLE, HOPELESS, Stack, ones_of

# A larger tree is drawn as one path, with the nodes that hang from it.
DRAWN_NODES = 150


def enumeration_tree(state: Enumeration, symbols: BalasSymbols) -> Blocks:
    style = symbols.style
    endings = dict(visits(state))
    numbers = {stack: number for number, stack in enumerate(endings)}
    stacks = list(endings)
    if state.stack is not None:
        numbers[state.stack] = len(endings)
        stacks += [state.stack, *_waiting(state.stack)]
    best = next((s for s, ending in endings.items() if ending == FEASIBLE and ones_of(s) == state.best), None)
    cut: Blocks = ()
    if len(stacks) > DRAWN_NODES:
        path = (best or ()) if state.stack is None else state.stack
        stacks = [stack for stack in stacks if stack[:-1] == path[: len(stack[:-1])]]
        line = style.say("Only part of the tree is drawn. Nodes visited: {count}.", count=len(endings))
        cut = (Sentence(line, "note"),)

    def drawn(stack: Stack) -> TreeNode:
        if stack in endings:
            fate, note = _fate(endings[stack], stack == best, symbols)
        else:
            fate, note = ("current", ()) if stack == state.stack else ("open", ())
        title = symbols.node(numbers[stack]) if stack in numbers else style.say("To visit")
        cost: tuple[Line, ...] = ((symbols.cost(symbols.form.cost(ones_of(stack))),),) if style.problem.sense else ()
        edge: Line = (symbols.fixed(stack[-1]),) if stack else ()
        return TreeNode(_id(stack), _id(stack[:-1]) if stack else None, title, edge, cost, fate, note)

    return Tree(tuple(map(drawn, stacks)), style.text("The enumeration tree")), *cut


def _waiting(stack: Stack) -> list[Stack]:
    """The nodes that backtracking will come to, in that order."""
    return [(*stack[:place], -j) for place, j in enumerate(stack) if j > 0][::-1]


def _id(stack: Stack) -> str:
    return "_".join(["node", *map(str, stack)])


def _fate(ending: str | None, is_best: bool, symbols: BalasSymbols) -> tuple[Fate, Line]:
    style = symbols.style
    if ending is None:
        return "branched", ()
    if ending == FEASIBLE:
        return ("best", style.say("test 1: the best")) if is_best else ("found", style.say("test 1: feasible"))
    if ending == HOPELESS:
        return "infeasible", style.say("test 3: infeasible")
    return "pruned", style.say("test 2: no gain") if ending == COSTLY else style.say("no candidate")
