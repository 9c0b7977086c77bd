"""A task as questions for Moodle: one to a pivot or, where there is none to ask, one on the result.

Moodle only compares text, so `written_forms` lists the ways in which a student may type each number.
"""

from collections.abc import Iterator
from dataclasses import replace
from decimal import Decimal
from functools import lru_cache, partial
from itertools import product
from math import lcm

from app.classroom.printing.task import PrintedTask
from app.explain.blocks import Block, Blocks, Entry, Line, Sentence, Slot, paragraph
from app.explain.simplex.board import board
from app.explain.simplex.forms import form_of
from app.explain.simplex.forms.blanks import Gaps
from app.explain.simplex.view import View
from app.explain.style import Number, Style
from app.methods.outcomes import Stopped
from app.methods.simplex.dual import DualPivot
from app.methods.simplex.state import Pivot
from app.model.numbers import ZERO, Q, WithM
from app.writers.moodle import flat

# A choice of variable is worth this many cells.
CHOICE_WEIGHT = 3
MOST_CELLS = 150


def questions(task: PrintedTask) -> list[tuple[str, Blocks]]:
    """The questions, each with its name. A dialogue has none, nor has a run that does not settle the problem."""
    # A rounded board would not lead to the exact answers.
    style = replace(task.style, notation=replace(task.style.notation, numbers="fractions"))
    task = replace(task, style=style)
    is_short_of_optimum = task.outcome.status == "feasible" and task.method.problem.sense is not None
    if task.method.is_practice or isinstance(task.outcome, Stopped) or is_short_of_optimum:
        return []
    # A board would give a story's model away.
    pivots = [] if task.exercise.story else task.pivots
    if not pivots or any(step.size > MOST_CELLS for step in pivots):
        return [(style.text("Result"), tuple(_on_the_result(task)))]
    digits = len(str(len(pivots)))
    return [
        (style.text("Pivot {number}", number=str(number).zfill(digits)), tuple(_on_a_pivot(step, style)))
        for number, step in enumerate(pivots, start=1)
    ]


def _number_slot(style: Style, number: Number, weight: int = 1) -> Slot:
    return Slot("", "", right=written_forms(number, style.language.decimal_mark), weight=weight)


def _variable_slot(view: View, j: int, weight: int = 1) -> Slot:
    """A menu of every variable, so that it gives nothing away."""
    names = view.tableau.names
    options = tuple((name, flat((view.name(k),))) for k, name in enumerate(names))
    return Slot("", "", options=options, right=(names[j],), weight=weight)


def _on_a_pivot(step: Pivot, style: Style) -> Iterator[Block]:
    view = View(step.state, style)
    rule = _rule(step, view)
    yield paragraph(style.say("This is phase one.") if view.in_phase_one else (), _aim(view), rule)
    yield from board(view)
    if rule:
        enters = Entry(style.say("Entering variable:"), _variable_slot(view, step.entering, CHOICE_WEIGHT))
        leaves = Entry(style.say("Leaving variable:"), _variable_slot(view, step.leaving, CHOICE_WEIGHT))
        yield from (leaves, enters) if isinstance(step, DualPivot) else (enters, leaves)
        if view.tableau.has_bounds and not isinstance(step, DualPivot):
            yield Sentence(style.say("A variable that only goes to its other bound both enters and leaves."), "note")
    else:
        yield style.sentence(
            "Pivot so that {x} enters and {y} leaves.", x=view.name(step.entering), y=view.name(step.leaving)
        )
    yield style.sentence("Fill in the result of this one iteration.")
    after = View(step.after, style)
    yield from form_of(style).in_quiz(after, Gaps(after, partial(_number_slot, style), partial(_variable_slot, after)))
    yield _how_to_type(style, step.state.stage == "big-m" or step.state.m_slack is not None)


def _aim(view: View) -> Line:
    """What is optimised, and which sign improves it: the objective row's label does not tell its entries' signs."""
    style, z = view.style, view.goal
    if view.goal_sign > 0:
        aim = style.say("The aim is to minimise {z}.", z=z)
    elif view.corner_sign == view.sense == 1:
        aim = style.say(
            "The aim is to maximise {z}, that is, to minimise {minus}.", z=z, minus=view.multiple_of_goal(1)
        )
    else:
        aim = style.say("The aim is to maximise {z}.", z=z)
    signs = style.say("Raising a variable improves {z} when its {-reduced cost} is {sign}.", z=z, sign=view.attractive)
    return paragraph(aim, signs).line


