"""Where the templates, static files, migrations and walk-throughs are."""

from pathlib import Path

PACKAGE = Path(__file__).parent


def folder(name: str) -> Path:
    """A wheel carries these folders inside the package; a checkout keeps them at its root."""
    bundled = PACKAGE / "bundled" / name
    return bundled if bundled.is_dir() else PACKAGE.parent / name
