"""Transportation and assignment tables, as people type and paste them."""

import pytest

from app.model import limits
from app.model.errors import InputError
from app.model.numbers import Q
from app.reading import read_problem
from app.reading.uploads import text_of
from tests.sheets import workbook

COSTS = ((4, 6, None), (5, Q(7, 2), 8))
PLAIN = (("S1", "S2"), ("D1", "D2", "D3"))
TOWNS = (("São Paulo", "Belém"), ("Rio de Janeiro", "Natal", "Goiânia"))
NUMBERED = (("Fábrica 1", "Fábrica 2"), ("Loja 1", "Loja 2", "Loja 3"))
COUNTED = (("1", "2"), ("1", "2", "3"))
ROWS = "S1 4 6 - 30\nS2 5 3.5 8 40\n"
TYPED = f"transportation min\nD1 D2 D3 supply\n{ROWS}demand 20 25 25"
CSV = "S1,4,6,M,30\nS2,5,3.5,8,40\n"
# Each has COSTS, the supplies 30 and 40, and the demands 20, 25 and 25. With it are its names and its notices.
LAYOUTS = [
    (TYPED, PLAIN, ""),
    (f"{TYPED} 70 # the total", PLAIN, ""),
    (TYPED.replace("\n", "\r\n\r\n").upper(), PLAIN, ""),
    (f"D1 D2 D3 oferta\n{ROWS}demanda: 20 25 25", PLAIN, "network-min"),
    (f"Exercício 3\nCustos de transporte\nDe/Para D1 D2 D3 Capacidade (t)\n{ROWS}Procura 20 25 25", PLAIN, ""),
    (f"Costs\nFrom \\ To  D1  D2  D3  Total supply\n{ROWS}Demand 20 25 25", PLAIN, ""),
    (f"Custos\nOrigem D1 D2 D3 Oferta\n{ROWS}20 25 25", PLAIN, ""),
    (f"transporte min\nD1 D2 D3\n{ROWS}demanda 20 25 25", PLAIN, ""),
    (f"transporte min\n{ROWS}demanda 20 25 25", PLAIN, ""),
    ("4 6 x 30\n5 3,5 8 40\n20 25 25", PLAIN, "read-as-transportation network-min"),
    ("transporte min\n4 6 ∞\n5 7/2 8\noferta: 30, 40\ndemanda: 20, 25, 25", PLAIN, ""),
    ("transportation min\n1 2 3 supply\n1 4 6 - 30\n2 5 3.5 8 40\ndemand 20 25 25 70", COUNTED, ""),
    ("custo,1,2,3,oferta\n1,4,6,M,30\n2,5,3.5,8,40\ndemanda,20,25,25", COUNTED, ""),
    (
        "Custos\nLoja 1 Loja 2 Loja 3 Oferta\nFábrica 1 4 6 M 30\nFábrica 2 5 3,5 8 40\nDemanda 20 25 25",
        NUMBERED,
        "",
    ),
    (
        "Fretes\n      Rio de Janeiro   Natal   Goiânia   Disponibilidade\nSão Paulo  R$ 4,00  R$ 6,00  —  30 t\n"
        "Belém  R$ 5,00  R$ 3,50  R$ 8,00  40 t\nNecessidade  20 t  25 t  25 t",
        TOWNS,
        "",
    ),
    (
        'transportation min\n"Rio de Janeiro" Natal Goiânia supply\n“São Paulo” 4 6 - 30\nBelém 5 7/2 8 40\n'
        "demand 20 25 25",
        TOWNS,
        "",
    ),
    ("Costs\n   | D1 D2 D3 | supply\n---+---\nS1 | 4 6 M | 30\nS2 | 5 3.5 8 | 40\ndemand | 20 25 25 |", PLAIN, ""),
    (f"cost,D1,D2,D3,supply\n{CSV}demand,20,25,25,", PLAIN, ""),
    (f"custo,D1,D2,D3,Capacidade max\n{CSV}demanda,20,25,25,", PLAIN, ""),
    (f"D1,D2,D3,supply\n{CSV}demand,20,25,25", PLAIN, "network-min"),
    (f"Lista 2,,,,\nTurma,2024,,,\n,,,,\nCusto,D1,D2,D3,Oferta\n{CSV}Demanda,20,25,25,70", PLAIN, ""),
    (f"Transporte (custos)\n,D1,D2,D3,Total\n{CSV}Total,20,25,25,70", PLAIN, ""),
    (f"Custos,Destino,,,Capacidade\nOrigem,D1,D2,D3,\n{CSV}Demanda,20,25,25,", PLAIN, ""),
    (f"cost,D1,D2,D3,supply\n{CSV}demand,20,25,25,\nTotal,29,34.5,33,70", PLAIN, "network-left-out"),
    ("cost,D1,D2,D3,supply,obs\nS1,4,6,M,30,old\nS2,5,3.5,8,40,new\ndemand,20,25,25", PLAIN, "network-left-out"),
    (
        "costs\nD1  D2  D3  supply\nPlant 1  4  6  -  30\nDepot  5  3.5  8  40\ndemand 20 25 25",
        (("Plant 1", "Depot"), PLAIN[1]),
        "",
    ),
    ("cost,S1,S2,demand\nD1,4,5,20\nD2,6,3.5,25\nD3,M,8,25\nsupply,30,40", PLAIN, ""),
    ("cost,supply,D1,D2,D3\ndemand,,20,25,25\nS1,30,4,6,M\nS2,40,5,3.5,8", PLAIN, ""),
    (
        "Custo\tRio de Janeiro\tNatal\tGoiânia\tOferta\nSão Paulo\tR$ 4,00\tR$ 6,00\t\t30\nBelém\t5\t3,5\t8\t40\n"
        "Demanda\t20\t25\t25\t\n",
        TOWNS,
        "network-blanks",
    ),
    (
        "sep=;\n;Custos;;;;\n;;Loja 1;Loja 2;Loja 3;Oferta (un.)\nOrigem;Fábrica 1;4;6;X;30 un\n"
        ";Fábrica 2;5;3,5;8;40 un\n;Demanda;20;25;25;",
        NUMBERED,
        "",
    ),
    (
        "## Transportation costs\n\n| From \\ To | $D_1$ | $D_2$ | $D_3$ | Supply |\n| :- | -- | -- | -- | --: |\n"
        "| **S1** | 4 | 6 | $\\infty$ | 30 |\n| **S2** | 5 | 3.5 | 8 | 40 |\n| **Demand** | 20 | 25 | 25 | **70** |\n",
        PLAIN,
        "",
    ),
    (
        "|cost|D1|D2|D3|Supply|\n|-|-|-|-|-|\n|S1|$4|$6|-|30|\n|S2|$5|$3.50|$8|40|\n| |20|25|25| |\nIs it balanced?",
        PLAIN,
        "network-left-out",
    ),
    (
        '<table><caption>Custos</caption>\n<tr><td></td><th colspan="3">Destinos</th><th>Oferta</th></tr>\n'
        "<tr><th></th><th>D<sub>1</sub></th><th>D2</th><th>D3</th></tr>\n<tr>\n<td><p>S1</p></td>\n<td>4</td>"
        "<td>6</td><td>&infin;</td><td>30</td></tr><tr><td>S2</td><td>5</td><td>3,5</td><td>8</td><td>40</td></tr>"
        "<tr><td><b>Demanda</b></td><td>20</td><td>25</td><td>25</td><td>&nbsp;</td></tr></table>",
        PLAIN,
        "",
    ),
    (
        "\\begin{table}[h]\\caption{Custos}\n"
        "\\begin{tabular}{|l|ccc|c|}\\hline\n & \\multicolumn{3}{c|}{Destino} & \\\\\n"
        "\\diagbox{De}{Para} & $D_1$ & $D_{2}$ & $D_3$ & \\textbf{Oferta} \\\\ \\hline\n"
        "$S_1$ & 4 & 6 &\n $M$ & 30 \\\\\n"
        "$S_2$ & 5 & $\\frac{7}{2}$ & 8 & 40 \\\\ % the new plant\n\\hline Demanda & 20 & 25 & 25 & \\\\\n"
        "\\end{tabular}\\end{table}",
        PLAIN,
        "",
    ),
]


