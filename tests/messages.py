"""Every message that the source can show, found as Babel finds them."""

from functools import cache
from pathlib import Path

from babel.messages.extract import extract_from_file

ROOT = Path(__file__).parent.parent
KEYWORDS = dict.fromkeys(["N_", "_", "say", "sentence", "text"])


@cache
def source_messages(*folders):
    """Each message, with the first file that holds it."""
    found = {}
    for folder in folders or (ROOT / "app", ROOT / "templates"):
        for path in sorted(folder.rglob("*")) if folder.is_dir() else [folder]:
            if method := {".py": "python", ".html": "jinja2.ext:babel_extract"}.get(path.suffix):
                for _, message, _, _ in extract_from_file(method, path, KEYWORDS, options={"silent": "false"}):
                    found.setdefault(message, path)
    return found
