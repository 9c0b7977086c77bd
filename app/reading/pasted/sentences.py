"""Takes the objective and the rows out of the sentence that they stand in, and says what was left out.

A line whose words may change what its mathematics means is left as it is, for the parser to refuse.
"""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import groupby
from typing import Literal

from app.reading.pasted.ambiguities import check_scale
from app.reading.pasted.prose import Variables, may_matter
from app.reading.pasted.scanning import fold
from app.reading.pasted.tokens import EDGE, Guesses, Line, Token, at, brackets, first, types, written
from app.reading.pasted.vocabulary import INEQUALITIES, RELATIONS

Kind = Literal["words", "mathematics", "sense", "heading"]
PUNCTUATION = frozenset({"COMMA", "AND", "WHERE", "COLON", "SEMICOLON", "OTHER", "ARROW", "DOT", "LABEL"})
_KEYWORDS: dict[str, Kind] = {"SENSE": "sense", "HEADING": "heading"}
_OF_SIGNS = frozenset({"NAME", "COMMA", "AND", "DOTS", "ALL", "KIND", "AT_LEAST", "NUMBER", "INDEX", "SEMICOLON"})
_CONDITION = re.compile(
    r"if|se|si|when|quando|then|entao|or|ou|either|unless|not|cannot|nao|nem|never|nunca|except|exceto"
)
_FACTOR = re.compile(r"of|de|d[oa]s?|times|vezes|twice|double|half|dobro|triplo|metade|plus|mais|minus|menos")
_INSTRUCTION = re.compile(
    r"repeat|add|adding|suppose|solve|re-?solve|now|repita|refaca|acrescente|adicione|inclua|suponha|resolva|agora"
)
_OPEN_ENDED = RELATIONS | {"SIGN"}
# More words than these before a row are a sentence, and no label.
_LABEL_WORDS = 4


@dataclass(frozen=True)
class MathRun:
    """Consecutive tokens of one kind. `is_row` is true for a whole constraint or declaration."""

    kind: Kind
    tokens: Line
    is_row: bool = False

    @property
    def words(self) -> list[str]:
        return [fold(token.key) for token in self.tokens if token.type == "NAME" and self.kind == "words"]


def runs_of(line: Line, variables: Variables) -> list[MathRun]:
    """Divides a line into runs of words, of mathematics, and of keywords."""
    kinds: list[Kind] = [
        _KEYWORDS.get(token.type, "words" if _is_word(line, i, variables) else "mathematics")
        for i, token in enumerate(line)
    ]
    relation = first(line, RELATIONS)
    for start, end in brackets(line):
        inside = line[start + 1 : end]
        is_remark = "words" in kinds[start:end] or (start > relation and _is_aside(line[start], inside, variables))
        if is_remark and "SENSE" not in types(inside):
            kinds[start : end + 1] = ["words"] * (end + 1 - start)
            # As in "x1, x2 >= 0 (integer, since they are people)".
            if inside[0].type == "KIND" and states_signs(line[max(start - 3, 0) : start]):
                kinds[start + 1] = "mathematics"
    for i in _title(line):
        kinds[i] = "mathematics"
    for order in (range(1, len(line)), range(len(line) - 2, -1, -1)):
        for i in order:
            if kinds[i - order.step] == "words" and kinds[i] == "mathematics" and _is_punctuation(line, i):
                kinds[i] = "words"
    grouped = groupby(zip(kinds, line, strict=True), key=lambda pair: pair[0])
    return [run_of(kind, [token for _, token in pairs], variables) for kind, pairs in grouped]


def run_of(kind: Kind, tokens: Line, variables: Variables) -> MathRun:
    is_whole = types(tokens) & (RELATIONS | {"KIND"}) and not {tokens[0].type, tokens[-1].type} & RELATIONS
    has_variables = any(variables.is_summed(token) or token.type == "ALL" for token in tokens)
    return MathRun(kind, tokens, kind == "mathematics" and bool(is_whole) and has_variables)


