"""Sets a typed board against the tableau that it should be, and takes the student's numbers on from there."""

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cache
from itertools import product
from typing import NamedTuple, TypeVar

from app.methods.simplex.tableau import Tableau
from app.model.lazy import cached_property
from app.model.limits import check_time
from app.model.numbers import ONE, ZERO, Q, WithM
from app.model.rounding import Verdict, verdict
from app.practice.checking.boards import UNWRITTEN, Number, TypedBoard, TypedRow, key
from app.practice.checking.carried import Carried
from app.practice.checking.paper import Costs, Paper, Role, Signs

# A row of the board, and the key of a column's name or None.
Spot = tuple[int, str | None]
# The values that the student's rounded numbers give a cell of a row, by its column and what was typed in it.
Rounding = Callable[[int | None, Number], Sequence[WithM]]
NOTHING = WithM()
T = TypeVar("T")


def best_fit(tries: Iterable[T], misfit: Callable[[T], tuple[int, ...]]) -> T:
    """The first try with the least misfit. A misfit of all zeros cannot be beaten, so no more tries are made."""
    tried = []
    for each in tries:
        tried.append((misfit(each), each))
        if not any(tried[-1][0]):
            break
    return min(tried, key=lambda pair: pair[0])[1]


class MarkedCell(NamedTuple):
    """One cell. `right` is as they would write it: what the tableau holds plus `offset`, times `sign` and `scale`.

    `row` is a row of the tableau or an objective's role, and None where nothing follows from the cell.
    """

    verdict: Verdict
    typed: Number
    right: WithM
    sign: int
    row: int | Role | None
    column: int | None
    scale: Q = ONE
    offset: WithM = NOTHING
    # What their own rounded numbers give in place of `right`.
    carried: tuple[WithM, ...] = ()

    def held(self, written: WithM) -> WithM:
        """A number of this cell as the tableau would hold it."""
        return written * (self.sign / self.scale) - self.offset

    @property
    def taken(self) -> WithM:
        """What the tableau goes on with."""
        return self.held(self.typed.value if self.verdict == "wrong" else self.right)

    @property
    def error(self) -> WithM:
        return self.taken - self.held(self.right)


def judged(mark: MarkedCell) -> MarkedCell:
    """With its verdict. Of the two readings of 1.333, it keeps the one that is nearer to the right value."""
    typed, found = mark.typed, verdict(mark.typed, mark.right, *mark.carried)
    if typed.as_decimal and abs(typed.as_decimal.value - mark.right) < abs(typed.value - mark.right):
        typed = Number(**vars(typed.as_decimal))
    # A whole number is no rounding, but it may follow exactly from the decimals on the sheet: 300 × 0.33 = 99.
    return mark._replace(typed=typed, verdict="rounded" if found == "wrong" and typed.value in mark.carried else found)


Marks = dict[Spot, MarkedCell]


@dataclass(frozen=True)
class BoardComparison:
    """`unpriced` objective rows are the costs as they are, on a board that only sets them up."""

    marks: Marks
    paper: Paper
    unpriced: tuple[Role, ...] = ()

    @cached_property
    def wrong(self) -> list[Spot]:
        return wrong_in(self.marks)

    @property
    def is_far(self) -> bool:
        """Too unlike the tableau to be a copy of it with slips."""
        telling = sum(bool(mark.right or mark.typed.value) for mark in self.marks.values())
        return len(self.wrong) > max(4, 0.6 * telling)


def wrong_in(marks: Marks) -> list[Spot]:
    return [spot for spot, mark in marks.items() if mark.verdict == "wrong"]


