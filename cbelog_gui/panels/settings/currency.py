"""The question of what becomes of the prices when the currency changes."""

from PySide6.QtWidgets import QDialog, QDialogButtonBox, QWidget

from cbelog_gui.document import Document
from cbelog_gui.widgets.boxes import column
from cbelog_gui.widgets.form import Form
from cbelog_gui.widgets.text import label
from core.editing.currency import converted
from core.model import InputError
from core.model.prices import rough_rate

WIDTH_PX = 420


def change_currency(parent: QWidget, document: Document, text: str) -> None:
    old, new = document.project.currency, text.strip()
    if not new:
        raise InputError("a currency needs a name, such as EUR")
    if new.casefold() == old.casefold():
        document.edit("rename the currency", document.project.replace(currency=new))
    elif not parent.findChild(_Question):  # the question takes the focus, which ends the entry once more
        question = _Question(parent, document, new)
        question.exec()
        question.setParent(None)
        question.deleteLater()


class _Question(QDialog):
    def __init__(self, parent: QWidget, document: Document, currency: str) -> None:
        super().__init__(parent)
        old = document.project.currency
        self._document, self._currency, self._rate = document, currency, rough_rate(old, currency)
        self.setWindowTitle("Change the currency")
        self._form = form = Form()
        self._entry = form.number(f"1 {old} is", currency, lambda: self._rate, self._set_rate)
        form.only_if(lambda: self._rate is not None and self._rate == rough_rate(old, currency))
        form.note(lambda: "This is a rough rate. Type today's.")
        buttons = QDialogButtonBox(QDialogButtonBox.StandardButton.Cancel)
        convert, keep = (
            buttons.addButton(text, QDialogButtonBox.ButtonRole.AcceptRole)
            for text in ("&Convert", "&Keep the numbers")
        )
        convert.clicked.connect(self._convert)
        keep.clicked.connect(self._relabel)
        buttons.rejected.connect(self.reject)
        headline = label(f"Convert every price from {old} to {currency}?", bold=True, wrap=True)
        column(headline, form, buttons, on=self, margin=12, spacing=8)
        convert.setDefault(True)  # only now is it in the dialog
        self.setMinimumWidth(WIDTH_PX)
        form.refresh()
        self._entry.setFocus()

    def _set_rate(self, rate: float) -> None:
        if rate <= 0:
            raise InputError("must be more than 0")
        converted(self._document.project, self._currency, rate)  # it may make a price too large
        self._rate = rate

    def _convert(self) -> None:
        self._entry.editingFinished.emit()
        if self._rate is None or self._form.cause.isVisible():
            self._entry.setFocus()
            return
        self._document.edit(
            "convert the prices", converted(self._document.project, self._currency, self._rate)
        )
        self.accept()

    def _relabel(self) -> None:
        self._document.edit("rename the currency", self._document.project.replace(currency=self._currency))
        self.accept()
