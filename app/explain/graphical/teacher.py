"""The teacher of the graphical method."""

from app.explain.blocks import Blocks, Choice, Line, Sentence, joined, paragraph
from app.explain.figures import pens
from app.explain.graphical import steps
from app.explain.graphical.drawing import Drawing
from app.explain.graphical.mistakes import mistake
from app.explain.graphical.phrases import Phrases
from app.explain.teacher import Attempt, Scene, Teacher
from app.methods.dialogue import Answer, Judgement
from app.methods.graphical.border import Border
from app.methods.graphical.method import SLIDES, Graphical, GraphicalState
from app.model.errors import N_
from app.model.lazy import cached_property

LABELS = {
    "above": N_("Above the line"),
    "below": N_("Below the line"),
    "left": N_("To the left of the line"),
    "right": N_("To the right of the line"),
    "line": N_("Only on the line"),
    "everywhere": N_("At every point"),
    "nowhere": N_("At no point"),
    "feasible": N_("Yes, the shaded points"),
    "infeasible": N_("The region is empty"),
    "unbounded": N_("No optimum: it is unbounded"),
    "slide-back": N_("Slide the line back"),
    "slide-on": N_("Slide the line on"),
}


class GraphicalTeacher(Teacher[GraphicalState]):
    method: Graphical

    @cached_property
    def phrases(self) -> Phrases:
        return Phrases(self.method.chart, self.style)

    @property
    def border(self) -> Border:
        return self.method.chart.constraints[self.state.drawn]

    @property
    def stage(self) -> Line:
        if self.asked.kind == "side":
            count = len(self.method.chart.constraints)
            return self.style.say("Constraint {number} of {count}", number=self.state.drawn + 1, count=count)
        return (
            self.style.say("The feasible region") if self.asked.kind == "region" else self.style.say("The level line")
        )

    def question(self, attempt: Attempt) -> Scene:
        scenes = {"side": self._side, "direction": self._direction, "vertex": self._vertex, "region": self._region}
        title, lead, drawing = scenes[self.asked.kind](attempt)
        choices = tuple(Choice(c, self.style.say(LABELS[c]) if c in LABELS else (c,)) for c in self.asked.choices)
        return Scene(self.stage, title, (Sentence(lead), drawing.figure()), choices)

    def _side(self, attempt: Attempt) -> tuple[Line, Line, Drawing]:
        border, phrases = self.border, self.phrases
        drawing = Drawing(phrases, self.state.drawn, border)
        drawing.sides(border)
        if attempt.hints > 1 or attempt.refused not in (None, "infeasible", "line"):
            drawing.test_point(border)
        lead = joined(() if self.state.drawn else steps.start(phrases), phrases.drawing(border))
        return self.style.say("Where does {constraint} hold?", constraint=phrases.stated(border)), lead, drawing

    def _direction(self, attempt: Attempt) -> tuple[Line, Line, Drawing]:
        chart, drawing = self.method.chart, Drawing(self.phrases, self.state.drawn)
        drawing.level(chart.first_level)
        drawing.sides(chart.level_line(chart.first_level))
        title = self.style.say("On which side of the level line is {z} better?", z=self.phrases.z)
        return title, steps.level_lines(self.phrases), drawing

    def _vertex(self, attempt: Attempt) -> tuple[Line, Line, Drawing]:
        assert self.state.level is not None
        chart, style, drawing = self.method.chart, self.style, Drawing(self.phrases, self.state.drawn)
        drawing.sliding(chart.levels[self.state.level])
        drawing.better()
        drawing.letters()
        if attempt.refused in chart.lettered:
            drawing.level(chart.value(chart.lettered[attempt.refused]), pens.WRONG)
        lead = style.say("Slide the level line the better way, as far as it still meets the region.")
        if chart.region.vertices:
            return style.say("Which vertex is optimal?"), lead, drawing
        none = style.say("This region has no vertex, so the letters mark other points of it.")
        return style.say("Which point is optimal?"), joined(lead, none), drawing

    def _region(self, attempt: Attempt) -> tuple[Line, Line, Drawing]:
        title = self.style.say("Does any point meet every constraint?")
        return title, self._no_level_line(), Drawing(self.phrases, self.state.drawn)

    def _no_level_line(self) -> Line:
        if self.style.problem.sense is None:
            return self.style.say("There is no objective, so any feasible point will do.")
        return self.style.say("{z} is the same everywhere, so any feasible point is optimal.", z=self.phrases.z)

    def demonstration(self) -> Scene:
        kind, pick, phrases = self.asked.kind, self.asked.pick, self.phrases
        if pick == "infeasible":
            return Scene(self.style.say("The feasible region"), self.style.say("The region is empty"), self._empty())
        scene = self.question(Attempt())
        lead, figure = scene.blocks
        if kind == "side":
            drawing = Drawing(phrases, self.state.drawn + 1, self.border)
            drawing.test_point(self.border)
            figure = drawing.figure()
        elif kind == "direction":
            drawing = Drawing(phrases, self.state.drawn)
            drawing.level(self.method.chart.first_level)
            drawing.better()
            figure = drawing.figure()
        return Scene(scene.stage, scene.title, (lead, figure, Sentence(self.reason(pick))))

    def hints(self) -> tuple[Line, Line]:
        style, kind = self.style, self.asked.kind
        if kind == "region" or self.asked.pick == "infeasible":
            return style.say("A feasible point meets all the constraints at once."), style.say("Is anything shaded?")
        if kind == "direction":
            idea = style.say("The objective grows on one side of a level line, and falls on the other.")
            return idea, style.say("Look at the signs of its coefficients, and at whether we maximise or minimise.")
        if kind == "vertex":
            idea = style.say("The optimum is where the sliding line last touches the region, if it ever leaves it.")
            return idea, style.say("Look for a lettered point whose level line has no shading on its better side.")
        if self.border.side in ("line", "everywhere", "nowhere"):
            idea = style.say("Not every constraint is a half-plane.")
            return idea, style.say("Look at its sign, and at whether it has any variable.")
        idea = style.say("An inequality holds on one whole side of its line, so one point off the line settles it.")
        return idea, style.say("Try the point {point} in the constraint.", point=style.vector(self.border.test_point))

    def reason(self, answer: Answer) -> Line:
        style, phrases, chart = self.style, self.phrases, self.method.chart
        if answer == "infeasible":
            return style.say("No point meets all the constraints drawn, and further ones could only take points away.")
        if answer == "feasible":
            return style.say("Every shaded point meets all the constraints.")
        if answer == "unbounded":
            return style.say("However far the level line slides the better way, it still meets the region.")
        if self.state.level is None:
            return phrases.side_reason(self.border) if self.asked.kind == "side" else phrases.direction_reason()
        if answer not in SLIDES:
            return steps.last_contact(phrases)
        level = chart.levels[self.state.level + SLIDES[answer]]
        return style.say("The line is now at {level}.", level=phrases.level(level))

    def mistake(self, answer: Answer, judgement: Judgement) -> Line:
        return mistake(self.phrases, self.state, answer, judgement.mistake)

    def closing(self) -> Blocks:
        answer = self.state.answer
        assert answer is not None
        if answer == "infeasible":
            return self._empty()
        if answer == "unbounded":
            return steps.no_end(self.phrases)
        if answer != "feasible":
            return steps.optimum(self.phrases, answer)
        drawing = Drawing(self.phrases, self.state.drawn)
        drawing.letters()
        said = paragraph(self.reason(answer), self._no_level_line())
        return drawing.figure(), said, *steps.vertex_table(self.phrases)

    def _empty(self) -> Blocks:
        """The last region that had any point, and the line that leaves none of it."""
        count = self.state.drawn
        border = self.method.chart.constraints[count - 1]
        said = self.style.say(
            "The shading shows what was left before constraint {number}. No point of it satisfies {constraint}.",
            number=count,
            constraint=self.phrases.stated(border),
        )
        drawing = Drawing(self.phrases, count - 1)
        drawing.excluding(border)
        return drawing.figure(), Sentence(said)
