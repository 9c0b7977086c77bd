"""What the words around a table or a network say, in Portuguese and English. They are matched by `key_of`."""

import re
from collections.abc import Mapping
from typing import Literal, TypeVar

from app.model.lazy import regex
from app.model.networks import Kind

Margin = Literal["supply", "demand"]
Role = Literal["tail", "head", "arc", "cost", "capacity", "node", "supply", "demand", "balance"]
T = TypeVar("T")

# The first line as Pivô writes it.
PLAIN_HEADING = regex(
    r"\s*(?:(?:transportation|assignment) (?:min|max)|(?:shortest path|max flow) from .+|spanning tree|min cost flow)"
    r" *(?:\r|\n|\Z)"
)
KINDS: dict[Kind, str] = {
    "min-cost-flow": r"min(?:imum|imal)?[- ]cost (?:network )?flow|fluxo (?:\w+ ){1,3}custo minimo|transs?hipment"
    r"|transbordo",
    "max-flow": r"max(?:imum|imal)?[- ]?flow|fluxo maximo|vazao maxima|ford.fulkerson",
    "shortest-path": r"shortest[- ](?:path|route)s?|caminhos? (?:minimos?|mais curtos?|de (?:custo minimo|menor custo))"
    r"|menor (?:caminho|rota)|rota (?:minima|mais curta)|dijkstra|bellman.ford",
    "spanning-tree": r"spanning[- ]tree|arvore (?:geradora|de expansao|de extensao|minima)|kruskal|prim|mst|agm",
    "assignment": r"assignment|designacao|atribuicao|afec?tacao|alocacao|hungarian|hungaro",
    "transportation": r"transportation|transport|transportes?|vogel|north.?west corner|canto noroeste",
}
TABLE_HEADING = regex(rf"(?:{KINDS['assignment']}|{KINDS['transportation']}) (?:min|max) *[\r\n]")
_KIND = regex(r"\b(?:" + "|".join(f"({pattern})" for pattern in KINDS.values()) + r")\b")
TITLE = regex(
    r"(?:exercicio|exercise|exemplo|example|problema?|questao|question|tabela|table|quadro|figura|figure|lista|turma)\b"
)
UNDIRECTED = regex(r"\b(?:undirected|two.way|nao.(?:direcionad|orientad|dirigid)\w+|mao dupla|bidirec\w+)")
DIRECTED = regex(r"\b(?:directed|one.way|(?:direcionad|orientad|dirigid)\w+|digra(?:ph|fo)|mao unica)")
EFFORT = regex(r"\b(?:custos?|costs?|tempos?|times?|horas|hours|distanc\w+|fretes?)\b")

_AFTER = (
    r"(?: (?:total|mensal|semanal|diaria|anual|(?:max|min)(?:im[ao]|imum)?|unitari[oa]|units?"
    r"|(?:d[aeo]s?|of|per|por|em|in) .+))?"
    r"(?: ?[(\[].*[)\]])?[.:]?"
)
_BEFORE = r"(?:(?:total|unit|monthly|weekly|daily|annual|plant|factory|production|market|max\w*\.?|quantidade) )?"
_SUPPLY = r"suppl(?:y|ies)|ofertas?|availab\w+|disp(?:on\w+|\.)?|fornecimento|suprimento|producao|estoque|output"
_DEMAND = r"demands?|demandas?|procura|necessidades?|require(?:ments?|d)|needs?|pedidos?|consumo"
_CAPACITY = r"capacit(?:y|ies)|capacidades?|cap"


def _titles(patterns: Mapping[T, str]) -> dict[T, re.Pattern[str]]:
    return {meaning: regex(f"{_BEFORE}(?:{pattern}){_AFTER}") for meaning, pattern in patterns.items()}


