"""Exercises from the gallery, and the files made of them."""

import io
import re
import unicodedata

from pypdf import PdfReader

from app.classroom.exercise import Exercise
from app.classroom.printing.printer import PrintRequest, SetPrinter
from app.explain.gallery import examples

HOSTILE = r'<b>&amp;</b> \input{x} $a^b$ #read("x") {1:SA:=x} {#1} ]]> 50% ~*_'
VARIANTS = Exercise(tuple(f"max z = 3x1 + 5x2; x1 <= 4; x2 <= 6; 3x1 + 2x2 <= {b}" for b in (18, 21, 15)))


def example(name, **changes):
    found = examples()[name]
    usual = {"method": found.method, "options": dict(found.options), "notation": found.notation or "tableau"}
    return Exercise((found.problem,), **usual | changes)


def printer(exercises, kind, title="Set 1", **order):
    return SetPrinter(title, exercises, PrintRequest(kind, **order))


def pages(pdf):
    """The text of each, without spaces and with italic letters made plain."""
    texts = (page.extract_text() for page in PdfReader(io.BytesIO(pdf)).pages)
    return [re.sub(r"\s", "", unicodedata.normalize("NFKC", text)) for text in texts]
