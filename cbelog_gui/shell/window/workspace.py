"""The panels, and which of them the work at hand needs."""

from collections.abc import Iterator
from typing import Any

from PySide6.QtCore import QObject, Signal
from PySide6.QtGui import QImage
from PySide6.QtWidgets import QApplication, QMainWindow, QTabWidget, QWidget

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
from cbelog_gui.panels.settings import DroneForm, OptimizerForm, ProjectForm
from cbelog_gui.panels.studies import AlgorithmsPanel, TradeoffsPanel
from cbelog_gui.panels.tables import TablePanel
from cbelog_gui.panels.timeline import Timeline
from cbelog_gui.shell.storage.files import finish_typing
from cbelog_gui.shell.window.banner import Banner
from cbelog_gui.shell.window.new_orders import NewOrdersOffer
from cbelog_gui.shell.window.tasks import Column, Contents, TaskName, View, columns_of, views_in
from cbelog_gui.shell.window.tiling import Tiling
from cbelog_gui.widgets.boxes import column
from cbelog_gui.widgets.form import Form
from cbelog_gui.widgets.lazy import Deferred
from cbelog_gui.widgets.turns import Place, turns
from core.evaluation import FlightResult, Ref
from core.evaluation.drones.deliveries import flown

MANY_CENTERS, MANY_OBSTACLES = 1000, 300
HOMES: dict[View, TaskName] = {
    "inputs": "data", "studies": "study", "map": "plan", "results": "plan", "scene": "drones",
    "flights": "drones", "properties": "drones", "convergence": "overview",
}  # fmt: skip


