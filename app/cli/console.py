"""Speaks to the console, which may not know UTF-8, in the user's language: typer's own help is only in English."""

import locale
import os
import sys
import unicodedata
from collections.abc import Sequence
from difflib import get_close_matches
from itertools import pairwise
from typing import Annotated, Any, TextIO

import typer
from typer.core import TyperCommand, TyperGroup

from app.explain.language import ENGLISH, Language, known_language
from app.model.errors import N_, InputError, excerpt

_SPELT = {"≤": "<=", "≥": ">=", "≠": "!=", "≈": "~", "−": "-", "⁻": "-", "–": "-", "—": "-", "←": "<-", "→": "->"}
_SPELT |= {"·": "*", "×": "*", "÷": "/", "∞": "inf", "∈": "in", "“": '"', "”": '"', "‘": "'", "’": "'", "′": "'"}

Lang = Annotated[str | None, typer.Option(metavar="pt|en", help=N_("The language. Default: the system's."))]


def language_of(arguments: Sequence[str]) -> Language:
    """`--lang` is looked for before the arguments are parsed, so that it covers their errors too."""
    words = [word for argument in arguments for word in argument.split("=", 1)]
    asked = [tag for flag, tag in pairwise(words) if flag == "--lang"]
    return known_language(asked[-1] if asked else None) or known_language(_locale_name()) or ENGLISH


def _locale_name() -> str | None:
    for variable in ("LC_ALL", "LC_MESSAGES", "LANG"):
        if name := os.environ.get(variable):
            return name
    if sys.platform == "win32":
        import ctypes

        return locale.windows_locale.get(ctypes.windll.kernel32.GetUserDefaultUILanguage())
    return None


def spelt_for(stream: TextIO, text: str) -> str:
    """The text, with a plain spelling of whatever the stream's encoding lacks."""
    encoding = stream.encoding or "ascii"
    lacking = (character for character in set(text) if not character.encode(encoding, "ignore"))
    return text.translate({ord(character): _plain(character) for character in lacking})


def _plain(character: str) -> str:
    """
    >>> [_plain(character) for character in "≤ã木"]
    ['<=', 'a', 'U+6728']
    """
    unaccented = unicodedata.normalize("NFKD", character).encode("ascii", "ignore").decode()
    return _SPELT.get(character) or unaccented or f"U+{ord(character):04X}"


def complain(message: str, *details: str) -> None:
    print(spelt_for(sys.stderr, "\n".join([f"pivo: {message}", *details])), file=sys.stderr)


# Typer's contexts and formatters are of private classes, hence `Any` throughout.


class Command(TyperCommand):
    allow_extra_args = True

    def parse_args(self, ctx: Any, args: list[str]) -> list[str]:
        if extra := super().parse_args(ctx, args):
            raise InputError("usage", N_("“{text}” was not expected here."), text=excerpt(extra[0]))
        return extra

    def get_help(self, ctx: Any) -> str:
        return _help(self, ctx)


class Group(TyperGroup):
    def resolve_command(self, ctx: Any, args: list[str]) -> Any:
        if args[0] not in self.commands:
            message = N_("There is no command “{command}”. Choose among: {known}.")
            raise InputError("usage", message, command=excerpt(args[0]), known=", ".join(self.commands))
        return super().resolve_command(ctx, args)

    def get_help(self, ctx: Any) -> str:
        return _help(self, ctx)


def _help(command: Command | Group, ctx: Any) -> str:
    language: Language = ctx.obj
    say, page = language.say, ctx.make_formatter()
    arguments = [(_name(each, language), _about(each, language)) for each in command.params if not _is_option(each)]
    options = [(_flags(each, language), _about(each, language)) for each in command.params if _is_option(each)]
    options.append(("-h, --help", language.say("Show this help.")))
    commands = [(name, say(each.help)) for name, each in getattr(command, "commands", {}).items()]
    takes = [language.say("[OPTIONS]"), *(name for name, _ in arguments), *[language.say("[COMMAND]")] * bool(commands)]
    page.write_usage(ctx.command_path, " ".join(takes), prefix=language.say("Usage:") + " ")
    page.write_paragraph()
    page.write_text(say(str(command.help)))
    for title, rows in ((N_("Commands"), commands), (N_("Arguments"), arguments), (N_("Options"), options)):
        if rows:
            with page.section(say(title)):
                page.write_dl(rows)
    return spelt_for(sys.stdout, page.getvalue().rstrip())


def _is_option(parameter: Any) -> bool:
    return bool(parameter.opts[0].startswith("-"))


def _name(parameter: Any, language: Language) -> str:
    return str(parameter.opts[0]) if _is_option(parameter) else language.say(parameter.metavar)


def _flags(option: Any, language: Language) -> str:
    flags = ", ".join(sorted(option.opts, key=len))
    return f"{flags} {language.say(option.metavar)}" if option.metavar else flags


def _about(parameter: Any, language: Language) -> str:
    about = language.say(parameter.help)
    return about + " " + language.say("Default: {value}.", value=parameter.default) if parameter.default else about


def usage_error(error: typer.TyperException, language: Language) -> list[str]:
    """The cause, and where to read more."""
    context = getattr(error, "ctx", None)
    command = context.command_path if context else "pivo"
    return [_cause(error, language), language.say("For help, run: {command} --help", command=command)]


def _cause(error: Any, language: Language) -> str:
    match type(error).__name__:
        case "NoSuchOption":
            flags = [flag for parameter in error.ctx.command.params for flag in parameter.opts]
            cause = language.say("There is no option {option}.", option=excerpt(error.option_name))
            close = get_close_matches(error.option_name, flags, n=1, cutoff=0.7)
            return cause + " " + language.say("Did you mean {option}?", option=close[0]) if close else cause
        case "BadOptionUsage" if "not take" in error.message:
            return language.say("The option {option} takes no value.", option=error.option_name)
        case "BadOptionUsage":
            return language.say("The option {option} needs a value.", option=error.option_name)
        case "MissingParameter":
            name = _name(error.param, language)
            return language.say("{name} is missing. {about}", name=name, about=language.say(error.param.help))
        case "BadParameter" if error.param:
            about = language.say(error.param.help)
            return language.say("The value of {option} is not valid. {about}", option=error.param.opts[0], about=about)
    return language.say("The command line could not be understood.")
