"""A run's curves as they grow, and the slider that replays it."""

from typing import TYPE_CHECKING

import numpy as np
from numpy.typing import ArrayLike
from PySide6.QtCore import Qt, QTimer
from PySide6.QtGui import QImage
from PySide6.QtWidgets import QSlider, QStackedWidget, QWidget

from cbelog_gui.document import Document
from cbelog_gui.widgets.actions import Command, make_action, panel_toolbar
from cbelog_gui.widgets.boxes import column, row
from cbelog_gui.widgets.form import Choice
from cbelog_gui.widgets.lazy import Deferred, Refresher
from cbelog_gui.widgets.text import label
from cbelog_gui.widgets.theme import colors, on_theme_change
from core.evaluation.drones.sortie import legs_s
from core.evaluation.wording import total_unit
from core.geometry.arrays import Floats
from core.model import TOLERANCE, Scene
from core.optimize.running.progress import Progress
from core.optimize.studies.comparing import WHY_BEST_RISES, rises
from core.optimize.studies.lowering import STAGE as LOWERING

if TYPE_CHECKING:
    from cbelog_gui.widgets.plots import Plot

REPLAY_STEP_MS = 90
ADVICE, STARTING = "Press Optimize, and watch the score fall here.", "The search is starting…"
SUBJECTS = [("Score", "score"), ("Flights", "flights")]


