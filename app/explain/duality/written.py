"""The dual, once it is written."""

from app.explain.blocks import Section
from app.explain.duality import writing
from app.explain.voice import Voice
from app.methods.duality.write_dual import DualWritten


def _written(step: DualWritten, voice: Voice) -> Section:
    return Section(voice.say("How it is written"), writing.rules(writing.dual_in(voice.notation, step.problem), voice))


NARRATORS = (_written,)
