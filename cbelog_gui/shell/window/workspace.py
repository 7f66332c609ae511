"""The panels, and where each sits in the window."""

from typing import Any

from PySide6.QtCore import QByteArray, QSettings, Qt
from PySide6.QtGui import QImage
from PySide6.QtWidgets import QApplication, QDockWidget, QMainWindow, QSplitter, QTabWidget, QWidget

from cbelog_gui.document import Document
from cbelog_gui.jobs import Runner
from cbelog_gui.panels.convergence import ConvergencePanel
from cbelog_gui.panels.flights import FlightsPanel
from cbelog_gui.panels.map import MapPanel
from cbelog_gui.panels.results import (
    ChangesPanel,
    Headline,
    PlansPanel,
    PortsPanel,
    ProblemsPanel,
    RoutesPanel,
)
from cbelog_gui.panels.scene import ScenePanel, SceneProperties
from cbelog_gui.panels.settings import OptimizerForm, ProjectForm
from cbelog_gui.panels.studies import AlgorithmsPanel, TradeoffsPanel
from cbelog_gui.panels.tables import TablePanel
from cbelog_gui.panels.timeline import Timeline
from cbelog_gui.shell.storage.files import finish_typing
from cbelog_gui.shell.window.banner import Banner
from cbelog_gui.shell.window.new_orders import NewOrdersOffer
from cbelog_gui.widgets.boxes import column
from core.evaluation import Ref

LAYOUT_VERSION = 1
INPUTS_WIDTH_SHARE, RESULTS_WIDTH_SHARE, RESULTS_HEIGHT_SHARE = 0.25, 0.73, 0.36
Area = Qt.DockWidgetArea