_MARGINS: dict[Margin, re.Pattern[str]] = _titles(
    {"supply": f"{_SUPPLY}|{_CAPACITY}|a_?i", "demand": f"{_DEMAND}|b_?j"}
)
_ROLES: dict[Role, re.Pattern[str]] = _titles(
    {
        "tail": r"from(?: node)?|de|origem|origin|source|tail|start|inicio|(?:no|vertice) (?:inicial|de origem)"
        r"|(?:node|no) ?1|i",
        "head": r"to(?: node)?|para|ate|destino|destination|target|head|end|fim|(?:no|vertice) (?:final|de destino)"
        r"|(?:node|no) ?2|j",
        "arc": r"arcs?|arcos?|edges?|arestas?|links?|ligacao|trecho|rota|route",
        "cost": r"costs?|custos?|weight|peso|length|comprimento|dist(?:ance|ancia)?|time|tempo|km|c_?ij",
        "capacity": f"{_CAPACITY}|upper bound|limite superior|u_?ij",
        "node": r"nodes?|nos?|vertex|vertices?",
        "balance": r"supply ?/ ?demand|oferta ?/ ?demanda|balance|saldo|net supply|b_?i?",
        "supply": _SUPPLY,
        "demand": _DEMAND,
    }
)
# One of these stands near an end of any table or network that has no heading.
TELLING = regex(rf"\b(?:{_SUPPLY}|{_DEMAND}|{_CAPACITY}|from|para|destino|arcs?|arcos?)\b|->|→|\w ?-- ?\w")
TOTAL = regex(r"tota(?:l|is|ls)|soma|sum")
# What stands over the rows' names.
CORNER = regex(
    r".*[/\\].*|de|from|to|para|orige(?:m|ns)|origins?|sources?|fontes?|fabricas?|plants?|factory|factories|nodes?|nos?"
    r"|workers?|operari[oa]s?|pessoas?|maquinas?|machines?|tarefas?|tasks?|jobs?|custos?|costs?|lucros?|profits?"
)
UNLIMITED = regex(r"\+?(?:m|∞|oo|inf|infinity|infinit[aeo])|unlimited|ilimitad[ao]|sem limite")
FORBIDDEN = regex(rf"[-−]?(?:{UNLIMITED.pattern})|[-−–—]{{1,3}}|[x×✗*]|n/?a|proibid[ao]|forbidden")
UNIT = regex(
    r"km|mi|miles|milhas|t|tons?|toneladas?|kg|un|und|unid|unidades|units|h|hours|horas|min|minutes|minutos|dias|days"
    r"|l|litros|m3|mw|kwh|mbps|reais|dollars|euros|caixas"
)
CURRENCY = regex(r"(?:r|us)?\$|[€£]")

ARROW = regex(r"-{1,2}>|[→⟶➔➜⇒]")
BACK_ARROW = regex(r"<-{1,2}|[←⟵]")
EDGE = regex(r"<-{1,2}>|-{2,3}|[↔⟷—]")
DASH = regex(r"[-–−]")
FROM = regex(r"from|between|d[aeo]|desde|entre")
TO = regex(rf"to|and|a|ao|ate|para|e|{ARROW.pattern}")
# Words that may stand before a node's name, and among an arc's numbers.
NODE = regex(r"[ao]|the|node|no|vertex|vertice|city|cidade|source|sink|fonte|origem|destino|sumidouro")
FILLER = regex(r"with|com|and|e|of|de")
# Says no more of a number than that it is the arc's.
VALUE = regex(r"value|valor|vale|is")
START = regex(r"source|start|origin|from|origem|fonte|inicio")
END = regex(r"sink|end|target|destination|to|destino|sumidouro|sorvedouro|fim")


def kind_in(key: str) -> Kind | None:
    """The kind that a title names. Any title may speak of transport, so another kind beside it wins.

    >>> kind_in("problema de transporte com transbordo"), kind_in("caminho minimo de a a d"), kind_in("lista 2")
    ('min-cost-flow', 'shortest-path', None)
    """
    named = [list(KINDS)[match.lastindex - 1] for match in _KIND.finditer(key) if match.lastindex]
    return min(named, key=lambda kind: kind == "transportation", default=None)


def margin_in(key: str) -> Margin | None:
    return next((margin for margin, pattern in _MARGINS.items() if pattern.fullmatch(key)), None)


def role_in(key: str) -> Role | None:
    return next((role for role, pattern in _ROLES.items() if pattern.fullmatch(key)), None)