def read(text, lang="en"):
    reading = read_problem(text, lang=lang)
    return reading.problem.network, " ".join(notice.code for notice in reading.notices)


@pytest.mark.parametrize(("text", "names", "notices"), LAYOUTS)
def test_a_transportation_table_in_any_layout(text, names, notices):
    table, codes = read(text)
    assert (table.kind, table.sense, table.costs) == ("transportation", "min", COSTS)
    assert (table.supply, table.demand) == ((30, 40), (20, 25, 25))
    assert ((table.sources, table.destinations), codes) == (names, notices)


@pytest.mark.parametrize(
    ("text", "sense", "sources", "destinations", "notices"),
    [
        ("assignment max\nT1 T2\nA 3 4\nB 2 -", "max", "A B", "T1 T2", ""),
        ("Problema de designação (tempos)\n3 4\n2 M", "min", "S1 S2", "D1 D2", ""),
        ("Designação: maximizar o lucro\n,X,Y\nM,3,4\nN,2,x", "max", "M N", "X Y", ""),
        ("designação\nlucro;T1;T2\nA;3;4\nB;2;", "max", "A B", "T1 T2", "network-blanks network-max"),
        ("Hungarian method, costs\n  1 2\n1 3 4\n2 2 -", "min", "1 2", "1 2", ""),
        ("Assignment\n\t1\t2\nAna\t3\t4\nRui\t2\t-", "min", "Ana Rui", "1 2", "network-min"),
        ("Worker,Cut,Sew\nAna,3,4\nRui,2,M", "min", "Ana Rui", "Cut Sew", "read-as-assignment network-min"),
        ("assignment min\nT1 T2 supply\nA 3 4 1\nB 2 - 1\ndemand 1 1", "min", "A B", "T1 T2", ""),
        ("designação, custos\n[[3, 4], [2, inf]]", "min", "S1 S2", "D1 D2", ""),
        ("assignment min\n\\begin{bmatrix} 3 & 4 \\\\ 2 & \\infty \\end{bmatrix}", "min", "S1 S2", "D1 D2", ""),
    ],
)
def test_an_assignment_table(text, sense, sources, destinations, notices):
    table, codes = read(text)
    assert (table.kind, table.sense, table.costs, codes) == ("assignment", sense, ((3, 4), (2, None)), notices)
    assert (table.sources, table.destinations) == (tuple(sources.split()), tuple(destinations.split()))


