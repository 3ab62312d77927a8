"""A pasted block's cells, and what its numbers mean."""

import re
from collections.abc import Mapping
from itertools import zip_longest

from .. import spelling
from ..places import RefusedError
from ..questions import Option, Question
from ..records import records

MOST_CELLS = 20_000
_FIGURE = re.compile(r"([+-]?[.,]?\d[\d.,' ]*?(?:[eE][+-]?\d+)?) ?(%|[^\W\d].{0,20}|°.)?")

Block = list[list[str]]


class OpenQuestionError(Exception):
    def __init__(self, question: Question) -> None:
        self.question = question


def answer(answers: Mapping[str, str], key: str, text: str, options: Mapping[str, str]) -> str:
    if answers.get(key) not in options:
        raise OpenQuestionError(Question(key, text, tuple(map(Option._make, options.items()))))
    return answers[key]


def turned(block: Block) -> Block:
    return [list(column) for column in zip_longest(*block, fillvalue="")]


def block_of(text: str) -> Block:
    """Raises RefusedError. An empty line in the middle stays, as it may be a year with no value."""
    separator = next((mark for mark in "\t;|" if mark in text), "\t")
    text = text.rstrip("\r\n")
    try:
        lines = [cells or [""] for _, cells in records(text, separator)]
    except RefusedError:  # an inch mark or a ditto is no quotation
        lines = [[cell.strip() for cell in line.split(separator)] for line in text.splitlines()]
    if len(lines) * max(map(len, lines), default=0) > MOST_CELLS:
        raise RefusedError("The block is too large.", "Copy only the cells for this grid.")
    return turned(turned(lines))


def figure_of(text: str) -> tuple[str, str] | None:
    """Its number, and the unit after it."""
    found = _FIGURE.fullmatch(spelling.bare(text))
    return (found[1], found[2] or "") if found else None


def is_words(text: str) -> bool:
    """A name or a unit: neither a figure, a formula, nor what a sheet shows in place of one."""
    return not (figure_of(text) or spelling.is_no_figure(text) or text.startswith(("#", "=")))


def respelt(texts: list[str], answers: Mapping[str, str]) -> list[str]:
    """With 1,234 and 1.234 settled by the other numbers, or by the person."""
    figures = [figure_of(text) for text in texts]
    numbers = [figure[0] for figure in figures if figure]
    marks = spelling.decimal_marks(numbers)
    doubtful = next(filter(spelling.ONE_MARK.fullmatch, numbers), "")
    mark = next(iter(marks), ".")
    if doubtful and len(marks) != 1:
        own, other = (",", ".") if "," in doubtful else (".", ",")
        text = f"You pasted {doubtful}. What does the {'comma' if own == ',' else 'point'} mark?"
        meant = answer(answers, "mark", text, {"thousands": "Thousands", "decimals": "Decimals"})
        mark = own if meant == "decimals" else other

    def plain(number: str, unit: str) -> str:
        if spelling.ONE_MARK.fullmatch(number):
            number = spelling.with_decimal_point(number, mark)
        return f"{number} {unit}".strip().replace(" %", "%")

    return [plain(*f) if f else text for f, text in zip(figures, texts, strict=True)]
