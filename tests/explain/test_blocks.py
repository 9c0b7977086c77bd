"""A section may put off making its blocks."""

from dataclasses import replace

from app.explain.blocks import Section, Sentence

BLOCKS = (Sentence(("Text",)),)


def test_blocks_are_made_once_and_only_when_read():
    calls = []
    section = Section(("Title",), lambda: calls.append(1) or BLOCKS)
    assert section.title == ("Title",) and not calls
    assert section.blocks == section.blocks == BLOCKS
    assert len(calls) == 1


def test_a_section_that_waits_is_copied_and_compared_as_any_other():
    assert replace(Section(("Old",), lambda: BLOCKS), title=("New",)) == Section(("New",), BLOCKS)