def states_signs(tokens: Sequence[Token]) -> bool:
    """Whether the tokens state only signs and kinds, as in x1, x2 >= 0."""
    numbers = {token.text for token in tokens if token.type == "NUMBER"}
    return types(tokens) <= _OF_SIGNS and numbers <= {"0"} and bool(numbers or "KIND" in types(tokens))


def _is_word(line: Line, i: int, variables: Variables) -> bool:
    token, before, after = line[i], at(line, i - 1), at(line, i + 1)
    if token.type == "ARROW" or token.text in ("←", "•"):
        return i > 0 and after.type != "SENSE" and not variables.do_arithmetic(line[i : i + 4])
    is_label = after.type == "COLON" and before.type in ("COMMA", "AND")
    # The article a, where a is a variable too.
    is_article = token.type == "NAME" and len(token.key) == 1 and after.type == "NAME" and variables.is_word(before)
    return not is_label and (variables.is_word(token) or is_article or _is_dashed_word(line, i, variables))


def _is_dashed_word(line: Line, i: int, variables: Variables) -> bool:
    """Whether a word is a label or a remark set off by a dash, as in "wood - 2x1 <= 4" and "2x1 <= 4 - wood"."""
    word = line[i]
    leads = i == 0 and at(line, 1).text == "-" and line[1].spaced and at(line, 2).spaced
    follows = at(line, i - 1).text == "-" and word.spaced and at(line, i - 3).type in RELATIONS
    is_long = word.key.isalpha() and len(word.key) > 3
    return (leads or follows) and is_long and variables.is_lone(word) and variables.have_short_names


def _is_aside(opening: Token, inside: Line, variables: Variables) -> bool:
    """Whether a bracket after a row only says the row again, or gives a unit such as (u.m.)."""
    is_unit = len(inside) > 1 and "NAME" in types(inside) and not any(map(variables.is_summed, inside))
    return opening.spaced and bool(is_unit or types(inside) & RELATIONS)


def _title(line: Line) -> range:
    """The indices of the objective's name, from the sense to its = or its colon."""
    sense = first(line, {"SENSE"})
    end = sense + first(line[sense:], RELATIONS | {"HEADING", "SIGN", "NUMBER"})
    if at(line, end).type == "EQUALS":
        return range(sense + 1, end)
    return range(sense + 1, sense + 2) if at(line, sense + 2).type == "COLON" else range(0)


def _is_punctuation(line: Line, i: int) -> bool:
    """Whether a token beside a word is punctuation. A dash is, if it has a space on both sides or on neither."""
    token, after = line[i], at(line, i + 1)
    is_dash = token.text == "-" and token.spaced == after.spaced and (token.spaced or after.key.isalpha())
    return token.type in PUNCTUATION or is_dash or (token.type == "OVER" and after.key.isalpha())


_NOTHING = MathRun("words", [EDGE])


@dataclass(frozen=True)
class LinePosition:
    """Where a line stands: above the objective, among the rows, or below the signs that end the problem.

    `is_awaited` is true if the line above stops in mid-row, and `has_plain_rows` if some line opens with a row.
    """

    is_above: bool
    is_among_rows: bool
    is_below: bool
    is_awaited: bool
    has_plain_rows: bool
    is_past_a_row: bool


