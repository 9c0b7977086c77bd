"""Removes comments. A row in one is reported as skipped, unless the whole problem is in comments and so is read."""

import re

from app.model.errors import N_
from app.reading.pasted.latex import is_latex
from app.reading.pasted.tokens import Guesses, piece
from app.reading.pasted.traced import Traced
from app.reading.pasted.vocabulary import INEQUALITY_TEXT, RELATION_TEXT, SENSE_TEXT

_BLOCK = r"/\*(?:(?!/\*)[\s\S])*?\*/|<!--(?:(?!<!--)[\s\S])*?-->|~~[^~\n]+~~|<(?:s|del)>[^\n]{1,300}?</(?:s|del)>"
_LINE = r"(?P<mark>(?<![&\\])#+|(?<![^\s;])//+|^ ?%+|^ ?--(?= ){}).*"
_LEADING_MARK = r"(?m)^[^\S\n]*+(?:#+'?|//+|%+|--+|;+|!|/?\*+/?|\"\"\"|''')|\*/|<!--|-->$"
_KIND = r"(?i)\b(?:integers?|inteir[oa]s?|binary|bin[aá]ri[oa]s?|free|livres?)\b"
_CODE = r"@(?:variables?|objective|constraints?)\(|\bLp(?:Variable|Problem)\(|\.add(?:Var|Constr)s?\(|\blinprog\("
_NAME = r"[^\W\d_][^\W_]*"


def without_comments(traced: Traced, guesses: Guesses) -> Traced:
    # The # of "Constraint #1:" is a number sign.
    traced = traced.sub(r"(?m)(?<=[^\W\d_] )#(?=[0-9]{1,3} ?[:)])|^#(?=[0-9]{1,3}[:)] )", "")
    pattern = re.compile(f"(?m){_BLOCK}|" + _LINE.format(r"|(?<![\\0-9])%+" * is_latex(traced.text)))
    if code := re.search(_CODE, pattern.sub(lambda comment: " " * len(comment[0]), traced.text)):
        traced = _comments_of_code(traced, code)
    if not pattern.search(traced.text) and not re.match(r"\s*(?:--|!)", traced.text):
        return traced
    live = pattern.sub("", re.sub(r"(?m)^[^\S\n]*+(?:--|!|;+ ).*", "", traced.text))
    is_blank = not re.search(f"{RELATION_TEXT}|{SENSE_TEXT}", live)
    # A selection often starts after the first line's mark.
    lost_a_mark = "\n" not in live.strip() and re.search(r"(?i)\n\W*(?:subject to|sujeit[oa] a|s\.[ta])", traced.text)
    if (is_blank or lost_a_mark) and _is_a_problem(traced.text):
        guesses.add("read-comments", [piece(traced, 0, len(traced.text.lstrip().partition("\n")[0]))])
        traced = traced.sub(_LEADING_MARK, " ")
    else:
        traced = traced.sub(r"(?m)^ {0,3}(#+)(?= (.*))", _Headings(live).mark)
    names = {name.casefold() for name in re.findall(_NAME, pattern.sub("", traced.text).replace("_", ""))}
    for comment in pattern.finditer(traced.text):
        if _may_be_a_row(comment[0], names):
            mark = [(traced.places[comment.start()], len(comment["mark"]), " ")] if comment["mark"] else []
            guesses.add("skipped-text", [piece(traced, *comment.span())], mark)
    return traced.sub(pattern.pattern, " ")


def _comments_of_code(traced: Traced, code: re.Match[str]) -> Traced:
    """For a pasted program, keeps only its comments if they state the problem, and else refuses it."""
    comments = traced.sub(r"(?m)^(?![^\S\n]*+(?:#|%|//)).+", " ")
    if not re.search(INEQUALITY_TEXT, comments.text) or not re.search(rf"(?:{SENSE_TEXT}).*\+", comments.text):
        message = N_("“{text}” is part of a program, which is not read. Type the problem itself, or export it as LP.")
        raise piece(traced, *code.span()).error(message, "unsupported")
    return comments


def _is_a_problem(text: str) -> bool:
    return bool(re.search(SENSE_TEXT, text) and re.search(RELATION_TEXT, text))


def _may_be_a_row(comment: str, names: set[str]) -> bool:
    states = re.search(INEQUALITY_TEXT, comment.removeprefix("<!--").removesuffix("-->")) or re.search(_KIND, comment)
    is_equation = re.search(r"[-+].{1,80}=|=.{1,80}[-+]|^\W*[a-yA-Y]_?[0-9]+ ?= ?[0-9.,/]+\W*$", comment)
    is_objective = re.search(SENSE_TEXT, comment) and re.search(r"[0-9][^\W\d_]|\+", comment)
    written = (name.casefold() for name in re.findall(_NAME, comment.replace("_", "")))
    return bool(states or is_equation or is_objective) and not names.isdisjoint(written)


class _Headings:
    """Tells a Markdown heading from a comment. A heading is read if it gives what the rest of the text lacks."""

    def __init__(self, live: str) -> None:
        self.lacks_sense = not re.search(SENSE_TEXT, live)
        self.lacks_rows = not re.search(INEQUALITY_TEXT, live)
        self.has_sum = bool(
            re.search(r"(?m)^[^<>≤≥\n]*+(?<=[\w$`*.) ])$", re.sub(r"(?m)^(?!.*\+).*|\\[lg]e", "<", live))
        )

    def mark(self, heading: re.Match[str]) -> str:
        marks, text = heading[1], heading[2]
        # One # before a whole objective is as likely to have taken it out on purpose.
        gives_sense = re.search(SENSE_TEXT, text) and (len(marks) > 1 if "+" in text else self.has_sum)
        gives_row = len(marks) > 1 and re.search(INEQUALITY_TEXT, text)
        return "" if (gives_sense and self.lacks_sense) or (gives_row and self.lacks_rows) else heading[0]
