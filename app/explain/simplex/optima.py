"""All the optima: the set as a whole, and the pivots that lead round it."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

from app.explain.blocks import Block, Blocks, Fold, Formula, Line, Offer, Sentence, joined, paragraph
from app.explain.duality.sums import table
from app.explain.maths import Math, Symbol
from app.explain.simplex.board import board
from app.explain.simplex.focus import Focus, Margin
from app.explain.simplex.view import View
from app.explain.sizes import fits_a_session, is_course_size
from app.explain.style import Style
from app.methods.setup import Recasting
from app.methods.simplex import ratios
from app.methods.simplex.method import SimplexMethod
from app.methods.simplex.optima import Corner, Face, as_written, explore, other_part
from app.methods.simplex.tableau import Tableau
from app.model.errors import N_
from app.model.lazy import cached_property
from app.model.names import Namer
from app.model.numbers import ONE
from app.model.plain import plain_text, typed_names
from app.model.problem import Point
from app.model.standard import standard_form

SHOWN_PIVOTS = 4


@dataclass(frozen=True)
class Optima:
    method: SimplexMethod
    view: View

    @property
    def style(self) -> Style:
        return self.view.style

    @cached_property
    def face(self) -> Face:
        return explore(self.method.form, self.view.tableau)

    def fold(self) -> Fold:
        walk = self._walk() if is_course_size(self.style.problem) else ()
        blocks = (Sentence(self._shape()), *self._points(), *self._combination(), *walk, *self._offers())
        return Fold(self.style.say("All the optima"), blocks)

    def _labels(self, letters: str, items: Sequence[object]) -> list[Math]:
        """P1, P2 and so on, in a letter that the problem does not use."""
        used = {name.rstrip("0123456789") for name in (*self.view.tableau.names, self.style.problem.objective_name)}
        letter = Namer(sorted(used)).numbered(letters, "")
        return [Math((Symbol(letter, str(number)),)) for number in range(1, len(items) + 1)]

    @cached_property
    def vertices(self) -> list[Math]:
        return self._labels("PQ", self.face.vertices)

    @cached_property
    def directions(self) -> list[Math]:
        """The rays, then the lines."""
        return self._labels("dg", [*self.face.rays, *self.face.lines])

    def _shape(self) -> Line:
        face, style = self.face, self.style
        if not face.whole:
            return style.say(
                "The search for optimal vertices stopped at its limit, with {count} found. There may be more.",
                count=len(face.vertices),
            )
        if face.lines:
            return style.say("The optima include a whole line, so their set has no vertex.")
        if face.rays and len(face.vertices) == len(face.rays) == 1:
            return style.say("The optima form a half-line: it starts at a vertex and never ends.")
        if face.rays:
            return style.say("The optima form an unbounded face of the feasible region.")
        if len(face.vertices) == 2:
            return style.say("The optima form an edge: the segment between two vertices.")
        return style.say("The optima form a face with {count} vertices.", count=len(face.vertices))

    def _points(self) -> Blocks:
        style, face = self.style, self.face
        names = style.problem.names
        points = [*(point for point, _ in face.vertices), *(edge.direction for edge in (*face.rays, *face.lines))]
        labels = [
            *(style.say("point {name}", name=label) for label in self.vertices),
            *(style.say("direction {name}", name=label) for label in self.directions),
        ]
        rows = [(label, *((style.number(p[x]),) for x in names)) for label, p in zip(labels, points, strict=True)]
        return (table([(), *((style.name(x),) for x in names)], rows, style),)

    def _combination(self) -> Blocks:
        style, face = self.style, self.face
        weights = self._labels("αβ", face.vertices) if len(face.vertices) > 1 else []
        steps = self._labels("tk", self.directions)
        terms = [style.math(*pair) for pair in zip(weights, self.vertices, strict=False)] or self.vertices
        terms = [*terms, *(style.math(*pair) for pair in zip(steps, self.directions, strict=True))]
        names = style.problem.names
        point = style.vector(map(style.name, names)) if len(names) > 1 else style.name(names[0])
        lines = [style.math(point, "=", style.sum((ONE, term) for term in terms))]
        if weights:
            lines.append(style.math(style.sum((ONE, weight) for weight in weights), "=", 1))
        if signed := [*weights, *steps[: len(face.rays)]]:
            lines.append(style.math(*[part for each in signed for part in (",", each)][1:], ">=", 0))
        if face.whole:
            lead = style.sentence("A point is optimal exactly when it has this form:")
        else:
            lead = style.sentence("Every point of this form is optimal:")
        blocks: Blocks = (lead, Formula(tuple(lines), in_a_row=True))
        if face.lines:
            blocks += (style.sentence("Any sign will do for {names}.", names=style.listed(steps[len(face.rays) :])),)
        return blocks

    def _view(self, corner: Corner) -> View:
        tableau = as_written(self.method.form, corner, self.view.tableau)
        return View(replace(self.view.state, tableau=tableau, chosen=None), self.style)

    def _walk(self) -> Blocks:
        """The pivots to each vertex, every one shown once, and then the edges that have no end."""
        face, style = self.face, self.style
        pivots = list(dict.fromkeys(step for _, corner in face.vertices for step in corner.path()))
        shown = pivots[:SHOWN_PIVOTS]
        blocks: list[Block] = []
        for corner, following in zip(shown, [*shown[1:], None], strict=False):
            blocks += self._pivot(corner)
            if following is None or following.before is not corner:
                blocks += board(self._view(corner))
        if len(pivots) > len(shown):
            blocks.append(Sentence(style.say("The other vertices are reached in the same way."), "note"))
        for label, edge in zip(self.directions, (*face.rays, *face.lines), strict=True):
            said = style.sentence(
                "At {point}, {x} can move at no cost and nothing stops it: that is the direction {d}.",
                point=self._place(edge.corner),
                x=self.view.name(edge.column),
                d=label,
            )
            blocks.append(said)
        return tuple(blocks)

    def _place(self, corner: Corner) -> Math:
        point: Point = self.method.form.point(corner.tableau.point())
        known = (label for label, (other, _) in zip(self.vertices, self.face.vertices, strict=True) if other == point)
        return next(known, self.style.vector(point.values()))

    def _pivot(self, corner: Corner) -> Blocks:
        before, limit, style = corner.before, corner.limit, self.style
        assert before is not None and limit is not None
        view, j = self._view(before), corner.column
        stops = ratios.limits(before.tableau, j, corner.way)
        notes = {stop.row: (style.number(stop.ratio),) for stop in stops if stop.row is not None}
        margin = Margin(style.say("Ratio"), notes, () if limit.row is None else (limit.row,))
        # On the board, a split variable falls as its other part rises.
        if corner.way < 0 and (other := other_part(self.method.form, view.tableau, j)) is not None:
            j = other
        about = {"x": view.name(j), "y": view.name(limit.column), "z": view.goal}
        why = style.say(
            "At {point}, the {-reduced cost} of {x} is 0, so moving it leaves {z} as it is.",
            point=self._place(before),
            **about,
        )
        if limit.row is None:
            move = style.say("It goes to its other bound, which gives {point}.", point=self._place(corner))
        elif limit.ratio:
            move = style.say("It enters and {y} leaves, which gives {point}.", point=self._place(corner), **about)
        else:
            move = style.say("It enters and {y} leaves, with a ratio of 0: a new basis for the same point.", **about)
        return (paragraph(why, move, self._crossing(view, corner)), *board(view, Focus(j, limit.row, beside=margin)))

    def _crossing(self, before: View, corner: Corner) -> Line:
        after, row = self._view(corner), corner.limit and corner.limit.row
        pairs = enumerate(zip(before.tableau.basis, after.tableau.basis, strict=True))
        message = N_("On the way a free variable changes sign, so {x} takes the place of {y}.")
        swapped = [(old, new) for i, (old, new) in pairs if old != new and i != row]
        return joined(*(self.style.say(message, x=after.name(new), y=before.name(old)) for old, new in swapped))

    def _offers(self) -> Blocks:
        if not fits_a_session(self.style.problem):
            return ()
        return tuple(
            Offer(
                self.style.say("Open the {-tableau} at {point}", point=label),
                _link_fields(self.method, self._view(corner).tableau),
            )
            for label, (_, corner) in zip(self.vertices, self.face.vertices, strict=True)
            if corner.before
        )


def _link_fields(method: SimplexMethod, tableau: Tableau) -> dict[str, str]:
    """The fields of a link that opens a new session at this tableau."""
    chosen = {"method": method.name} | {each.name: method.options[each.name] for each in method.takes if each.choices}
    if isinstance(method, Recasting):
        # Its problem is already the changed one, which a plain method with the same columns takes over.
        splits = any(change.kind == "split" for change in method.form.substitutions)
        chosen = {"method": ("bounded-dual" if splits else "bounded-primal") if tableau.has_bounds else "primal"}
    # A new session numbers the slacks afresh.
    rows = zip(method.form.rows, standard_form(method.problem).rows, strict=False)
    afresh = {row.slack: fresh.slack for row, fresh in rows}
    names = [afresh.get(name) or name for name in tableau.names]
    return {
        "problem": plain_text(method.problem),
        **chosen,
        "basis": typed_names(method.problem, (names[j] for j in tableau.basis)),
        "at_upper": typed_names(method.problem, (names[j] for j in sorted(tableau.at_upper))),
    }
