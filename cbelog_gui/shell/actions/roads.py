"""Fetching road distances and shapes from the user's OSRM server."""

from PySide6.QtCore import QSettings
from PySide6.QtGui import QPalette
from PySide6.QtWidgets import QCheckBox, QDialog, QDialogButtonBox, QLineEdit, QWidget

from cbelog_gui.document import Document
from cbelog_gui.jobs import run_with_progress
from cbelog_gui.jobs.highways import tell_road_notices
from cbelog_gui.widgets.boxes import column
from cbelog_gui.widgets.text import label
from cbelog_gui.widgets.theme import colors, tint
from core.evaluation.wording import counted
from core.files.osrm import checked_address, fetch_roads, fetch_shapes
from core.files.osrm.address import EXAMPLE_ADDRESS
from core.geometry.roads import legs_without_shape
from core.model import InputError, MatrixDistances
from core.model.distances import uses_highways

ADVICE = (
    "Give the address of an OSRM routing server that covers your sites. Their coordinates are sent to it. "
    "The km, hours and shapes of the roads are stored in the project, which then works offline. "
    "You can paste a request that works: its profile and its exclude are kept."
)


class RoadsDialog(QDialog):
    def __init__(self, parent: QWidget, document: Document) -> None:
        super().__init__(parent)
        self._document, distances = document, document.project.distances
        self.setWindowTitle("Fetch road distances")
        self.setMinimumWidth(460)
        self.address = QLineEdit(str(QSettings().value("road_server", "")), placeholderText=EXAMPLE_ADDRESS)
        self.address.setAccessibleName("Server address")
        measured = isinstance(distances, MatrixDistances) and not distances.estimated
        untraced = (
            len(legs_without_shape(document.project)) if measured and not uses_highways(distances) else 0
        )
        self.shapes_only = QCheckBox(
            f"Keep the distances; only trace the {counted(untraced, 'leg')} drawn straight"
        )
        self.shapes_only.setChecked(untraced > 0)
        self.cause = label(wrap=True)
        tint(self.cause, QPalette.ColorRole.WindowText, colors().bad)
        buttons = QDialogButtonBox(QDialogButtonBox.StandardButton.Cancel)
        buttons.addButton("Fetch", QDialogButtonBox.ButtonRole.AcceptRole)
        buttons.accepted.connect(self.accept)
        buttons.rejected.connect(self.reject)
        column(
            label(ADVICE, wrap=True),
            self.address,
            self.shapes_only,
            self.cause,
            buttons,
            on=self,
            margin=14,
            spacing=10,
        )
        self.shapes_only.setVisible(untraced > 0)

    def accept(self) -> None:
        document, project = self._document, self._document.project
        fetch = fetch_shapes if self.shapes_only.isChecked() else fetch_roads
        try:
            address = checked_address(self.address.text())
            QSettings().setValue("road_server", address)
            fetched = run_with_progress(
                self,
                "Fetching roads",
                lambda control: fetch(
                    project, address, lambda *done: control.report(done), control.should_stop
                ),
            )
        except InputError as error:
            self.cause.setText(f"{error}\nNothing was changed.")
            self.adjustSize()
            return
        if fetched:
            # Only a run's new plan can have changed the project meanwhile, so the rows still match.
            document.edit("fetch roads", document.project.replace(distances=fetched.project.distances))
            document.said.emit("The roads are stored in the project.")
            super().accept()
            tell_road_notices(self.parentWidget() or self, fetched.notices)