def _rule(step: Pivot, view: View) -> Line:
    """The rule to pivot by. It is empty where no rule settles the pivot, which the question then gives."""
    style, state = view.style, step.state
    is_usual = type(step) in (Pivot, DualPivot) and state.stage not in ("artificial-in", "drive-out")
    if not is_usual or state.active_rule == "lexicographic":
        return ()
    if isinstance(step, DualPivot):
        method = style.say("Do one iteration of the dual simplex.")
        usual = style.say("The variable with the largest violation leaves.")
    else:
        method = style.say("Do one iteration of the primal simplex.")
        usual = style.say("Use Dantzig’s rule.")
    rule = style.say("Use Bland’s rule.") if state.active_rule == "bland" else usual
    return paragraph(method, rule, style.say("Ties go to the lowest variable.")).line


def _on_the_result(task: PrintedTask) -> Iterator[Block]:
    style, outcome, problem = task.style, task.outcome, task.method.problem
    yield from task.wording()
    yield from task.conditions()
    if asked := task.own.number_asked(outcome):
        yield Entry(asked[0], _number_slot(style, asked[1], CHOICE_WEIGHT))
        yield _how_to_type(style, False)
        return
    endings = {"infeasible": style.text("is infeasible")}
    if problem.sense:
        endings = {"optimal": style.text("has an optimum"), **endings, "unbounded": style.text("is unbounded")}
    else:
        endings = {"feasible": style.text("has a feasible point"), **endings}
    yield Entry(
        style.say("Solve it. The problem"), Slot("", "", options=tuple(endings.items()), right=(outcome.status,))
    )
    if problem.sense:
        # The gap is there whatever the ending, so that it gives none away.
        none = style.text("none")
        slot = Slot("", "", right=(none,), weight=CHOICE_WEIGHT)
        if outcome.status == "optimal":
            slot = _number_slot(style, outcome.report(problem)["objective"], CHOICE_WEIGHT)
        z = style.name(problem.objective_name)
        yield Entry(style.say("The optimal value of {z}, or the word “{none}”:", z=z, none=none), slot)
        yield _how_to_type(style, False)


def _how_to_type(style: Style, has_m: bool) -> Sentence:
    plain = style.say("Type fractions in lowest terms, as in -7/2. A decimal counts only if it is exact.")
    with_m = style.say("Type a number with M as in 3M/2-4.") if has_m else ()
    return replace(paragraph(plain, with_m), tone="note")


# Zeros may fill a decimal to the usual places, and on to the most while it is short: the longest form sizes the gap.
USUAL_PLACES, MOST_PLACES, SHORT = 3, 6, 11
# An exact decimal longer than this is one that nobody types.
MOST_EXACT_PLACES = 8
# A fraction need not be cancelled by one of these.
COMMON_FACTORS = range(2, 7)
DECIMAL_MARKS = ".,"
SPACINGS = (("", ""), (" ", " "), (" ", ""), ("", " "))


@lru_cache(maxsize=4096)
def written_forms(number: Q | WithM, decimal_mark: str = ".") -> tuple[str, ...]:
    """Every spelling to accept, the one to show first. `decimal_mark` is the language's; the other groups thousands.

    >>> written_forms(Q(1, 3))[:5]
    ('1/3', '1 / 3', '1 /3', '1/ 3', '(1/3)')
    """
    number = number if isinstance(number, WithM) else WithM(ZERO, number)
    return tuple(dict.fromkeys(_with_m(number) if number.m else _plain(number.plain, decimal_mark)))


