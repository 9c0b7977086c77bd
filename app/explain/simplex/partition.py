"""A tableau read as the partition A = [B N]: the order of N, the inverse of B, and its product form."""

from app.methods.simplex.tableau import Tableau, clear_column, unit
from app.model.numbers import Vector, dot

Square = tuple[Vector, ...]


def slack_columns(tableau: Tableau, artificial: bool = True) -> dict[int, int]:
    """For each equation that has one, the last column that costs nothing and is ±1 there and 0 elsewhere."""
    found = {}
    for j, column in enumerate(tableau.columns):
        if not column.cost and (artificial or not column.artificial):
            used = [i for i, entry in enumerate(column.entries) if entry]
            if len(used) == 1 and abs(column.entries[used[0]]) == 1:
                found[used[0]] = j
    return found


def nonbasic_order(tableau: Tableau) -> list[int]:
    """The nonbasic columns in a dictionary's order: a slack that has left stands where the entering variable stood."""
    slacks = slack_columns(tableau)
    row_of = {j: i for i, j in enumerate(tableau.basis)}
    order = []
    for start in sorted(set(range(len(tableau.columns))) - set(slacks.values())):
        j: int | None = start
        while j is not None and j in row_of:
            j = slacks.get(row_of[j])
        if j is not None:
            order.append(j)
    return order


def identity(size: int) -> Square:
    return tuple(unit(i, size) for i in range(size))


def elementary(direction: Vector, row: int) -> Square:
    """The inverse of the identity whose column `row` is replaced by `direction`."""
    rows = [(*line, entry) for line, entry in zip(identity(len(direction)), direction, strict=True)]
    return tuple(line[:-1] for line in clear_column(rows, row, len(direction)))


def product_form(tableau: Tableau) -> tuple[Square, list[Square]]:
    """The product form of the inverse: B⁻¹, and its factors in the order in which they are applied.

    The columns of B replace those of the identity one at a time. A column whose own place holds a 0 takes another,
    and then a last factor puts the rows in order.
    """
    size = len(tableau.basis)
    product, factors = identity(size), []
    places: dict[int, int] = {}
    columns = [tableau.columns[j].entries for j in tableau.basis]
    # Unit columns that are in place need no factor, as long as no other column takes their row.
    for position in sorted(range(size), key=lambda i: columns[i] != unit(i, size)):
        direction = tuple(dot(line, columns[position]) for line in product)
        row = next(i for i in (position, *range(size)) if direction[i] and i not in places.values())
        places[position] = row
        if direction != unit(row, size):
            factors.append(elementary(direction, row))
            rows = [(*line, entry) for line, entry in zip(product, direction, strict=True)]
            product = tuple(line[:-1] for line in clear_column(rows, row, size))
    if any(position != row for position, row in places.items()):
        factors.append(tuple(unit(places[i], size) for i in range(size)))
    return tuple(product[places[i]] for i in range(size)), factors
