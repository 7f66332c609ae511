"""The report's look: page size, colors, paragraphs and tables."""

import functools
from collections.abc import Sequence
from typing import Any
from xml.sax.saxutils import escape

from reportlab.lib.colors import HexColor
from reportlab.lib.pagesizes import A4
from reportlab.lib.styles import ParagraphStyle
from reportlab.platypus import Flowable, Paragraph, Table

from core.files.exports.report.fonts import main_font, runs, text_width

PAGE_SIZE: tuple[float, float] = A4
MARGIN = 44.0
WIDTH = PAGE_SIZE[0] - 2 * MARGIN

INK, MUTED, NAVY, RULE, PANEL, WHITE = "#1C2530", "#5F6B78", "#1F3A56", "#D5DBE1", "#F2F5F8", "#FFFFFF"
ALERT, ALERT_PANEL, GOOD, FLIGHT = "#B3261E", "#FCEBE9", "#00795A", "#0072B2"

CELL_SIZE, CELL_PADDING = 8, 4

# Given a string, ReportLab parses it anew for every stroke.
parsed_color = functools.cache(HexColor)


@functools.cache
def _style(size: float, color: str, before: float, after: float, right: bool) -> ParagraphStyle:
    return ParagraphStyle(
        "text",
        fontName=main_font(),
        fontSize=size,
        leading=size * 1.3,
        textColor=parsed_color(color),
        spaceBefore=before,
        spaceAfter=after,
        alignment=2 if right else 0,
    )


def paragraph(
    text: str,
    size: float = 9,
    color: str = INK,
    *,
    bold: bool = False,
    before: float = 0,
    after: float = 0,
    right: bool = False,
) -> Flowable:
    """The one place where text becomes markup, so that a user's text is always escaped."""
    markup = "".join(f'<font name="{font}">{escape(stretch)}</font>' for font, stretch in runs(text, bold))
    return Paragraph(markup, _style(size, color, before, after, right))


def page_title(text: str) -> Flowable:
    """It is also listed in the viewer's outline."""
    title = paragraph(text, 17, NAVY, bold=True, after=4)
    title.outline_entry = title.getPlainText()
    return title


def heading(text: str) -> Flowable:
    return paragraph(text, 11.5, NAVY, bold=True, before=16, after=5)


def note(text: str) -> Flowable:
    return paragraph(text, 8, MUTED, before=4, after=6)


def alert(title: str, lines: Sequence[str]) -> Flowable:
    body = [paragraph(title, 10.5, ALERT, bold=True, after=2), *(paragraph(line, 8.5) for line in lines)]
    style = [("BACKGROUND", (0, 0), (-1, -1), ALERT_PANEL), ("LINEBEFORE", (0, 0), (0, -1), 3, ALERT)]
    style += [(f"{side}PADDING", (0, 0), (-1, -1), 8) for side in ("TOP", "BOTTOM", "LEFT")]
    return Table([[body]], [WIDTH], style=style, spaceBefore=6, spaceAfter=4)


def table(
    columns: Sequence[tuple[str, float, str]], rows: Sequence[Sequence[Any]], total: bool = False
) -> Flowable:
    """A column is a header, a share of the width, and "<" or ">" to align it. `total` marks the last row."""
    widths = [WIDTH * share / sum(share for _, share, _ in columns) for _, share, _ in columns]
    rights = [side == ">" for _, _, side in columns]
    cells = [[paragraph(name, 7.5, MUTED, bold=True, right=side == ">") for name, _, side in columns]]
    for number, row in enumerate(rows, 1):
        bold = total and number == len(rows)
        cells.append([_cell(*cell, bold) for cell in zip(row, widths, rights, strict=True)])
    style: list[tuple[Any, ...]] = [
        ("FONT", (0, 0), (-1, -1), main_font(), CELL_SIZE, CELL_SIZE * 1.3),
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
    plain = runs(content) == [(main_font(), content)] and not bold
    if plain and text_width(content, CELL_SIZE) <= width - 2 * CELL_PADDING:
        return content
    return paragraph(content, CELL_SIZE, bold=bold, right=right)
