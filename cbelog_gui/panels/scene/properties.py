"""The exact numbers of the selection or, with none, of the scene."""

from PySide6.QtWidgets import QStackedWidget

from cbelog_gui.document import Document
from cbelog_gui.panels.scene.scene_form import SceneForm
from cbelog_gui.panels.scene.selection_form import SelectionForm
from cbelog_gui.widgets.lazy import Refresher


class SceneProperties(QStackedWidget):
    def __init__(self, document: Document) -> None:
        super().__init__()
        self.scene_form, self.selection_form = SceneForm(document), SelectionForm(document)
        for form in (self.scene_form, self.selection_form):
            self.addWidget(form.in_scroll_area())
        self.refresher = Refresher(
            self, self._refresh, document.changed, document.scene_changed, document.selection_changed
        )

    def _refresh(self) -> None:
        selected = bool(self.selection_form.chosen)
        (self.selection_form if selected else self.scene_form).refresh()
        self.setCurrentIndex(selected)
