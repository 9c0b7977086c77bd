"""The cases with known answers. Every file in tests/cases joins, for the methods that are registered."""

import tomllib
from pathlib import Path

import pytest

from app.topics import MANIFESTS
from tests.play import label, variants

# A case may name a family in place of a method: it then holds under all their options.
FAMILIES = {
    "every-simplex": ("primal", "dual", "bounded-primal", "bounded-dual"),
    "every-integer": ("gomory", "branch-and-bound"),
}


def cases(having):
    """Parameters (case, method, options) for the cases with this key: "expect" or "move"."""
    return [
        pytest.param(case, method, options, id=f"{path.stem}:{case['name']}:{method}:{label(options)}")
        for path in sorted((Path(__file__).parent / "cases").glob("*.toml"))
        for case in tomllib.loads(path.read_text(encoding="utf-8"))["case"]
        if having in case and "typed" not in case
        for method, options in _runs(case)
    ]


def _runs(case):
    name = case["method"]
    if name in FAMILIES:
        return variants(*FAMILIES[name])
    return [(name, case.get("options", {}))] if name == "auto" or name in MANIFESTS else []


def shaped_like(expected, actual, prefix=False):
    """`actual`, cut down to the keys that `expected` has and, with `prefix`, to the length of its lists."""
    if isinstance(expected, dict) and isinstance(actual, dict):
        return {key: shaped_like(expected[key], actual[key], prefix) for key in expected if key in actual}
    if isinstance(expected, list) and isinstance(actual, list):
        start = [shaped_like(wanted, item, prefix) for wanted, item in zip(expected, actual, strict=False)]
        return start if prefix else start + actual[len(expected) :]
    return actual
