"""The Word file's named styles. Whoever edits it changes the look in one place."""

from __future__ import annotations

from dataclasses import dataclass

from apps.methodologies.presentation.drawing import INK, MUTED, RED, RULE, TEAL, WASH

from .xml import colour

TEXT_WIDTH = 9752  # twentieths of a point: A4 less its margins
DARK_AMBER = "#96570a"

_RIGHT_TAB = f'<w:tabs><w:tab w:val="right" w:pos="{TEXT_WIDTH}"/></w:tabs>'
_KEEP = "<w:keepNext/>"


def _border(side: str, ink: str, eighths: int = 4, space: int = 0) -> str:
    return f'<w:{side} w:val="single" w:sz="{eighths}" w:space="{space}" w:color="{colour(ink)}"/>'


def shading(fill: str) -> str:
    return f'<w:shd w:val="clear" w:color="auto" w:fill="{colour(fill)}"/>'


def _callout(ink: str, fill: str) -> str:
    return f"<w:pBdr>{_border('left', ink, 24, 6)}</w:pBdr>{shading(fill)}"


def _contents_tabs(title_at: int) -> str:
    return (
        f'<w:tabs><w:tab w:val="left" w:pos="{title_at}"/>'
        f'<w:tab w:val="right" w:leader="dot" w:pos="{TEXT_WIDTH}"/></w:tabs>'
    )


@dataclass(frozen=True)
class Style:
    name: str
    size: float = 10
    ink: str = INK
    emphasis: str = ""
    before: int = 0  # points
    after: int = 6
    # Paragraph properties, in two parts as the schema puts the spacing between them.
    opening: str = ""
    closing: str = ""

    @property
    def xml(self) -> str:
        base = ' w:default="1"' if self.name == "Normal" else ""
        parent = "" if base else '<w:basedOn w:val="Normal"/>'
        following = '<w:next w:val="Normal"/>' if self.name.startswith("heading") else ""
        size = round(self.size * 2)  # stated twice, as Devanagari and the like have their own
        return (
            f'<w:style w:type="paragraph"{base} w:styleId="{style_id(self.name)}">'
            f'<w:name w:val="{self.name}"/>{parent}{following}<w:qFormat/><w:pPr>{self.opening}'
            f'<w:spacing w:before="{self.before * 20}" w:after="{self.after * 20}"/>{self.closing}'
            f'</w:pPr><w:rPr>{self.emphasis}<w:color w:val="{colour(self.ink)}"/>'
            f'<w:sz w:val="{size}"/><w:szCs w:val="{size}"/></w:rPr></w:style>'
        )


def style_id(name: str) -> str:
    return name.title().replace(" ", "")


def _heading(level: int, size: float, ink: str, rule: str = "") -> Style:
    outline = f'<w:outlineLvl w:val="{level - 1}"/>'
    before = 18 if level == 1 else 12
    return Style(f"heading {level}", size, ink, "<w:b/>", before, 4, _KEEP + rule, outline)


_CENTRED = '<w:jc w:val="center"/>'
_PARAGRAPH_STYLES = (
    Style("Normal"),
    Style("Kind", 11, TEAL, "<w:b/><w:caps/>", before=70),
    Style("Title", 26, TEAL, "<w:b/>", 8, 10),
    Style("Subtitle", 10, MUTED, after=30),
    _heading(1, 15, TEAL, f"<w:pBdr>{_border('bottom', TEAL, 8, 2)}</w:pBdr>"),
    _heading(2, 12, INK),
    _heading(3, 11, INK),
    _heading(4, 10, TEAL),
    Style("TOC Heading", 15, TEAL, "<w:b/>", opening=_KEEP + "<w:pageBreakBefore/>"),
    Style("toc 1", 9.5, emphasis="<w:b/>", before=3, after=0, opening=_contents_tabs(620)),
    Style("toc 2", 9.5, after=0, opening=_contents_tabs(620)),
    Style("toc 3", 9.5, after=0, opening=_contents_tabs(1240), closing='<w:ind w:left="620"/>'),
    Style("header", 8, MUTED, after=0, opening=_RIGHT_TAB),
    Style("footer", 8, MUTED, after=0, opening=_RIGHT_TAB),
    Style("Lead", opening=_KEEP),
    Style("Note", 8.5, MUTED),
    Style("Blank", 9, MUTED, "<w:i/>"),
    Style("Notice", after=12, opening=_callout(DARK_AMBER, "#fbf4ea")),
    Style("Alert", after=12, opening=_callout(RED, "#fbeeed")),
    Style(
        "Quote",
        ink=MUTED,
        opening=f"<w:pBdr>{_border('left', RULE, 12, 8)}</w:pBdr>",
        closing='<w:ind w:left="280"/>',
    ),
    Style("List Paragraph", after=3),
    Style("Table Text", 9, after=0),
    Style("Table Heading", 9, emphasis="<w:b/>", after=0, opening=_KEEP),
    Style("Table Gap", 4, after=0),
    Style(
        "Equation Caption",
        9,
        before=5,
        after=2,
        opening=f"{_KEEP}<w:pBdr>{_border('top', RULE, 4, 3)}</w:pBdr>",
    ),
    Style("Equation", after=3, closing='<w:ind w:left="280"/>'),
    Style("Equation Key", 8.5, after=0, closing='<w:ind w:left="1960" w:hanging="1680"/>'),
    Style("Figure", before=10, after=2, opening=_KEEP, closing=_CENTRED),
    Style("caption", 8.5, MUTED, after=10, closing=_CENTRED),
)

# Whether each style of text is bold, and its colour.
LOOKS = {
    "strong": (True, ""),
    "quiet": (False, MUTED),
    "good": (True, TEAL),
    "caution": (False, DARK_AMBER),
    "bad": (True, RED),
}
# Styles that add to the look of the text round them.
ACCENTS = {
    "emphasis": {"i": "1"},
    "subscript": {"vertAlign": "subscript"},
    "superscript": {"vertAlign": "superscript"},
    "live": {},
}
HEADER_FILL = shading(WASH)


def styles_xml() -> str:
    """All that the file's styles part holds."""
    font = '<w:rFonts w:ascii="Calibri" w:hAnsi="Calibri" w:cs="Calibri"/><w:lang w:val="en-GB"/>'
    margins = "".join(
        f'<w:{side} w:w="{width}" w:type="dxa"/>'
        for side, width in {"top": 40, "left": 80, "bottom": 40, "right": 80}.items()
    )
    return (
        f"<w:docDefaults><w:rPrDefault><w:rPr>{font}</w:rPr></w:rPrDefault></w:docDefaults>"
        + "".join(style.xml for style in _PARAGRAPH_STYLES)
        + '<w:style w:type="table" w:styleId="Ruled"><w:name w:val="Ruled"/><w:tblPr><w:tblBorders>'
        f"{_border('bottom', RULE)}{_border('insideH', RULE)}</w:tblBorders>"
        f"<w:tblCellMar>{margins}</w:tblCellMar></w:tblPr></w:style>"
    )
