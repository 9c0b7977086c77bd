import random
import re
from dataclasses import replace
from html.parser import HTMLParser
from itertools import pairwise

import pytest

from app.explain.blocks import Tree, TreeNode
from app.resources import folder
from app.writers import html, paper, trees
from app.writers.formats import FORMATS
from app.writers.html import HtmlWriter
from tests.writers.samples import MARKUP, bushy, chain, document, tree
from tests.writers.test_latex import body, compiled, needs_pdflatex
from tests.writers.test_pdf import pages


class Nesting(HTMLParser):
    """Each title's parent in the nested lists, and how deep the elements go."""

    def __init__(self, html):
        super().__init__()
        self.parents, self.items, self.depth, self.deepest = {}, [None], 0, 0
        self.feed(html)

    def handle_starttag(self, tag, attributes):
        self.depth += 1
        self.deepest = max(self.deepest, self.depth)
        self.items += [None] * (tag == "li")

    def handle_endtag(self, tag):
        self.depth -= 1
        if tag == "li":
            self.items.pop()

    def handle_data(self, data):
        if (title := re.search(r"n(\d{4})", data)) and self.items[-1] is None:
            self.items[-1] = int(title[1])
            self.parents.setdefault(self.items[-1], self.items[-2])


def text(block):
    return FORMATS["text"].write(document(block)).decode()


@pytest.mark.parametrize("seed", range(20))
def test_boxes_never_overlap_and_edges_never_cross(seed):
    draw = random.Random(seed)
    whole = tree([None, *(draw.randrange(max(0, i - 6), i) for i in range(1, 50))])
    places, children = trees.places(whole), trees.children_of(whole)
    assert min(place.column for place in places.values()) == 0
    level = children[None]
    while level:
        assert all(places[b.id].column - places[a.id].column >= 2 for a, b in pairwise(level))
        for node in level:
            if columns := [places[child.id].column for child in children[node.id]]:
                assert places[node.id].column == (columns[0] + columns[-1]) // 2
        level = [child for node in level for child in children[node.id]]


def test_text_joins_each_node_to_its_parent():
    assert text(tree([None, 0, 0, 1, 1])).splitlines()[-5:] == [
        "  • n0000: z = 40/7; branched",
        "  ├─• n0001 [x1 ≤ 1]: z = 41/7; branched",
        "  │ ├─⊘ n0003 [x1 ≤ 3]: z = 43/7; pruned",
        "  │ └─✓ n0004 [x1 ≤ 4]: z = 44/7; found",
        "  └─× n0002 [x1 ≤ 2]: z = 42/7; infeasible",
    ]


@pytest.mark.parametrize("parents", [bushy(9), bushy(101), chain(5000)], ids=len)
def test_the_lists_nest_as_the_tree_does_but_never_deeply(parents):
    nesting = Nesting(HtmlWriter().block(tree(parents)))
    assert nesting.parents == dict(enumerate(parents))
    assert nesting.deepest < 50


def test_a_long_chain_is_printed_whole_within_the_line():
    long = tree(chain(5000))
    assert max(map(len, text(long).splitlines())) <= 80
    for written in (text(long), body(document(long))):
        assert len(set(re.findall(r"n\d{4}", written))) == 5000


def test_a_node_is_a_button_only_in_a_form():
    block = tree([None, 0, 0], ["open", "pruned"])
    assert re.findall(r'<button [^>]*form="move" name="answer" value="(.*?)"', HtmlWriter("move").block(block)) == ["1"]
    assert "<button" not in HtmlWriter().block(block)


def test_only_finished_branches_fold_and_only_while_work_is_left():
    finished = tree(bushy(101), ["pruned"])
    assert "<details" not in HtmlWriter().block(finished)
    last = replace(finished.nodes[-1], fate="open")
    html = HtmlWriter().block(Tree((*finished.nodes[:-1], last), ""))
    unfolded = re.sub("<details>.*?</details>", "", html)
    assert "n0100" in unfolded and unfolded.count('class="node"') < 30 and html.count('class="node"') == 101


def test_the_style_sheet_has_every_size_and_place():
    css = (folder("static") / "css" / "tree.css").read_text(encoding="utf-8")
    given = {"box": html.BOXES, "room": html.ROOMS, "column": range(2 * html.MOST_ACROSS - 1)}
    assert all(f'[data-{name}="{n}"] {{ --{name}: {n}; }}' in css for name, values in given.items() for n in values)
    assert css in FORMATS["html"].write(document(tree([None]))).decode()


def test_paper_draws_what_fits_and_indents_the_rest():
    assert paper.lay_out_tree(tree(bushy(25)), paper.TEXT_WIDTH)
    assert not paper.lay_out_tree(tree(bushy(79)), paper.TEXT_WIDTH) and not paper.lay_out_tree(
        tree(chain(30)), paper.TEXT_WIDTH
    )
    for size in (25, 101):
        assert len(set(re.findall(r"n\d{4}", "".join(pages(document(tree(bushy(size)))))))) == size


def test_markup_in_a_node_stays_text():
    block = Tree((TreeNode(MARKUP, None, (MARKUP,), (MARKUP,), ((MARKUP,),), "open", (MARKUP,), '"><i>'),), '"><i>')
    assert "<i>" not in HtmlWriter("move").block(block) and r"\input" not in body(document(block))
    assert "".join(pages(document(block))).count(MARKUP.replace(" ", "")) == 4


@needs_pdflatex
def test_an_empty_tree_and_a_bare_node_are_harmless(tmp_path):
    doc = document(Tree((), ""), Tree((TreeNode("a", None, ()), TreeNode("b", "gone", ("orphan",))), ""))
    assert all(each.write(doc) for each in FORMATS.values())
    assert "orphan" in compiled(doc, tmp_path).pages[0].extract_text()