class ProseSentence:
    def __init__(self, runs: list[MathRun], position: LinePosition, variables: Variables, guesses: Guesses) -> None:
        self.position, self.variables, self.guesses = position, variables, guesses
        self.line = [token for run in runs for token in run.tokens]
        self.asks = position.is_past_a_row and any(map(_INSTRUCTION.fullmatch, runs[0].words[:3]))
        self.runs = self._with_kinds_joined(runs)
        self.kept = [self._is_kept(i) for i in range(len(self.runs))]

    def mathematics(self) -> Line:
        """The line's statements, with a semicolon in place of the words between two."""
        if not any(keep and run.kind == "mathematics" for run, keep in zip(self.runs, self.kept, strict=True)):
            return self._with_nothing_to_keep()
        if any(not keep and self._is_needed(i) for i, keep in enumerate(self.kept)):
            return self.line
        kept: Line = []
        for keep, group in groupby(zip(self.runs, self.kept, strict=True), key=lambda pair: pair[1]):
            tokens, last = [token for run, _ in group for token in run.tokens], at(kept, len(kept) - 1)
            if keep:
                is_apart = last.type not in ("EDGE", "SENSE", "HEADING") and tokens[0].type != "KIND"
                kept += [tokens[0].derive("SEMICOLON", ";")] * is_apart + tokens
            elif kept or "SENSE" not in types(self.line) or self.variables.among(tokens):
                self._skip(tokens, follows_number=last.type == "NUMBER")
        return kept

    def _run(self, i: int) -> MathRun:
        return self.runs[i] if 0 <= i < len(self.runs) else _NOTHING

    def _with_kinds_joined(self, runs: list[MathRun]) -> list[MathRun]:
        """Joins names to their kind across a few words, as in "x1 and x2 should all be integer"."""
        joined: list[MathRun] = []
        for run in runs:
            names, words = joined[-2:] if len(joined) > 1 else (_NOTHING, _NOTHING)
            is_list = names.kind == "mathematics" and types(names.tokens) <= {"NAME", "COMMA", "AND", "ALL", "DOTS"}
            is_verb = words.kind == "words" and len(words.tokens) < 5 and types(words.tokens) <= {"NAME", "ALL"}
            is_kind = run.tokens[0].type in ("KIND", "AT_LEAST") and states_signs(run.tokens)
            if is_list and is_verb and is_kind and not self.position.is_above and not _has_condition(words.words):
                self.guesses.add("skipped-text", words.tokens)
                joined[-2:] = [run_of("mathematics", names.tokens + run.tokens, self.variables)]
            else:
                joined.append(run)
        return joined

    def _is_kept(self, i: int) -> bool:
        run, is_a_sum = self.runs[i], self.variables.do_arithmetic(self.runs[i].tokens)
        if run.kind != "mathematics" or self.asks:
            return run.kind in ("sense", "heading")
        if self._may_be_the_objective(i):
            return is_a_sum or "EQUALS" in types(run.tokens) or self._run(i - 1).kind == "sense"
        if self._run(i + 1).kind == "sense":
            return is_a_sum
        if types(run.tokens) == {"KIND"}:
            return states_signs(self._run(i - 2).tokens[-3:]) and not _has_condition(self._run(i - 1).words)
        if run.is_row:
            return self._belongs_to_the_problem(i)
        # Part of a row that began on the line above, or that goes on below.
        goes_on = i == 0 and run.tokens[0].type in _OPEN_ENDED and not self.position.is_above
        is_unfinished = i == len(self.runs) - 1 and run.tokens[-1].type in _OPEN_ENDED
        return (goes_on and at(run.tokens, 1).type not in ("NAME", "EDGE")) or (is_a_sum and (goes_on or is_unfinished))

    def _may_be_the_objective(self, i: int) -> bool:
        """Whether a sense comes before it, with no sum or heading since."""
        for run in reversed(self.runs[:i]):
            if run.kind in ("sense", "heading") or self.variables.do_arithmetic(run.tokens):
                return run.kind == "sense"
        return False

    def _belongs_to_the_problem(self, i: int) -> bool:
        """Whether a row is part of the problem, and not of a definition, a question or an answer."""
        row, position = self.runs[i].tokens, self.position
        lead = [word for run in self.runs[:i] for word in run.words]
        is_conditional = _has_condition(self._run(i + 1).words[:1])
        if is_conditional and row[-1].type == "KIND":
            return False
        if not types(row) & (INEQUALITIES | {"KIND"}) and not self.variables.do_arithmetic(row):
            return not (lead or position.is_above or is_conditional)
        if not lead or states_signs(row) or any(run.kind in ("sense", "heading") for run in self.runs[:i]):
            is_in_the_story = lead and position.is_above and "KIND" in types(row) and not self.variables.among(row)
            return not is_in_the_story
        if any(token.text == "?" for run in self.runs[i:] for token in run.tokens):
            return False
        may_be_a_label = len(lead) <= _LABEL_WORDS or not position.has_plain_rows
        return position.is_among_rows or (may_be_a_label and not position.is_below)

    def _is_needed(self, i: int) -> bool:
        """Whether leaving this run out could change what the rest of the line means."""
        run = self.runs[i]
        if run.kind == "mathematics":
            is_a_sum = self.variables.do_arithmetic(run.tokens) or "+" in written(run.tokens)
            return is_a_sum and not run.is_row and any(self.kept[:i])
        before, after = self._run(i - 1), self._run(i + 1)
        if before.kind == "mathematics" and self.kept[i - 1]:
            if before.tokens[-1].type in _OPEN_ENDED | {"TIMES", "OVER"}:
                return True
            # "<= 30% of the total".
            if written(before.tokens[-3:]) == "/100)" and any(map(_FACTOR.fullmatch, run.words[:1])):
                return True
            if "ARROW" in types(run.tokens) and after.is_row and len(run.tokens) == 1:
                return True
            # "<= 2 times x2", but not "<= 40 hours of work on x2".
            if run.tokens[0].type == "NAME" and len(run.tokens) < 3 and after.tokens[0] in self.variables:
                return not after.is_row or _has_condition(run.words) or any(map(_FACTOR.fullmatch, run.words))
        return after.kind == "mathematics" and self.kept[i + 1] and run.tokens[-1].type == "NAME" and self._leads_in(i)

    def _leads_in(self, i: int) -> bool:
        """Whether its last word is part of the row that follows: "big tables <= 4", "half of x1 <= x2"."""
        word, row = self.runs[i].words[-1], self.runs[i + 1]
        opening = row.tokens[0]
        is_a_word_too = opening.type == "NAME" and opening.key.isalpha() and len(opening.key) > 2
        if opening.text == "+" or (is_a_word_too and at(row.tokens, 1).type != "EQUALS"):
            return True
        is_a_factor = _FACTOR.fullmatch(word) and opening.type == "NAME" and self._run(i - 1).kind != "sense"
        return bool(_has_condition([word]) or is_a_factor) and row.is_row and not states_signs(row.tokens)

    def _skip(self, tokens: Line, follows_number: bool) -> None:
        if follows_number:
            check_scale(tokens[tokens[0].type == "OPEN" and len(tokens) == 3])
        if types(tokens) & {"NAME", "NUMBER", "KIND"}:
            # In "<= 8 - slack", the word may be a variable.
            edits = [(tokens[1].place, 0, "1*")] if len(tokens) == 2 and tokens[0].text == "-" else []
            self.guesses.add("skipped-text", tokens[first(tokens, types(tokens) - PUNCTUATION) :], edits)

    def _with_nothing_to_keep(self) -> Line:
        """Drops a line with no statement in it, unless it is a few words or a sum that later stages may use."""
        line, position, present = self.line, self.position, types(self.line)
        words = sum(len(run.words) for run in self.runs)
        has_a_sum = any(run.kind == "mathematics" and "+" in written(run.tokens) for run in self.runs)
        says_nothing = not self.variables.among(line) and ("KIND" not in present or line[-1].type == "COLON")
        is_a_title = says_nothing and words > 1 and not position.is_awaited
        is_a_question = self.asks or (line[-1].text == "?" and words > 1)
        may_be_a_row = (has_a_sum and not position.is_below) or (words < 3 and not is_a_title)
        if "SENSE" in present or (may_be_a_row and not position.is_above and not is_a_question):
            return line
        if "HEADING" in present and says_nothing:
            return [line[first(line, {"HEADING"})]]
        if may_matter(line, self.variables, position.is_above):
            rows = [written(run.tokens).rstrip("?") for run in self.runs if run.is_row and not states_signs(run.tokens)]
            rows = rows if types(line) & INEQUALITIES else []
            length = line[-1].place + len(line[-1].text) - line[0].place
            self.guesses.add("skipped-text", line, [(line[0].place, length, "; ".join(rows))] * bool(rows))
        return []


def _has_condition(words: list[str]) -> bool:
    return any(map(_CONDITION.fullmatch, words))
