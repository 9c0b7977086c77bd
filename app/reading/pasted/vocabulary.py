"""The words and signs of a typed problem, in both languages. They are matched in lower case, without accents."""


def _words(pattern: str) -> str:
    return rf"(?:{pattern})(?!\w)"


def _in_words(than: str, que: str, briefly: str) -> str:
    """The pattern of a relation in words. It counts only before the number that ends a line; elsewhere it is prose."""
    words = rf"{than} than or equal to|{que}(?:es)? ou igua(?:l|is)(?: a| que)?|{briefly}"
    return rf"(?<=[0-9] )(?:(?:is|must be|deve ser) )?(?:{words})(?= -?[0-9][0-9.,/]{{0,80}} ?\n)"


_IN = r"(?:∈|in |em |pertencem? a |e (?=[{]))"
_ZERO_ONE = r"\{ ?0 ?[,;] ?1 ?\}"
_POWER = r"(?: ?\^ ?(?:[0-9]+|[nmp]))?"
_PLUS = rf"{_POWER} ?[_^]?(?:\+|≥ ?0)"
_BEING = r"(?:(?:is|are|must be|sao|sejam?|devem? ser) (?:(?:an?|uma?) )?|uma? )?"
_THINGS = r"(?:variables?|variave(?:l|is)|numbers?|numeros?|values?|valor(?:es)?)"

# What may be said of a variable, tried in this order.
KINDS = {
    "binary": rf"binary|binaries|binari[oa]s?|bin|booleans?|boolean[oa]s?|(?:= ?)?0 o[ru] 1"
    rf"|(?:{_IN}|=) ?{_ZERO_ONE}{_POWER}|∈ ?b{_POWER}",
    "natural": "naturals?|naturais"
    rf"|{_IN} ?(?:z{_PLUS}{_POWER}|n(?:_?0)?{_POWER}|\{{ ?0, ?1,(?: ?[23],)* ?\.\.\. ?\}})",
    "integer": rf"integer[- ]valued|integers?|integral|whole(?= numbers?(?!\w))|inteir[oa]s?|int|{_IN} ?z{_POWER}",
    "nonnegative": rf"(?:non|nao)[- ]{{0,3}}negativ(?:e|[oa]s?)|{_IN} ?r{_PLUS}{_POWER}",
    "nonpositive": rf"(?:non|nao)[- ]{{0,3}}positiv(?:e|[oa]s?)|∈ ?r{_POWER} ?[_^]?-",
    "positive": r"positiv(?:e|[oa]s?)",
    "negative": r"negativ(?:e|[oa]s?)",
    "free": r"(?:free|unrestricted|unconstrained|livres?|irrestrit[oa]s?)(?: (?:in|of|em|de|no) si(?:gn|nal))?"
    rf"|urs|u\.r\.s|sem restric(?:ao|oes)(?: de sinal)?|(?:de )?qualquer(?: sinal)?|quaisquer"
    rf"|[≷≶⋛⋚] ?0|{_IN} ?r{_POWER}",
    "continuous": r"continuous|continu[oa]s?|reals?|reais",
}
_KIND = "|".join(f"(?:{pattern})" for pattern in KINDS.values())
KIND = rf"{_BEING}(?:{_THINGS} )?(?:{{kinds}})(?: {_THINGS})?"

_FOR = r"(?:∀|(?:for|para|p/)(?: (?:all|each|every|tod[oa]s?|cada))? )"
_STEP = r"(?: ?,? ?\.{2,3} ?,? ?| ?, ?| (?:a|to|ate|e|and) |:)"
_VALUES = rf"[0-9]+(?:{_STEP}(?:[0-9]+|[nmp])(?!\w))"
_LETTERS = r"[ijk](?: ?, ?[ijk])?"
_INDEX = rf"(?:{_FOR} ?)?{_LETTERS} ?(?:=|∈|in ) ?\{{? ?{_VALUES}+(?: ?\}})?|{_FOR} ?{_LETTERS}(?: ?= ?[0-9]+)?"
INDEX = rf"\( ?(?:{_INDEX}) ?\)|(?:{_INDEX})(?!\w)"

