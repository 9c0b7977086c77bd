"""Finds where a problem starts and ends in a text, and leaves out the story above it and the answer below it."""

import re
from collections.abc import Iterator

from app.model.limits import PASTED_LINE
from app.reading.pasted.margins import with_label_token
from app.reading.pasted.objective import with_one_sense
from app.reading.pasted.prose import Variables, is_answer, may_matter, nearest_keyword
from app.reading.pasted.scanning import fold
from app.reading.pasted.sentences import LinePosition, MathRun, ProseSentence, runs_of, states_signs
from app.reading.pasted.tokens import EDGE, Guesses, Line, at, first, types, written
from app.reading.pasted.traced import line_start
from app.reading.pasted.vocabulary import INEQUALITIES, RELATIONS

_STATING = RELATIONS | {"SENSE", "KIND", "HEADING", "BOUNDS", "INDEX"}
# What a line ends in when the next one finishes it.
_AWAITING = RELATIONS | {"SIGN", "TIMES", "OVER", "SENSE", "KIND", "AND"}
# Headings of what comes after a problem: its answer, or the problem again in another form.
_AFTER_THE_PROBLEM = re.compile(
    r"\W*(?:\w\W+)?(?:(?:optimal|final) )?(?:respostas?|gabarito|resolucao|resultados?|solucao|solucion|answers?"
    r"|solution|results?)\b|.*\b(?:forma (?:padrao|canonica|aumentada|estandar)|dual(?=(?: problem)?\W*$)|tableau"
    r"|(?:standard|canonical|augmented|slack) form|variaveis de folga|slack variables)\b"
)
# A line with more runs is left as it is, which keeps the work linear.
_RUNS = 60


def without_surroundings(lines: list[Line], variables: Variables, guesses: Guesses) -> list[Line]:
    kept: list[Line] = []
    for line in lines:
        if "EQUALS" in types(line) and is_answer(line):
            guesses.add("skipped-text", line)
        elif not types(line := _with_labels(line, variables)) <= {"LABEL", "COLON", "OTHER"}:
            kept.append(line)
    return list(_ProblemFinder(with_one_sense(kept, variables, guesses), variables, guesses).problem())


def _with_labels(line: Line, variables: Variables) -> Line:
    starts = [0, *(i + 1 for i, token in enumerate(line) if token.type in ("SEMICOLON", "HEADING"))]
    parts = zip(starts, [*starts[1:], len(line)], strict=True)
    return [token for start, end in parts for token in with_label_token(line[start:end], variables)]


