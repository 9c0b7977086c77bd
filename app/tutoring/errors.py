"""Requests that are well formed, and still refused."""

from app.model.errors import N_, InputError

ANOTHER_BROWSER = N_("This session belongs to another browser. Make a copy to carry on from here.")


class NotFound(InputError):
    def __init__(self, message: str = N_("There is no such session. Check that the link is complete.")) -> None:
        super().__init__("not-found", message)


class Forbidden(InputError):
    def __init__(self, message: str = ANOTHER_BROWSER) -> None:
        super().__init__("forbidden", message)


class Stale(InputError):
    def __init__(self) -> None:
        message = N_("The session had already moved on, perhaps in another tab. That move changed nothing.")
        super().__init__("stale-step", message)
