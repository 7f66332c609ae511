"""Measuring the open project's legs on the built-in highways."""

from collections.abc import Callable, Sequence

import numpy as np
from PySide6.QtCore import QObject, QTimer
from PySide6.QtWidgets import QApplication, QWidget

from cbelog_gui.document import Document
from cbelog_gui.jobs.job import Job
from cbelog_gui.jobs.waiting import run_with_progress
from cbelog_gui.widgets.text import tell
from core.editing.highways import awaits_highways, with_highways, with_new_legs
from core.editing.road_notices import Measured
from core.evaluation.distance_source import distance_statement
from core.geography.highways.access import access_from
from core.geography.places.towns import towns_around
from core.model import Project
from core.model.distances import uses_highways

MOST_NOTICES = 12
RETRY_MS = 200


def use_highways(parent: QWidget, document: Document) -> None:
    if measured := _wait_for(parent, with_highways, document.project):
        # Only a run's new plan can have changed the project meanwhile, so the rows still match.
        document.edit("use the highways", document.project.replace(distances=measured.project.distances))
        document.said.emit(distance_statement(document.project))
        tell_road_notices(parent, measured.notices)


def tell_road_notices(parent: QWidget, notices: Sequence[str]) -> None:
    if notices:
        more = [f"And {len(notices) - MOST_NOTICES:,} more."] * (len(notices) > MOST_NOTICES)
        tell(parent, "The roads are stored. Please check:", "\n".join([*notices[:MOST_NOTICES], *more]))


class HighwayFollower(QObject):
    """Measures the legs of many new sites, as from a sheet. A few are measured in the edit itself."""

    def __init__(self, window: QWidget, document: Document) -> None:
        super().__init__(window)
        self._window, self._document = window, document
        self._tried: object = None
        self._prepared = False
        document.changed.connect(self._follow)

    def _follow(self) -> None:
        project = self._document.project
        if uses_highways(project.distances) and not self._prepared:
            self._prepared = True
            Job(lambda _: _load_data()).launch()
        if awaits_highways(project):
            QTimer.singleShot(0, self, self._measure)

    def _measure(self) -> None:
        document, before = self._document, self._document.project
        # After a cancel the estimates stay, and Problems says so, until the sites change again.
        if not awaits_highways(before) or before.distances is self._tried:
            return
        if QApplication.activeModalWidget():
            QTimer.singleShot(RETRY_MS, self, self._measure)
            return
        self._tried = before.distances
        measured = _wait_for(self._window, with_new_legs, before)
        if measured and document.project.distances is before.distances:
            document.amend(document.project.replace(distances=measured.project.distances))
            tell_road_notices(self._window, measured.notices)


def _load_data() -> None:
    """The first site that is added would otherwise wait for it, on the window's thread."""
    anywhere = np.zeros((1, 2))
    access_from(anywhere)
    towns_around(anywhere)


def _wait_for(parent: QWidget, measure: Callable[..., Measured | None], project: Project) -> Measured | None:
    return run_with_progress(
        parent,
        "Measuring roads",
        lambda control: measure(project, lambda *done: control.report(done), control.should_stop),
    )
