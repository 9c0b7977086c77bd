"""Removes comments, HTML and Markdown: tags, quotes, fences, lists, tables and emphasis.

A tag must be known or closed, since < and > are relations too. The whole text decides whether a dash is a minus.
"""

import html
import re
from dataclasses import dataclass, field
from functools import cache
from itertools import accumulate
from typing import TYPE_CHECKING

from app.model.errors import N_
from app.model.lazy import regex
from app.reading.pasted.latex import is_latex
from app.reading.pasted.tokens import Edit, Guesses, piece
from app.reading.pasted.traced import Traced
from app.reading.pasted.vocabulary import INEQUALITY_TEXT, RELATION_TEXT, SENSE_TEXT

if TYPE_CHECKING:
    from markdown_it import MarkdownIt

_BLOCK = r"/\*(?:(?!/\*)[\s\S])*?\*/|<!--(?:(?!<!--)[\s\S])*?-->|~~[^~\n]+~~|<(?:s|del)>[^\n]{1,300}?</(?:s|del)>"
_LINE = r"(?P<mark>(?<![&\\])#+|(?<![^\s;])//+|^ ?%+|^ ?--(?= ){}).*"
_LEADING_MARK = r"(?m)^[^\S\n]*+(?:#+'?|//+|%+|--+|;+|!|/?\*+/?|\"\"\"|''')|\*/|<!--|-->$"
_KIND = r"(?i)\b(?:integers?|inteir[oa]s?|binary|bin[aá]ri[oa]s?|free|livres?)\b"
_CODE = r"@(?:variables?|objective|constraints?)\(|\bLp(?:Variable|Problem)\(|\.add(?:Var|Constr)s?\(|\blinprog\("
_NAME = r"[^\W\d_][^\W_]*"
_MEANINGS = {
    "\n": "br p div li ul ol dl dt dd tr table thead tbody h1 h2 h3 h4 h5 h6 pre blockquote center hr section "
    "details summary figure body html",
    "": "b i u em strong span font var code tt small big mark a img nobr kbd",
}
_TAGS = {name: text for text, names in _MEANINGS.items() for name in names.split()}
_ATTRIBUTES = r"""(?:\s+[\w:-]+\s*=\s*(?:"[^"<]*"|'[^'<]*'|[\w%#]+)){0,20}\s*/?"""
_BLOCK_MARK = regex(r"(?m)^[^\S\n]*+(?:[-+*] |>|```|~~~)|\|")
# A relation that a narrow page has put at the start of a line is no quote.
_QUOTE = regex(r"(?:\s*>(?!\s*=|\s*-?[0-9.,]+\s*$))+")
_WORD = r"[^\W\d_]{2,}"
# No minus stands before these: markup, another sign, a label, words, a list of names, or a kind.
_AFTER_A_BULLET = regex(
    rf"[$`*\[+−-]|\\\(|\(?{_WORD}[ )]+[^\W\d_]|\({_WORD}\)|[^<>=≤≥+]{{1,80}}(?::|→|->)"
    rf"|\w+ ?, ?[^\W\d]|[A-ZÀ-Ý]\w{{3,}}\W*$|{SENSE_TEXT}|s\.[ta]|\w+ ?(?:∈|\\in\b)|[^\W\d]\w* {_WORD}$"
)
_SIGN_ROW = regex(r"[\W_]*[^\W\d][\w{}]*(?:\W+[^\W\d][\w{}]*)*\W*(?:>=|≥|\\geq?)\W*0\W*")
_EMPHASIS = r"(?<![^\s(>])(\*{1,3}|_{1,3})(?=[^\s*_])([^\n]{1,200}?)(?<=[^\s*_\\^])\1(?![^\s.,:;)])"


def without_comments(traced: Traced, guesses: Guesses) -> Traced:
    """Removes comments, and reports any row in them as skipped. A problem that is wholly in comments is read."""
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
    if (is_blank or lost_a_mark) and re.search(SENSE_TEXT, traced.text) and re.search(RELATION_TEXT, traced.text):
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
        sums = re.sub(r"(?m)^(?!.*\+).*|\\[lg]e", "<", live)
        self.has_sum = bool(re.search(r"(?m)^[^<>≤≥\n]*+(?<=[\w$`*.) ])$", sums))

    def mark(self, heading: re.Match[str]) -> str:
        marks, text = heading[1], heading[2]
        # One # before a whole objective is as likely to have taken it out on purpose.
        gives_sense = re.search(SENSE_TEXT, text) and (len(marks) > 1 if "+" in text else self.has_sum)
        gives_row = len(marks) > 1 and re.search(INEQUALITY_TEXT, text)
        return "" if (gives_sense and self.lacks_sense) or (gives_row and self.lacks_rows) else heading[0]


