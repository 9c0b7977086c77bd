"""What Pivô tells a user about their input. The words are translated at the edge."""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field


def N_(message: str) -> str:
    """Marks a message for the catalogue without translating it yet."""
    return message


class InputError(Exception):
    """Input that cannot be used. `message` is a catalogue entry, and `about` fills its placeholders."""

    def __init__(
        self, code: str, message: str, *, line: int | None = None, column: int | None = None, **about: object
    ) -> None:
        super().__init__(message.format(**about))
        self.code = code
        self.message = message
        self.about = {name: str(value) for name, value in about.items()}
        self.line = line
        self.column = column

    def __reduce__(self) -> tuple[object, ...]:
        """So that it can come back from another process, whatever a subclass's constructor takes."""
        return Exception.__new__, (type(self), *self.args), vars(self)

    def at(self, line: int | None, column: int | None) -> "InputError":
        """The same error, placed here unless it already has a closer place."""
        if self.line is None:
            self.line, self.column = line, column
        return self


@contextmanager
def errors_at(line: int, column: int) -> Iterator[None]:
    """Gives this place to an error that has none yet."""
    try:
        yield
    except InputError as error:
        raise error.at(line, column) from None


class Unsuited(InputError):
    """A method does not fit the problem. `instead` names one that does."""

    def __init__(self, message: str, instead: str, **about: object) -> None:
        super().__init__("not-applicable", message, line=None, column=None, instead=instead, **about)
        self.instead = instead


@dataclass(frozen=True)
class Notice:
    """Something assumed on the user's behalf. It is stored, so its wording is looked up by `code`."""

    code: str
    about: dict[str, str] = field(default_factory=dict)


def excerpt(text: object, length: int = 40) -> str:
    """A user's text, short and printable enough to quote in a message."""
    whole = str(text)
    shown = "".join(c if c.isprintable() else f"U+{ord(c):04X}" for c in whole[:length])
    return shown + "…" * (len(whole) > length)