class Workspace:
    def __init__(self, window: QMainWindow, document: Document, runner: Runner) -> None:
        self._window = window
        self.map, self.scene = MapPanel(document), ScenePanel(document)
        self.centers, self.ports, self.trucks, self.services = (
            TablePanel(document, kind) for kind in ("center", "port", "truck", "service")
        )
        self.settings, self.optimizer, self.properties = (
            ProjectForm(document),
            OptimizerForm(document),
            SceneProperties(document),
        )
        self.headline, self.plans, self.routes = (
            Headline(document),
            PlansPanel(document),
            RoutesPanel(document),
        )
        self.timeline, self.flights, self.changes = (
            Timeline(document),
            FlightsPanel(document),
            ChangesPanel(document),
        )
        self.problems, self.convergence = ProblemsPanel(document), ConvergencePanel(document)
        self.tradeoffs, self.algorithms = TradeoffsPanel(document, runner), AlgorithmsPanel(document, runner)
        self.inputs = _tabs(
            Centers=self.centers, Ports=self.ports, Air=self.services, Trucks=self.trucks,
            Scene=self.properties, Settings=self.settings.in_scroll_area(),
            Goal=self.optimizer.in_scroll_area(),
        )  # fmt: skip
        self.results = _tabs(
            Routes=self.routes, Timeline=self.timeline, Ports=PortsPanel(document), Flights=self.flights,
            Problems=self.problems, Plans=self.plans, Compare=self.changes, **{"Trade-offs": self.tradeoffs},
            Algorithms=self.algorithms,
        )  # fmt: skip
        self.middle = QSplitter()
        self.middle.addWidget(self.map)
        self.middle.addWidget(self.scene)
        self.banner, central = Banner(document, runner), QWidget()
        self.new_orders = NewOrdersOffer(document)
        column(self.banner, self.new_orders, self.middle, on=central).setStretchFactor(self.middle, 1)
        window.setCentralWidget(central)
        self.docks = [
            _dock("Inputs", self.inputs),
            _dock("Results", self.results),
            _dock("Convergence", self.convergence),
        ]
        self.docks[1].setTitleBarWidget(self.headline)
        self.problems.counted.connect(self._count_problems)
        document.compared.connect(lambda: self.show(self.changes))
        document.revealed.connect(self._lead_to)
        self.reset()

    def reset(self) -> None:
        window, (inputs, results, convergence) = self._window, self.docks
        for dock, area in zip(
            self.docks, (Area.LeftDockWidgetArea, *[Area.BottomDockWidgetArea] * 2), strict=True
        ):
            dock.setFloating(False)
            window.addDockWidget(area, dock)
            dock.show()
        window.splitDockWidget(results, convergence, Qt.Orientation.Horizontal)
        width, tabs_width = window.width(), self.inputs.tabBar().sizeHint().width()
        window.resizeDocks(
            [inputs], [max(tabs_width, int(INPUTS_WIDTH_SHARE * width))], Qt.Orientation.Horizontal
        )
        results_width = round(RESULTS_WIDTH_SHARE * width)
        window.resizeDocks(
            [results, convergence], [results_width, width - results_width], Qt.Orientation.Horizontal
        )
        window.resizeDocks(
            [results], [round(RESULTS_HEIGHT_SHARE * window.height())], Qt.Orientation.Vertical
        )
        self.middle.setSizes([width, width])

    def remember(self) -> None:
        settings = QSettings()
        settings.setValue("layout/docks", self._window.saveState(LAYOUT_VERSION))
        settings.setValue("layout/middle", self.middle.saveState())

    def recall(self) -> None:
        docks, middle = (QSettings().value(f"layout/{name}") for name in ("docks", "middle"))
        if isinstance(docks, QByteArray) and isinstance(middle, QByteArray):
            self._window.restoreState(docks, LAYOUT_VERSION)
            self.middle.restoreState(middle)

    def show(self, panel: QWidget, focus: bool = False) -> None:
        """Bring a panel into view, wherever it has been put or hidden."""
        for tabs in (self.inputs, self.results):
            for index, page in enumerate(map(tabs.widget, range(tabs.count()))):
                if page and (page is panel or page.isAncestorOf(panel)):
                    tabs.setCurrentIndex(index)
        for dock in self.docks:
            if dock.isAncestorOf(panel):
                dock.show()
                dock.raise_()
        if panel in (self.map, self.scene) and not all(self.middle.sizes()):
            self.middle.setSizes([self.middle.width()] * 2)
        if focus:
            panel.activateWindow()
            panel.setFocus()

    def start_study(self, panel: TradeoffsPanel | AlgorithmsPanel) -> None:
        finish_typing()
        self.show(panel)
        panel.start()

    def picture_of(self, panel: Any) -> QImage:
        self.show(panel)
        QApplication.sendPostedEvents()  # a panel that was hidden has yet to be laid out
        picture: QImage = panel.picture()
        return picture

    def focus_next(self) -> None:
        areas = [
            area
            for area in (self.inputs, self.map, self.scene, self.results, self.convergence)
            if area.isVisible()
        ]
        focused = QApplication.focusWidget()
        here = next((index for index, area in enumerate(areas) if focused and area.isAncestorOf(focused)), -1)
        if areas:
            self.show(areas[(here + 1) % len(areas)], focus=True)

    def _count_problems(self, count: int) -> None:
        self.results.setTabText(
            self.results.indexOf(self.problems), f"Problems ({count:,})" if count else "Problems"
        )

    def _lead_to(self, ref: Ref) -> None:
        tables = {"center": self.centers, "port": self.ports, "truck": self.trucks, "service": self.services}
        if ref.kind in tables:
            self.show(tables[ref.kind])
        elif ref.kind == "scene" or ref.scene:
            self.show(self.scene)
            self.show(self.properties)


def _tabs(**pages: QWidget) -> QTabWidget:
    tabs = QTabWidget()
    tabs.setDocumentMode(True)
    for title, page in pages.items():
        tabs.addTab(page, title)
    return tabs


def _dock(title: str, content: QWidget) -> QDockWidget:
    dock = QDockWidget(title)
    dock.setObjectName(title)
    dock.setWidget(content)
    return dock
