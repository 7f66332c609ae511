"""The dialog that previews a sheet, takes corrections, and imports it."""

from collections import Counter
from collections.abc import Callable
from dataclasses import replace
from functools import partial
from pathlib import Path

from PySide6.QtCore import QSize, QTimer
from PySide6.QtGui import QKeyEvent, QPalette
from PySide6.QtWidgets import QDateTimeEdit, QDialog, QDialogButtonBox, QLineEdit, QPushButton, QWidget

from cbelog_gui.document import Document
from cbelog_gui.jobs import run_with_progress
from cbelog_gui.panels.importing.draft import Draft, Source
from cbelog_gui.panels.importing.preview import Preview
from cbelog_gui.panels.importing.question import ENTER_KEYS, QuestionBar
from cbelog_gui.panels.importing.remarks import Remarks
from cbelog_gui.panels.importing.settings import ImportSettings
from cbelog_gui.widgets.boxes import column, row
from cbelog_gui.widgets.text import label, tell
from cbelog_gui.widgets.theme import colors, tint
from core.evaluation.wording import counted
from core.files.disk import PathLike
from core.files.sheets import Choices, Kind, remember
from core.model import InputError

PREFERRED_SIZE = QSize(1280, 660)
SETTINGS_LETTERS = 49


def import_sheet(parent: QWidget, document: Document, path: PathLike, kind: Kind | None = None) -> bool:
    """Whether the file was imported. With no `kind`, that is guessed from the titles."""
    return _import(parent, document, Source(Path(path), kind))


def import_pasted(parent: QWidget, document: Document, text: str, kind: Kind) -> bool:
    """The same for cells copied from a spreadsheet, with their header."""
    return _import(parent, document, Source(text, kind))


def _import(parent: QWidget, document: Document, source: Source) -> bool:
    project, source = document.project, replace(source, scene=document.scene.id if document.scene else None)
    draft = _worked_out(parent, source, lambda: Draft.of(source, project))
    if draft is None:
        return False
    dialog = SheetDialog(parent, document, draft)
    imported = dialog.exec() == QDialog.DialogCode.Accepted
    dialog.deleteLater()
    return imported


def _worked_out(parent: QWidget, source: Source, work: Callable[[], Draft]) -> Draft | None:
    try:
        return run_with_progress(parent, f"Reading {source.name}", lambda _: work())
    except InputError as error:
        tell(parent, f"{source.name} cannot be imported.", str(error))
        return None


