"""The stages from text to statements, in their order. There is an entry for each kind of text."""

from collections.abc import Collection, Iterable, Sequence
from itertools import pairwise

from app.model.limits import PASTED_LINE
from app.reading.pasted import ambiguities, line_breaks, margins
from app.reading.pasted.declarations import Families, subject, with_names_first, with_subjects
from app.reading.pasted.latex import with_lost_commands
from app.reading.pasted.markup import without_comments, without_html, without_markdown
from app.reading.pasted.objective import with_one_objective, with_sense_nouns, with_usual_objective, without_set_braces
from app.reading.pasted.prose import Variables, is_prose, without_prose
from app.reading.pasted.rewording import rewrite_rows
from app.reading.pasted.scanning import check_count, scan
from app.reading.pasted.spelling import respell, strip_formatting, without_synonyms
from app.reading.pasted.splitting import Splitter
from app.reading.pasted.surroundings import without_surroundings
from app.reading.pasted.tokens import Guesses, Line, types
from app.reading.pasted.traced import Traced
from app.reading.pasted.vocabulary import OPERATORS, RELATIONS


def statements_of_text(traced: Traced, guesses: Guesses, as_stored: bool = False) -> list[Line]:
    """The statements of a whole text, which may have titles, remarks and broken lines.

    `as_stored` leaves out the stages that version 0.1 did not have, so that a text which it stored keeps its meaning.
    """
    is_plain = as_stored or max(map(len, traced.text.split("\n"))) > PASTED_LINE
    lines = _plain_lines(traced, guesses) if is_plain else _pasted_lines(traced, guesses)
    variables = Variables(lines)
    lines = without_prose(_without_row_numbers(lines, variables, guesses), variables, guesses)
    lines = margins.without_dashes(lines, guesses)
    lines = [margins.without_remark(margins.with_label_token(line, variables), variables, guesses) for line in lines]
    lines = line_breaks.join_lines(lines, guesses)
    statements = []
    for piece in _without_row_numbers(_split_statements(lines, guesses), variables, guesses):
        if len(lines) > 1 and len(piece) > 2 and is_prose(piece, variables):
            guesses.add("skipped-text", piece)
        else:
            statements.append(margins.without_remark(margins.with_label_token(piece, variables), variables, guesses))
    statements = _complete(statements, variables, (), guesses)
    ambiguities.check_likely_errors(statements)
    statements = _with_true_bounds(statements)
    ambiguities.note_idle_statements(statements, guesses)
    ambiguities.note_lone_words(statements, guesses)
    ambiguities.note_like_names(statements, guesses)
    return statements


def _plain_lines(traced: Traced, guesses: Guesses) -> list[Line]:
    lines = line_breaks.with_subscripts(scan(strip_formatting(respell(traced.sub("#.*", " ")))), guesses)
    return _without_margins(lines, guesses)


def _without_margins(lines: Sequence[Line], guesses: Guesses) -> list[Line]:
    lines = with_sense_nouns([without_set_braces(line) for line in map(margins.without_bullet, lines) if line])
    return margins.without_counting(lines, guesses)


def _pasted_lines(traced: Traced, guesses: Guesses) -> list[Line]:
    traced = without_markdown(without_html(without_comments(with_lost_commands(traced), guesses)), guesses)
    traced = line_breaks.with_headings_apart(without_synonyms(strip_formatting(respell(traced)), guesses))
    lines = ambiguities.with_plain_names(line_breaks.with_subscripts(scan(traced), guesses), guesses)
    lines = _without_margins(with_usual_objective(ambiguities.with_exponents_settled(lines, guesses), guesses), guesses)
    ambiguities.with_row_ends_settled(lines, guesses)
    variables = Variables(lines)
    lines = rewrite_rows(_without_row_numbers(lines, variables, guesses), variables, guesses)
    lines = [line_breaks.with_breaks(line, variables, guesses) for line in lines]
    return without_surroundings(lines, Variables(lines), guesses)


def statements_of_lines(traced: Traced, known: Iterable[str], guesses: Guesses) -> list[Line]:
    """The statements of complete lines that another reader has picked out. Names stay as they are spelt."""
    lines = scan(respell(traced))
    variables = Variables(lines)
    pieces = _split_statements([margins.with_label_token(line, variables) for line in lines], guesses)
    return _complete([margins.with_label_token(piece, variables) for piece in pieces], variables, known, guesses)


def statements_of_answer(traced: Traced, known: Collection[str]) -> list[Line]:
    """The statements of a number, a sum or a row that stands alone, or with only a label."""
    guesses, names = Guesses(), {name.casefold() for name in known}
    traced = strip_formatting(respell(traced)).sub(r"(?<![\w.,)'] )(?<![\w.,)']),(?=[0-9])", "0,")
    traced = traced.sub(r"(?<=[0-9])(?:[.,](?=/| *\n)|\.\.\.(?= *\n))", "")
    lines = [line_breaks.with_marked_names(line, names) for line in scan(traced, names)]
    variables = Variables(lines)
    return _split_statements([margins.with_label_token(line, variables) for line in lines], guesses)


def _with_true_bounds(statements: list[Line]) -> list[Line]:
    """Takes the heading "Limites" for the constraints' heading, if the rows under it are not all bounds."""
    headings = [i for i, statement in enumerate(statements) if statement[0].type in ("BOUNDS", "HEADING")]
    for start, end in pairwise([*headings, len(statements)]):
        if statements[start][0].key.startswith("limites") and not all(map(subject, statements[start + 1 : end])):
            statements[start] = [statements[start][0].derive("HEADING", "")]
    return statements


def _without_row_numbers(lines: Sequence[Line], variables: Variables, guesses: Guesses) -> list[Line]:
    kept: list[Line] = []
    for line in lines:
        awaited = bool(kept) and kept[-1][-1].type in RELATIONS | OPERATORS
        if rest := line if awaited else margins.without_row_number(line, variables, guesses):
            kept.append(rest)
    return kept


def _split_statements(lines: Sequence[Line], guesses: Guesses) -> list[Line]:
    pieces: list[Line] = []
    for line in lines:
        start = len(pieces)
        for piece in Splitter(line, guesses).statements():
            pieces.append(piece)
            check_count(pieces)
        # "Signs: x1 >= 0, x2 >= 0" labels the line, and makes no constraint of its first part.
        pair = pieces[start : start + 2] if line[0].type == "LABEL" else []
        if len(pair) == 2 and all(map(subject, pair)) and pair[0][-1].text == "0" and pair[1][0].type != "LABEL":
            pieces[start] = pair[0][1:]
    return [piece for piece in pieces if types(piece) != {"LABEL"}]


def _complete(statements: list[Line], variables: Variables, known: Iterable[str], guesses: Guesses) -> list[Line]:
    statements = with_one_objective([statement for statement in statements if statement], variables, guesses)
    statements = list(with_subjects([with_names_first(statement) for statement in statements], guesses))
    return list(Families(statements, known, guesses).expand())
