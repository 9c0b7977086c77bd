"""Cyrillic for pdflatex, in the AMS fonts. They come with amssymb, so that no language's package need be installed."""

# The letters by their places in the fonts, in runs.
_RUNS = {
    0: "ЊЉЏЭІЄЂЋњљџэієђћЮЖЙЁѴѲЅЯюжйёѵѳѕя",
    65: "АБЦДЕФГХИЈКЛМНОПЧРСТУВЩШЫЗ",
    94: "ЬЪ",
    97: "абцдефгхијклмнопчрстувщшыз",
    125: "№ьъ",
}
_GLYPHS = {letter: rf"\char{place}" for start, run in _RUNS.items() for place, letter in enumerate(run, start)}
# The fonts have a diaeresis at 32, an acute at 38, a breve at 64 and a dotless i at 61.
_GLYPHS |= {"Ї": r"\accent32\char4", "ї": r"\accent32\char61"}
_GLYPHS |= {letter: r"\accent38" + _GLYPHS[bare] for letter, bare in zip("ЃѓЌќ", "ГгКк", strict=True)}
_GLYPHS |= {letter: r"\accent64" + _GLYPHS[bare] for letter, bare in zip("Ўў", "Уу", strict=True)}
LETTERS = frozenset(_GLYPHS)
_FONTS = r"""% Cyrillic letters, from the AMS fonts.
\DeclareFontFamily{U}{amscyr}{}
\DeclareFontShape{U}{amscyr}{m}{n}{<->wncyr10}{}
\DeclareFontShape{U}{amscyr}{m}{it}{<->wncyi10}{}
\DeclareFontShape{U}{amscyr}{bx}{n}{<->wncyb10}{}
\DeclareFontShape{U}{amscyr}{bx}{it}{<->wncyb10}{}
\newcommand{\cyrillic}[2]{\DeclareUnicodeCharacter{#1}{{\fontencoding{U}\fontfamily{amscyr}\selectfont#2}}}
"""


def cyrillic_preamble(body: str) -> str:
    """Declares the whole alphabet, for whoever edits the file. It is empty for a body with no such letter."""
    if LETTERS.isdisjoint(body):
        return ""
    declared = [rf"\cyrillic{{{ord(letter):04X}}}{{{glyph}}}" for letter, glyph in sorted(_GLYPHS.items())]
    return f"\n\n{_FONTS}" + "\n".join("".join(declared[i : i + 4]) for i in range(0, len(declared), 4))