class ConvergencePanel(QWidget):
    def __init__(self, document: Document) -> None:
        super().__init__()
        self.document, self.log, self.plot = document, document.run_log, Deferred(self._new_plot)
        self.plot.setStatusTip(
            "The search holds many trial plans. Some break a rule, so their mean can be below the best."
        )
        self._timed: tuple[list[Progress], Scene | None] = [], None
        """The steps and the scene that `_seconds` are of. The log makes a new list unless it only adds."""
        self._seconds: list[tuple[float, float]] = []
        self.subject, self.slider = Choice(), QSlider(Qt.Orientation.Horizontal)
        self.subject.show_options(SUBJECTS, "score")
        self.subject.setMinimumContentsLength(5)
        self.subject.setAccessibleName("What is plotted")
        self.slider.setAccessibleName("Replay")
        self.slider.setStatusTip("Drag to replay the run, iteration by iteration.")
        self.play = make_action(
            self,
            Command(
                "Repla&y the run", "play", "F9", "Watch the latest run again.", self._play, checkable=True
            ),
        )
        self._player = QTimer(self, interval=REPLAY_STEP_MS)
        self._player.timeout.connect(lambda: self.slider.setValue(self.slider.value() + 1))
        self._advice, live, self._pages = (
            label(ADVICE, muted=True, wrap=True),
            QWidget(),
            QStackedWidget(),
        )
        self._advice.setAlignment(Qt.AlignmentFlag.AlignCenter)
        controls = row(panel_toolbar([self.play]), self.slider, self.subject)
        controls.setContentsMargins(0, 2, 6, 4)
        controls.setStretchFactor(self.slider, 1)
        column(self.plot, controls, on=live)
        self._pages.addWidget(self._advice)
        self._pages.addWidget(live)
        column(self._pages, on=self)
        self.setFocusProxy(self.slider)
        self.slider.valueChanged.connect(
            lambda value: self.log.replay(value if value < self.slider.maximum() else None)
        )
        self._refresher = Refresher(
            self, self._refresh, self.log.changed, document.scene_changed, self.subject.activated
        )
        self.log.changed.connect(self._follow_log)
        on_theme_change(self, self._refresher.request)
        self._follow_log()

    def picture(self) -> QImage:
        self._refresher.flush()
        return self.plot.view.picture()

    def _new_plot(self) -> "Plot":
        from cbelog_gui.widgets.plots import Plot

        plot = Plot("Iteration")
        plot.count_along_bottom()
        self.best, self.other, self._marker = plot.add_curve(), plot.add_curve(), plot.add_marker()
        return plot

    def _follow_log(self) -> None:
        """The slider has one more place than there are steps: the present."""
        log = self.log
        self.slider.blockSignals(True)
        self.slider.setMaximum(len(log.steps))
        self.slider.setValue(len(log.steps) if log.position is None else log.position)
        self.slider.blockSignals(False)
        for control in (self.slider, self.play):
            control.setEnabled(bool(log.steps) and not log.running)
        if log.position is None:
            self._player.stop()
            self.play.setChecked(False)

    def _play(self, playing: bool) -> None:
        if playing and self.log.position is None:
            self.log.replay(0)
        self._player.start() if playing else self._player.stop()

    def _refresh(self) -> None:
        steps, theme = self.log.steps, colors()
        self._pages.setCurrentIndex(bool(steps))
        self._advice.setText(STARTING if self.log.running else ADVICE)
        if not steps:
            return
        # A scene that is replanned alone has no score to show.
        scoreless = all(step.best_score is None for step in steps) and steps[-1].flights
        self.subject.setVisible(not scoreless)
        if steps[-1].stage == LOWERING:
            self.subject.hide()
            title, names = f"Total cost ({self.document.project.currency})", ("Best", "At the start")
            costs = [step.plan.totals.cost for step in steps if step.plan and step.plan.totals]
            curves = np.array([(cost, costs[0]) for cost in costs])
        elif self.subject.currentData() == "score" and not scoreless:
            unit = total_unit(self.document.project, "score")
            title, names = f"Score ({unit})" if unit else "Score", ("Best", "Mean of the trials")
            curves = np.array([(step.best_score, step.mean_score) for step in steps], float).reshape(-1, 2)
            if (curves[:, 1] < curves[:, 0] - TOLERANCE).any():
                names = ("Best", "Mean of the trials, some of which break a rule")
            if rises(curves[:, 0]):
                names = (f"Best: {WHY_BEST_RISES}", names[1])
        else:
            title, names = "Flights in this scene (s)", ("In the plan", "Best trial")
            curves = self._flight_curves(steps)
        plot, iterations = self.plot.view, np.array([step.iteration for step in steps], float)
        plot.set_labels("Iteration", title)
        key = []  # above the plot, since the curves may run anywhere in it
        for curve, values, name, color, width in zip(
            (self.best, self.other), curves.T, names, (theme.accent, theme.warning), (2, 1), strict=True
        ):
            drawn = np.isfinite(values)
            curve.setData(iterations[drawn], values[drawn], pen={"color": color, "width": width})
            key.append(f"<span style='color:{color}'>━━</span> {name}")
        plot.setTitle(("&nbsp;" * 4).join(key), color=theme.text, size=f"{self.font().pointSize()}pt")
        self._marker.setVisible(self.log.position is not None)
        self._marker.setPen(theme.text)
        self._marker.setValue(iterations[self.log.position] if self.log.position is not None else 0)

    def _flight_curves(self, steps: list[Progress]) -> Floats:
        """Time is what the search lowers: in wind or among hills, a better flight may be longer."""
        scene = self.document.scene
        if steps is not self._timed[0] or scene is not self._timed[1]:
            self._timed, self._seconds = (steps, scene), []
        self._seconds += map(self._flight_seconds, steps[len(self._seconds) :])
        return np.array(self._seconds, float).reshape(-1, 2)

    def _flight_seconds(self, step: Progress) -> tuple[float, float]:
        """Summed over the customers whose swarms are shown, once all of those are legal."""
        scene, drone = self.document.scene, self.document.project.drone
        frames = [frame for frame in step.flights if scene and frame.scene == scene.id]
        if scene is None or not frames:
            return np.nan, np.nan

        def seconds(points: ArrayLike) -> float:
            return float(legs_s(drone, scene.wind, np.diff(points, axis=0)).sum())

        wanted = {(frame.scene, frame.customer) for frame in frames}
        flights = [f for f in (step.plan.flights if step.plan else ()) if (f.scene, f.customer) in wanted]
        planned_s = sum(seconds(f.points) for f in flights) if len(flights) == len(frames) else np.nan
        return planned_s, sum(seconds(frame.best) if frame.legal else np.nan for frame in frames)
