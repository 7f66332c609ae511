"""The report's look: page size, colors, paragraphs and tables."""

import functools
from collections.abc import Sequence
from typing import Any, NamedTuple
from xml.sax.saxutils import escape

from reportlab.lib.colors import HexColor
from reportlab.lib.enums import TA_LEFT, TA_RIGHT
from reportlab.lib.pagesizes import A4
from reportlab.lib.styles import ParagraphStyle
from reportlab.platypus import Flowable, Paragraph, Table

from core.files.exports.report.fonts import font_stretches, main_font, text_width
from core.files.palette import LIGHT_GRADES

PAGE_SIZE: tuple[float, float] = A4
MARGIN = 44.0
BODY_BOTTOM = MARGIN + 6
WIDTH, HEIGHT = PAGE_SIZE[0] - 2 * MARGIN, PAGE_SIZE[1] - MARGIN - BODY_BOTTOM

INK, MUTED, NAVY, RULE, PANEL, WHITE = "#1C2530", "#5F6B78", "#1F3A56", "#D5DBE1", "#F2F5F8", "#FFFFFF"
GOOD, CAUTION, ALERT = LIGHT_GRADES
CAUTION_PANEL, ALERT_PANEL, FLIGHT = "#FDF3E1", "#FCEBE9", "#0072B2"

CELL_PADDING = 4
LINE_SPACING = 1.3


class TextStyle(NamedTuple):
    size: float
    color: str = INK
    bold: bool = False


BODY, SMALL, SMALL_BOLD = TextStyle(9), TextStyle(8), TextStyle(8, bold=True)
SUBTITLE, NOTE = TextStyle(10, MUTED), TextStyle(8, MUTED)
CAPTION, FINE_PRINT = TextStyle(7.5, MUTED), TextStyle(7, MUTED)

# Given a string, ReportLab parses it anew for every stroke.
parsed_color = functools.cache(HexColor)


@functools.cache
def _paragraph_style(style: TextStyle, before: float, after: float, right: bool) -> ParagraphStyle:
    return ParagraphStyle(
        "text",
        fontName=main_font(),
        fontSize=style.size,
        leading=style.size * LINE_SPACING,
        textColor=parsed_color(style.color),
        spaceBefore=before,
        spaceAfter=after,
        alignment=TA_RIGHT if right else TA_LEFT,
    )


def paragraph(
    text: str, style: TextStyle = BODY, *, before: float = 0, after: float = 0, right: bool = False
) -> Flowable:
    """The one place where text becomes markup, so that a user's text is always escaped."""
    stretches = font_stretches(text, style.bold)
    markup = "".join(f'<font name="{font}">{escape(stretch)}</font>' for font, stretch in stretches)
    return Paragraph(markup, _paragraph_style(style, before, after, right))


def page_title(text: str) -> Flowable:
    """It is also listed in the viewer's outline."""
    title = paragraph(text, TextStyle(17, NAVY, bold=True), after=4)
    title.outline_entry = title.getPlainText()
    return title


def heading(text: str) -> Flowable:
    return paragraph(text, TextStyle(11.5, NAVY, bold=True), before=16, after=5)


def note(text: str) -> Flowable:
    return paragraph(text, NOTE, before=4, after=6)


def room_beside(parts: Sequence[Flowable]) -> float:
    """The height that they leave free on a page."""
    taken = sum(part.wrap(WIDTH, HEIGHT)[1] + part.getSpaceBefore() + part.getSpaceAfter() for part in parts)
    return float(HEIGHT - taken - 1)  # a point to spare for rounding


def alert(title: str, lines: Sequence[str], color: str = ALERT) -> Flowable:
    """In red, or with `CAUTION` in amber."""
    panel = CAUTION_PANEL if color == CAUTION else ALERT_PANEL
    body = [paragraph(title, TextStyle(10.5, color, bold=True), after=2)]
    body += [paragraph(line, TextStyle(8.5)) for line in lines]
    style = [("BACKGROUND", (0, 0), (-1, -1), panel), ("LINEBEFORE", (0, 0), (0, -1), 3, color)]
    style += [(f"{side}PADDING", (0, 0), (-1, -1), 8) for side in ("TOP", "BOTTOM", "LEFT")]
    return Table([[body]], [WIDTH], style=style, spaceBefore=6, spaceAfter=4)


def table(
    columns: Sequence[tuple[str, float, str]], rows: Sequence[Sequence[Any]], total: bool = False
) -> Flowable:
    """A column is a header, a share of the width, and "<" or ">" to align it. `total` marks the last row."""
    widths = [WIDTH * share / sum(share for _, share, _ in columns) for _, share, _ in columns]
    rights = [side == ">" for _, _, side in columns]
    cells = [[paragraph(name, CAPTION._replace(bold=True), right=side == ">") for name, _, side in columns]]
    for number, row in enumerate(rows, 1):
        bold = total and number == len(rows)
        cells.append([_cell(*cell, bold) for cell in zip(row, widths, rights, strict=True)])
    style: list[tuple[Any, ...]] = [
        ("FONT", (0, 0), (-1, -1), main_font(), SMALL.size, SMALL.size * LINE_SPACING),
        ("TEXTCOLOR", (0, 0), (-1, -1), parsed_color(INK)),
        ("VALIGN", (0, 0), (-1, 0), "BOTTOM"),
        ("VALIGN", (0, 1), (-1, -1), "MIDDLE"),
        ("LINEBELOW", (0, 0), (-1, 0), 0.8, NAVY),
        ("LINEBELOW", (0, 1), (-1, -1), 0.4, parsed_color(RULE)),
        *((f"{side}PADDING", (0, 0), (-1, -1), CELL_PADDING) for side in ("LEFT", "RIGHT")),
        *(("ALIGN", (column, 0), (column, -1), "RIGHT") for column, right in enumerate(rights) if right),
    ]
    if total:
        style.append(("BACKGROUND", (0, len(rows)), (-1, len(rows)), PANEL))
    return Table(cells, widths, style=style, repeatRows=1)


def _cell(content: Any, width: float, right: bool, bold: bool) -> Any:
    if not isinstance(content, str):
        return content
    # A paragraph costs far more than a plain string, and most cells need neither wrapping nor other fonts.
    plain = font_stretches(content) == [(main_font(), content)] and not bold
    if plain and text_width(content, SMALL.size) <= width - 2 * CELL_PADDING:
        return content
    return paragraph(content, SMALL_BOLD if bold else SMALL, right=right)
