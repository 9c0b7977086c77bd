"""What to say, and what to try instead, when one of these methods stops with no verdict."""

from app.explain.blocks import Blocks, Cell, Grid, Line, Offer, Sentence
from app.explain.feasibility.ray_search import finding
from app.explain.sizes import fits_a_session
from app.explain.style import Style
from app.explain.verdicts import Verdict
from app.methods.feasibility.elimination import MOST_ROWS
from app.methods.feasibility.fourier import TooManyRows
from app.methods.feasibility.ray_search import NoPointOnLine
from app.model.plain import plain_text


def _offers(style: Style, **labels: Line) -> Blocks:
    if not fits_a_session(style.problem):
        return ()
    text = plain_text(style.problem)
    return tuple(Offer(label, {"problem": text, "method": method}) for method, label in labels.items())


def _too_many_rows(outcome: TooManyRows, style: Style) -> Verdict:
    x = style.name(outcome.name)
    line = style.say("The run was stopped: eliminating {x} would leave more than {limit} rows.", x=x, limit=MOST_ROWS)
    why = style.sentence(
        "Its {lower} lower and {upper} upper bounds make {pairs} pairs, and too few of them can be dropped. "
        "This growth is the weakness of Fourier’s method, and says nothing about the problem. "
        "The primal simplex adds no rows as it goes: try that instead.",
        lower=outcome.lower,
        upper=outcome.upper,
        pairs=outcome.lower * outcome.upper,
    )
    head = (Cell(style.say("Variables removed")), Cell(style.say("Rows left")))
    rows = [(Cell((str(stage),)), Cell((str(size),))) for stage, size in enumerate(outcome.sizes)]
    growth = (Grid("table", (head, *rows), head=1),) if len(rows) > 1 else ()
    return Verdict(line, (why, *growth, *_offers(style, primal=style.say("Try the primal simplex"))))


def _no_point(outcome: NoPointOnLine, style: Style) -> Verdict:
    if outcome.on_line.is_exhaustive:
        line = style.say("The search stopped: the line has no feasible point, and no other direction could do better.")
        advice = style.say(
            "This method gives no proof of infeasibility. Fourier elimination does, and so does the primal simplex."
        )
    else:
        line = style.say("The search is inconclusive: this line has no feasible point, but the problem may have one.")
        advice = style.say(
            "Try another direction, in the method’s options. Or use Fourier elimination or the primal simplex, "
            "which find a point or prove that there is none."
        )
    offers = _offers(style, fourier=style.say("Try Fourier elimination"), primal=style.say("Try the primal simplex"))
    return Verdict(line, (Sentence(finding(outcome.on_line, style)), Sentence(advice), *offers))


VERDICTS = (_too_many_rows, _no_point)