class _ProblemFinder:
    def __init__(self, lines: list[Line], variables: Variables, guesses: Guesses) -> None:
        self.lines, self.variables, self.guesses = lines, variables, guesses
        self.runs = [runs_of(line, variables) for line in lines]
        senses = [i for i, line in enumerate(lines) if "SENSE" in types(line)]
        self.has_objective, self.objective = bool(senses), min(senses, default=0)
        # Lines that open with a constraint are surely part of the problem.
        self.rows = {i for i, runs in enumerate(self.runs) if _opens_with_a_row(runs)}
        below = [lines[i] for i in self.rows if i > self.objective and _is_a_constraint(lines[i], variables)]
        # The letters that the problem's variables start with, where its rows follow its objective.
        stated = [lines[self.objective], *below] if senses and below else []
        self.stems = {token.key[0] for line in stated for token in line if variables.is_summed(token)}
        self.rows = {i for i in self.rows if not self._is_unrelated(i)}
        self.first_row, self.last_row = min(self.rows, default=0), max(self.rows, default=0)
        self.last_inequality = max((i for i in self.rows if types(lines[i]) & INEQUALITIES), default=len(lines))
        self.sides = {_sides(lines[i]) for i in self.rows if types(lines[i]) & INEQUALITIES}
        # Whether the signs, which end most problems, have been given since the last constraint.
        self.is_closed = False

    def problem(self) -> Iterator[Line]:
        for i, line in enumerate(self.lines):
            if self._ends_the_problem(i):
                if any(types(rest) & (RELATIONS | {"KIND"}) for rest in self.lines[i:]):
                    self.guesses.add("skipped-rest", line, [(line_start(line[0].place), PASTED_LINE, "")])
                return
            if self._gives_values(i) or self._is_an_alias(i) or self._is_a_boundary(i):
                # With a coefficient it would be a row.
                names_z = any(token.key == "z" for token in line)
                is_fixing = self._gives_values(i) and self.variables.is_summed(line[0]) and not names_z
                self.guesses.add("skipped-text", line, [(line[0].place, 0, "1*")] * is_fixing)
            elif self._is_stray(i) or (self._is_unrelated(i) and (i < self.objective or self.is_closed)):
                if may_matter(line, self.variables, i < self.objective):
                    self.guesses.add("skipped-text", line)
            elif kept := self._binaries_defined(i) or self._without_words(i):
                stays_closed = self.is_closed and i not in self.rows
                self.is_closed = i >= self.first_row and (_ends_in_signs(kept) or stays_closed)
                yield kept

    def _without_words(self, i: int) -> Line:
        runs = self.runs[i]
        if len(runs) > _RUNS or all(run.kind != "words" for run in runs):
            return self.lines[i]
        position = LinePosition(
            is_above=i < self.objective,
            is_among_rows=self.objective <= i < self.last_row,
            is_below=self.is_closed,
            is_awaited=self._line(i - 1)[-1].type in RELATIONS | {"SIGN"},
            has_plain_rows=bool(self.rows),
            is_past_a_row=self._is_past_a_row(i),
        )
        return ProseSentence(runs, position, self.variables, self.guesses).mathematics()

    def _line(self, i: int) -> Line:
        return self.lines[i] if 0 <= i < len(self.lines) else [EDGE]

    def _is_past_a_row(self, i: int) -> bool:
        return bool(self.rows) and i > max(self.first_row, self.objective)

    def _ends_the_problem(self, i: int) -> bool:
        line = self.lines[i]
        is_heading = not types(line) & (RELATIONS | {"SENSE", "KIND"}) and not self.variables.is_summed(line[0])
        may_be_over = self._is_past_a_row(i) and (self.is_closed or len(line) < 5)
        return is_heading and may_be_over and bool(_AFTER_THE_PROBLEM.match(fold(written(line[:30]))))

    def _gives_values(self, i: int) -> bool:
        """Whether a line gives a solution, as "x1 = 2, x2 = 6" or "z* = 36" does below the rows."""
        line, variables = self.lines[i], self.variables
        named = [at(line, j - 1) for j, token in enumerate(line) if token.type == "EQUALS"]
        if not (named and self.has_objective) or "NUMBER" in types(named):
            return False
        if types(line) & INEQUALITIES or variables.do_arithmetic(line):
            return False
        if self._is_past_a_row(i) and any(name.key == "z" and not variables.is_summed(name) for name in named):
            return True
        is_a_point = len(named) > 1 and (self.is_closed or i > self.last_inequality)
        return is_a_point or (self.is_closed and not variables.is_summed(named[0]))

    def _is_a_boundary(self, i: int) -> bool:
        """Whether a line below the problem repeats an inequality as an equation, as the graphical method does."""
        line, after = self.lines[i], self._line(self.last_inequality + 1)
        is_apart = i > self.last_inequality + 1 and not types(after) & {"HEADING", *RELATIONS}
        return is_apart and types(line) & RELATIONS == {"EQUALS"} and _sides(line) in self.sides

    def _is_an_alias(self, i: int) -> bool:
        """Whether a line above the objective only names a variable, as in "tables = x"."""
        is_pair = [token.type for token in self.lines[i]] == ["NAME", "EQUALS", "NAME"]
        return is_pair and i < self.objective and any(map(self.variables.is_lone, self.lines[i]))

    def _is_unrelated(self, i: int) -> bool:
        """Whether a line has nothing to say of the problem's variables."""
        line = self.lines[i]
        if not self.stems or types(line) & (_STATING - RELATIONS | INEQUALITIES | {"ALL"}):
            return False
        if self.variables.is_summed(line[0]) and [token.type for token in line[1:]] == ["EQUALS", "NUMBER"]:
            return False
        is_unfinished = line[-1].type == "EQUALS" and i < self.objective
        return is_unfinished or not any(token in self.variables and token.key[0] in self.stems for token in line)

    def _is_stray(self, i: int) -> bool:
        """Whether a line states nothing and is part of no other: a tag, a title's number, the x1, x2 under a max."""
        line, variables = self.lines[i], self.variables
        if not (self.has_objective and self.rows) or types(line) & _STATING or variables.do_arithmetic(line):
            return False
        going_on = RELATIONS | {"KIND", "COMMA"} | ({"SIGN"} if i > self.objective else set())
        if self._line(i - 1)[-1].type in _AWAITING or self._line(i + 1)[0].type in going_on:
            return False
        if i < min(self.objective, self.first_row):
            return True
        if i > self.last_row:
            has_a_term = any(token.type == "NUMBER" and not at(line, j + 1).spaced for j, token in enumerate(line))
            return not (variables.among(line) or has_a_term or any(map(nearest_keyword, line[:3])))
        is_one_variable = len(line) == 1 and len(line[0].key) > 1 and variables.is_summed(line[0])
        return i < self.first_row and not types(line) & (_AWAITING | {"NUMBER"}) and not is_one_variable

    def _binaries_defined(self, i: int) -> Line:
        """Rewrites "x1 = 1 if the project is chosen, 0 otherwise" as "x1 binary". Empty for any other line."""
        line = self.lines[i]
        sign = first(line, {"EQUALS"})
        if not re.match(r"\W*1\W+(?:if|se|si|caso)\b", written(line[sign : sign + 5]).lower()):
            return []
        names = [token for token in line[:sign] if token.type != "LABEL"]
        is_list = bool(names) and all(token in self.variables or token.type == "COMMA" for token in names)
        if not is_list or all(token.text != "0" for token in (*line[sign:], *self._line(i + 1))):
            return []
        self.guesses.add("read-binary", line)
        return [*names, line[sign].derive("KIND", "binary")]


def _opens_with_a_row(runs: list[MathRun]) -> bool:
    opening = next((run for run in runs if run.kind != "heading"), runs[0])
    is_constraint = opening.is_row and not states_signs(opening.tokens)
    return is_constraint and (bool(types(opening.tokens) & INEQUALITIES) or len(runs) == 1)


def _is_a_constraint(line: Line, variables: Variables) -> bool:
    return bool(types(line) & INEQUALITIES) or variables.do_arithmetic(line)


def _sides(line: Line) -> tuple[str, ...]:
    return tuple(token.key for token in line if token.type not in RELATIONS | {"LABEL", "HEADING"})


def _ends_in_signs(line: Line) -> bool:
    return states_signs(line[-3:]) and at(line, len(line) - 4).type not in ("SIGN", "NUMBER", "TIMES", "LABEL")
