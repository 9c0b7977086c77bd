"""What a student is told when a session is over: how it went, and what to practise next."""

from app.explain.blocks import Blocks, Cell, Grid, Line, Offer, Sentence, joined
from app.explain.gallery import Example, examples
from app.explain.style import Style
from app.solving.wording import mistake_title
from app.store.sessions import Record
from app.tutoring.tally import Tally


def summary(tally: Tally, record: Record, style: Style) -> Blocks:
    counts = [
        (style.say("Steps taken unaided"), tally.unaided),
        (style.say("Steps taken after a hint or a mistake"), tally.helped),
        (style.say("Steps left to the tutor"), tally.by_tutor),
        (style.say("Hints taken"), tally.hints),
    ]
    mistakes = [(style.say(mistake_title(code, record.method)), count) for code, count in tally.mistakes.items()]
    listed = (_table(style.say("Mistakes"), mistakes, style),) if mistakes else ()
    return _table(style.say("Steps and hints"), counts, style), *listed, *_advice(tally, record, style)


def _table(title: Line, counts: list[tuple[Line, int]], style: Style) -> Grid:
    head = (Cell(title, ("left", "faint")), Cell(style.say("How many"), ("faint",)))
    rows = [(Cell(label, ("left",)), Cell((str(count),))) for label, count in counts]
    return Grid("table", (head, *rows), head=1, stub=1)


def next_example(tally: Tally, record: Record) -> Example:
    """One that brings up the commonest mistake, in the same method if there is one. Else the gallery's next."""
    gallery = list(examples().values())
    after = next((place + 1 for place, example in enumerate(gallery) if example.name == record.example), 0)
    others = [example for example in gallery[after:] + gallery[:after] if example.name != record.example]
    alike = [example for example in others if example.method == record.method]
    commonest = next(iter(tally.mistakes), None)
    fitting = [example for example in (*alike, *others) if commonest in example.mistakes]
    onward = others if record.example and tally.unaided == tally.questions else alike
    return (fitting or onward or others)[0]


def _advice(tally: Tally, record: Record, style: Style) -> Blocks:
    example, code = next_example(tally, record), style.language.code
    if tally.mistakes:
        title = style.say(mistake_title(next(iter(tally.mistakes)), record.method))
        lead = style.say("What to work on first: “{mistake}”.", mistake=title)
    elif tally.unaided == tally.questions:
        lead = style.say("No mistakes and no help. Well done!")
    else:
        lead = style.say("Next time, try to take every step on your own.")
    about = {"title": example.title[code], "lesson": example.lesson[code]}
    said = style.say("Practise next with “{title}”. {lesson}", **about)
    fields = {"example": example.name, "level": record.level, "notation": example.notation or record.notation}
    return Sentence(joined(lead, said)), Offer(style.say("Start that example"), fields)
