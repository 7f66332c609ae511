"""The paper's experiment: scores, curves and flights of every algorithm."""

from collections.abc import Sequence
from typing import TYPE_CHECKING

import numpy as np
from PySide6.QtCore import Qt
from PySide6.QtGui import QImage
from PySide6.QtWidgets import QCheckBox, QPushButton, QSpinBox, QSplitter, QStackedWidget, QWidget

from cbelog_gui.document import Document, Overlay
from cbelog_gui.jobs import Runner
from cbelog_gui.widgets.boxes import STRETCH, column, row
from cbelog_gui.widgets.form import Choice
from cbelog_gui.widgets.lazy import Deferred, Refresher
from cbelog_gui.widgets.records import Column, RecordTable
from cbelog_gui.widgets.text import label
from cbelog_gui.widgets.theme import icon, translucent
from core.evaluation.wording import total_decimals
from core.files.palette import route_color
from core.model import Plan
from core.optimize.running.settings import ALGORITHMS
from core.optimize.studies.comparing import (
    CURVE_SHARES,
    DEFAULT_RUNS,
    MOST_RUNS,
    WHY_BEST_RISES,
    Entrant,
    Standing,
    compare,
    outcome_text,
    rises,
)

if TYPE_CHECKING:
    from cbelog_gui.widgets.plots import Plot

QUESTION = "Which algorithm plans this project best? Each runs many times, with the same seeds."
CURVES = "Each curve is the mean of the legal runs, from where all of them keep every rule."
ADVICE = (
    "The four plain algorithms get equal evaluations. The local search does far more in its time. "
    "For shorter runs, set Iterations on the Goal tab, under Advanced."
)


