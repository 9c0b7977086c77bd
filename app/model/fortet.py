"""Fortet's linearisation: a product of binary variables becomes a binary variable, tied to its factors."""

from collections.abc import Iterable
from dataclasses import replace

from app.model.errors import Notice, excerpt
from app.model.numbers import ONE, ZERO, Q
from app.model.problem import Constraint, Problem, Product, Variable


def ties(product: Product) -> tuple[Constraint, ...]:
    """The constraints that make a product's variable 0 if any factor is, and 1 if all are.

    >>> [(list(row.terms), int(row.rhs)) for row in ties(Product("y", ("a", "b")))]
    [(['a', 'y'], 0), (['b', 'y'], 0), (['a', 'b', 'y'], 1)]
    """
    below_each = (Constraint({factor: -ONE, product.name: ONE}, "<=", ZERO) for factor in product.factors)
    all_together = dict.fromkeys(product.factors, ONE) | {product.name: -ONE}
    return (*below_each, Constraint(all_together, "<=", Q(len(product.factors) - 1)))


def linearise(typed: Problem) -> Problem:
    """Adds the products' variables and constraints to `typed`, whose sums already name them."""
    variables = (*typed.variables, *(Variable(product.name, ZERO, ONE, integer=True) for product in typed.products))
    constraints = (*typed.constraints, *(row for product in typed.products for row in ties(product)))
    return replace(typed, variables=variables, constraints=constraints)


def as_typed(problem: Problem) -> Problem | None:
    """Undoes `linearise`, for display alone. None with no products, or once a what-if has changed what it added."""
    if not problem.products:
        return None
    rows = sum(len(product.factors) + 1 for product in problem.products)
    variables, constraints = problem.variables[: -len(problem.products)], problem.constraints[:-rows]
    typed = replace(problem, variables=variables, constraints=constraints)
    used = {name for terms in (typed.costs, *(row.terms for row in constraints)) for name in terms}
    return typed if linearise(typed) == problem and all(p.name in used for p in problem.products) else None


def product_notices(products: Iterable[Product]) -> tuple[Notice, ...]:
    listed = ", ".join(f"{product.name} = {'·'.join(product.factors)}" for product in products)
    return (Notice("products", {"products": excerpt(listed, 200)}),) if listed else ()
