"""Whether an optimum is the only one, which a zero reduced cost alone does not settle, and the whole set of optima."""

from collections import deque
from dataclasses import dataclass, field, replace

from app.methods.simplex import ratios
from app.methods.simplex.ratios import Limit
from app.methods.simplex.state import Simplex
from app.methods.simplex.tableau import Objective, Tableau
from app.model.numbers import ONE, ZERO, Q
from app.model.problem import Point
from app.model.standard import StandardForm

# A face can have exponentially many vertices, and a degenerate vertex as many bases.
VERTICES = 20
BASES = 500
# Over all the tableaux of one search.
NUMBERS = 600_000


def optimal_face(form: StandardForm, tableau: Tableau) -> Tableau:
    """The same tableau with every column fixed whose move would cost something.

    The two parts of a free variable become one free column, since raising both moves nothing.
    """
    columns = list(tableau.columns)
    for j in tableau.nonbasic:
        if tableau.objective.costs[j] or columns[j].artificial:
            columns[j] = replace(columns[j], lower=tableau.resting(j), upper=tableau.resting(j))
    for change in form.substitutions:
        if change.kind == "split":
            kept, idle = sorted(map(tableau.names.index, change.parts), key=lambda j: j not in tableau.basis)
            columns[kept] = replace(columns[kept], lower=None, upper=None)
            columns[idle] = replace(columns[idle], upper=ZERO)
    return replace(tableau, columns=tuple(columns), penalty=None)


def another_optimum(form: StandardForm, tableau: Tableau) -> Point | None:
    """A second optimal point: Bland's rule tries to push the nonbasic columns off their bounds, within the face."""
    if all(tableau.objective.costs[j] for j in tableau.nonbasic):
        return None
    face = optimal_face(form, tableau)
    for j in face.nonbasic:
        if face.can_move(j, 1) and face.can_move(j, -1):
            # A free column goes either way, so it moves unless a degenerate row holds it.
            row = next((i for i in face.degenerate_rows() if face.rows[i][j]), None)
            if row is None:
                return _along(form, face, j, 1)
            face = face.pivot(row, j, to_upper=face.values[row] == face.basic(row).upper)
    pushes = {j: Q(face.can_move(j, -1) - face.can_move(j, 1)) for j in face.nonbasic}
    away = Objective(tuple(pushes.get(j, ZERO) for j in range(len(face.columns))), ZERO)
    state = Simplex(replace(face, objective=away), "primal", "bland")
    while (entering := ratios.entering_column(state)) is not None:
        limit = ratios.leaving_limit(state, entering)
        if limit is None or limit.ratio:
            return _along(form, state.tableau, entering, ratios.direction(state, entering))
        state = replace(state, tableau=ratios.tableau_after(state.tableau, entering, limit))
    return None


def _along(form: StandardForm, face: Tableau, j: int, way: int) -> Point:
    """The far end of an edge, or one unit along it if it has none."""
    length = min((limit.ratio for limit in ratios.limits(face, j, way)), default=ONE)
    edge = face.edge(j, way)
    return form.point({name: value + length * edge[name] for name, value in face.point().items()})


@dataclass(frozen=True, eq=False)
class Corner:
    """An optimal basis, reached from `before` as `column` moved one `way` until `limit` stopped it."""

    tableau: Tableau
    before: "Corner | None" = None
    column: int = 0
    way: int = 1
    limit: Limit | None = None

    def moved(self, j: int, way: int, limit: Limit) -> "Corner":
        return Corner(ratios.tableau_after(self.tableau, j, limit), self, j, way, limit)

    def path(self) -> list["Corner"]:
        """The bases that lead here from the first, which is left out."""
        path, corner = [], self
        while corner.before:
            path.append(corner)
            corner = corner.before
        return path[::-1]


@dataclass(frozen=True)
class Edge:
    """An edge with no end, along which `column` moves."""

    corner: Corner
    column: int
    direction: Point


