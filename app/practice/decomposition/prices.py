"""The master's prices, and the subproblem's objective that they give."""

from collections.abc import Iterable, Iterator

from app.explain.blocks import Formula, Line, joined
from app.explain.decomposition.board import MasterView
from app.explain.decomposition.symbols import INVERSE
from app.explain.duality.sums import products
from app.explain.teacher import Scene
from app.methods.mistakes import Mistake
from app.model.errors import N_
from app.model.numbers import ZERO, Q, WithM, dot
from app.model.problem import Problem
from app.practice.calculation import Calculation, dot_product
from app.practice.drill import Slip
from app.practice.listed import Item, ListedDrill, form
from app.practice.sheet import Sheet

CONSTANT = "constant"


class PriceSlip(Mistake):
    PRICES_BY_ROWS = "prices-by-rows", N_("Prices taken from the rows of the inverse"), "prices"
    PRICES_NEGATED = "prices-negated", N_("Prices with the opposite sign"), "prices"
    PRICING_NEGATED = "pricing-negated", N_("Subproblem’s objective with the opposite sign"), "prices"
    CONVEXITY_PRICE_LOST = "convexity-price-lost", N_("Convexity row’s price left out"), "prices"
    PRICING_COST_LOST = "pricing-cost-lost", N_("Costs left out of the subproblem"), "prices"
    COST_IN_PHASE_ONE = "cost-in-phase-one", N_("Problem’s costs used in phase one"), "prices"


def objective_cells(subproblem: Problem) -> dict[str, Q]:
    return {f"cost:{x}": subproblem.costs.get(x, ZERO) for x in subproblem.names} | {CONSTANT: subproblem.constant}


class MasterDrill(ListedDrill):
    def __init__(self, board: MasterView) -> None:
        super().__init__(board.style)
        self.board, self.at, self.master = board, board.at, board.at.master


class MasterPrices(MasterDrill):
    kind = "master-prices"

    def _cells(self, prices: Iterable[Q]) -> dict[str, Q]:
        return {f"price:{i}": price for i, price in enumerate(prices)}

    def listing(self) -> Iterator[tuple[str, Item]]:
        style, master = self.style, self.master
        for i, (name, price) in enumerate(self._cells(master.prices).items()):
            u = self.board.symbols.price(i)
            pairs = ((master.cost(column), row[i]) for column, row in zip(master.basis, master.inverse, strict=True))
            why = style.say(
                "Multiply the costs by column {number} of {inverse}: {sum}.",
                number=i + 1,
                inverse=INVERSE,
                sum=style.math(u, "=", products(pairs, style)),
            )
            yield name, Item(price, style.say("the value of {x}", x=u), why)

    def calculations(self, name: str) -> Iterator[Calculation]:
        column = [row[int(name.removeprefix("price:"))] for row in self.master.inverse]
        yield dot_product(map(self.master.cost, self.master.basis), column)

    def scene(self, sheet: Sheet) -> Scene:
        board, style = self.board, self.style
        leads: dict[str, Line] = {name: (style.math(board.symbols.price(i), "="),) for i, name in enumerate(self.items)}
        blocks = (*board.programme(), board.basis(), *form(sheet, leads))
        return Scene(board.stage(), style.say("What are the master’s prices?"), blocks)

    def idea(self) -> Line:
        return self.style.say("The prices are the row of basic costs times {inverse}.", inverse=INVERSE)

    def slips(self) -> Iterator[Slip]:
        style, master = self.style, self.master
        costs = [master.cost(column) for column in master.basis]
        rules = [
            (
                PriceSlip.PRICES_BY_ROWS,
                [dot(costs, row) for row in master.inverse],
                style.say("You multiplied the costs by the rows of {inverse}, not by its columns.", inverse=INVERSE),
            ),
            (PriceSlip.PRICES_NEGATED, [-price for price in master.prices], style.say("Every sign is turned.")),
        ]
        for code, prices, line in rules:
            cells = self._cells(prices)
            for name in [name for name in cells if cells[name] != self.items[name].value][:1]:
                yield Slip(code, cells, joined(line, self.working(name)))


class SubproblemObjective(MasterDrill):
    kind = "subproblem-objective"
    implied = WithM()

    def listing(self) -> Iterator[tuple[str, Item]]:
        style, master, split = self.style, self.master, self.at.split
        for x in split.problem.names:
            pairs = [
                (master.sense * u, row.terms.get(x, ZERO)) for u, row in zip(master.prices, split.rows, strict=False)
            ]
            cost = ZERO if master.in_phase_one else -master.sense * split.problem.costs.get(x, ZERO)
            why = style.say("Gather the terms in {x}: {sum}.", x=style.name(x), sum=products(pairs, style, cost))
            label = style.say("the coefficient of {x}", x=style.name(x))
            yield f"cost:{x}", Item(self.at.subproblem.costs.get(x, ZERO), label, why)
        last = style.sum([(Q(master.sense), self.board.symbols.price(len(split.rows)))])
        constant = self.at.subproblem.constant
        why = style.say("The convexity row gives the constant: {sum}.", sum=style.math(last, "=", constant))
        yield CONSTANT, Item(constant, style.say("the constant"), why)

    def calculations(self, name: str) -> Iterator[Calculation]:
        master, split, x = self.master, self.at.split, name.removeprefix("cost:")
        cost = ZERO if master.in_phase_one else -master.sense * split.problem.costs.get(x, ZERO)
        yield dot_product(master.prices[:-1], [master.sense * row.terms.get(x, ZERO) for row in split.rows], cost)

    def scene(self, sheet: Sheet) -> Scene:
        board, style = self.board, self.style
        leads = {name: item.label for name, item in self.items.items()}
        blocks = (*board.prices(), Formula((board.pricing(),)), *form(sheet, leads))
        return Scene(board.stage(), style.say("What is the subproblem’s objective?"), blocks)

    def idea(self) -> Line:
        return self.style.say("Put the numbers into the formula, and gather the terms of each variable.")

    def slips(self) -> Iterator[Slip]:
        style, master, problem = self.style, self.master, self.at.split.problem
        right = objective_cells(self.at.subproblem)
        line = style.say("Every sign is turned: {t} is what a column gains, and is maximised.", t=self.board.t)
        yield Slip(PriceSlip.PRICING_NEGATED, {name: -value for name, value in right.items()}, line)
        yield Slip(PriceSlip.CONVEXITY_PRICE_LOST, {CONSTANT: ZERO}, self.working(CONSTANT))
        costs = {f"cost:{x}": master.sense * cost for x, cost in problem.costs.items()}
        if master.in_phase_one:
            line = style.say("You used the problem’s costs, but in phase one a new column costs nothing.")
            yield Slip(PriceSlip.COST_IN_PHASE_ONE, {name: right[name] - cost for name, cost in costs.items()}, line)
        else:
            line = style.say("You left out the problem’s own costs, {costs}.", costs=style.linear(problem.costs))
            yield Slip(PriceSlip.PRICING_COST_LOST, {name: right[name] + cost for name, cost in costs.items()}, line)