@pytest.mark.parametrize(
    ("title", "sense", "notices"),
    [
        ("Assignment costs, max 30 t per plant", "min", "network-min"),
        ("Assignment of Max and Ana, times", "min", "network-min"),
        ("Designação: custo máximo de 30", "min", "network-min"),
        ("Designação: lucro por min", "max", "network-max"),
        ("Assignment, lucros\ntempo (min)", "max", "network-max"),
        ("Assignment: minimise cost (max 2 tasks)", "min", ""),
        ("Problema de designação (max)", "max", ""),
        ("Designação de lucro máximo", "max", ""),
        ("Maximum assignment", "max", ""),
        ("Assignment\nmax", "max", ""),
    ],
)
def test_only_a_max_or_min_that_is_said_of_the_objective_settles_the_sense(title, sense, notices):
    table, codes = read(f"{title}\nK L M\nA 1 2 3\nB 2 5 M\nC 1 1 1")
    assert (table.sense, table.destinations, table.costs[1], codes) == (sense, ("K", "L", "M"), (2, 5, None), notices)


@pytest.mark.parametrize(
    ("text", "names"),
    [
        ("transportation min\nD1 D2 D3 supply\n4 6 - 30 S1\n5 3.5 8 40 S2\n20 25 25 demand", PLAIN),
        ("transportation min\n1 2 3 supply\n4 6 - 30 S1\n5 3.5 8 40 S2\n20 25 25 demand", (PLAIN[0], COUNTED[1])),
        (
            "transporte min\nD1 D2 D3 oferta origem\n4 6 - 30 São Paulo\n5 3.5 8 40 Belém\n20 25 25",
            (TOWNS[0], PLAIN[1]),
        ),
        ("transportation min\nD1,D2,D3,Supply,\n4,6,M,30,S1\n5,3.5,8,40,S2\n20,25,25,,Demand", PLAIN),
        ("transportation min\nD1;D2;D3;Plant;Supply\n4;6;M;S1;30\n5;3.5;8;S2;40\n20;25;25;Demand;", PLAIN),
        ("transportation min\n|D1|D2|D3|Supply||\n|4|6|M|30|S1|\n|5|3.5|8|40|S2|\n|20|25|25||Demand|", PLAIN),
    ],
)
def test_names_after_the_numbers_are_read_with_a_notice(text, names):
    table, codes = read(text)
    assert (table.costs, table.supply, table.demand) == (COSTS, (30, 40), (20, 25, 25))
    assert ((table.sources, table.destinations), codes) == (names, "network-names-last")


