"""A new project takes its driver's rule from where its ports lie, until the user chooses one."""

from PySide6.QtCore import QObject, QTimer

from cbelog_gui.document.document import Document
from core.editing.drivers import preset_for, with_rule
from core.editing.highways import awaits_highways
from core.model import DRIVER_PRESETS
from core.model.hours import PRESET_CAVEAT

UNKNOWN = (
    "Which rule on drivers' hours applies? There is no preset for where the ports lie, so drivers go on "
    "without a break until you choose one on the Settings tab."
)


class DriverRuleFollower(QObject):
    def __init__(self, document: Document) -> None:
        super().__init__(document)
        self._document, self._is_new = document, False
        self._places: list[tuple[float, float]] = []
        self._preset: str | None = None
        document.opened.connect(self._start)
        document.changed.connect(lambda: self._is_new and QTimer.singleShot(0, self, self._follow))

    def stop(self) -> None:
        self._is_new = False

    def _start(self) -> None:
        self._is_new, self._places, self._preset = not self._document.project.sites, [], None

    def _follow(self) -> None:
        document, project = self._document, self._document.project
        places = [(port.lon, port.lat) for port in project.ports]
        # Measuring the roads finishes the edit once more, which would take the news away.
        if not self._is_new or places == self._places or project.on_plane or awaits_highways(project):
            return
        is_first, old = not self._places, self._preset
        self._places, self._preset = places, preset_for(project.ports)
        is_ours = all(truck.driver == DRIVER_PRESETS.get(old or "") for truck in project.trucks)
        was_undone = document.undo_stack.canRedo()
        if places and is_ours and not was_undone and (is_first or self._preset != old):
            if self._preset != old:
                document.amend(with_rule(project, DRIVER_PRESETS.get(self._preset or "")))
            news = f"Drivers follow the rule “{self._preset}”, going by where the ports lie."
            advice = f"Change it on the Settings tab. {PRESET_CAVEAT}"
            document.announced.emit(f"{news} {advice}" if self._preset else UNKNOWN)


def keep_driver_rule(document: Document) -> None:
    """The user has chosen it, even if it is none."""
    for follower in document.findChildren(DriverRuleFollower):
        follower.stop()
