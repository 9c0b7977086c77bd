"""A comparison of methods: one table of their results, and each one's path."""

from collections.abc import Sequence

from app.explain.blocks import Blocks, Cell, Fold, Grid, Line, Offer, Section, Sentence, joined
from app.explain.interior.numbers import real
from app.explain.language import Language
from app.explain.long_table import long_table
from app.explain.style import Style
from app.explain.verdicts import INLINE_VALUES
from app.methods.simplex.dual_method import POINTS_WITH_M
from app.model.codec import Json
from app.model.errors import N_
from app.model.numbers import Q, WithM
from app.model.plain import plain_text
from app.solving.comparison import ComparedMethod, ComparedRun, RefusedRun
from app.solving.solution import title_of
from app.solving.wording import picture
from app.topics import topic_of

# A longer path is shown by its two ends.
LISTED_STEPS = 40
STATUSES = {
    "optimal": N_("An optimum"),
    "feasible": N_("A feasible point"),
    "infeasible": N_("No feasible point"),
    "unbounded": N_("No finite optimum"),
    "stopped": N_("Stopped short"),
}
UNITS = {"iterations": N_("Iterations: {count}"), "nodes": N_("Nodes: {count}"), "cuts": N_("Cuts: {count}")}


def compared_title(compared: ComparedMethod, language: Language) -> str:
    return title_of(topic_of(compared.method).method, compared.options, language)


def results_table(entries: Sequence[ComparedRun | RefusedRun], style: Style) -> Blocks:
    head = (style.say("Method"), style.say("Steps taken"), style.say("Ends with"), style.say("Objective"))
    rows = [((compared_title(entry.compared, style.language),), *_result(entry, style)) for entry in entries]
    cells = tuple(
        tuple(Cell(line, () if place == 3 else ("left",)) for place, line in enumerate(row)) for row in (head, *rows)
    )
    note = style.say("Steps of different methods cost different amounts of work, so fewer is not always faster.")
    if any(topic_of(entry.compared.method).method.is_watched for entry in entries):
        note = joined(note, style.say("A value marked ≈ was reached in floating point."))
    return Grid("table", cells, head=1, stub=1), Sentence(note, "note")


def _result(entry: ComparedRun | RefusedRun, style: Style) -> tuple[Line, Line, Line]:
    if isinstance(entry, RefusedRun):
        return ("—",), style.say("Does not apply"), ("—",)
    objective = entry.outcome.report(style.problem).get("objective")
    return (
        style.say(UNITS[entry.run.method.counts], count=entry.steps),
        style.say(STATUSES[entry.outcome.status]),
        _value(objective, style),
    )


def path_of(entry: ComparedRun | RefusedRun, style: Style) -> Section:
    title = (compared_title(entry.compared, style.language),)
    if isinstance(entry, RefusedRun):
        return Section(title, (Sentence((style.language.error(entry.error),), "note"),))
    run, method = entry.run, entry.run.method
    own = Style.of(method, style.language, style.notation)
    with_m = run.records.get(POINTS_WITH_M, [])
    stops = with_m or [record for record in run.records.get(method.lists[0], ()) if "point" in record]
    far = sum(any(value.m for value in record["point"].values()) for record in with_m)
    note = style.say(
        "While the artificial constraint binds, the point depends on M, which is larger than any number. "
        "Steps that end at such a point, which no picture can hold: {count}.",
        count=far,
    )
    fields = {"problem": plain_text(style.problem), "method": method.name, "level": "watch", **entry.compared.options}
    return Section(
        title,
        (
            style.sentence(UNITS[method.counts], count=entry.steps),
            *picture(method, run.state, own),
            *([Sentence(note, "note")] if far else []),
            *([Fold(style.say("The point after each step"), (_stops(stops, style),))] if stops else []),
            Offer(style.say("Watch it step by step"), fields),
        ),
    )


def _stops(records: Sequence[Json], style: Style) -> Grid:
    problem = style.problem
    names = problem.names[: len(problem.names) - len(problem.products)]
    names = names if len(names) <= INLINE_VALUES else ()
    head: list[Line] = [(), *((style.name(name),) for name in (*names, problem.objective_name))]
    rows: list[list[Line]] = [
        [
            (str(number),),
            *(_value((record["point"] or {}).get(name), style) for name in names),
            _value(record.get("objective"), style),
        ]
        for number, record in enumerate(records, start=1)
    ]
    return long_table(head, rows, LISTED_STEPS)


def _value(value: Q | WithM | float | None, style: Style) -> Line:
    if value is None:
        return ("—",)
    if isinstance(value, float):
        return ("≈\xa0", real(value, style))
    return (style.number(value),)