class SheetDialog(QDialog):
    def __init__(self, parent: QWidget, document: Document, draft: Draft) -> None:
        super().__init__(parent)
        self._document, self.draft = document, draft
        self.setWindowTitle(f"Import {draft.source.name}")
        self.settings, self.preview = ImportSettings(draft), Preview(draft)
        self.question, self.remarks = QuestionBar(), Remarks()
        self.hint, self.status = label(wrap=True, muted=True), label(wrap=True, bold=True)
        self.skip_button = QPushButton(autoDefault=False)
        self.keep_button = QPushButton("Keep them, and add these", autoDefault=False)
        self.forget_button = QPushButton("Forget them", autoDefault=False)
        buttons = QDialogButtonBox(QDialogButtonBox.StandardButton.Cancel)
        self.import_button = buttons.addButton("Import", QDialogButtonBox.ButtonRole.AcceptRole)

        side, hints = self.settings.in_scroll_area(), row(self.hint, self.forget_button)
        side.setFixedWidth(SETTINGS_LETTERS * self.fontMetrics().averageCharWidth())
        hints.setStretchFactor(self.hint, 1)
        main = column(self.question, hints, self.preview, self.remarks, spacing=8)
        footer = row(self.status, self.keep_button, self.skip_button, buttons)
        footer.setStretchFactor(self.status, 1)
        column(row(side, main), footer, on=self, margin=12, spacing=10)
        screen = self.screen().availableSize()
        self.resize(PREFERRED_SIZE.expandedTo(screen * 0.8).boundedTo(screen * 0.94))

        for part in (self.settings, self.preview, self.question, self.remarks):
            part.corrected.connect(self._correct)
        self.settings.reopened.connect(self._reopen)
        self.remarks.chosen.connect(self.preview.reveal)
        self.skip_button.clicked.connect(self._skip_bad_rows)
        self.keep_button.clicked.connect(lambda: self._correct(replace(self.draft.choices, mode="update")))
        self.forget_button.clicked.connect(lambda: self._update(self.draft.forgotten))
        buttons.accepted.connect(self.accept)
        buttons.rejected.connect(self.reject)
        self._show()
        self.import_button.setDefault(True)  # only now is it in the dialog; Enter must never mean Cancel
        self.preview.setFocus()

    def accept(self) -> None:
        document = self._document
        if self.draft.project is not document.project:  # a run has saved its plan meanwhile
            draft = replace(self.draft, project=document.project)
            self._update(lambda: draft.corrected(draft.choices))
        kind, reading = self.draft.kind, self.draft.reading
        if reading.project is None or self.draft.project is not document.project:
            return
        if kind == "routes":
            document.add_plan("import routes", reading.project.plans[-1])
        else:
            document.edit(f"import {kind}", reading.project)
        document.said.emit(f"Imported {reading.summary}.")
        try:
            remember(self.draft.sheet, kind, reading.header_row, self.draft.choices)
        except InputError as error:
            document.said.emit(f"Imported {reading.summary}, but the answers were not remembered. {error}")
        super().accept()

    def keyPressEvent(self, event: QKeyEvent) -> None:
        """Enter in a field only enters its value, so that its effect can be seen before importing."""
        if event.key() not in ENTER_KEYS or not isinstance(self.focusWidget(), QLineEdit | QDateTimeEdit):
            super().keyPressEvent(event)

    def _correct(self, choices: Choices) -> None:
        draft = self.draft
        if draft.sheet.rows:
            self._update(lambda: draft.corrected(choices))

    def _reopen(self, source: Source, choices: Choices | None) -> None:
        project = self._document.project
        self._update(lambda: Draft.of(source, project, choices))

    def _skip_bad_rows(self) -> None:
        choices = self.draft.choices
        self._correct(replace(choices, skip_rows=choices.skip_rows | self.draft.bad_rows))

    def _update(self, work: Callable[[], Draft]) -> None:
        focused = self.focusWidget()
        self.draft = _worked_out(self, self.draft.source, work) or self.draft
        self._show()
        if focused and not focused.isVisible():  # Qt would pass the focus on, and often to Cancel
            self.preview.setFocus()

    def _show(self) -> None:
        draft, reading = self.draft, self.draft.reading
        for part in (self.settings, self.preview, self.question):
            part.show_draft(draft)
        self.remarks.show_reading(reading)
        if reading.questions and (cell := reading.questions[0].cell):
            QTimer.singleShot(0, self, partial(self.preview.reveal, *cell))  # once the question has its room
        columns = "Check what each column holds, and its unit. " if reading.columns else ""
        advice = f"{columns}Double-click a cell to retype it. Untick a row to leave it out."
        self.hint.setText(
            "Your answers for a sheet with these titles were used again." if draft.recalled else advice
        )
        self.forget_button.setVisible(draft.recalled)
        self.hint.setVisible(bool(reading.data_rows))
        self.skip_button.setText(f"Leave out {counted(len(draft.bad_rows), 'bad row')}")
        self.skip_button.setVisible(0 < len(draft.bad_rows) < len(reading.data_rows))
        self.keep_button.setVisible(reading.project is not None and _removes(draft))
        self.import_button.setEnabled(reading.project is not None)
        text, color = _status(draft)
        self.status.setText(text)
        tint(self.status, QPalette.ColorRole.WindowText, color)


def _status(draft: Draft) -> tuple[str, str]:
    reading, skipped = draft.reading, len(draft.choices.skip_rows)
    if reading.questions:
        return "Answer the question above to go on.", colors().warning
    if reading.problems:
        return f"{counted(len(reading.problems), 'problem')} to mend before importing.", colors().bad
    left_out = f", leaving out {counted(skipped, 'row')}" if skipped else ""
    text, counts = f"Ready to import {reading.summary}{left_out}.", Counter(c.what for c in reading.changes)
    if counts.keys() - {"Added"}:
        text += f" {', '.join(f'{count:,} {what.lower()}' for what, count in counts.items())}."
    if reading.doubts:
        return f"{text} {counted(len(reading.doubts), 'doubt')} to check first.", colors().warning
    return text, colors().warning if _removes(draft) else colors().good


def _removes(draft: Draft) -> bool:
    return any(change.what == "Removed" for change in draft.reading.changes)
