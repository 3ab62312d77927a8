import pytest

from apps.reports.narrative.merging import merge, pieces
from apps.reports.narrative.syntax import parse

HEAD = "| a | b |\n| --- | --- |\n"


def leaves(text):
    return [
        (n.type, n.content) for n in parse(text).walk() if n.token and not n.children and n.content
    ]


@pytest.mark.parametrize(
    "text", ["2*50 MW and 3*10 MW", "EG*EF and NCV*FC", "(a+b)*2 or 5%*(c)", "10**3 and 10**6"]
)
def test_a_product_keeps_its_stars(text):
    assert "".join(content for _, content in leaves(text)) == text


def test_emphasis_and_indices_still_work():
    assert [node.type for node in parse("a *b* and **c**").walk()].count("em") == 1
    assert leaves("PM~2.5~ x^0.5^")[1::2] == [("subscript", "2.5"), ("superscript", "0.5")]


def test_a_rows_extra_cell_and_a_cells_line_break_are_kept():
    assert [content for _, content in leaves(f"{HEAD}| 1 | 2 | 3 |")] == [*"ab123"]
    assert "hardbreak" in dict(leaves(f"{HEAD}| 1<br>2 | 3 |"))


@pytest.mark.parametrize(
    ("base", "theirs", "mine", "joined"),
    [
        ("| 1 |\n| 2 |", "| 10 |\n| 2 |", "| 1 |\n| 20 |", "| 10 |\n| 20 |"),
        ("| 1 |", "| 1 |\n| 2 |", "| 1 |\n| 3 |", "| 1 |\n| 2 |\n| 3 |"),
        ("| x | y |", "| x2 | y |", "| x | y2 |", "| x2 | y2 |"),
        ("A big dog ran.", "The big dog ran.", "A big dog sat.", "The big dog sat."),
    ],
)
def test_changes_side_by_side_are_both_made(base, theirs, mine, joined):
    assert merge(HEAD + base, HEAD + theirs, HEAD + mine) == (HEAD + joined, False)


def test_pieces_make_up_both_texts():
    old, new = "One two.\n\nThree 😀 four.", "Zero.\nOne two.\n\nThree 😀 and four."
    assert ["".join(side) for side in zip(*pieces(old, new), strict=True)] == [old, new]
