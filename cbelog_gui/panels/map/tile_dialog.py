"""Choosing where street tiles come from."""

from dataclasses import replace

from PySide6.QtGui import QPalette
from PySide6.QtWidgets import (
    QDialog,
    QDialogButtonBox,
    QFileDialog,
    QFormLayout,
    QLineEdit,
    QPushButton,
    QSpinBox,
    QWidget,
)

from cbelog_gui.widgets.boxes import STRETCH, column, row
from cbelog_gui.widgets.text import label
from cbelog_gui.widgets.theme import colors, tint
from core.files.tiles.mbtiles import TileFile
from core.files.tiles.source import EXAMPLE_ADDRESS, HIGHEST_ZOOM, USUAL_TOP_ZOOM, TileSource
from core.model import InputError

ADVICE = (
    "Give the XYZ address of a tile server that you may use, or an MBTiles file. A server learns which areas "
    "you look at. Only the tiles in view are fetched, and they are kept on disk as long as the server allows."
)


class TileDialog(QDialog):
    def __init__(self, parent: QWidget, source: TileSource | None) -> None:
        super().__init__(parent)
        self.source = source = source or TileSource("", "", USUAL_TOP_ZOOM)
        self.setWindowTitle("Street tiles")
        self.setMinimumWidth(560)
        self.location = QLineEdit(source.location, placeholderText=EXAMPLE_ADDRESS)
        self.location.setAccessibleName("Address or file")
        self.credit = QLineEdit(
            source.credit, placeholderText="As the provider asks, such as © OpenStreetMap contributors"
        )
        self.top_zoom = QSpinBox(maximum=HIGHEST_ZOOM, value=source.top_zoom)
        self.top_zoom.setToolTip("The closest zoom that the server has. Closer in, its tiles are enlarged.")
        browse = QPushButton("&File…", autoDefault=False)
        browse.clicked.connect(self._browse)
        self.cause = label(wrap=True)
        tint(self.cause, QPalette.ColorRole.WindowText, colors().bad)
        form = QFormLayout()
        form.addRow("Address or file", row(self.location, browse))
        form.addRow("&Credit", self.credit)
        form.addRow("Top zoom", row(self.top_zoom, STRETCH))
        buttons = QDialogButtonBox(QDialogButtonBox.StandardButton.Cancel)
        buttons.addButton("Show the tiles", QDialogButtonBox.ButtonRole.AcceptRole)
        buttons.accepted.connect(self.accept)
        buttons.rejected.connect(self.reject)
        column(label(ADVICE, wrap=True), form, self.cause, buttons, on=self, margin=14, spacing=10)

    def accept(self) -> None:
        try:
            self.source = self._checked()
        except InputError as error:
            self.cause.setText(str(error))
        else:
            super().accept()

    def _checked(self) -> TileSource:
        typed = TileSource(
            self.location.text().strip().strip('"'), self.credit.text().strip(), self.top_zoom.value()
        )
        if typed.location and not typed.is_address:
            stated = TileFile(typed.location).describe()
            return replace(stated, credit=typed.credit or stated.credit)
        typed.check_address()
        if not typed.credit:
            raise InputError("Give the credit that the tiles' provider asks for. It is shown on the map.")
        return typed

    def _browse(self) -> None:
        path, _ = QFileDialog.getOpenFileName(self, "Street tiles", "", "MBTiles (*.mbtiles);;All files (*)")
        if path:
            self.location.setText(path)
            try:
                stated = TileFile(path).describe()
            except InputError as error:
                self.cause.setText(str(error))
            else:
                self.cause.clear()
                self.credit.setText(stated.credit)
                self.top_zoom.setValue(stated.top_zoom)
