"""What the dialogs for buildings, terrain and zones share: a picture, settings beside it, and remarks."""

from collections.abc import Callable, Sequence
from pathlib import Path
from typing import TypeVar

from PySide6.QtCore import QSize, Qt
from PySide6.QtGui import QKeyEvent
from PySide6.QtWidgets import (
    QDialog,
    QDialogButtonBox,
    QLayout,
    QLineEdit,
    QListWidget,
    QListWidgetItem,
    QWidget,
)

from cbelog_gui.document import Document
from cbelog_gui.jobs import run_with_progress
from cbelog_gui.widgets.boxes import column, row
from cbelog_gui.widgets.text import ask, label, tell
from cbelog_gui.widgets.theme import colors, icon
from core.evaluation import Ref
from core.model import InputError, Scene

SIZE = (940, 620)
REMARK_LINES, REMARK_ICON_PX = 7, 16

Found = TypeVar("Found")


class MapFileDialog(QDialog):
    def __init__(self, parent: QWidget, paths: Sequence[Path], action: str) -> None:
        super().__init__(parent)
        self._paths = paths
        self.setWindowTitle(f"Import {', '.join(path.name for path in paths)}")
        self.headline, self.remarks = label(bold=True, wrap=True), _remark_list()
        self._buttons = QDialogButtonBox(QDialogButtonBox.StandardButton.Cancel)
        self.import_button = self._buttons.addButton(action, QDialogButtonBox.ButtonRole.AcceptRole)
        self._buttons.accepted.connect(self._press_import)
        self._buttons.rejected.connect(self.reject)

    def lay_out(self, view: QWidget, side: QLayout) -> None:
        top = row(view, side, spacing=10)
        top.setStretchFactor(view, 1)
        column(top, self.remarks, self._buttons, on=self, margin=12, spacing=10)
        self.resize(*SIZE)
        self.import_button.setDefault(True)

    def run(self) -> bool:
        """Whether the user went through with the import."""
        imported = self.exec() == QDialog.DialogCode.Accepted
        self.deleteLater()
        return imported

    def carry_out(self) -> None:
        """Makes the edit and accepts the dialog, if the file can be imported as it is set."""
        raise NotImplementedError

    def show_remarks(
        self, error: InputError | None, doubts: Sequence[str] = (), notices: Sequence[str] = ()
    ) -> None:
        self.remarks.clear()
        for mark, texts in (
            (icon("alert-circle", colors().bad), [short_cause(error, self._paths)] if error else []),
            (icon("alert", colors().warning), doubts),
            (icon("information-outline", colors().accent), notices),
        ):
            for text in texts:
                self.remarks.addItem(QListWidgetItem(mark, text))

    def keyPressEvent(self, event: QKeyEvent) -> None:
        """In a field, Enter ends the entry and no more, so that the user sees its effect first."""
        in_field = isinstance(self.focusWidget(), QLineEdit)
        if not (in_field and event.key() in (Qt.Key.Key_Return, Qt.Key.Key_Enter)):
            super().keyPressEvent(event)

    def _press_import(self) -> None:
        self.import_button.setFocus()  # ends an entry where a click on a button does not
        self.carry_out()


def short_cause(error: InputError, paths: Sequence[Path]) -> str:
    cause = str(error)
    for path in paths:
        cause = cause.replace(str(path), path.name)
    return cause


def attempt(parent: QWidget, title: str, read: Callable[[], Found]) -> Found | InputError | None:
    """None if cancelled. A refusal is returned, so that its type tells which setting may mend it."""

    def work(_: object) -> Found | InputError:
        try:
            return read()
        except InputError as error:
            return error

    return run_with_progress(parent, title, work)


def anchored_scene(parent: QWidget, document: Document, things: str) -> Scene | None:
    """The scene that is shown. If it cannot take real places, the user is told why."""
    if (scene := document.scene) is None:
        tell(parent, f"There is no drone scene for the {things} yet.", "Import buildings or terrain first.")
    elif scene.anchor is None:
        details = f"{scene.label} has no anchor yet, so there is no telling where the {things} would lie."
        if ask(parent, "Where on the globe is the scene?", details, ["Set the anchor"]):
            document.reveal(Ref("scene", scene.id))
    return scene if scene and scene.anchor else None


def _remark_list() -> QListWidget:
    remarks = QListWidget()
    remarks.setAccessibleName("Problems and notes")
    remarks.setWordWrap(True)
    remarks.setIconSize(QSize(REMARK_ICON_PX, REMARK_ICON_PX))
    remarks.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
    remarks.setFixedHeight(REMARK_LINES * (remarks.fontMetrics().height() + 4))
    return remarks
