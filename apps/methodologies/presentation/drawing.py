"""A drawing as plain shapes, so that a page, a PDF and a Word file all show the same figure."""

from __future__ import annotations

from dataclasses import dataclass
from html import escape
from typing import Literal
from unicodedata import combining, east_asian_width

INK, MUTED, RULE, WHITE = "#17252a", "#5b6b70", "#dde3e3", "#ffffff"
TEAL, AMBER, RED, WASH = "#0f5f5c", "#b4690e", "#b3261e", "#eef5f4"
FONTS = "Segoe UI, Helvetica Neue, Noto Sans, Arial, sans-serif"

Point = tuple[float, float]


@dataclass(frozen=True)
class Rectangle:
    x: float
    y: float
    width: float
    height: float
    fill: str
    outline: str = ""
    tip: str = ""  # shown under the pointer


@dataclass(frozen=True)
class Stroke:
    """Straight lines through the points. If curved: a start, then three points to a curve."""

    points: tuple[Point, ...]
    colour: str
    width: float = 1
    curved: bool = False


@dataclass(frozen=True)
class Polygon:
    points: tuple[Point, ...]
    fill: str


@dataclass(frozen=True)
class Label:
    """One line of text, on the baseline `y`."""

    x: float
    y: float
    text: str
    anchor: Literal["start", "middle", "end"] = "middle"
    colour: str = INK
    size: float = 12
    bold: bool = False


Shape = Rectangle | Stroke | Polygon | Label


@dataclass(frozen=True)
class Drawing:
    width: float
    height: float
    title: str
    description: str  # what it shows, for those who cannot see it
    shapes: tuple[Shape, ...]


def text_width(text: str, size: float = 12) -> float:
    """A generous estimate, as the reader's font is not known."""
    ems = (1 if east_asian_width(c) in "WF" else 0.7 if c.isupper() else 0.57 for c in text)
    return size * sum(em for em, c in zip(ems, text, strict=True) if not combining(c))


def as_svg(drawing: Drawing, css_class: str) -> str:
    """Inline SVG with no style attribute, script or id, so that any page can hold several."""
    width, height = f"{drawing.width:.0f}", f"{drawing.height:.0f}"
    return (
        f'<svg xmlns="http://www.w3.org/2000/svg" class="{css_class}" role="img" '
        f'viewBox="0 0 {width} {height}" width="{width}" height="{height}" font-family="{FONTS}">'
        f"<title>{escape(drawing.title)}</title><desc>{escape(drawing.description)}</desc>"
        f"{''.join(map(_element, drawing.shapes))}</svg>"
    )


def _pairs(points: tuple[Point, ...]) -> str:
    return " ".join(f"{x:.1f},{y:.1f}" for x, y in points)


def _element(shape: Shape) -> str:
    match shape:
        case Rectangle(x, y, width, height, fill, outline, tip):
            edge = f' stroke="{outline}" rx="4"' if outline else ""
            return (
                f'<rect x="{x:.1f}" y="{y:.1f}" width="{width:.1f}" height="{height:.1f}" '
                f'fill="{fill}"{edge}>{f"<title>{escape(tip)}</title>" if tip else ""}</rect>'
            )
        case Stroke(points, colour, width, curved):
            path = f"M{_pairs(points[:1])} {'C' if curved else 'L'}{_pairs(points[1:])}"
            return f'<path d="{path}" fill="none" stroke="{colour}" stroke-width="{width:.1f}"/>'
        case Polygon(points, fill):
            return f'<polygon points="{_pairs(points)}" fill="{fill}"/>'
        case Label(x, y, text, anchor, colour, size, bold):
            weight = ' font-weight="bold"' if bold else ""
            return (
                f'<text x="{x:.1f}" y="{y:.1f}" text-anchor="{anchor}" fill="{colour}" '
                f'font-size="{size:g}"{weight}>{escape(text)}</text>'
            )


def legend(entries: dict[str, str], x: float, y: float) -> list[Shape]:
    """A row of colours and their names, on the baseline `y`."""
    shapes: list[Shape] = []
    for name, colour in entries.items():
        shapes += [Rectangle(x, y - 9, 10, 10, colour), Label(x + 15, y, name, "start")]
        x += text_width(name) + 28
    return shapes
