"""The graphical method's one figure, at each of its stages. The window stays put from one to the next."""

from app.explain.blocks import Figure, Line, joined
from app.explain.figures import pens
from app.explain.figures.lettering import plain
from app.explain.figures.pens import Pen
from app.explain.figures.plane import Plane
from app.explain.graphical.phrases import SIDES, Phrases
from app.explain.graphical.slider import sliding_line
from app.methods.graphical.border import Border, side_toward
from app.methods.graphical.plane_problem import PlaneProblem
from app.model.geometry import ORIGIN, XY, LinePart, between, opposite
from app.model.numbers import Q

NEW_LINE = Pen("ink", 2.2, weight=3)
SIDE = Pen("ink", 1.3, weight=4)
OPTIMAL_EDGE = Pen("good", 4.5, weight=2)
# An intercept this many times farther out than the region would shrink it too much.
FAR = 4


def _in_view(chart: PlaneProblem, current: Border | None) -> list[XY]:
    last = max(count for count, region in enumerate(chart.regions) if not region.is_empty)
    points = [ORIGIN, *chart.marked_points(last)]
    guides = [point for border in chart.constraints for point in border.guides]
    if chart.region.is_empty:
        return points + guides
    limits = [FAR * (max(map(abs, values)) or chart.reach) for values in zip(*points, strict=True)]
    points += [chart.inner, chart.beyond] if chart.has_level_lines else [chart.inner]
    near = [point for point in guides if abs(point[0]) <= limits[0] and abs(point[1]) <= limits[1]]
    if current and not any(point in near for point in current.guides):
        near += current.guides
    return points + near


class Drawing:
    """The region after `count` constraints. The line of `current` stands out."""

    def __init__(self, phrases: Phrases, count: int, current: Border | None = None) -> None:
        self.phrases, self.chart, self.style = phrases, phrases.chart, phrases.style
        first, second = map(self.style.name, self.chart.problem.names)
        self.plane = Plane(self.style, ((first,), (second,)), _in_view(self.chart, current))
        self.plane.sketch.raw('<g class="chart"/>')
        self.region, self.borders = self.chart.regions[count], self.chart.borders(count)
        self.plane.region(self.region)
        self.told = [self._region_told()]
        for border in self.borders:
            if border != current and (border.number or border.rhs):
                self._line(border, pens.CONSTRAINT, is_settled=True)
        if current and current.is_line:
            self._line(current, NEW_LINE, is_settled=current in self.borders)
            for point in current.guides:
                self.plane.dot(point, (self.style.vector(point),), dot=pens.HOLLOW)
            self.told.append(phrases.drawing(current))

    def _region_told(self) -> Line:
        style = self.style
        if self.region.is_empty:
            return style.say("Nothing is shaded.")
        if not self.borders:
            return style.say("The whole plane is shaded.")
        return style.say("The shaded points satisfy {all}.", all=style.listed(map(self.phrases.stated, self.borders)))

    def _line(self, border: Border, pen: Pen, is_settled: bool) -> None:
        wordings: list[Line] = [(self.phrases.stated(border) if is_settled else self.phrases.equation(border),)]
        wordings += [(f"({border.number})",)] if border.number else []
        self.plane.line(border.halves[0], *wordings, pen=pen, sided=is_settled and border.relation != "=")

    def _middle(self, border: Border) -> XY:
        seen = LinePart.of(border.halves[0]).within(self.plane.window.halves)
        if seen is None:
            return border.intercepts[0]
        start, end = seen.ends
        return between(start, end, Q(1, 2))

    def sides(self, border: Border) -> None:
        """Names both sides of a line."""
        for normal in (border.normal, opposite(border.normal)) if border.is_line else ():
            self.plane.gradient(normal, self._middle(border), self.style.say(SIDES[side_toward(normal)]), SIDE)

    def excluding(self, border: Border) -> None:
        """A constraint that no shaded point meets, with an arrow to the side that it keeps."""
        if border.is_line:
            self._line(border, pens.CUT, is_settled=True)
            self.told.append(self.phrases.drawing(border))
        if border.is_line and border.relation != "=":
            self.plane.gradient(border.inward, self._middle(border), pen=pens.CUT)

    def test_point(self, border: Border) -> None:
        if border.is_line and border.relation != "=":
            point = border.test_point
            dot = pens.CURRENT if border.admits(point) else pens.OUTSIDE
            self.plane.dot(point, (self.style.vector(point),), dot=dot)

    def level(self, value: Q, pen: Pen = pens.LEVEL) -> None:
        self.plane.line(self.chart.level_line(value).halves[0], (self.phrases.level(value),), pen=pen)
        self._tell_level(value)

    def sliding(self, value: Q) -> None:
        sliding_line(self.plane, self.phrases, value)
        self._tell_level(value)

    def _tell_level(self, value: Q) -> None:
        self.told.append(self.style.say("The level line {level} is drawn.", level=self.phrases.level(value)))

    def better(self, at: XY | None = None) -> None:
        at = at or self._middle(self.chart.level_line(self.chart.first_level))
        self.plane.gradient(self.chart.better, at, self.style.say("better"))

    def letters(self, best: tuple[str, ...] = ()) -> None:
        for letter, point in self.chart.lettered.items():
            wordings = [(self.phrases.lettered(letter),)] if letter in best else []
            self.plane.dot(point, *wordings, (letter,), dot=pens.BEST if letter in best else pens.VERTEX)
        points = self.style.listed(map(self.phrases.lettered, self.chart.lettered))
        self.told.append(self.style.say("Marked points: {points}.", points=points))

    def optimum(self) -> None:
        chart = self.chart
        best = chart.lettered[chart.leaders[0]]
        self.level(chart.value(best))
        self.plane.curve([chart.lettered[letter] for letter in chart.leaders], pen=OPTIMAL_EDGE)
        for ray in chart.level_rays:
            self.plane.ray(best, ray, pen=OPTIMAL_EDGE)
        self.letters(chart.leaders)

    def figure(self) -> Figure:
        return self.plane.figure(plain(joined(*self.told)))
