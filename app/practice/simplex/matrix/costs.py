"""The relative costs, from the multipliers."""

from collections.abc import Iterator

from app.explain.blocks import Blocks, Formula, Line
from app.explain.maths import Math
from app.explain.simplex.forms.matrix import C_B, INVERSE, column_name, cost_name, multipliers, multipliers_name
from app.explain.simplex.partition import nonbasic_order
from app.explain.simplex.view import View
from app.methods.mistakes import Mistake
from app.model.errors import N_
from app.model.numbers import WithM
from app.practice.calculation import Calculation, dot_product
from app.practice.drill import Slip
from app.practice.simplex.matrix.vector import VectorDrill
from app.practice.simplex.start.objective_row import PricingSlip
from app.practice.written_sums import inner, products


class RelativeCostSlip(Mistake):
    COST_REVERSED = "cost-reversed", N_("Relative cost subtracted the wrong way round"), "pricing"
    PRICE_ADDED = "price-added", N_("Column’s price added to its cost"), "pricing"
    COST_LEFT_OUT = "cost-left-out", N_("Variable’s own cost left out"), "pricing"


class RelativeCosts(VectorDrill):
    kind = "relative-costs"

    def __init__(self, view: View) -> None:
        super().__init__(view)
        self.order, self.multipliers = nonbasic_order(view.tableau), multipliers(view)
        # +1 where the notation takes the price from the cost.
        self.sign = view.row_sign * view.sense

    def headings(self) -> dict[str, Math]:
        return self.column_headings(self.order)

    def vector(self) -> list[WithM]:
        return [self.view.reduced_cost(j) for j in self.order]

    def question(self) -> tuple[Line, Math, Blocks]:
        style = self.style
        given = style.math(multipliers_name(style), "=", C_B, INVERSE, "=", style.vector(self.multipliers))
        return style.say("Find the {-reduced costs}"), cost_name(self.view), (Formula((given,)),)

    def calculations(self, name: str) -> Iterator[Calculation]:
        j = self.order[self.place(name)]
        column = [-self.sign * entry for entry in self.tableau.columns[j].entries]
        yield dot_product(self.multipliers, column, self.view.cost(j) * self.sign)

    def label(self, name: str) -> Line:
        return self.style.say("the {-reduced cost} of {x}", x=self.style.name(name))

    def working(self, name: str) -> Line:
        style, j = self.style, self.order[self.place(name)]
        pairs = zip(self.multipliers, self.tableau.columns[j].entries, strict=True)
        cost = self.view.cost(j) * self.sign
        total = products(style, pairs, cost, "-" if self.sign > 0 else "+")
        return style.say("For {x}, {sum}.", x=style.name(name), sum=style.math(cost_name(self.view), "=", total))

    def idea(self) -> Line:
        return self.style.say(
            "Multiply each nonbasic column by the multipliers, and compare that price with its cost: {formula}.",
            formula=cost_name(self.view),
        )

    def slips(self) -> Iterator[Slip]:
        view, style = self.view, self.style
        costs = [view.cost(j) * self.sign for j in self.order]
        prices = [inner(self.multipliers, self.tableau.columns[j].entries) * self.sign for j in self.order]
        about = {"formula": cost_name(view), "price": style.math(multipliers_name(style), column_name(view))}
        wrong = [price - cost for cost, price in zip(costs, prices, strict=True)]
        line = style.say(
            "{typed} has the subtraction the wrong way round: it is {formula}.", typed=style.vector(wrong), **about
        )
        yield Slip(RelativeCostSlip.COST_REVERSED, self.cells(wrong), line)
        wrong = [price + cost for cost, price in zip(costs, prices, strict=True)]
        line = style.say(
            "{typed} has {price} with the wrong sign: it is {formula}.", typed=style.vector(wrong), **about
        )
        yield Slip(RelativeCostSlip.PRICE_ADDED, self.cells(wrong), line)
        line = style.say(
            "{typed} has only the costs, without {price}: it is {formula}.", typed=style.vector(costs), **about
        )
        yield Slip(PricingSlip.NOT_PRICED_OUT, self.cells(costs), line)
        for wrong in (prices, [-price for price in prices]) if any(prices) else ():
            line = style.say(
                "{typed} has only {price}, without the costs: it is {formula}.", typed=style.vector(wrong), **about
            )
            yield Slip(RelativeCostSlip.COST_LEFT_OUT, self.cells(wrong), line)
