"""The teacher of the question of which row a pair of bounds gives."""

from app.explain.blocks import Entry, Line, Sentence, joined
from app.explain.feasibility.phrases import bounds_shown, paired, side, tag
from app.explain.teacher import Attempt, Scene, Teacher
from app.methods.dialogue import Judgement
from app.methods.feasibility.fourier import Eliminating, Fourier
from app.methods.feasibility.mistakes import FeasibilityMistake
from app.methods.feasibility.pairs import PairQuestion
from app.methods.feasibility.rows import scaled, tidy_factor
from app.methods.inequalities import TypedInequality
from app.model.lazy import cached_property


class PairTeacher(Teacher[Eliminating, TypedInequality]):
    method: Fourier

    @classmethod
    def suits(cls, state: Eliminating) -> bool:
        return state.asking == "pair"

    @cached_property
    def pairing(self) -> PairQuestion:
        return self.method.pairing(self.state)

    def stage(self) -> Line:
        return self.style.say("Eliminating {x}", x=self.style.name(self.pairing.sorting.name))

    @property
    def _title(self) -> Line:
        pair = self.pairing.pair
        return self.style.say(
            "What row without {x} do {lower} and {upper} give?",
            x=self.style.name(pair.lower.name),
            lower=tag(pair.lower.row),
            upper=tag(pair.upper.row),
        )

    def question(self, attempt: Attempt[TypedInequality]) -> Scene:
        style = self.style
        blocks = (
            *bounds_shown(self.pairing.sorting.bounds, style),
            Entry(style.say("The new row"), attempt.slot(style.text("The new row"))),
            Sentence(style.say("Type an inequality, with <= or >=. Any equivalent form will do."), "note"),
        )
        return Scene(self.stage(), self._title, blocks)

    def demonstration(self) -> Scene:
        bounds = bounds_shown(self.pairing.sorting.bounds, self.style)
        return Scene(self.stage(), self._title, (*bounds, Sentence(self.reason(self.asked.pick))))

    def reason(self, answer: TypedInequality) -> Line:
        style, pair, row = self.style, self.pairing.pair, self.pairing.row
        first, tidy = paired(pair, style), style.constraint(scaled(row, tidy_factor(row)))
        is_rounded = self.pairing.judge(answer).grade == "allowed"
        return joined(
            style.say("Your decimals are rounded, so we go on with the exact row.") if is_rounded else (),
            style.say(
                "For {x} to fit between its two bounds, we need {pair}.", x=style.name(pair.lower.name), pair=first
            ),
            style.say("That is, {row}.", row=tidy) if row.terms and tidy != first else (),
        )

    def mistake(self, answer: TypedInequality, judgement: Judgement) -> Line:
        style, pair, typed = self.style, self.pairing.pair, answer.row
        x, lower, upper = style.name(pair.lower.name), side(pair.lower, style), side(pair.upper, style)
        yours = style.say("Your row amounts to {row}.", row=style.constraint(scaled(typed, tidy_factor(typed))))
        match judgement.mistake:
            case FeasibilityMistake.VARIABLE_NOT_ELIMINATED:
                return joined(yours, style.say("It still has {x}: compare the two bounds with each other.", x=x))
            case FeasibilityMistake.PAIR_AS_EQUATION:
                return style.say("The two bounds need not be equal: it is enough that {x} fits between them.", x=x)
            case FeasibilityMistake.PAIR_TURNED_ROUND:
                return style.say(
                    "Your inequality is turned round. {x} is at least {lower} and at most {upper}: "
                    "which of the two must be the smaller?",
                    x=x,
                    lower=lower,
                    upper=upper,
                )
            case FeasibilityMistake.OTHER_PAIR if other := self.pairing.other_pair(typed):
                about = {"lower": tag(other.lower.row), "upper": tag(other.upper.row)}
                return style.say("That row is true, but it comes from another pair: {lower} and {upper}.", **about)
            case FeasibilityMistake.SIGN_KEPT_ON_MOVING:
                return joined(yours, style.say("A term that moves to the other side changes its sign."))
        again = style.say("Compare {lower} with {upper} again. You need not simplify.", lower=lower, upper=upper)
        return joined(yours, again)

    def hints(self) -> tuple[Line, Line]:
        style, pair = self.style, self.pairing.pair
        x = style.name(pair.lower.name)
        chain = style.math(side(pair.lower, style), "<=", x, "<=", side(pair.upper, style))
        return (
            style.say("A value of {x} exists only if its lower bound is at most its upper bound.", x=x),
            style.say("Together the two rows say {chain}. Now leave {x} out.", chain=chain, x=x),
        )
