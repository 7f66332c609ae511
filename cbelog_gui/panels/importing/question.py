"""The first open question of an import, with its answers at hand."""

from dataclasses import replace
from datetime import datetime

from PySide6.QtCore import Signal
from PySide6.QtGui import QColor, QPalette
from PySide6.QtWidgets import QFrame, QPushButton, QWidget

from cbelog_gui.panels.importing.draft import Draft
from cbelog_gui.widgets.boxes import STRETCH, column, row
from cbelog_gui.widgets.departure import DepartureField, local_departure
from cbelog_gui.widgets.form import Choice
from cbelog_gui.widgets.text import label, menu_text
from cbelog_gui.widgets.theme import colors, tint, translucent
from core.files.sheets import Choices, Option, Question

# More than this would not fit in a row of buttons.
MOST_BUTTONS, MOST_LETTERS = 6, 70


class QuestionBar(QFrame):
    corrected = Signal(object)
    """New `Choices`."""

    def __init__(self) -> None:
        super().__init__()
        self.setFrameShape(QFrame.Shape.StyledPanel)
        self.setAutoFillBackground(True)
        self.text, self.answers = label(wrap=True, bold=True), QWidget()
        self._rows = column(self.text, self.answers, on=self, margin=10, spacing=8)

    def show_draft(self, draft: Draft) -> None:
        """One at a time, since an answer often settles the next question too."""
        questions = draft.reading.questions
        self.setVisible(bool(questions))
        if not questions:
            return
        tint(
            self,
            QPalette.ColorRole.Window,
            translucent(colors().warning, 0.18).name(QColor.NameFormat.HexArgb),
        )
        self.text.setText(questions[0].text + (f"  (1 of {len(questions)})" if questions[1:] else ""))
        self.answers.hide()
        self.answers.deleteLater()
        self.answers = QWidget()
        row(*self._answers_to(questions[0], draft.choices), STRETCH, on=self.answers)
        self._rows.addWidget(self.answers)

    def _answers_to(self, question: Question, choices: Choices) -> list[QWidget]:
        options = question.options
        if question.topic == "departure":
            return self._departure(options, choices)
        if len(options) <= MOST_BUTTONS and sum(len(option.label) for option in options) <= MOST_LETTERS:
            return [self._button(option) for option in options]
        box = Choice()
        box.setPlaceholderText("Choose…")
        box.setAccessibleName(question.text)
        box.setMinimumContentsLength(30)
        box.addItems([option.label for option in options])
        box.activated.connect(lambda index: self.corrected.emit(options[index].choices))
        return [box]

    def _button(self, option: Option) -> QPushButton:
        button = QPushButton(menu_text(option.label), autoDefault=False)
        button.clicked.connect(lambda: self.corrected.emit(option.choices))
        return button

    def _departure(self, options: tuple[Option, ...], choices: Choices) -> list[QWidget]:
        offered = options[0].choices.departure if options else None
        field, button = DepartureField(), QPushButton("Use this take-off", autoDefault=False)
        this_hour = datetime.now().replace(minute=0, second=0, microsecond=0)
        field.show_departure(local_departure(offered.at if offered else this_hour))
        button.clicked.connect(lambda: self.corrected.emit(replace(choices, departure=field.departure)))
        return [field, button]
