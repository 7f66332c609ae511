"""Fonts for any name. A PDF has no fallback of its own, so each character is given a font that has it."""

import functools
import os
import re
import struct
import unicodedata
from collections.abc import Iterator
from itertools import groupby
from pathlib import Path

from reportlab.pdfbase import pdfmetrics
from reportlab.pdfbase.cidfonts import UnicodeCIDFont
from reportlab.pdfbase.ttfonts import TTFError, TTFont

FONT_FOLDERS = (
    "/usr/share/fonts",
    "/usr/local/share/fonts",
    "~/.local/share/fonts",
    "~/.fonts",
    "/System/Library/Fonts",
    "/Library/Fonts",
    "~/Library/Fonts",
    "$WINDIR/Fonts",
    "$LOCALAPPDATA/Microsoft/Windows/Fonts",
)
# Regular and bold. Each covers Latin with accents, Greek and Cyrillic.
MAIN_FILES = (
    ("segoeui.ttf", "segoeuib.ttf"),
    ("notosans-regular.ttf", "notosans-bold.ttf"),
    ("liberationsans-regular.ttf", "liberationsans-bold.ttf"),
    ("arial.ttf", "arial bold.ttf"),
    ("dejavusanscondensed.ttf", "dejavusanscondensed-bold.ttf"),
    ("dejavusans.ttf", "dejavusans-bold.ttf"),
)
# TrueType outlines only: ReportLab cannot embed the PostScript outlines of Noto Sans CJK or PingFang.
FALLBACK_FILES = (
    "msyh.ttc",
    "simhei.ttf",
    "simsun.ttc",
    "wqy-microhei.ttc",
    "wqy-zenhei.ttc",
    "droidsansfallbackfull.ttf",
    "droidsansfallback.ttf",
    "arial unicode.ttf",
    "stheiti light.ttc",
    "songti.ttc",
    "uming.ttc",
    "malgun.ttf",
    "nanumgothic.ttf",
    "dejavusans.ttf",
)
VIEWER_FONT = "STSong-Light"  # not embedded: the viewer supplies it
LONGEST_TEXT = 400
MOST_CHARACTERS_NAMED = 5


@functools.cache
def _installed() -> dict[str, Path]:
    folders = (os.path.expandvars(os.path.expanduser(folder)) for folder in FONT_FOLDERS)  # noqa: PTH111
    return {
        name.lower(): Path(parent, name)
        for folder in folders
        for parent, _, names in os.walk(folder)
        for name in names
    }


@functools.cache
def _embedded(file_name: str) -> str | None:
    """The name to draw with, if the file is installed and can be embedded."""
    if file_name not in _installed():
        return None
    try:
        pdfmetrics.registerFont(TTFont(file_name, str(_installed()[file_name])))
    except (TTFError, OSError, ValueError, LookupError, struct.error):
        return None
    return file_name


@functools.cache
def main_font(bold: bool = False) -> str:
    for regular_file, bold_file in MAIN_FILES:
        if _embedded(regular_file) and _embedded(bold_file):
            return bold_file if bold else regular_file
    return "Helvetica-Bold" if bold else "Helvetica"


@functools.cache
def _viewer_font() -> str:
    pdfmetrics.registerFont(UnicodeCIDFont(VIEWER_FONT))
    return VIEWER_FONT


def _fonts(bold: bool) -> Iterator[str]:
    """Lazy, because a Chinese font is slow to load and most reports need none."""
    yield main_font(bold)
    yield from filter(None, map(_embedded, FALLBACK_FILES))
    yield _viewer_font()


def _has(font: str, character: str) -> bool:
    if isinstance(loaded := pdfmetrics.getFont(font), TTFont):
        return bool(loaded.face.charToGlyph.get(ord(character)))
    return bool(character.encode("gbk" if font == VIEWER_FONT else "cp1252", "ignore"))


@functools.cache
def font_for(character: str, bold: bool = False) -> str | None:
    return next((font for font in _fonts(bold) if _has(font, character)), None)


def _cleaned(text: str) -> str:
    """Accents are joined to their letters, since the PDF cannot place them on its own."""
    return re.sub(r"[\s\x00-\x1f\x7f-\x9f]+", " ", unicodedata.normalize("NFC", text))


def one_line(text: str) -> str:
    """Short enough that no table row can outgrow a page."""
    text = _cleaned(text)
    return text if len(text) <= LONGEST_TEXT else f"{text[:LONGEST_TEXT]}…"


def font_stretches(text: str, bold: bool = False) -> list[tuple[str, str]]:
    """The text as pairs of a font and its stretch. A character that no font has becomes a question mark."""
    shown = (character if font_for(character, bold) else "?" for character in one_line(text))
    stretches = groupby(shown, lambda character: font_for(character, bold) or main_font(bold))
    return [(font, "".join(stretch)) for font, stretch in stretches]


def text_width(text: str, size: float, bold: bool = False) -> float:
    return float(
        sum(pdfmetrics.stringWidth(stretch, font, size) for font, stretch in font_stretches(text, bold))
    )


def font_notices(text: str) -> list[str]:
    """What a reader should know about how these characters print."""
    fonts = {character: font_for(character) for character in set(_cleaned(text))}
    notices = []
    if missing := sorted(character for character, font in fonts.items() if font is None):
        codes = ", ".join(f"U+{ord(character):04X}" for character in missing[:MOST_CHARACTERS_NAMED])
        notices.append(f'No installed font has some characters (such as {codes}), so they print as "?".')
    if VIEWER_FONT in fonts.values():
        notices.append(
            "No installed TrueType font has every name's characters, so the report relies on the PDF "
            "viewer's Chinese font. Install one such as WenQuanYi Micro Hei to have it embedded."
        )
    return notices