class Workspace(QObject):
    rearranged = Signal()

    def __init__(self, window: QMainWindow, document: Document, runner: Runner) -> None:
        super().__init__(window)
        self._document = document
        self.task: TaskName = "overview"
        self.enlarged: View | None = None
        self._after_run: TaskName | None = None
        self._had_centers, self._is_in_run = True, False
        self._unjudged: Iterator[FlightResult] = iter(())
        self.map, self.scene = MapPanel(document), ScenePanel(document)
        self.centers, self.ports, self.trucks, self.services = (
            TablePanel(document, kind) for kind in ("center", "port", "truck", "service")
        )
        self.settings = Deferred(lambda: ProjectForm(document), Form.in_scroll_area)
        self.optimizer = Deferred(lambda: OptimizerForm(document), Form.in_scroll_area)
        self.drone = Deferred(lambda: DroneForm(document), Form.in_scroll_area)
        self.scene_numbers = Deferred(lambda: SceneProperties(document))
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
            Settings=self.settings, Goal=self.optimizer,
        )  # fmt: skip
        self.results = _tabs(
            Routes=self.routes, Timeline=self.timeline, Ports=PortsPanel(document), Problems=self.problems,
            Plans=self.plans, Compare=self.changes,
        )  # fmt: skip
        self.properties = _tabs(Scene=self.scene_numbers, Drone=self.drone)
        self.studies = _tabs(**{"Trade-offs": self.tradeoffs}, Algorithms=self.algorithms)
        self.views: dict[View, QWidget] = {name: getattr(self, name) for name in HOMES}
        self.tiling, central = Tiling(self.views), QWidget()
        self.banner, self.new_orders = Banner(document, runner), NewOrdersOffer(document)
        strips = self.headline, self.banner, self.new_orders
        column(*strips, self.tiling, on=central).setStretchFactor(self.tiling, 1)
        window.setCentralWidget(central)
        self.headline.verdict.problems_requested.connect(lambda: self.show(self.problems))
        self.problems.counted.connect(self._count_problems)
        self.studies.currentChanged.connect(self._arrange)
        self.convergence.play.triggered.connect(lambda: self.show(self.convergence))
        document.compared.connect(lambda: self.show(self.changes))
        document.revealed.connect(self._lead_to)
        document.opened.connect(self._start_afresh)
        document.changed.connect(self._ration_turns)
        document.changed.connect(self._arrange)
        document.changed.connect(self._ask_for_a_port)
        document.scene_changed.connect(self._arrange)
        document.run_log.changed.connect(self._follow_run)
        self._ration_turns()
        self._arrange()

    def turn_to(self, task: TaskName) -> None:
        self.task, self.enlarged, self._after_run = task, None, None
        self._arrange()

    def enlarge(self, wanted: bool) -> None:
        """Give all the room to the view that has the keyboard, or share it again."""
        self.enlarged = (self._focused_view() or self.tiling.shown[0]) if wanted else None
        self._arrange()

    def reset(self) -> None:
        self.turn_to(self.task)
        self.tiling.reset()

    def show(self, panel: QWidget, focus: bool = False) -> None:
        """Bring a panel into view, in the present task if it has a place there."""
        self._raise_tab(panel)
        view = self._view_of(panel)
        if view is not None and view not in self.tiling.shown:
            self.turn_to(self.task if view in views_in(self._columns()) else HOMES[view])
        if focus:
            panel.activateWindow()
            panel.setFocus()

    def watch_run(self) -> None:
        """In the overview, after which the plan is read where it is best seen."""
        is_watched = self.task == "overview" or self.enlarged in ("map", "scene")
        if self._document.run_log.running and not is_watched:
            after: TaskName = "drones" if self.task == "drones" else "plan"
            self.turn_to("overview")
            self._after_run = after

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
        shown, focused = self.tiling.shown, self._focused_view()
        here = shown.index(focused) if focused else -1
        self._focus(shown[(here + 1) % len(shown)])

    def _focus(self, view: View) -> None:
        widget = self.views[view]
        (widget.currentWidget() if isinstance(widget, QTabWidget) else widget).setFocus()

    def _view_of(self, widget: QWidget | None) -> View | None:
        return next((name for name, view in self.views.items() if widget and view.isAncestorOf(widget)), None)

    def _focused_view(self) -> View | None:
        view = self._view_of(self.tiling.window().focusWidget())
        return view if view in self.tiling.shown else None

    def _raise_tab(self, panel: QWidget) -> None:
        for tabs in (self.inputs, self.results, self.studies, self.properties):
            for index, page in enumerate(map(tabs.widget, range(tabs.count()))):
                if page and page.isAncestorOf(panel):
                    tabs.setCurrentIndex(index)

    def _columns(self) -> list[Column]:
        scene, log = self._document.scene, self._document.run_log
        contents = Contents(
            centers=bool(self._document.project.centers),
            scene=scene is not None,
            flights=self._has_flights(),
            run=log.running or bool(log.steps),
            studies_algorithms=self.studies.currentWidget() is self.algorithms,
        )
        return columns_of(self.task, contents)

    def _has_flights(self) -> bool:
        """In any scene, or choosing a flight could take the table away. Not before a search, or the view
        would shrink under the pointer that places the first customer.
        """
        project = self._document.project
        searched = self._document.run_log.running or any(
            plan.flights or any(each.scene for each in plan.unserved) for plan in project.plans
        )
        return searched and any(scene.customers for scene in project.scenes)

    def _arrange(self) -> None:
        columns, focused = self._columns(), self._focused_view()
        if self.enlarged not in views_in(columns):
            self.enlarged = None
        self.tiling.arrange([(1, {self.enlarged: 1})] if self.enlarged else columns)
        if focused and focused not in self.tiling.shown:
            self._focus(self.tiling.shown[0])
        self.algorithms.set_in_view(self.task == "study")
        self.rearranged.emit()

    def _start_afresh(self) -> None:
        project = self._document.project
        for tabs in (self.inputs, self.results, self.studies, self.properties):
            tabs.setCurrentIndex(0)
        if project.scenes:
            self.turn_to("overview" if project.centers else "drones")
        else:
            self.turn_to("plan" if project.plans else "data")

    def _ration_turns(self) -> None:
        project = self._document.project
        turns.rationed = (
            self._is_in_run
            or len(project.centers) > MANY_CENTERS
            or any(len(scene.obstacles) > MANY_OBSTACLES for scene in project.scenes)
        )
        if turns.rationed:
            plan = self._document.plan
            self._unjudged = flown(project, plan.flights if plan else ())
            turns.ask(self, self._judge, Place.FIRST)

    def _judge(self) -> None:
        """Every view reads the evaluation, so it comes before them: flight by flight, and then the rest."""
        if next(self._unjudged, None):
            turns.ask(self, self._judge, Place.FIRST)
        else:
            _ = self._document.evaluation

    def _ask_for_a_port(self) -> None:
        """Once the first sheet is in, what the user types next is the port's name."""
        project = self._document.project
        if len(project.centers) > 1 and not project.ports and not self._had_centers:
            self.show(self.map.search, focus=True)
        self._had_centers = bool(project.centers)

    def _follow_run(self) -> None:
        if self._document.run_log.running:
            self._is_in_run = True
            self._ration_turns()
        elif self._is_in_run:
            turns.ask(self, self._leave_run, Place.LAST)
        self._arrange()

    def _leave_run(self) -> None:
        """The plan has been taken in. Then the views are laid out anew, and then they may redraw at once."""
        if self._document.run_log.running:
            return
        if self._after_run and not self.enlarged:
            self.turn_to(self._after_run)
            turns.ask(self, self._leave_run, Place.LAST)
        else:
            self._is_in_run = False
            self._ration_turns()

    def _count_problems(self, count: int) -> None:
        self.results.setTabText(
            self.results.indexOf(self.problems), f"Problems ({count:,})" if count else "Problems"
        )

    def _lead_to(self, ref: Ref) -> None:
        tables = {"center": self.centers, "port": self.ports, "truck": self.trucks, "service": self.services}
        if ref.kind in ("center", "port") and "map" in self.tiling.shown:
            self._raise_tab(tables[ref.kind])  # the map shows it, and the list that led here stays
        elif ref.kind in tables:
            self.show(tables[ref.kind])
        elif ref.kind == "scene" or ref.scene:
            self.show(self.scene_numbers)
            self.show(self.scene)


def _tabs(**pages: QWidget) -> QTabWidget:
    tabs = QTabWidget()
    tabs.setDocumentMode(True)
    for title, page in pages.items():
        tabs.addTab(page, title)
    return tabs
