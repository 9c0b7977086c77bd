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
        return self.voice.say(
            "What row without {x} do {lower} and {upper} give?",
            x=self.voice.name(pair.lower.name),
            lower=tag(pair.lower.row),
            upper=tag(pair.upper.row),
        )

    def question(self, attempt: Attempt) -> Scene:
        voice = self.voice
        slot = Slot("answer", voice.text("The new row"), attempt.refused or "", attempt.refused is not None)
        blocks = (
            *bounds_shown(self.pairing.sorting.bounds, voice),
            Entry(voice.say("The new row"), slot),
            Sentence(voice.say("Type an inequality, with <= or >=. Any equivalent form will do."), "note"),
        )
        return Scene(self.stage, self._title, blocks)

    def demonstration(self) -> Scene:
        bounds = bounds_shown(self.pairing.sorting.bounds, self.voice)
        return Scene(self.stage, self._title, (*bounds, Sentence(self.reason(self.pairing.question.pick))))

    def reason(self, answer: Answer) -> Line:
        voice, pair, row = self.voice, self.pairing.pair, self.pairing.row
        first, tidy = paired(pair, voice), voice.constraint(scaled(row, tidying(row)))
        is_rounded = self.pairing.judge(answer).grade == "allowed"
        return joined(
            voice.say("Your decimals are rounded, so we go on with the exact row.") if is_rounded else (),
            voice.say(
                "For {x} to fit between its two bounds, we need {pair}.", x=voice.name(pair.lower.name), pair=first
            ),
            voice.say("That is, {row}.", row=tidy) if row.terms and tidy != first else (),
        )

    def mistake(self, answer: Answer, code: str | None) -> Line:
        voice, pair, typed = self.voice, self.pairing.pair, self.pairing.read(answer)
        x, lower, upper = voice.name(pair.lower.name), side(pair.lower, voice), side(pair.upper, voice)
        yours = voice.say("Your row amounts to {row}.", row=voice.constraint(scaled(typed, tidying(typed))))
        match code:
            case FeasibilityMistake.VARIABLE_NOT_ELIMINATED:
                return joined(yours, voice.say("It still has {x}: compare the two bounds with each other.", x=x))
            case FeasibilityMistake.PAIR_AS_EQUATION:
                return voice.say("The two bounds need not be equal: it is enough that {x} fits between them.", x=x)
            case FeasibilityMistake.PAIR_TURNED_ROUND:
                return voice.say(
                    "Your inequality is turned round. {x} is at least {lower} and at most {upper}: "
                    "which of the two must be the smaller?",
                    x=x,
                    lower=lower,
                    upper=upper,
                )
            case FeasibilityMistake.OTHER_PAIR if other := self.pairing.other_pair(typed):
                about = {"lower": tag(other.lower.row), "upper": tag(other.upper.row)}
                return voice.say("That row is true, but it comes from another pair: {lower} and {upper}.", **about)
            case FeasibilityMistake.SIGN_KEPT_ON_MOVING:
                return joined(yours, voice.say("A term that moves to the other side changes its sign."))
        again = voice.say("Compare {lower} with {upper} again. You need not simplify.", lower=lower, upper=upper)
        return joined(yours, again)

    def hints(self) -> tuple[Line, Line]:
        voice, pair = self.voice, self.pairing.pair
        x = voice.name(pair.lower.name)
        chain = voice.math(side(pair.lower, voice), "<=", x, "<=", side(pair.upper, voice))
        return (
            voice.say("A value of {x} exists only if its lower bound is at most its upper bound.", x=x),
            voice.say("Together the two rows say {chain}. Now leave {x} out.", chain=chain, x=x),
        )