class AlgorithmsPanel(QSplitter):
    def __init__(self, document: Document, runner: Runner) -> None:
        super().__init__(Qt.Orientation.Vertical)
        self.document, self.runner = document, runner
        self.entrants: Sequence[Entrant] = ()
        self.plot, self.scores, self.flights = (
            Deferred(_new_plot),
            RecordTable(ADVICE),
            RecordTable(ADVICE),
        )
        self.runs, self.page, pages = (
            QSpinBox(minimum=1, maximum=MOST_RUNS, value=DEFAULT_RUNS, suffix=" runs"),
            Choice(),
            QStackedWidget(),
        )
        self.button, self.overlaid = (
            QPushButton(icon("flask-outline"), "Compare"),
            QCheckBox("Flights in 3D"),
        )
        self.overlaid.setChecked(True)
        self.runs.setAccessibleName("Runs of each algorithm")
        self.page.show_options([("Scores", 0), ("Flights", 1)], 0)
        pages.addWidget(self.scores)
        pages.addWidget(self.flights)
        self.outcome, self.note = label(QUESTION, wrap=True, bold=True), label(wrap=True, muted=True)
        side, self._chart = QWidget(), QWidget()
        column(self.plot, column(self.note, margin=4), on=self._chart).setStretch(0, 1)
        column(
            row(self.button, self.runs, STRETCH, self.overlaid, label("Table"), self.page, margin=4),
            column(self.outcome, margin=6),
            pages,
            on=side,
        ).setStretch(2, 1)
        self.addWidget(side)
        self.addWidget(self._chart)
        self.setSizes([4400, 5600])
        self._stage, self._in_view = "", True
        self.setFocusProxy(self.button)
        self.button.clicked.connect(self.start)
        self.page.activated.connect(pages.setCurrentIndex)
        self.overlaid.toggled.connect(self._overlay)
        self.scores.opened.connect(self._keep_best)
        runner.changed.connect(self._follow_runner)
        document.opened.connect(lambda: self._finish(()))
        self._refresher = Refresher(self, self._refresh)

    def start(self) -> None:
        project, settings, runs = self.document.project, self.document.search_settings, self.runs.value()
        if not self.runner.busy and self.runner.can_plan():
            self.runner.start(
                lambda control: compare(project, settings, runs, control.should_stop, control.report),
                self._show_latest,
                self._finish,
            )
            self._show_latest([Standing("Starting")])

    def picture(self) -> QImage:
        self._refresher.flush()
        return self.plot.view.picture()

    def _show_latest(self, reports: list[Standing]) -> None:
        self.entrants, self._stage = reports[-1].entrants, reports[-1].stage
        self._refresher.request()

    def _follow_runner(self) -> None:
        self.button.setEnabled(not self.runner.busy)
        if not self.runner.busy:
            self._show_latest([Standing("", 1.0, tuple(self.entrants))])

    def _finish(self, entrants: Sequence[Entrant]) -> None:
        self._show_latest([Standing("", 1.0, tuple(entrants))])
        self._overlay()
        self.document.studies["the comparison of algorithms"] = tuple(map(_best_plan, entrants))
        if entrants:
            self.document.said.emit("Compared the algorithms. Double-click one to keep its best plan.")

    def set_in_view(self, in_view: bool) -> None:
        """Outside the study, the algorithms' flights would hide the plan's."""
        if in_view != self._in_view:
            self._in_view = in_view
            if self.entrants:
                self._overlay()

    def _overlay(self) -> None:
        self.document.overlay(
            Overlay(entrant.algorithm, _color(entrant), summary.shortest.flight)
            for entrant in (self.entrants if self.overlaid.isChecked() and self._in_view else ())
            for summary in entrant.flights().values()
        )

    def _keep_best(self, entrant: Entrant) -> None:
        self.document.add_plan("keep a plan", _best_plan(entrant))

    def _refresh(self) -> None:
        concluded = outcome_text(self.entrants) if self.entrants else QUESTION
        self.outcome.setText(f"{self._stage}…" if self._stage else concluded)
        self.scores.show_records(self._score_columns(), self.entrants)
        rows = [
            (key, entrant, summary) for entrant in self.entrants for key, summary in entrant.flights().items()
        ]
        flights = [
            Column("Scene", lambda each: each[0][0]),
            Column("Customer", lambda each: each[0][1]),
            Column("Algorithm", lambda each: _name(each[1]), swatch=lambda each: _color(each[1])),
            Column("Legal", lambda each: each[2].legal_share, ".0%"),
            Column("Shortest (m)", lambda each: each[2].shortest.length_m, ",.0f"),
            Column("Mean (m)", lambda each: each[2].mean_m, ",.0f"),
            Column("Mean detour", lambda each: each[2].mean_detour_rate, ".1%"),
        ]
        self.flights.show_records(flights, sorted(rows, key=lambda each: each[0]))
        self._chart.setVisible(bool(self.entrants))
        if self.entrants:
            self._draw_curves()

    def _draw_curves(self) -> None:
        plot, undrawn = self.plot.view, []
        plot.clear()
        for entrant in self.entrants:
            mean, deviation = entrant.curve()
            if (drawn := np.isfinite(mean)).any():
                shares, mean, deviation = 100 * CURVE_SHARES[drawn], mean[drawn], deviation[drawn]
                plot.add_band(shares, mean - deviation, mean + deviation, translucent(_color(entrant), 0.18))
                plot.plot(shares, mean, pen={"color": _color(entrant), "width": 2}, name=_name(entrant))
            else:
                undrawn.append(_name(entrant))
        notes = [CURVES]
        counts = {each.evaluations for each in self.entrants if each.evaluations}
        notes += [f"A plain algorithm tries {count:,} plans in a run." for count in counts]
        notes += [
            f"For {each.algorithm}, {WHY_BEST_RISES}." for each in self.entrants if rises(each.curve()[0])
        ]
        notes += [f"No curve, since no plan kept every rule: {'; '.join(undrawn)}."] * bool(undrawn)
        self.note.setText(" ".join(notes))

    def _score_columns(self) -> list[Column]:
        score = f",.{total_decimals(self.document.project, 'score')}f"
        return [
            Column("Algorithm", _name, swatch=_color),
            Column("Runs", lambda each: len(each.runs), ","),
            Column(
                "Legal", lambda each: each.legal_share, ".0%", hint="The scores are those of the legal plans."
            ),
            Column("Best", lambda each: each.best, score),
            Column("Mean", lambda each: each.mean, score),
            Column("Deviation", lambda each: each.deviation, score),
            Column("Time\n(s)", lambda each: each.seconds, ".2f", hint=f"For one run. {ADVICE}"),
            *map(_p_value_column, ("iscso-ls", "iscso")),
        ]


def _new_plot() -> "Plot":
    from cbelog_gui.widgets.plots import Plot

    plot = Plot("Share of the run (%)", "Best score")
    plot.put_legend_below(columns=3)
    return plot


def _name(entrant: Entrant) -> str:
    return f"{ALGORITHMS[entrant.algorithm]} ({entrant.algorithm})"


def _best_plan(entrant: Entrant) -> Plan:
    return entrant.best_plan.replace(name=f"Best of {entrant.algorithm}")


def _color(entrant: Entrant) -> str:
    return route_color(list(ALGORITHMS).index(entrant.algorithm))


def _p_value_column(rival: str) -> Column:
    hint = (
        f"A two-sided rank-sum test against “{ALGORITHMS[rival]}”. "
        "Below 0.05, the difference is unlikely to be chance."
    )
    return Column(f"p vs\n{rival}", lambda entrant: entrant.p_values.get(rival), ".2g", hint=hint)
