"""The teacher of a region's vertices and rays."""

from app.explain.blocks import Blocks, Choice, Formula, Line, Sentence, paragraph
from app.explain.polyhedra.vertices import listing, trials
from app.explain.polyhedra.vertices.combination import TermWording
from app.explain.style import Style
from app.explain.task import TaskWording
from app.explain.teacher import Attempt, Scene, Teacher
from app.methods.dialogue import Answer, Judgement
from app.methods.polyhedra.vertices.method import Vertices, VerticesState
from app.methods.polyhedra.vertices.trials import TestedDirection, TightSet, Trial
from app.model.errors import N_

LABELS = {
    "has-line": N_("Yes, so it has no vertex"),
    "no-line": N_("No, it holds no line"),
    "vertex": N_("Yes, a vertex"),
    "outside": N_("No: the point is outside"),
    "no-point": N_("No: there is no single point"),
    "extreme": N_("Yes, an extreme ray"),
    "not-extreme": N_("A direction, but not extreme"),
    "not-a-direction": N_("It leaves the region"),
    "unbounded": N_("No optimum: it is unbounded"),
}


def stage_of_test(method: Vertices, state: VerticesState, style: Style) -> Line:
    return style.say("Test {number} of {count}", number=state.tried + 1, count=len(method.tests))


class VerticesTeacher(Teacher[VerticesState]):
    method: Vertices

    @property
    def trial(self) -> Trial:
        return self.method.tests[self.state.tried]

    @property
    def wording(self) -> TermWording:
        return TermWording(self.method.rest(self.state.taken), len(self.state.taken), self.style)

    def question(self, attempt: Attempt) -> Scene:
        return self._scene(attempt.hints > 1, self.asked.choices)

    def demonstration(self) -> Scene:
        scene = self._scene(self.asked.kind != "tight-set", ())
        return Scene(scene.stage, scene.title, (*scene.blocks, Sentence(self.reason(self.asked.pick))))

    def _scene(self, is_helped: bool, offered: tuple[str, ...]) -> Scene:
        style, method = self.style, self.method
        choices = tuple(Choice(choice, style.say(LABELS[choice])) for choice in offered if choice in LABELS)
        if self.asked.kind == "best":
            blocks = listing.value_tables(method.ranking, style, offered)
            return Scene(style.say("The objective over the list"), style.say("Where is the optimum?"), blocks, choices)
        if self.asked.kind == "take":
            return self._take(offered)
        known, trial = method.trials, self.trial
        if isinstance(trial, TightSet):
            blocks = *trials.system(known, trial, style), *[Sentence(trials.solutions(trial, style))] * is_helped
        elif isinstance(trial, TestedDirection) and is_helped:
            blocks = (trials.rates(known, trial, style),)
        else:
            blocks = trials.all_sides(known, style)
        return Scene(stage_of_test(method, self.state, style), trials.trial_question(trial, style), blocks, choices)

    def _take(self, offered: tuple[str, ...]) -> Scene:
        style, wording, known = self.style, self.wording, self.method.trials
        if wording.rest.has_ray:
            title = style.say("Which ray can come out of {p}?", p=wording.p)
        else:
            title = style.say("Which of these points can come out of {p}?", p=wording.p)
        lead = style.sentence("We write this point as a combination, taking out one term at a time:")
        table = listing.tight_table(known, wording.rest.offered, style, offered)
        blocks = (lead, Formula((wording.current,)), table, *trials.all_sides(known, style))
        return Scene(style.say("The combination"), title, blocks)

    def reason(self, answer: Answer) -> Line:
        if self.asked.kind == "best":
            return listing.why_best(self.method.ranking, answer, self.style)
        if self.asked.kind == "take":
            return self.wording.why(answer)
        return trials.finding(self.method.trials, self.trial, self.style)

    def mistake(self, answer: Answer, judgement: Judgement) -> Line:
        if self.asked.kind == "best":
            return listing.why_not_best(self.method.ranking, answer, self.style)
        if self.asked.kind == "take":
            return self.wording.why_not(answer)
        return trials.finding(self.method.trials, self.trial, self.style)

    def hints(self) -> tuple[Line, Line]:
        say = self.style.say
        match self.asked.kind:
            case "line":
                idea = say("A line can be followed both ways, so along it no constraint’s left side may change.")
                return idea, say("Set every left side to 0, the bounds’ too. Is there a solution other than 0?")
            case "tight-set":
                idea = say(
                    "Solve the equations. A vertex must be their only solution, and meet the other constraints too."
                )
                return idea, say("The solving is now done for you. If it gave a point, try it in every constraint.")
            case "ray":
                idea = say(
                    "A direction never leads out of the region. It is extreme if it is no sum of two different ones."
                )
                return idea, say("See how each left side changes along it, and which ones do not change at all.")
            case "take":
                idea = say("Whatever has slack 0 in a constraint is made only of terms with slack 0 there too.")
                return idea, say("Find where {p} has slack 0, and compare with the last column.", p=self.wording.p)
        idea = say(
            "If some ray or line improves the objective, there is no optimum. If none does, a listed point is optimal."
        )
        return idea, say("Look at the directions first, if there are any, and then compare the values.")

    def closing(self) -> Blocks:
        if self.method.found.points:
            return ()
        return (self.style.sentence("The region is empty, so it has no vertex and no ray."),)


class VerticesTask(TaskWording[Vertices]):
    def request(self) -> Blocks:
        method, style = self.method, self.style
        lines = [style.say("List the region’s vertices and extreme rays, or show that it has no vertex.")]
        if method.given:
            point = style.vector(method.given.point.values())
            lines.append(
                style.say("Write the point {point} as a combination of them, if that can be done.", point=point)
            )
        if method.problem.sense:
            lines.append(style.say("Use the list to find the optimum, if there is one."))
        return (paragraph(*lines),)