@dataclass
class Face:
    """The set of optima: convex combinations of `vertices`, plus multiples of `rays` (≥ 0) and of `lines`.

    A face with a line has no true vertex: `vertices` are then those of one cross-section. Unless it is `whole`, the
    search met its cap, and there may be other optima too.
    """

    vertices: list[tuple[Point, Corner]] = field(default_factory=list)
    rays: list[Edge] = field(default_factory=list)
    lines: list[Edge] = field(default_factory=list)
    whole: bool = True


def explore(form: StandardForm, tableau: Tableau) -> Face:
    """Finds the optima, by trying every entering column with Bland's leaving one.

    That misses nothing: each vertex and each ray ends some run of Bland's rule, for a suitable objective.
    """
    face = Face()
    first = _at_a_vertex(form, Corner(optimal_face(form, tableau)), face)
    lines = {line.column for line in face.lines}
    budget = min(BASES, NUMBERS // tableau.size)
    seen, waiting = {(frozenset(first.tableau.basis), first.tableau.at_upper)}, deque([first])
    while waiting:
        corner = waiting.popleft()
        here = corner.tableau
        point = form.point(here.point())
        if all(point != known for known, _ in face.vertices):
            if len(face.vertices) == VERTICES:
                return replace(face, whole=False)
            face.vertices.append((point, corner))
        for j, way in [(j, way) for j in here.nonbasic for way in (1, -1) if j not in lines and here.can_move(j, way)]:
            tied = ratios.tightest(ratios.limits(here, j, way))
            if not tied:
                _add_ray(face, Edge(corner, j, form.direction(here.edge(j, way))))
            elif (basis := _basis_after(here, j, tied[0])) in seen:
                continue
            elif len(seen) > budget:
                face.whole = False
            else:
                seen.add(basis)
                waiting.append(corner.moved(j, way, tied[0]))
    return face


def _at_a_vertex(form: StandardForm, corner: Corner, face: Face) -> Corner:
    """Brings each free nonbasic column into the basis. One that nothing stops either way is a line of the face."""
    for j in corner.tableau.nonbasic:
        here = corner.tableau
        if here.can_move(j, 1) and here.can_move(j, -1):
            stops = [(way, tied[0]) for way in (1, -1) if (tied := ratios.tightest(ratios.limits(here, j, way)))]
            if stops:
                corner = corner.moved(j, *min(stops, key=lambda stop: stop[1].ratio))
            else:
                face.lines.append(Edge(corner, j, form.direction(here.edge(j, 1))))
    return corner


def _basis_after(tableau: Tableau, j: int, limit: Limit) -> tuple[frozenset[int], frozenset[int]]:
    """The basis and the columns at their upper bound after a pivot, found without making it."""
    leaving = tableau.columns[limit.column]
    rises = limit.to_upper and leaving.upper != leaving.start
    at_upper = (tableau.at_upper - {j}) | ({limit.column} if rises else set())
    return frozenset({*tableau.basis, j} - {limit.column}), at_upper


def _add_ray(face: Face, edge: Edge) -> None:
    if all(_scaled(edge.direction) != _scaled(ray.direction) for ray in face.rays):
        if len(face.rays) < VERTICES:
            face.rays.append(edge)
        else:
            face.whole = False


def _scaled(direction: Point) -> Point:
    size = max(map(abs, direction.values()))
    return {name: step / size for name, step in direction.items()}


def other_part(form: StandardForm, tableau: Tableau, j: int) -> int | None:
    """x⁻ for x⁺, and the reverse."""
    name = tableau.columns[j].name
    parts = next((change.parts for change in form.substitutions if name in change.parts), {})
    return next((tableau.names.index(part) for part in parts if part != name), None)


def as_written(form: StandardForm, corner: Corner, final: Tableau) -> Tableau:
    """A corner's tableau with the columns of `final`: a split variable that went negative changes part."""
    tableau = replace(corner.tableau, columns=final.columns)
    for row in tableau.violated_rows():
        other = other_part(form, tableau, tableau.basis[row])
        assert other is not None
        tableau = tableau.pivot(row, other)
    return tableau
