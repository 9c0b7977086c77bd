"""The question of which row a pair of bounds gives."""

from dataclasses import dataclass

from app.explain.blocks import Entry, Line, Sentence, Slot, joined
from app.explain.feasibility.phrases import bounds_shown, paired, side, tag
from app.explain.feasibility.questions import Asking
from app.explain.teacher import Attempt, Scene
from app.methods.dialogue import Answer
from app.methods.feasibility.mistakes import FeasibilityMistake
from app.methods.feasibility.pairs import Pairing
from app.methods.feasibility.rows import scaled, tidying


@dataclass
class AskingPair(Asking):
    pairing: Pairing

    @property
    def _title(self) -> Line:
        pair = self.pairing.pair
        return self.style.say(
            "What row without {x} do {lower} and {upper} give?",
            x=self.style.name(pair.lower.name),
            lower=tag(pair.lower.row),
            upper=tag(pair.upper.row),
        )

    def question(self, attempt: Attempt) -> Scene:
        style = self.style
        slot = Slot("answer", style.text("The new row"), attempt.refused or "", attempt.refused is not None)
        blocks = (
            *bounds_shown(self.pairing.sorting.bounds, style),
            Entry(style.say("The new row"), slot),
            Sentence(style.say("Type an inequality, with <= or >=. Any equivalent form will do."), "note"),
        )
        return Scene(self.stage, self._title, blocks)

    def demonstration(self) -> Scene:
        bounds = bounds_shown(self.pairing.sorting.bounds, self.style)
        return Scene(self.stage, self._title, (*bounds, Sentence(self.reason(self.pairing.question.pick))))

    def reason(self, answer: Answer) -> Line:
        style, pair, row = self.style, self.pairing.pair, self.pairing.row
        first, tidy = paired(pair, style), style.constraint(scaled(row, tidying(row)))
        is_rounded = self.pairing.judge(answer).grade == "allowed"
        return joined(
            style.say("Your decimals are rounded, so we go on with the exact row.") if is_rounded else (),
            style.say(
                "For {x} to fit between its two bounds, we need {pair}.", x=style.name(pair.lower.name), pair=first
            ),
            style.say("That is, {row}.", row=tidy) if row.terms and tidy != first else (),
        )

    def mistake(self, answer: Answer, code: str | None) -> Line:
        style, pair, typed = self.style, self.pairing.pair, self.pairing.read(answer)
        x, lower, upper = style.name(pair.lower.name), side(pair.lower, style), side(pair.upper, style)
        yours = style.say("Your row amounts to {row}.", row=style.constraint(scaled(typed, tidying(typed))))
        match code:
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
