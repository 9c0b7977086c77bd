import re
import shutil
import subprocess

import pytest
from pypdf import PdfReader

from app.explain.blocks import Bullets, Cell, Formula, Grid, Sentence
from app.explain.maths import Sign, Symbol, Word
from app.writers import fonts
from app.writers.formats import FORMATS
from tests.writers import samples
from tests.writers.samples import MARKUP, document, math, numbered, solution

needs_pdflatex = pytest.mark.skipif(not shutil.which("pdflatex"), reason="pdflatex is not installed")


def body(doc):
    return FORMATS["latex"].write(doc).decode().partition(r"\begin{document}")[2]


def compiled(doc, folder):
    return typeset(FORMATS["latex"].write(doc), folder)


def typeset(source, folder):
    (folder / "solution.tex").write_bytes(source)
    command = ["pdflatex", "-interaction=nonstopmode", "-halt-on-error", "-no-shell-escape", "solution.tex"]
    done = subprocess.run(command, cwd=folder, capture_output=True)
    log = (folder / "solution.log").read_text(errors="replace")
    assert done.returncode == 0, log[-1500:]
    assert not re.findall("Overfull.*|Missing character.*", log)
    return PdfReader(folder / "solution.pdf")


def everywhere(text):
    named = math(Symbol(text), Word(text))
    grid = Grid("table", ((Cell((text,)),), (Cell((text,)),)))
    return document(Sentence((text,)), Bullets(((text,),)), grid, Formula((named,)), title=text)


def test_a_tableau_reads_as_a_lecturer_would_type_it():
    source = re.sub(" +", " ", body(solution(samples.SMALL)))
    assert r"\band 0 & \band \pivot{2} & \band 0 & \band 1" in source
    assert r"\verdict{The maximum is $z = 36$, with $x_{1} = 2$ and $x_{2} = 6$.}" in source


def test_a_users_text_brings_no_command_and_no_unknown_character():
    source = body(everywhere(MARKUP + " 木 \x1b"))
    assert r"\input" not in source and "^^" not in source and not re.search(r"(?<!\\)[%#]", source)
    assert source.isascii() and "U+6728" in source and "U+001B" in source


def test_wide_grids_become_panels_and_long_ones_repeat_their_head():
    wide, tall = body(document(numbered(3, 30))), body(document(numbered(150, 2, "table")))
    assert wide.count("{stub}") == wide.count(r"\continued{continued}") + 1 > 2
    assert "longtable" not in wide and r"\endhead" in tall


def test_a_figure_is_drawn_under_its_description_and_an_offer_left_out():
    source = body(samples.every_block())
    assert "% A trapezium\n" in source and "(10,80) -- (90,80) -- (60,20) -- (10,20) -- cycle;" in source
    assert "Folded words." in source and "Offered" not in source


@needs_pdflatex
@pytest.mark.parametrize("name", samples.HARD)
def test_it_compiles_and_nothing_runs_off_the_page(name, tmp_path):
    assert compiled(samples.HARD[name](), tmp_path).pages


@needs_pdflatex
def test_markup_is_printed_as_typed(tmp_path):
    text = "".join(page.extract_text() for page in compiled(everywhere(MARKUP), tmp_path).pages)
    assert re.sub(r"\s", "", text).count(r"$a^b_c$\input{x}50%&~*b*<i>@r[1]--") == 8


def test_only_a_file_with_cyrillic_declares_its_fonts():
    plain, greek, russian = (FORMATS["latex"].write(everywhere(name)).decode() for name in ("Ana", "Γιώργος", "Й Ґ"))
    assert "wncyr" not in plain + greek and "U+" not in greek
    assert "wncyr" in russian and "Й {[}U+0490]" in russian
    assert re.findall(r"\\usepackage.*", russian) == re.findall(r"\\usepackage.*", plain)


@needs_pdflatex
def test_cyrillic_is_typeset_letter_by_letter(tmp_path):
    """The fonts name their letters in Latin, and would join t and s into one."""
    (page,) = compiled(everywhere("Иван Братск"), tmp_path).pages
    assert re.sub(r"\s", "", page.extract_text()).count("IvanBratsk") == 8


@needs_pdflatex
def test_any_character_compiles(tmp_path):
    characters = [c for c in map(chr, range(0x2800)) if c < "ɐ" or fonts.is_in_pdflatex(c)] + list("Жά木😀\u0301")
    lines = [math(Symbol(c), Sign(c), Symbol("x", c, c), Symbol(c + c)) for c in characters]
    doc = document(Sentence((" ".join(characters),)), Formula(tuple(lines), True))
    assert compiled(doc, tmp_path).pages
