"""The sortie chart, under a line with the last delivery, a key to its colors, and the play button."""

from collections.abc import Sequence

from PySide6.QtGui import QPixmap
from PySide6.QtWidgets import QLabel, QScrollArea, QSizePolicy, QWidget

from cbelog_gui.document import Document
from cbelog_gui.document.playback import clock_text, last_return_s, playback_of
from cbelog_gui.panels.flights.rows import Row
from cbelog_gui.panels.flights.sorties import PHASES, SortieChart, phase_colors
from cbelog_gui.widgets.actions import Command, make_action, panel_toolbar
from cbelog_gui.widgets.boxes import column, row
from cbelog_gui.widgets.text import label, tooltip
from cbelog_gui.widgets.theme import on_theme_change

SWATCH_PX = 10


class SortieTimeline(QWidget):
    def __init__(self, document: Document) -> None:
        super().__init__()
        playback = playback_of(document)
        self.chart, self.summary, scroller = SortieChart(document), label(), QScrollArea()
        self.summary.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Preferred)
        self.summary.setToolTip(tooltip("In minutes and seconds from the end of the truck's unloading."))
        hint = "Fly the drones in the scene view. Or drag along the timeline."
        self.play = make_action(
            self, Command("Play flights", "play-circle-outline", "", hint, playback.play, True)
        )
        playback.switched.connect(lambda: self.play.setChecked(playback.playing))
        scroller.setWidget(self.chart)
        scroller.setWidgetResizable(True)
        scroller.setFrameShape(QScrollArea.Shape.NoFrame)
        self._swatches = [QLabel() for _ in PHASES]
        key = [
            part
            for swatch, name in zip(self._swatches, PHASES, strict=True)
            for part in (swatch, label(f"{name} ", muted=True))
        ]
        top = row(panel_toolbar([self.play]), self.summary, *key, spacing=4)
        top.setStretch(1, 1)
        column(top, scroller, on=self, spacing=0).setStretch(1, 1)
        self._restyle()
        on_theme_change(self, self._restyle)

    def show_rows(self, rows: Sequence[Row]) -> None:
        self.chart.show_rows(rows)
        results = [bar.result for bar in self.chart.bars]
        self.play.setEnabled(bool(results))
        last_s = max((result.delivery_s for result in results), default=0.0)
        text = f"Last parcel after {clock_text(last_s)}, all back after {clock_text(last_return_s(results))}"
        self.summary.setText(text if results else "")

    def _restyle(self) -> None:
        for swatch, color in zip(self._swatches, phase_colors(), strict=True):
            square = QPixmap(SWATCH_PX, SWATCH_PX)
            square.fill(color)
            swatch.setPixmap(square)
