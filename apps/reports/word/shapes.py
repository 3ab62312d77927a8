"""A drawing as a group of Word's own shapes, so that it stays sharp and its text can be edited."""

from __future__ import annotations

from apps.methodologies.presentation.drawing import (
    Drawing,
    Label,
    Point,
    Polygon,
    Rectangle,
    Shape,
    Stroke,
    text_width,
)

from .xml import colour, escaped, run

EMU_PER_POINT = 12700
_GROUP = "http://schemas.microsoft.com/office/word/2010/wordprocessingGroup"
NO_MARGINS = 'distT="0" distB="0" distL="0" distR="0"'
_NO_LINE = "<a:ln><a:noFill/></a:ln>"
_ALIGNMENTS = {"start": ("left", 0.0), "middle": ("center", 0.5), "end": ("right", 1.0)}


def as_shapes(drawing: Drawing, width: float, number: int) -> str:
    """A run that holds the drawing, `width` EMU wide. `number` is unique in the document."""
    pen = _Pen(width / drawing.width)
    size = f'cx="{pen.emu(drawing.width)}" cy="{pen.emu(drawing.height)}"'
    # An unseen frame, as some programs size a group by what it holds.
    frame = pen.shape(
        (0, 0), (drawing.width, drawing.height), _preset("rect"), "<a:noFill/>" + _NO_LINE
    )
    return (
        f'<w:r><w:drawing><wp:inline {NO_MARGINS}><wp:extent {size}/><wp:docPr id="{number}" '
        f'name="Figure {number}" title="{escaped(drawing.title)}" '
        f'descr="{escaped(drawing.description)}"/>'
        f'<a:graphic><a:graphicData uri="{_GROUP}"><wpg:wgp><wpg:cNvGrpSpPr/><wpg:grpSpPr>'
        f'<a:xfrm><a:off x="0" y="0"/><a:ext {size}/><a:chOff x="0" y="0"/><a:chExt {size}/>'
        f"</a:xfrm></wpg:grpSpPr>{frame}{''.join(map(pen.draw, drawing.shapes))}</wpg:wgp>"
        "</a:graphicData></a:graphic></wp:inline></w:drawing></w:r>"
    )


def _fill(css: str) -> str:
    return f'<a:solidFill><a:srgbClr val="{colour(css)}"/></a:solidFill>'


def _preset(name: str) -> str:
    return f'<a:prstGeom prst="{name}"><a:avLst/></a:prstGeom>'


class _Pen:
    def __init__(self, scale: float) -> None:
        self.scale = scale

    def emu(self, length: float) -> int:
        return round(length * self.scale)

    def shape(self, corner: Point, size: Point, geometry: str, paint: str, text: str = "") -> str:
        (x, y), (width, height) = map(self.emu, corner), (max(self.emu(n), 1) for n in size)
        return (
            f'<wps:wsp><wps:cNvSpPr/><wps:spPr><a:xfrm><a:off x="{x}" y="{y}"/>'
            f'<a:ext cx="{width}" cy="{height}"/></a:xfrm>{geometry}{paint}</wps:spPr>{text}'
            '<wps:bodyPr lIns="0" tIns="0" rIns="0" bIns="0" anchor="ctr"/></wps:wsp>'
        )

    def draw(self, shape: Shape) -> str:
        match shape:
            case Rectangle(x, y, width, height, fill, outline):
                paint = _fill(fill) + (self._line(outline, 1) if outline else _NO_LINE)
                return self.shape((x, y), (width, height), _preset("rect"), paint)
            case Stroke(points, ink, width, curved):
                return self._path(points, "<a:noFill/>" + self._line(ink, width), curved=curved)
            case Polygon(points, fill):
                return self._path((*points, points[0]), _fill(fill) + _NO_LINE, curved=False)
            case Label():
                return self._label(shape)

    def _line(self, ink: str, width: float) -> str:
        return f'<a:ln w="{self.emu(width)}">{_fill(ink)}</a:ln>'

    def _path(self, points: tuple[Point, ...], paint: str, *, curved: bool) -> str:
        xs, ys = zip(*points, strict=True)
        left, top, width, height = min(xs), min(ys), max(xs) - min(xs), max(ys) - min(ys)
        start, *rest = (
            f'<a:pt x="{self.emu(x - left)}" y="{self.emu(y - top)}"/>' for x, y in points
        )
        verb, step = ("cubicBezTo", 3) if curved else ("lnTo", 1)
        moves = "".join(
            f"<a:{verb}>{''.join(rest[n : n + step])}</a:{verb}>" for n in range(0, len(rest), step)
        )
        geometry = (
            f'<a:custGeom><a:avLst/><a:pathLst><a:path w="{max(self.emu(width), 1)}" '
            f'h="{max(self.emu(height), 1)}"><a:moveTo>{start}</a:moveTo>{moves}</a:path>'
            "</a:pathLst></a:custGeom>"
        )
        return self.shape((left, top), (width, height), geometry, paint)

    def _label(self, label: Label) -> str:
        alignment, before = _ALIGNMENTS[label.anchor]
        width, height = text_width(label.text, label.size) + 6, label.size * 1.5
        half_points = max(2, round(2 * self.emu(label.size) / EMU_PER_POINT))
        look = "<w:b/>" if label.bold else ""
        look += f'<w:color w:val="{colour(label.colour)}"/><w:sz w:val="{half_points}"/>'
        text = (
            '<wps:txbx><w:txbxContent><w:p><w:pPr><w:spacing w:after="0" w:line="240" '
            f'w:lineRule="auto"/><w:jc w:val="{alignment}"/></w:pPr>{run(label.text, look)}</w:p>'
            "</w:txbxContent></wps:txbx>"
        )
        if before:
            width = min(width, label.x / before)  # a box beyond the edge would shift the group
        corner = (label.x - before * width, label.y - label.size * 1.1)
        return self.shape(corner, (width, height), _preset("rect"), "<a:noFill/>" + _NO_LINE, text)