_CONSTRAINTS = r"(?:constraints|restrictions|restricoes)"
_SUBJECT_TO = (
    r"subject(?:ed)? to|subj\.? to|such that|given that(?=.{0,200}[<>≤≥])"
    r"|suj(?:eit[oa]s?|\.)? ?as?|ta(?:l|is) que|s ?[./] ?[tar]|t\.q"
)

# Tried in this order. Most tokens are of the first few types, which no keyword can begin like.
TOKENS = {
    "END": r"\n",
    "ARROW": r"-{1,2}>(?!=)|→|=>(?= ?m(?:ax|in))",
    "SIGN": r"[-+]",
    "NAME": r"[a-z][0-9]+(?!\w)",
    "KIND": _words(KIND.replace("{kinds}", _KIND)),
    "NUMBER": r"(?:[0-9]+(?:[.,][0-9]+)*|\.[0-9]+)(?:e[-+]?[0-9]+)?",
    "AT_MOST": r"< ?=|= ?<|≤|<(?!>)|" + _in_words("less", "menor", "at most|no maximo"),
    "AT_LEAST": r"> ?=|= ?>|≥|>|" + _in_words("greater", "maior", "at least|no minimo|pelo menos"),
    "EQUALS": r":=|==?",
    "SENSE": _words(r"(?:max|min)(?:imi[sz](?:e|ar|ing)|imum)?") + r"(?:\.(?![0-9]))?",
    "HEADING": _words(rf"(?:{_SUBJECT_TO})(?: (?:the )?(?:following |seguintes )?{_CONSTRAINTS})?|{_CONSTRAINTS}|st|sa")
    + r"(?:\.(?![0-9]))?(?: ?:)?",
    "WHERE": _words("where|with|onde|com|sendo|em que") + "(?: ?:)?",
    "BOUNDS": _words("bounds|limites(?= ?:?\n)") + "(?: ?:)?",
    "ALL": _words(rf"(?:all|tod[oa]s)(?: (?:the|[oa]s))?(?: {_THINGS})?|(?:the|as) {_THINGS}"),
    "AND": _words("and|e") + "|&|∧",
    "INFINITY": _words("inf(?:inity|init[oa])?") + "|∞",
    "WORD": r"[^\W\d_]\w*",
    "DOTS": r"\.{2,}|\. \. \.",
    "DOT": r"\.",
    "COMMA": ",",
    "SEMICOLON": ";",
    "COLON": ":",
    "TIMES": r"\*",
    "OVER": "/",
    "POWER": r"\^",
    "OPEN": r"[(\[{]",
    "CLOSE": r"[)\]}]",
    "OTHER": r"\\[a-z]+|<>|!=|[^ ]",
}
INEQUALITIES = frozenset({"AT_MOST", "AT_LEAST"})
RELATIONS = INEQUALITIES | {"EQUALS"}
OPERATORS = frozenset({"SIGN", "TIMES", "OVER", "POWER"})
SEPARATORS = frozenset({"COMMA", "AND", "SEMICOLON", "HEADING", "WHERE"})
# These never name a variable. Any other keyword of one word does, in a text that does arithmetic with it.
RESERVED = (
    r"(?:max|min)(?:imi[sz]e|imizar)?|free|livres?|integers?|inteir[oa]s?|binary|binari[oa]s?|inf(?:inity)?|bounds"
)
# For the stages that see a text before it is scanned.
INEQUALITY_TEXT = r"(?<![-=/<])>(?![^\n]{0,40}</)|=>|<(?![/!]|br|[a-z]{1,6}>)|[≤≥⩽⩾≦≧]|(?:\\|&)[lg](?:eq?|t)(?![a-z])"
RELATION_TEXT = rf"=|{INEQUALITY_TEXT}"
SENSE_TEXT = (
    r"(?<![^\W\d])(?:[Mm][aáAÁ][xX]|[Mm][iíIÍ][nN])(?:[iI][mM][iI][szSZ]\w*|[imIM]{2}[uU][mM]|[iZz]?)(?![^\W\d])"
)
# What a misspelt word may have been meant for.
SPELLINGS = (
    *("max", "min", "maximize", "minimize", "maximizar", "minimizar", "subject to", "sujeito a", "bounds"),
    *("free", "integer", "binary", "unrestricted", "nonnegative"),
    *("livre", "inteiro", "inteiras", "binária", "irrestrita"),
)