@pytest.mark.parametrize("separator", " \t,")
def test_an_assignments_names_may_come_last_even_if_one_is_a_mark(separator):
    table, codes = read("assignment min\n" + "P Q\n1 2 K\n3 4 M\n5 6 N".replace(" ", separator))
    assert (table.sources, table.destinations, codes.split()[0]) == (("K", "M", "N"), ("P", "Q"), "network-names-last")
    assert table.costs == ((1, 2), (3, 4), (5, 6))


def test_remarks_beside_numbered_rows_are_no_names():
    table, codes = read("assignment min\nWorker,P,Q,Note\n1,3,4,ok\n2,5,6,late")
    assert (table.sources, table.costs, codes) == (("1", "2"), ((3, 4), (5, 6)), "network-left-out")


@pytest.mark.parametrize("lang", ["pt", "en"])
@pytest.mark.parametrize("heading", ["Assignment", "Assignment problem", "Designação", "designação min"])
def test_a_heading_is_no_tableaus_header(heading, lang):
    reading = read_problem(f"{heading}\n1\t2\nA\t3\t4", lang=lang)
    tables = [reading.problem.network, *(read(other.text, lang)[0] for other in reading.alternatives)]
    assert [table.sense for table in tables] == ["min"] + ["max"] * ("min" not in heading)
    assert all((table.sources, table.costs) == (("A",), ((3, 4),)) for table in tables)


def test_a_guessed_sense_has_its_other_reading():
    (other,) = read_problem("Lucro,D1,D2,Oferta\nS1,4,6,3\nDemanda,1,2").alternatives
    table, codes = read(other.text)
    assert (other.notice.code, table.sense, table.costs, codes) == ("network-max", "min", ((4, 6),), "")


@pytest.mark.parametrize(("lang", "supply", "other"), [("pt", 1500, Q(3, 2)), ("en", Q(3, 2), 1500)])
def test_a_number_that_reads_two_ways_follows_the_language_and_is_shown(lang, supply, other):
    reading = read_problem("transporte min\n;D1;oferta\nS1;4;1.500\ndemanda;1.500", lang=lang)
    assert reading.problem.network.supply == (supply,)
    assert read(reading.alternatives[0].text, lang)[0].supply == (other,)


def test_an_unlimited_supply_and_mixed_units_are_told():
    table, codes = read("Custo,D1,D2,Oferta\nS1,4 h,6 min,ilimitada\nS2,1 h,2 h,5\nDemanda,7,2")
    assert (table.supply, codes) == ((9, 5), "network-unlimited network-units balanced-with-dummy")


