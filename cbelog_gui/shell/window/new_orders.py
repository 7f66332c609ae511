"""The offer to fit new orders into the plan that is shown."""

from PySide6.QtGui import QPalette
from PySide6.QtWidgets import QPushButton, QToolButton, QWidget

from cbelog_gui.document import Document
from cbelog_gui.widgets.boxes import row
from cbelog_gui.widgets.text import label, tooltip
from cbelog_gui.widgets.theme import colors, icon, on_theme_change, tint
from core.editing.orders import new_orders
from core.evaluation.wording import counted


class NewOrdersOffer(QWidget):
    """It stays for as long as the plan lacks them, unless it is dismissed."""

    def __init__(self, document: Document) -> None:
        super().__init__()
        self._document, self._orders, self._dismissed = document, set[str](), set[str]()
        self.words, close = label(wrap=True), QToolButton(autoRaise=True)
        self.fit_in, self.afresh = QPushButton("Fit them in"), QPushButton("Plan afresh")
        self.fit_in.setToolTip(tooltip("With the fewest changes to the other stops."))
        self.afresh.setToolTip(tooltip("Only what is locked stays as it is."))
        close.setIcon(icon("close"))
        close.setAccessibleName("Dismiss")
        close.clicked.connect(self._dismiss)
        layout = row(self.words, self.fit_in, self.afresh, close, on=self)
        layout.setContentsMargins(8, 3, 3, 3)
        layout.setStretchFactor(self.words, 1)
        self.setAutoFillBackground(True)
        self._restyle()
        on_theme_change(self, self._restyle)
        document.opened.connect(self._dismissed.clear)
        document.plan_changed.connect(self._follow)
        self.hide()

    def _follow(self) -> None:
        document, plan = self._document, self._document.saved_plan
        is_shown = plan is document.plan and not document.run_log.running
        self._orders = set(new_orders(document.project, plan)) if plan and is_shown else set()
        verb = "is" if len(self._orders) == 1 else "are"
        self.words.setText(f"{counted(len(self._orders), 'new center')} {verb} not in this plan.")
        self.fit_in.setText("Fit it in" if len(self._orders) == 1 else "Fit them in")
        self.setVisible(bool(self._orders - self._dismissed))

    def _dismiss(self) -> None:
        self._dismissed |= self._orders
        self.hide()

    def _restyle(self) -> None:
        tint(self, QPalette.ColorRole.Window, colors().news_fill)