def without_html(traced: Traced) -> Traced:
    if re.search(rf"(?i)</[a-z][a-z0-9]*>|<(?:br|hr|p|li){_ATTRIBUTES}>", traced.text):
        closed = {name.lower() for name in re.findall(r"</([a-zA-Z]\w*)>", traced.text)} - {"sub", "sup"}
        tags = dict.fromkeys(closed, " ") | _TAGS
        traced = traced.sub(r"(?is)<tr\b(?:(?!<tr\b).)*?</tr>", lambda row: row[0].replace("\n", " "))
        traced = traced.sub(rf"(?i)<t[dh]{_ATTRIBUTES}>|(?=</tr>)", "|").sub(r"(?i)</t[dh]>", " ")
        traced = traced.sub(rf"(?i)</?([a-z][a-z0-9]*){_ATTRIBUTES}>", lambda tag: tags.get(tag[1].lower(), tag[0]))
        traced = traced.sub(r"(?i) ?<(sub|sup)>\s*([^<\n]{1,40}?)\s*</\1>", _script)
    return traced.sub(r"&(?:[a-zA-Z]{2,10}[0-9]{0,2}|#[0-9]{1,6}|#x[0-9a-fA-F]{1,5});", lambda m: html.unescape(m[0]))


def _script(match: re.Match[str]) -> str:
    return ("_" if match[1].lower() == "sub" else "^") + re.sub(r"\s*,\s*", "_", match[2])


@dataclass
class _List:
    """A bullet list. `items` maps each item's line to the column of its bullet."""

    bullet: str
    items: dict[int, int] = field(default_factory=dict)


@cache
def _parser() -> "MarkdownIt":
    # Imported here, since most texts hold no Markdown.
    from markdown_it import MarkdownIt

    return MarkdownIt("commonmark", {"html": False}).enable("table").disable(["code", "lheading", "inline"])


def without_markdown(traced: Traced, guesses: Guesses) -> Traced:
    if bullet := re.search(r"(?im)^[^\S\n]*+-(?:sujeit|subject|restri|s\.[ta]).*", traced.text):
        guesses.once("list-marks", [piece(traced, *bullet.span())])
        traced = traced.sub(r"(?m)^[^\S\n]*+-(?! )", " ")
    if _BLOCK_MARK.search(traced.text):
        traced = _Blocks(traced, guesses).text()
    traced = traced.sub(r"\\(?=[*_<>=+.#-])|(?m:(?<= )\\ *$)|!\[[^\]\n]*\]\([^)\n]*\)|(?<=\])\(https?:[^)\n]*\)", "")
    return traced.sub(_EMPHASIS, lambda match: match[2].center(len(match[0])))


