"""The terms that the tutor uses, each with a short definition. `glossary.toml` holds them in both languages."""

import re
import tomllib
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from functools import cache, lru_cache
from pathlib import Path
from typing import Any

from app.explain.blocks import Blocks, Bullets, Grid, Line, Sentence, Tree, outer_cells, walk
from app.explain.language import LANGUAGES
from app.explain.notation import Notation

# More than these under one step would be clutter.
MOST_SHOWN = 6


@dataclass(frozen=True)
class Term:
    """An entry of the glossary. `signs` is a regular expression that finds the term in a sentence."""

    id: str
    name: str
    meaning: str
    signs: str


@cache
def _entries() -> dict[str, Any]:
    return tomllib.loads(Path(__file__).with_suffix(".toml").read_text(encoding="utf-8"))


@lru_cache(maxsize=64)
def glossary(language: str, notation: Notation) -> tuple[Term, ...]:
    """Every term, in the words of this notation, and without the terms that only other forms use."""
    return tuple(
        Term(key, *(LANGUAGES[language].in_terms_of(text, notation) for text in entry[language]))
        for key, entry in _entries().items()
        if notation.form in entry.get("forms", [notation.form])
    )


@lru_cache(maxsize=64)
def _pattern(language: str, notation: Notation) -> str:
    groups = "|".join(f"({term.signs})" for term in glossary(language, notation))
    return rf"\b(?:{groups})"


def terms_in(lines: Iterable[Line], language: str, notation: Notation) -> list[Term]:
    """The first few terms that these lines use, in order."""
    parts = [part for line in lines for part in line if isinstance(part, str)]
    pattern, terms = _pattern(language, notation), glossary(language, notation)
    found = dict.fromkeys([place for part in parts for place in _term_indices(pattern, part)])
    return [terms[place] for place in list(found)[:MOST_SHOWN]]


@lru_cache(maxsize=4096)
def _term_indices(pattern: str, words: str) -> tuple[int, ...]:
    """Cached, since the same pieces of sentences come back at every step."""
    return tuple((match.lastindex or 1) - 1 for match in re.finditer(pattern, words.lower()))


def prose(blocks: Blocks) -> Iterator[Line]:
    """The lines of these blocks that may hold words."""
    for block in walk(blocks):
        if isinstance(block, Sentence):
            yield block.line
        elif isinstance(block, Bullets):
            yield from block.items
        elif isinstance(block, Tree):
            yield from (node.note for node in block.nodes)
        elif isinstance(block, Grid):
            for i, row in enumerate(block.rows):
                yield from (cell.content for cell in (row if i < block.head else outer_cells(row)[: block.stub]))
