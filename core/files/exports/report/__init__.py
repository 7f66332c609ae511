"""The PDF report."""

import io
from typing import Any

from reportlab import rl_config
from reportlab.platypus import BaseDocTemplate, Flowable, Frame, PageTemplate

from core.files.exports.handover import Content, Handover, printable
from core.files.exports.report.cover import cover
from core.files.exports.report.drivers import driver_pages
from core.files.exports.report.fonts import font_notices, main_font
from core.files.exports.report.layout import (
    ALERT,
    BODY_BOTTOM,
    CAPTION,
    HEIGHT,
    MARGIN,
    PAGE_SIZE,
    RULE,
    WHITE,
    WIDTH,
    TextStyle,
)
from core.files.exports.report.overview import breakdown
from core.files.exports.report.pen import Pen
from core.files.exports.report.scenes import scene_pages
from core.files.exports.report.timeline import timeline
from core.version import __version__

SECTIONS = (cover, breakdown, timeline, driver_pages, scene_pages)
FOOTER_RULE_Y, FOOTER_TEXT_Y = 40, 29

rl_config.useA85 = False  # that encoding is slow, and makes the file a quarter larger


def build(handover: Handover) -> Content:
    file = io.BytesIO()
    _Report(file, handover).build([flowable for section in SECTIONS for flowable in section(handover)])
    project = handover.project
    names = [handover.title, project.currency, project.origin.name if project.origin else ""]
    names += [site.id + site.name for site in project.sites] + [scene.label for scene in project.scenes]
    names += [truck.id for truck in project.trucks] + [flight.customer for flight in handover.plan.flights]
    names += [center.address + center.note for center in project.centers] + list(project.service_by_id)
    return Content(file.getvalue(), font_notices("".join(names)))


class _Report(BaseDocTemplate):  # type: ignore[misc]
    def __init__(self, file: io.BytesIO, handover: Handover) -> None:
        no_padding = {f"{side}Padding": 0 for side in ("left", "bottom", "right", "top")}
        frame = Frame(MARGIN, BODY_BOTTOM, WIDTH, HEIGHT, **no_padding)
        super().__init__(
            file,
            pagesize=PAGE_SIZE,
            pageTemplates=[PageTemplate(frames=[frame], onPageEnd=self._draw_margins)],
            title=printable(handover.title),
            author="",
            subject="Delivery plan",
            creator=f"CBELog Planner {__version__}",
            initialFontName=main_font(),
        )
        self._handover, self._section = handover, ""

    def afterFlowable(self, flowable: Flowable) -> None:
        if entry := getattr(flowable, "outline_entry", None):
            self._section = entry
            self.canv.bookmarkPage(f"page {self.page}")
            self.canv.addOutlineEntry(entry, f"page {self.page}")

    def _draw_margins(self, canvas: Any, _: object) -> None:
        pen, right = Pen(canvas, *PAGE_SIZE), MARGIN + WIDTH
        pen.line([(MARGIN, FOOTER_RULE_Y), (right, FOOTER_RULE_Y)], RULE)
        # Pages are handed out one by one, so each names its section and repeats the cover's warning.
        pen.text(MARGIN, FOOTER_TEXT_Y, self._handover.title, CAPTION, room=WIDTH / 2)
        pen.text(right - 44, FOOTER_TEXT_Y, self._section, CAPTION, align=1, room=WIDTH / 2 - 56)
        pen.text(right, FOOTER_TEXT_Y, f"Page {self.page}", CAPTION, align=1)
        if (warning := self._handover.warning) and self.page > 1:
            pen.box(MARGIN, pen.height - 36, WIDTH, 16, ALERT)
            pen.text(pen.width / 2, pen.height - 31, warning, TextStyle(8.5, WHITE, bold=True), align=0.5)
