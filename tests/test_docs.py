"""The manual names everything that it must, and its links lead somewhere."""

import re
from pathlib import Path

import pytest

from app.settings import Settings
from app.topics import MANIFESTS

ROOT = Path(__file__).parents[1]
PAGES = sorted([*ROOT.glob("README*.md"), *ROOT.glob("docs/*.md")])


def rows(page):
    return dict(re.findall(r"(?m)^\| `([\w-]+)` \|(.*)$", (ROOT / "docs" / page).read_text("utf-8"))[::-1])


def test_every_setting_has_its_row():
    assert {f"PIVO_{name.upper()}" for name in Settings.model_fields} == set(rows("department.md"))


def test_every_method_has_its_row():
    assert set(MANIFESTS) <= set(rows("methods.md"))


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_to_a_page_and_a_heading(page):
    for path, anchor in re.findall(r"\]\((?!http)([^)#\s]*)#?([^)\s]*)\)", page.read_text("utf-8")):
        target = page.parent / path if path else page
        assert target.exists(), path
        if anchor:
            headings = re.findall(r"(?m)^#+ (.*)", target.read_text("utf-8"))
            assert anchor in [re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings]