@pytest.mark.parametrize(
    ("text", "line", "column", "said"),
    [
        (TYPED.replace("4 6 -", "4 6"), 3, 1, "S1 needs 4 numbers, and has 3"),
        (TYPED.replace("8 40", "8 9 40"), 4, 14, "S2 needs 4 numbers, and has 5"),
        (TYPED.replace("25 25", "25"), 5, 1, "demand needs 3 numbers, and has 2"),
        (TYPED + " 5", 5, 17, "neither the total supply, 70"),
        (TYPED.replace("30", "-30"), 3, 10, "cannot be negative"),
        (TYPED.replace("20", "-20"), 5, 8, "cannot be negative"),
        (TYPED.replace("20", "-"), 5, 8, "not a number"),
        (TYPED.replace("3.5", "3o"), 4, 6, "“3o” is not a number"),
        (TYPED.replace("S1 4", "S1 four"), 3, 1, "needs 4 numbers"),
        (TYPED.replace("D3", "d1"), 2, 7, "stands twice"),
        (TYPED.replace("S2", "S1"), 4, 1, "stands twice"),
        (TYPED.replace("\ndemand 20 25 25", ""), 4, 1, "a row “demand”"),
        ("transportation min\nD1 D2\nS1 4 6\ndemand 1 2", 2, 4, "a column “supply”"),
        (",D1,D2,oferta\nS1,4,6,\nS2,1,2,3\ndemanda,1,2", 2, 1, "S1 needs 3 numbers, and has 2"),
        (",D1,D2,oferta\nS1,4,01/02/2024,3\nS2,1,2,3\ndemanda,1,2", 2, 6, "holds a date"),
        ("designação\n,T1,T2\nA,3\nB,1,2", 3, 1, "A needs 2 numbers, and has 1"),
        ("assignment min\nT1 T2 T3\nA 3 4\nB 1 2", 3, 1, "A needs 3 numbers, and has 2"),
        ("assignment min\nT1 T2\nA 3 4 5\nB 1 2\nC 1 2", 3, 7, "A needs 2 numbers, and has 3"),
        ("assignment min\nT1 T2\nA - -\nB - -", 3, 1, "no cell that may be used"),
        ("transportation\nD 4\ndemand\n2", 2, 1, "no cell that may be used"),
        ("assignment min\n1 2 A\n2 4 B", 2, 5, "“A” stands after the numbers"),
        ("assignment min\nP Q\n1 2 Plant 1\n3 4 Plant 2", 3, 5, "“Plant 1” stands after the numbers"),
        ("\n transportation max\n", 2, 2, "Nothing follows"),
        (
            "\\begin{tabular}{cc}\n & A & oferta \\\\\n$S_1$ & 4 & $-3$ \\\\\ndemanda & 3\\end{tabular}",
            3,
            14,
            "negative",
        ),
    ],
)
def test_a_fault_is_shown_at_its_place(text, line, column, said):
    with pytest.raises(InputError) as caught:
        read_problem(text)
    assert said in str(caught.value)
    assert (caught.value.line, caught.value.column) == (line, column)


@pytest.mark.parametrize("separator", [" ", "\t"])
@pytest.mark.parametrize("size", [limits.SESSION, limits.SOLVE])
def test_the_limits(size, separator):
    def table(rows, columns):
        head = ["from", *(f"D{j}" for j in range(columns)), "supply"]
        body = [[f"S{i}", *["7"] * (columns + 1)] for i in range(rows)]
        return "\n".join(separator.join(row) for row in (head, *body, ["demand", *["7"] * columns]))

    most = size.lines
    assert len(read_problem(table(most, most), size).problem.names) == most * most
    for text in (table(most + 1, 2), table(2, most + 1)):
        with pytest.raises(InputError, match=f"larger than {most} by {most}") as caught:
            read_problem(text, size)
        assert caught.value.code == "too-large"


def test_a_workbook_with_a_sum_in_its_corner_and_another_sheet():
    rows = [["Custos"], [], [None, *TOWNS[1], "Oferta"], ["São Paulo", 4, 6, "M", 30], ["Belém", 5, "=7/2", 8, 40]]
    data = workbook([["Notas"], ["Turma B"]], [*rows, ["Demanda", 20, 25, 25, "=SUM(E4:E5)"]])
    table, codes = read(text_of(data, "frete.xlsx"))
    assert (table.costs, table.sources, table.demand, codes) == (COSTS, TOWNS[0], (20, 25, 25), "table-sheet")


@pytest.mark.parametrize(
    "text",
    [
        "Problema de transporte\nmin z = 2x1 + 3x2\nx1 + x2 >= 4",
        "Fluxo máximo\nmax x1\nx1 - x2 = 0\nx2 - x3 = 4",
        "max 2x1 - x2 + 7",
        "transportation min\nmin 2x1 + 3x2\nx1 + x2 = 4",
        "# Problema de designação\nx1 x2 x3 b\nx3 1 2 1 4\nz -3 -5 0 0",
        "Transporte\n,x1,x2\nmin,2,3\noferta,1,1,at most,9\ndemanda,1,0,at least,4",
    ],
)
def test_a_linear_programme_under_such_a_title_is_still_one(text):
    problem = read_problem(text).problem
    assert problem.network is None
    assert problem.names[:2] == ("x1", "x2")


def test_a_table_of_resources_is_not_taken_for_one_of_costs():
    with pytest.raises(InputError, match="no column of relations"):
        read_problem(",Mesa,Cadeira,Disponibilidade\nMadeira,3,2,40\nHoras,1,2,30\nLucro,5,4\nDemanda,10,8")
