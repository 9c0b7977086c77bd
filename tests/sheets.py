"""Tables of coefficients and workbooks, for the readers' tests and the fuzzer."""

import io
import zipfile

from openpyxl import Workbook
from openpyxl.workbook.defined_name import DefinedName

from app.explain.style import Style
from app.topics import topic_of

PLANTS = "max z = 3x1 + 5x2; x1 <= 4; x2 <= 6; 3x1 + 2x2 <= 18"
ROWS = [
    [None, "x1", "x2"],
    ["max", 3, 5],
    ["plant 1", 1, None, "<=", 4],
    ["plant 2", None, 1, "<=", 6],
    ["plant 3", 3, 2, "<=", 18],
]
BODY = "a,1,,<=,4\nb,,1,<=,6\nc,3,2,<=,18\n"
BARE = "1,0,<=,4\n0,1,<=,6\n3,2,<=,18\n"
SOLVER = (
    "Product mix\n\n,x1,x2,,,\nUnit profit,$3.00,$5.00,,,\n,,,Hours used,,Hours available\n"
    "Plant 1,1,0,2,<=,4\nPlant 2,0,1,6,<=,6\nPlant 3,3,2,18,<=,18\n\n,x1,x2,,,Total profit\nUnits produced,2,6,,,36\n"
)
# Each of these is PLANTS.
LAYOUTS = [
    "\tx1\tx2\t\t\nmax\t3\t5\t\t\nplant 1\t1\t\t<=\t4\nplant 2\t\t1\t<=\t6\nplant 3\t3\t2\t<=\t18\n",
    f",x1,x2\nmax,3,5\n{BODY}",
    f"x1,x2\nmax,3,5\n{BODY}",
    f"max,3,5\n{BODY}",
    f"max,3,5\n{BARE}",
    f"x1,x2\nmax,3,5\n{BARE}",
    f"x1,x2,sinal,b\n3,5,max,\n{BARE}",
    f"Maximizar\n3,5\nsujeito a\n{BARE}",
    f"Exercício 3,,,,\nTurma,2024\n,,,,\nRecurso,x1,x2,Sinal,Disponível\n{BODY}Lucro,3,5,,\n",
    f"\ufeffsep=,\r\n,x₁,x₂\r\n{BODY}Maximize Z,3,5,=,0\r\n",
    f",x1,x2\nmax z =,3,5\n{BODY}x1, x2 >= 0\n",
    f",x1,x2\nz,3,5,max\n{BODY}sinal,>= 0,≥0\n",
    f"max z = 3x1 + 5x2\n,x1,x2\n{BODY}",
    f"# a comment\n,x1,x2\nmax,3,5\n{BODY}# d,1,1,<=,1\n",
    ",x1,x2\nmax,3,5\n1,1,0,<=,4\n2,0,1,<=,6\n3,3,2,<=,18",
    ",x1,x2\nmax,3,5\na,1,-,<= 4\nb,-,1,≤6\nc,3,2,=< 18",
    "name,x1,x2,rhs,sense\nmax,3,5\na,1,0,4,<=\nb,0,1,6,<=\nc,3,2,18,<=",
    ";;;;;;\n;;x1;;x2;;\n;MAX;R$ 3,00;;R$ 5,00\n\n;a;100%;;;'<=;4\n;b;;;2/2;<=;6,0\n;c;3;;2;<=;1,8E+01",
    '"","x1","x2"\n"max","3","5"\n"a, ""b""\nc","1","","<=","4"\n"b","","1","<=","6"\n"c","3","2","<=","18"',
    "| | x1 | x2 | | b |\n|---|---|---|---|---|\n| max | 3 | 5 |\n| a | 1 | 0 | <= | 4 |\n| b | 0 | 1 | <= | 6 |\n"
    "| c | 3 | 2 | <= | 18 |",
    "sep=:\n:x1:x2\nmax:3:5\n" + BODY.replace(",", ":"),
    ",max,a,b,c\nx1,3,1,0,3\nx2,5,0,1,2\n,,<=,<=,<=\nb,,4,6,18",
    SOLVER,
    f"Lista 1,Turma B,Prof. X\n,x1,x2\nmax,3,5\n{BODY}",
    f"```\n,x1,x2\n,-,-\nmax,３,5\n{BODY}```",
    ",x1,x2\nValores,2,6\nMax Z,3,5,36\na,1,0,2,<=,4\nb,0,1,6,<=,6\nc,3,2,18,<=,18",
    ",x1,x2,LHS,,RHS,Folga\nmax,3,5,0\na,1,0,0,<=,4,4\nb,0,1,0,<=,6,6\nc,3,2,0,<=,18,18",
    ",x1,x2\nSolução,2,6\nLucro,3,5\nLucro total,36\n" + BODY,
]
DOMAINS = (
    ",x1,x2,x3,x4\nmin,1,2,3,4\na,1,1,1,1,>=,2\nlower bound,-2,-inf,,0\nupper bound,5,7,inf,-\n"
    "tipo,inteira,contínua,binária,\ninteger?,no,yes,,\n"
)


# With Solver's model the optimum is 47, at (5, 3). Without its integer constraint it is 47.6.
BAKERY = [
    [None, "Pies", "Tarts (trays)"],
    ["To bake", 0, 0],
    ["Profit", 7, 4, "=SUMPRODUCT(B2:C2,B3:C3)"],
    ["Oven", 2, 1, "=SUMPRODUCT($B$2:$C$2,B4:C4)", "<=", 13],
    ["Mixer", 1, 3, "=SUMPRODUCT($B$2:$C$2,B5:C5)", "<=", 17],
]


def solver(*constraints, **settings):
    """The names that Solver stores. A constraint is its left side, its relation's number and its right side."""
    settings = {"adj": "$B$2:$C$2", "opt": "$D$3", "typ": 1, "val": 0, "neg": 1, "num": len(constraints)} | settings
    for number, parts in enumerate(constraints, start=1):
        settings |= {f"{key}{number}": part for key, part in zip(("lhs", "rel", "rhs"), parts, strict=True)}
    return {f"solver_{key}": str(value) for key, value in settings.items() if value is not None}


LIMITS = ("Plan1!$D$4:$D$5", 1, "Plan1!$F$4:$F$5")
WHOLE = ("Plan1!$B$2:$C$2", 4, '"integer"')


def workbook(*sheets, active=0, formats=None, names=None):
    """Each sheet is a list of rows. `formats` holds number formats by address, and `names` each sheet's own names.

    The names under None are the whole workbook's.
    """
    book = Workbook()
    book.remove(book.active)
    for number, rows in enumerate(sheets, start=1):
        sheet = book.create_sheet(f"Plan{number}")
        for row in rows:
            sheet.append(row)
        for address, shown in (formats or {}).items():
            sheet[address].number_format = shown
    for title, meanings in (names or {}).items():
        for name, meaning in meanings.items():
            (book[title] if title else book).defined_names[name] = DefinedName(name, attr_text=meaning)
    book.active = active
    book.save(file := io.BytesIO())
    return file.getvalue()


def parts_of(data):
    with zipfile.ZipFile(io.BytesIO(data)) as source:
        return {name: source.read(name) for name in source.namelist()}


def zipped(parts):
    with zipfile.ZipFile(file := io.BytesIO(), "w") as target:
        for name, content in parts.items():
            target.writestr(zipfile.ZipInfo(name), content, zipfile.ZIP_DEFLATED)
    return file.getvalue()


def check(method, text, language, notation):
    """As Check my work judges it."""
    return topic_of(method.name).checker.check(method, text, Style.of(method, language, notation))
