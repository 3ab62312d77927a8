"""Equations as Office Math, which Word's equation editor opens."""

from __future__ import annotations

from apps.methodologies.engine.notation import (
    Box,
    Cases,
    Fenced,
    Fraction,
    Number,
    Over,
    Power,
    Run,
    Sign,
    Symbol,
    Taken,
    as_text,
)
from apps.methodologies.presentation.drawing import MUTED
from apps.methodologies.presentation.typeset import case_rows

from .xml import colour, escaped, run

LONGEST_PIECE = 80  # characters
ZERO_WIDTH = "\u200b"
_FONT = '<w:rFonts w:ascii="Cambria Math" w:hAnsi="Cambria Math"/>'
_OPERATORS = "+−×÷=<>≤≥≠"


def as_omml(box: Box) -> str:
    """A long equation comes in pieces, as not every word processor can break one over lines."""
    if len(as_text(box)) <= LONGEST_PIECE:
        return _tag("oMath", _math(box))
    pieces: list[list[Box]] = [[]]
    for part in _flattened(box):
        if isinstance(part, Sign) and len(as_text(Run(tuple(pieces[-1])))) > LONGEST_PIECE // 2:
            pieces.append([Number(ZERO_WIDTH)])  # an operator needs something on its left
        pieces[-1].append(part)
    return run(ZERO_WIDTH).join(_tag("oMath", *map(_math, piece)) for piece in pieces)


def _flattened(box: Box) -> list[Box]:
    match box:
        case Run(parts):
            return [inner for part in parts for inner in _flattened(part)]
        case Fenced(body, opening, closing) if len(as_text(body)) > LONGEST_PIECE // 2:
            return [Number(opening), *_flattened(body), Number(closing)]
    return [box]


def _tag(name: str, *inner: str) -> str:
    return f"<m:{name}>{''.join(inner)}</m:{name}>"


def _option(name: str, value: str) -> str:
    return f'<m:{name} m:val="{escaped(value)}"/>'


def _words(text: str, look: str = "") -> str:
    """Normal text, so that no program takes a comma, a slash or a name for an operator."""
    return (
        f"<m:r><m:rPr><m:nor/></m:rPr><w:rPr>{_FONT}{look}</w:rPr>"
        f'<m:t xml:space="preserve">{escaped(text)}</m:t></m:r>'
    )


def _fenced(inner: str, opening: str, closing: str) -> str:
    ends = _tag("dPr", _option("begChr", opening), _option("endChr", closing))
    return _tag("d", ends, _tag("e", inner))


def _math(box: Box) -> str:
    match box:
        case Sign(text) if text in _OPERATORS:
            return f"<m:r><w:rPr>{_FONT}</w:rPr><m:t>{escaped(text)}</m:t></m:r>"
        case Sign(text):
            return _words("; " if text == ";" else f" {text} ")
        case Symbol(base, ""):
            return _words(base, "<w:i/>")
        case Symbol(base, subscript):
            return _tag("sSub", _tag("e", _words(base, "<w:i/>")), _tag("sub", _words(subscript)))
        case Number(text, unit):
            grey = f'<w:color w:val="{colour(MUTED)}"/>'
            return _words(text) + (_words(f"\u00a0{unit}", grey) if unit else "")
        case Run(parts):
            return "".join(map(_math, parts))
        case Fraction(top, bottom):
            return _tag("f", _tag("num", _math(top)), _tag("den", _math(bottom)))
        case Power(base, exponent):
            return _tag("sSup", _tag("e", _math(base)), _tag("sup", _math(exponent)))
        case Over("Σ", index, body):
            options = _option("chr", "∑") + _option("limLoc", "undOvr") + _option("supHide", "1")
            limits = _tag("sub", _words(index, "<w:i/>")) + _tag("sup")
            return _tag("nary", _tag("naryPr", options), limits, _tag("e", _math(body)))
        case Over(operator, index, body):
            name = _tag("limLow", _tag("e", _words(operator)), _tag("lim", _words(index, "<w:i/>")))
            return _tag("func", _tag("fName", name), _tag("e", _math(body)))
        case Fenced(body, opening, closing):
            return _fenced(_math(body), opening, closing)
        case Cases():
            return _cases(box)
        case Taken(body):
            return _tag("bar", _tag("barPr", _option("pos", "bot")), _tag("e", _math(body)))


def _cases(cases: Cases) -> str:
    rows = []
    for value, test in case_rows(cases):
        when = _words("otherwise") if test is None else _words("if ") + _math(test)
        rows.append(_tag("mr", _tag("e", _math(value)), _tag("e", when)))
    columns = _tag("mcs", _tag("mc", _tag("mcPr", _option("count", "2"), _option("mcJc", "left"))))
    return _fenced(_tag("m", _tag("mPr", columns), *rows), "{", "")