@dataclass
class Comparer:
    """`labels` are the keys of the basic variables of the board's constraints, in its order."""

    paper: Paper
    board: TypedBoard
    labels: Sequence[str]
    expected: Tableau
    carried: Carried | None = None
    # Whether the next board has the same constraints, so that this one may leave its costs unpriced.
    sets_up: bool = False
    columns: dict[str, int] = field(init=False)

    def __post_init__(self) -> None:
        self.columns = self.paper.columns(self.expected)
        self._names = {None: None} | dict(enumerate(self.expected.names))
        # What was written in the pivot's row, where it is no slip.
        self._pivot_row: dict[int | None, Q] = {}

    def compare(self) -> BoardComparison:
        tableau = _with_body(self.expected, self.body)
        tries = (self._objectives(roles, tableau, self.body) for roles in self._role_choices())
        return best_fit(tries, lambda tried: (2 * len(tried.wrong) + self._unlikeliness(tried.paper.roles),))

    def _cells(self, row: TypedRow) -> Iterator[tuple[str | None, int | None, Number]]:
        cells = row.cells
        if self.board.form.is_equations:
            unwritten = (name for name, j in self.columns.items() if j not in self.expected.basis)
            cells = dict.fromkeys(unwritten, UNWRITTEN) | cells
        return ((name, None if name is None else self.columns[name], number) for name, number in cells.items())

    def _mark(self, plain: MarkedCell, rounding: Rounding | None = None) -> MarkedCell:
        """`plain` has the right value as the tableau holds it."""
        typed, j, factor = plain.typed, plain.column, plain.sign * plain.scale
        mark = (
            plain if factor == 1 and not plain.offset else plain._replace(right=(plain.right + plain.offset) * factor)
        )
        if typed.value == mark.right:
            return mark
        # The corner, and the columns of artificial variables, are often left empty.
        # Where zeros are written out, an objective row's empty cell is one that was not worked out.
        is_goal = not isinstance(plain.row, int)
        is_spare = (is_goal and (j is None or self.board.writes_zeros)) or (
            j is not None and self.expected.columns[j].artificial
        )
        if is_spare and not typed.is_written and self.board.form.may_leave_blanks:
            return mark
        carried = rounding(j, typed) if rounding else ()
        return judged(mark._replace(carried=tuple((value + plain.offset) * factor for value in carried)))

    @cached_property
    def body(self) -> Marks:
        """The marks of every row but the objective's."""
        check_time()
        rows = [i for i, row in enumerate(self.board.rows) if row.kind == "basic"]
        places = {index: self.columns[label] for index, label in zip(rows, self.labels, strict=True)}
        marks: Marks = {}
        entering = self.carried and self.carried.entering
        # The pivot's row comes first, since the others may have been worked out from it.
        for index, basic in sorted(places.items(), key=lambda place: self._names[place[1]] != entering):
            tries = [self._constraint(index, basic, scale) for scale in self._scales(self.board.rows[index], basic)]
            marks |= (best := min(tries, key=lambda tried: len(wrong_in(tried))))
            if self._names[basic] == entering:
                self._pivot_row = {m.column: m.held(m.typed.value).plain for m in best.values() if m.verdict != "wrong"}
        for index, row in enumerate(self.board.rows):
            for name, j, typed in self._cells(row) if row.kind == "idle" else ():
                marks[index, name] = self._mark(
                    MarkedCell("right", typed, WithM(ZERO, -ONE * (name == key(row.label))), 1, None, j)
                )
        return dict(sorted(marks.items(), key=lambda item: item[0][0]))

    def _scales(self, row: TypedRow, basic: int) -> list[Q]:
        """A row may be a multiple of the usual one. A surplus may be basic with its -1 from the start."""
        name = self.expected.names[basic]
        own = self.board.entry(row, key(self.paper.spellings[name])).plain if self.board.form.has_basic_columns else ONE
        may_be = self.paper.setting.scaled or name in self.paper.scaled or (own == -1 and not self.paper.roles)
        return [ONE, own] if may_be and own not in (0, 1) else [ONE]

    def _constraint(self, index: int, basic: int, scale: Q) -> Marks:
        i, carried = self.expected.basis.index(basic), self.carried

        def rounding(j: int | None, typed: Number) -> Sequence[WithM]:
            name = self.expected.names[basic]
            return carried.for_cell(typed).of_row(name, self._names[j], self._pivot_row.get(j)) if carried else ()

        marks: Marks = {}
        offset = self._at_rest(lambda j: WithM(ZERO, self.expected.rows[i][j]))
        for name, j, typed in self._cells(self.board.rows[index]):
            sign = 1 if j is None else self.board.form.entry_sign
            right = self.paper.entry(self.expected, i, j)
            marks[index, name] = self._mark(
                MarkedCell("right", typed, right, sign, i, j, scale, offset if j is None else NOTHING), rounding
            )
        return marks

    def _at_rest(self, entry: Callable[[int], WithM]) -> WithM:
        """What a row's nonbasic terms come to, where the sheet says that their variables sit."""
        resting = ((self.columns.get(name), value) for name, value in self.board.resting.items() if value)
        return sum(
            (entry(j) * value for j, value in resting if j is not None and j not in self.expected.basis), NOTHING
        )

    def _rounding(self, role: Role, body: Marks, own: Costs | None = None) -> Rounding:
        """An objective row may also be priced from the rounded rows beside it. With `own`, it is for z_j."""
        paper, carried = self.paper, self.carried
        priced = cache(lambda: paper.costs(paper.priced(_with_body(self.expected, body, as_typed=True)), role))

        def rounding(j: int | None, typed: Number) -> Sequence[WithM]:
            found = (
                carried.for_cell(typed).of_objective(role, self._names[j], self._pivot_row.get(j)) if carried else []
            )
            found += [priced()[j]] if any(mark.verdict == "rounded" for mark in body.values()) else []
            return [own[j] - each for each in found] if own and j is not None else found

        return rounding

    def _role_choices(self) -> list[tuple[Role, ...]]:
        if sum(row.kind == "objective" for row in self.board.rows) == 2:
            return [("w", "z"), ("z", "w")]
        has_w = "w" in self.paper.roles or any(column.artificial for column in self.paper.tableau.columns)
        starts_big_m = self.paper.setting.big_m and not self.paper.roles
        return [("z",), ("w",)] if has_w and not starts_big_m else [("z",)]

    def _unlikeliness(self, roles: Mapping[Role, str]) -> int:
        """Labels count for a cell and a half: some courses call phase one's objective z too."""
        own, count = key(self.paper.setting.form.problem.objective_name), 0
        for role, label in roles.items():
            name = key(label).lstrip("-")
            if name in ("", "cj-zj", "zj-cj") or self.paper.roles.get("w", "?").lstrip("-").casefold() == name == own:
                has_artificials = any(self.expected.columns[j].artificial for j in self.expected.basis)
                count += (role == "w") != has_artificials
            else:
                count += 3 * ((role == "w") == (name == own))
        return count

    def _objectives(self, roles: tuple[Role, ...], tableau: Tableau, body: Marks) -> BoardComparison:
        paper, rows, marks = self.paper, self.board.rows, dict(body)
        places = dict(zip(roles, (i for i, row in enumerate(rows) if row.kind == "objective"), strict=True))
        signs, mended, unpriced = dict(paper.signs), self.expected, []
        for role, index in places.items():
            aids = {row.kind: i for i, row in enumerate(rows) if role == "z" or len(roles) == 1}
            own = paper.unpriced(tableau, role)
            if "cj" in aids:
                own = self._settle(aids["cj"], role, [own], signs, marks)
                tableau = _with_own_costs(tableau, own) if role == "z" else tableau
            readings = self._readings(tableau, role)
            if "zj" in aids:
                sums = self._settle(
                    aids["zj"],
                    role,
                    [_less(own, each) for each in readings],
                    signs,
                    marks,
                    self._rounding(role, body, own),
                )
                readings.insert(0, _less(own, sums))
            raw = [own, self._partly_priced(rows[index], tableau, own)] if self.sets_up else []
            taken = self._settle(index, role, [*readings, *raw], signs, marks, self._rounding(role, body))
            right = {m.column: m.held(m.right) for (i, _), m in marks.items() if i == index}
            if self.sets_up and not any(right.items() <= each.items() for each in readings):
                unpriced.append(role)
                taken, right = _priced(paper, tableau, role, taken), {}
            tableau = paper.with_costs(tableau, role, taken)
            mended = paper.with_costs(
                mended, role, paper.costs(paper.priced(mended), role) if not right else taken | right
            )
        after = replace(
            paper,
            tableau=self._with_unwritten(tableau, roles),
            mended=self._with_unwritten(mended, roles) if wrong_in(marks) else None,
            signs=signs,
            roles={role: rows[index].label for role, index in places.items()},
            form=self.board.form,
            on_top=rows[0].kind == "objective",
            scaled=tuple(
                {tableau.basic(m.row).name: 0 for m in body.values() if isinstance(m.row, int) and m.scale != 1}
            ),
        )
        return BoardComparison(marks, replace(after, literal=_literal(after, marks)), tuple(unpriced))

    def _partly_priced(self, row: TypedRow, tableau: Tableau, own: Costs) -> Costs:
        """The costs, with those basic ones cleared that are 0 in this row."""
        costs, typed = dict(own), {j: number.value for _, j, number in self._cells(row)}
        for i, basic in enumerate(tableau.basis):
            if not typed.get(basic):
                costs = {
                    j: cost - own[basic] * (-tableau.values[i] if j is None else tableau.rows[i][j])
                    for j, cost in costs.items()
                }
        return costs

    def _readings(self, tableau: Tableau, role: Role) -> list[Costs]:
        """An objective row may come from the row before it, or from the costs and the rows beside it."""
        paper = self.paper
        carried = self.expected if role in paper.roles else paper.priced(self.expected)
        readings = [paper.costs(carried, role), paper.costs(paper.priced(tableau), role)]
        return readings[::-1] if any(row.kind == "zj" for row in self.board.rows) else readings

    def _with_unwritten(self, tableau: Tableau, roles: Sequence[Role]) -> Tableau:
        """An objective with no row on the board follows from the constraints."""
        tableau = tableau if "w" in roles or self.paper.setting.big_m else tableau.with_penalty()
        return tableau if "z" in roles else replace(tableau, objective=self.paper.priced(tableau).objective)

    def _settle(
        self,
        index: int,
        role: Role,
        readings: list[Costs],
        signs: Signs,
        marks: Marks,
        rounding: Rounding | None = None,
    ) -> Costs:
        """Marks a row by the reading and the signs that fit it best, and keeps the signs that it shows."""
        row = self.board.rows[index]
        cells, place = list(self._cells(row)), role if row.kind == "objective" else None

        def marked(reading: Costs, scale: Q, entries: int, corner: int) -> Marks:
            found: Marks = {}
            for name, j, typed in cells:
                sign, offset = (corner, -self._at_rest(reading.__getitem__)) if j is None else (entries, NOTHING)
                found[index, name] = self._mark(
                    MarkedCell("right", typed, reading[j], sign, place, j, scale, offset), rounding
                )
            return found

        def scales(reading: Costs) -> list[Q]:
            """With no column for the objective, only the numbers show that its row is a multiple."""
            if not self.paper.setting.scaled or self.board.has_objective_column:
                return [row.scale]
            found = [abs(typed.value.plain / reading[j].plain) for _, j, typed in cells if reading[j].plain]
            return [ONE, *(scale for scale in dict.fromkeys(found) if scale and found.count(scale) > 1)]

        form, pairs = self.board.form, self._signs(row, role, signs)
        distinct = (each for i, each in enumerate(readings) if each not in readings[:i])
        tries = ((marked(each, scale, *pair), each) for each in distinct for scale in scales(each) for pair in pairs)
        best, reading = best_fit(tries, lambda tried: (len(wrong_in(tried[0])), _turned(tried[0])))
        for mark in best.values():
            if (mark.right or mark.typed.value) and (mark.typed.is_written or not form.may_leave_blanks):
                is_corner = mark.column is None and form.corner_sign is None
                if is_corner or mark.column is not None:
                    signs[role, row.kind, "corner" if is_corner else "entries"] = mark.sign
        marks |= best
        return reading | {mark.column: mark.taken for mark in best.values()}

    def _signs(self, row: TypedRow, role: Role, signs: Signs) -> list[tuple[int, int]]:
        """The likeliest first: the row as an equation in whatever its label names."""
        setting, form = self.paper.setting, self.board.form
        named = (1 if role == "w" else setting.form.problem.to_minimum) * (-1 if row.label.startswith("-") else 1)
        usual = named if form.is_equations or row.kind != "objective" or key(row.label) == "cj-zj" else -named
        entries = [known] if (known := signs.get((role, row.kind, "entries"))) else [usual, -usual]
        if form.corner_sign is not None:
            return [(sign, sign * form.corner_sign) for sign in entries]
        if (corner := signs.get((role, row.kind, "corner"))) is not None:
            return list(product(entries, [corner]))
        if role in setting.corners:
            return list(product(entries, [setting.corners[role]]))
        return list(product(entries, [named, -named]))


