"""The dual, once it is written."""

from app.explain.blocks import Section
from app.explain.duality import writing
from app.explain.style import Style
from app.methods.duality.write_dual import DualWritten


def _written(step: DualWritten, style: Style) -> Section:
    return Section(style.say("How it is written"), writing.rules(writing.dual_in(style.notation, step.problem), style))


NARRATORS = (_written,)
