"""The first open question of an import, with its answers at hand."""

from collections.abc import Sequence
from dataclasses import replace

from PySide6.QtCore import Qt, Signal
from PySide6.QtGui import QColor, QKeyEvent, QPalette
from PySide6.QtWidgets import QFrame, QGridLayout, QLineEdit, QPushButton, QWidget

from cbelog_gui.panels.importing.draft import Draft
from cbelog_gui.widgets.boxes import STRETCH, column, row
from cbelog_gui.widgets.departure import DepartureField, local_departure, usual_departure
from cbelog_gui.widgets.form import Choice
from cbelog_gui.widgets.maps.picker import pick_position
from cbelog_gui.widgets.text import label, menu_text
from cbelog_gui.widgets.theme import colors, tint, translucent
from core.files.sheets import Choices, Option, Question

# More than this would not fit in a row of buttons.
MOST_BUTTONS, MOST_LETTERS = 6, 70
MOST_STACKED, LONGEST_STACKED = 8, 70  # in two columns
ENTER_KEYS = (Qt.Key.Key_Return, Qt.Key.Key_Enter)


class Answers(QWidget):
    """A button for each option, or a list if they are many."""

    corrected = Signal(object)
    """New `Choices`."""

    def __init__(self) -> None:
        super().__init__()
        self._shown = QWidget()
        self._holder = row(self._shown, on=self)

    def show_options(
        self, options: Sequence[Option], first: Sequence[QWidget] = (), last: Sequence[QWidget] = ()
    ) -> None:
        self._shown.hide()
        self._shown.deleteLater()
        self._shown = QWidget()
        row(*first, *self._widgets(options), *last, STRETCH, on=self._shown)
        self._holder.addWidget(self._shown)

    def _widgets(self, options: Sequence[Option]) -> list[QWidget]:
        if len(options) <= MOST_BUTTONS and sum(len(option.label) for option in options) <= MOST_LETTERS:
            return [self._button(option) for option in options]
        if len(options) <= MOST_STACKED and max(len(option.label) for option in options) <= LONGEST_STACKED:
            grid = QGridLayout(holder := QWidget())
            grid.setContentsMargins(0, 0, 0, 0)
            for place, option in enumerate(options):
                grid.addWidget(self._button(option), *divmod(place, 2))
            return [holder]
        box = Choice()
        box.setPlaceholderText("Choose…")
        box.setAccessibleName("Answer")
        box.setMinimumContentsLength(30)
        box.addItems([option.label for option in options])
        box.activated.connect(lambda index: self.corrected.emit(options[index].choices))
        return [box]

    def _button(self, option: Option) -> QPushButton:
        button = QPushButton(menu_text(option.label), autoDefault=False)
        button.clicked.connect(lambda: self.corrected.emit(option.choices))
        return button


class QuestionBar(QFrame):
    corrected = Signal(object)
    """New `Choices`."""

    def __init__(self) -> None:
        super().__init__()
        self.setFrameShape(QFrame.Shape.StyledPanel)
        self.setAutoFillBackground(True)
        self.text, self.answers = label(wrap=True, bold=True), Answers()
        self._confirm: QPushButton | None = None
        column(self.text, self.answers, on=self, margin=10, spacing=8)
        self.answers.corrected.connect(self.corrected)

    def show_draft(self, draft: Draft) -> None:
        """One at a time, since an answer often settles the next question too."""
        questions, self._confirm = draft.reading.questions, None
        self.setVisible(bool(questions))
        if not questions:
            return
        question, fill = questions[0], translucent(colors().warning, 0.18)
        tint(self, QPalette.ColorRole.Window, fill.name(QColor.NameFormat.HexArgb))
        self.text.setText(question.text + (f"  ({len(questions) - 1} more to come)" if questions[1:] else ""))
        if question.topic == "departure":
            others = [option for option in question.options if option.choices.departure is None]
            self.answers.show_options(others, self._departure(question, draft.choices))
        elif question.town:
            self.answers.show_options(question.options, last=[self._map_button(question.town, draft)])
        else:
            self.answers.show_options(
                question.options, self._fill(*question.fill, draft.choices) if question.fill else ()
            )

    def keyPressEvent(self, event: QKeyEvent) -> None:
        """Enter gives the typed answer, and must not go on to import."""
        if event.key() in ENTER_KEYS and self._confirm:
            self._confirm.click()
        else:
            super().keyPressEvent(event)

    def _departure(self, question: Question, choices: Choices) -> list[QWidget]:
        offered = next(filter(None, (option.choices.departure for option in question.options)), None)
        field, self._confirm = DepartureField(), QPushButton("Use this take-off", autoDefault=False)
        field.show_departure(local_departure(offered.at) if offered else usual_departure())
        self._confirm.clicked.connect(
            lambda: self.corrected.emit(replace(choices, departure=field.departure))
        )
        return [field, self._confirm]

    def _map_button(self, town: str, draft: Draft) -> QPushButton:
        def pick() -> None:
            near = [*((site.lon, site.lat) for site in draft.project.sites), *draft.choices.places.values()]
            if position := pick_position(self, f"Where is {town}?", near):
                self.corrected.emit(draft.choices.with_place(town, position))

        button = QPushButton("Click on the map…", autoDefault=False)
        button.clicked.connect(pick)
        return button

    def _fill(self, key: str, example: str, choices: Choices) -> list[QWidget]:
        entry, self._confirm = QLineEdit(placeholderText=f"such as {example}"), QPushButton(autoDefault=False)
        entry.setAccessibleName("Value for every row")
        self._confirm.setText("Use for every row")
        self._confirm.clicked.connect(lambda: self.corrected.emit(choices.with_fill(key, entry.text())))
        return [entry, self._confirm]