def _turned(marks: Marks) -> int:
    """Among equally good fits, a wrong cell is likelier to have kept its sign."""
    return sum(mark.typed.value.sign * mark.right.sign < 0 for mark in marks.values())


def _less(own: Costs, other: Costs) -> Costs:
    """From the reduced costs to z_j, and back."""
    return {j: value if j is None else own[j] - value for j, value in other.items()}


def _with_own_costs(tableau: Tableau, own: Costs) -> Tableau:
    return replace(tableau, columns=tuple(replace(c, cost=own[j].plain) for j, c in enumerate(tableau.columns)))


def _priced(paper: Paper, tableau: Tableau, role: Role, costs: Costs) -> Costs:
    raw = paper.with_costs(tableau, role, costs)
    assert raw.penalty is not None
    objective, penalty = (tableau.priced_out(each.costs, each.value) for each in (raw.objective, raw.penalty))
    return paper.costs(replace(raw, objective=objective, penalty=penalty), role)


def _with_body(tableau: Tableau, marks: Marks, as_typed: bool = False) -> Tableau:
    rows, values = [list(row) for row in tableau.rows], list(tableau.values)
    for mark in marks.values():
        if isinstance(mark.row, int) and mark.verdict != "right":
            number = (mark.held(mark.typed.value) if as_typed else mark.taken).plain
            if mark.column is None:
                values[mark.row] = number
            else:
                rows[mark.row][mark.column] = number
    return replace(tableau, rows=tuple(map(tuple, rows)), values=tuple(values))


def _literal(paper: Paper, marks: Marks) -> Tableau:
    tableau = _with_body(paper.tableau, marks, as_typed=True)
    for role in paper.roles:
        rounded = {m.column: m.held(m.typed.value) for m in marks.values() if m.row == role and m.verdict == "rounded"}
        tableau = paper.with_costs(tableau, role, paper.costs(tableau, role) | rounded) if rounded else tableau
    return tableau