class _Blocks:
    """Blanks out the marks of the blocks that the parser finds, so that every other character keeps its place."""

    def __init__(self, traced: Traced, guesses: Guesses) -> None:
        self.traced, self.guesses = traced, guesses
        self.lines = traced.text.split("\n")
        self.starts = [0, *accumulate(len(line) + 1 for line in self.lines)]

    def text(self) -> Traced:
        lists: list[_List] = []
        opened: list[_List] = []
        rows = {i for i, line in enumerate(self.lines) if re.fullmatch(r"\s*\|.*\|.*\|\s*", line)}
        # Pasting keeps a program's or a slide's indents, which Markdown would take for part of a paragraph.
        for token in _parser().parse("\n".join(line.lstrip() for line in self.lines)):
            first, end = token.map or (0, 0)
            if token.type == "blockquote_open" and token.level == 0:
                for i in range(first, end):
                    self._put(i, 0, " " * len(quote[0]) if (quote := _QUOTE.match(self.lines[i])) else "")
            elif token.type == "fence":
                for i in (first, end - 1):
                    self._put(i, 0, re.sub(r"(?:```|~~~)+\w*", lambda fence: " " * len(fence[0]), self.lines[i]))
            elif token.type == "table_open":
                rows.update(i for i in range(first, end) if "|" in self.lines[i])
            elif token.type == "bullet_list_open":
                opened.append(_List(token.markup))
            elif token.type == "bullet_list_close":
                lists.append(opened.pop())
            elif token.type == "list_item_open" and token.markup in "-+*" and self._is_new_item(first, opened):
                opened[-1].items[first] = self.lines[first].index(token.markup)
        self._take_bullets([each for each in lists if each.items])
        for i in sorted(rows):
            self._take_bars(i)
        return Traced("\n".join(self.lines), self.traced.places)

    def _is_new_item(self, line: int, opened: list[_List]) -> bool:
        """Whether a bullet starts its line. In "- - x1 <= 4" and "1. - x1 <= 4" the last dash is a minus."""
        starts_line = self.lines[line].lstrip().startswith(opened[-1].bullet)
        return starts_line and all(line not in each.items for each in opened)

    def _put(self, line: int, column: int, text: str) -> None:
        self.lines[line] = self.lines[line][:column] + text + self.lines[line][column + len(text) :]

    def _contents(self, each: _List) -> list[str]:
        return [self.lines[i][column + 1 :].strip() for i, column in each.items.items()]

    def _take_bullets(self, lists: list[_List]) -> None:
        is_sure = [self._is_surely_a_list(each, len(lists)) for each in lists]
        listed = {i for each in lists for i in each.items}
        unlisted = any(_is_bare_row(line) for i, line in enumerate(self.lines) if i not in listed)
        rows = [text for each in lists if each.bullet == "-" for text in self._contents(each) if _is_row(text)]
        # A negative right-hand side, bare LaTeX or a spaced minus elsewhere shows that the dashes are signs.
        has_spaced_minus = re.search(r"(?i)(?:=|max\w*|min\w*) {0,3}- ", self.traced.text)
        shows_minus = has_spaced_minus or any(re.search(r"[<>=≤≥] ?[-−]|\\", text) for text in rows)
        are_bullets = not unlisted and not shows_minus and (len(rows) > 1 or any(is_sure))
        as_bullets: list[tuple[int, int]] = []
        as_signs: list[tuple[int, int]] = []
        for each, sure in zip(lists, is_sure, strict=True):
            for (i, column), text in zip(each.items.items(), self._contents(each), strict=True):
                is_bullet = sure or (are_bullets and bool(re.search(RELATION_TEXT, text)) and not self._goes_on(i))
                if each.bullet == "-" and _is_row(text) and not _AFTER_A_BULLET.match(text):
                    (as_bullets if is_bullet else as_signs).append((i, column))
                self._put(i, column, " " * is_bullet)
        self._report_dashes("list-marks", as_bullets)
        # One dash among rows that have none is plainly a minus.
        as_signs = [(i, column) for i, column in as_signs if not self._goes_on(i)]
        self._report_dashes("dash-as-minus", as_signs if len(as_signs) > 1 or not unlisted else [])

    def _is_surely_a_list(self, each: _List, lists: int) -> bool:
        contents = self._contents(each)
        if each.bullet == "-" and len(contents) == lists == 1 and re.match(SENSE_TEXT, contents[0]):
            return False  # It may be "- max".
        has_signs = len(contents) > 1 and any(map(_SIGN_ROW.fullmatch, (text[:200] for text in contents)))
        return each.bullet == "*" or has_signs or any(map(_AFTER_A_BULLET.match, contents))

    def _goes_on(self, line: int) -> bool:
        """Whether the line above is a sum that still lacks its relation."""
        above = self.lines[line - 1] if line else ""
        is_sum = re.search(r"\w *\+ *\w|^\W*\w?\d+ *-? *$", above)
        return bool(is_sum) and not re.search(f"{RELATION_TEXT}|{SENSE_TEXT}", above)

    def _report_dashes(self, code: str, items: list[tuple[int, int]]) -> None:
        edits: list[Edit] = []
        for i, column in items:
            gap = len(self.lines[i][column + 1 :]) - len(self.lines[i][column + 1 :].lstrip())
            edits.append((self.traced.places[self.starts[i] + column], 1 + gap, "-" * (code == "list-marks")))
        for i, column in items[:1]:
            self.guesses.add(code, [piece(self.traced, self.starts[i] + column, self.starts[i + 1] - 1)], edits)

    def _take_bars(self, i: int) -> None:
        """Removes a table row's bars. Its cells hold the terms of one statement, or else whole statements."""
        line = self.lines[i]
        if re.fullmatch(r"[-|:\s]*", line) or not re.search(rf"{RELATION_TEXT}|{SENSE_TEXT}|\+|\d[a-zA-Z]_?\d", line):
            if re.search(r"\d", line):
                self.guesses.add("skipped-text", [piece(self.traced, self.starts[i], self.starts[i + 1] - 1)])
            self.lines[i] = " " * len(line)
            return
        cells = line.split("|")
        is_whole = [bool(re.search(rf"\w\W*(?:{RELATION_TEXT})\W*\w", cell)) for cell in cells]
        if any(is_whole):
            cells = [" " * len(cell) if re.fullmatch(r"[\W\d]*", cell) else cell for cell in cells]
        self.lines[i] = "".join(cell + " ;"[whole] for cell, whole in zip(cells, is_whole, strict=True))[:-1]


def _is_bare_row(text: str) -> bool:
    """Whether a text is a constraint with no words or label before it."""
    has_label = re.match(rf"\W*{_WORD} ?[^\W\d_]|[^<>=≤≥]*:", text)
    return _is_row(text) and not has_label and not re.search(r"(?:>=|≥) ?0\b", text)


def _is_row(text: str) -> bool:
    """Whether a text is a constraint, and not the objective or the signs."""
    is_related = re.search(RELATION_TEXT, text) and not re.search(SENSE_TEXT, text)
    is_definition = re.match(r"\W*\w+(?:\([^()]*\))?[\s$`*]*=(?![<>])", text)
    return bool(is_related) and not is_definition and not _SIGN_ROW.fullmatch(text[:200])