def _plain(number: Q, decimal_mark: str) -> Iterator[str]:
    size, sign = abs(number), "-" * (number < 0)
    fractions = [str(size).replace("/", f"{before}/{after}") for before, after in SPACINGS]
    usual = [*fractions, *_decimals(size, USUAL_PLACES), *_grouped(size, decimal_mark)]
    yield from (sign + form for form in usual)
    if sign or size.denominator != 1:
        for form in (*fractions[:2], *(_exact(size, mark) for mark in DECIMAL_MARKS)):
            yield from (f"{sign}({form})", f"({sign}{form})")
    yield from (other + form for other in (("- ", "−") if sign else ("+",)) for form in usual)
    yield from (sign + form for form in _decimals(size, MOST_PLACES) if len(sign + form) <= SHORT)
    top, bottom = size.numerator, size.denominator
    if not size:
        yield from ("-0", "-0.0", "-0,0", "-0.00", "-0,00")
        return
    yield from (f"{sign}{top * factor}/{bottom * factor}" for factor in (1, *COMMON_FACTORS))
    if sign and bottom != 1:
        yield from (f"(-{top})/{bottom}", f"{top}/-{bottom}", f"{top}/(-{bottom})", f"- ({size})", f"−({size})")
    if top > bottom > 1:
        yield f"{sign}{top // bottom} {top % bottom}/{bottom}"


def _places(size: Q) -> int | None:
    """How many decimal places the number has, if they end."""
    return next((n for n in range(MOST_EXACT_PLACES + 1) if 10**n % size.denominator == 0), None)


def _decimal(size: Q, places: int) -> Decimal:
    return Decimal(f"{size * 10**places}e-{places}")


def _exact(size: Q, mark: str) -> str:
    """As a decimal with this mark, or as a fraction where no decimal is exact."""
    places = _places(size)
    return str(size) if places is None or mark == "/" else f"{_decimal(size, places):f}".replace(".", mark)


def _decimals(size: Q, most: int) -> Iterator[str]:
    """The exact decimal, and the same with zeros after it."""
    if (least := _places(size)) is None:
        return
    for places, mark in product(range(least, max(least, most) + 1), DECIMAL_MARKS):
        yield (form := f"{_decimal(size, places):f}".replace(".", mark))
        if 0 < size < 1:
            yield form[1:]


def _grouped(size: Q, decimal_mark: str) -> Iterator[str]:
    """With its thousands marked, as 1.200,50 is in Portuguese."""
    if size < 1000 or (least := _places(size)) is None:
        return
    for places, group in product((least, max(least, 2)), (DECIMAL_MARKS.replace(decimal_mark, ""), " ")):
        yield f"{_decimal(size, places):,f}".translate({ord(","): group, ord("."): decimal_mark})


def _with_m(number: WithM) -> Iterator[str]:
    for mark in ("/", *DECIMAL_MARKS):
        usual, *others = _multiples(abs(number.m), mark)
        yield from _sums(number, usual, _exact(abs(number.plain), mark), every_way=True)
        for multiple in others:
            yield from _sums(number, multiple, _exact(abs(number.plain), mark))
        for other in ("/", *DECIMAL_MARKS) if mark == "/" else "/":
            yield from _sums(number, usual, _exact(abs(number.plain), other))
    # Over one denominator, as (3M-8)/2.
    bottom = lcm(number.m.denominator, number.plain.denominator)
    if number.plain and bottom != 1:
        top = number * Q(bottom)
        yield from (f"({form})/{bottom}" for form in _sums(top, _multiples(abs(top.m), "/")[0], str(abs(top.plain))))


def _sums(number: WithM, multiple: str, constant: str, every_way: bool = False) -> Iterator[str]:
    """The two terms in either order, with their signs. `every_way` adds the rarer spacings and signs."""
    terms = [(number.m < 0, multiple)] + [(number.plain < 0, constant)] * bool(number.plain)
    for (negative, first), *rest in (terms, terms[::-1]):
        for before, after in SPACINGS if every_way else SPACINGS[:2]:
            tail = "".join(f"{before}{'-' if minus else '+'}{after}{term}" for minus, term in rest)
            yield (form := "-" * negative + first + tail)
            if every_way and before == after:
                yield form.replace("-", "−")
                yield ("- " if negative else "+") + first + tail


def _multiples(size: Q, mark: str) -> list[str]:
    """The usual form comes first."""
    written = _exact(size, mark)
    top, _, bottom = written.partition("/")
    times = [f"{written}M", f"{written} M", f"{written}*M"]
    if bottom:
        over = f"{'' if top == '1' else top}M"
        others = [f"{top}M/{bottom}", f"{top}*M/{bottom}", f"({over})/{bottom}", f"{over} / {bottom}"]
        return [f"{over}/{bottom}", *others, *times, f"({written})M", f"({written})*M"]
    return ["M"] * (written == "1") + times + [f"{written} * M", f"M*{written}"]
