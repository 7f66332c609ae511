"""The take-off's rows on the Settings tab, and what becomes of the windows when it changes."""

from PySide6.QtWidgets import QPushButton

from cbelog_gui.panels.settings.bound import BoundForm
from cbelog_gui.widgets.departure import DepartureField, usual_departure
from cbelog_gui.widgets.text import ask, tooltip
from core.editing.clocks import with_local_clocks
from core.editing.take_off import Kept, may_be_times_of_day, with_take_off, without_take_off
from core.evaluation.wording import counted
from core.model import Departure

_SAID: dict[Kept, str] = {
    "dates": "The windows keep their dates and times.",
    "times of day": "The windows keep their times of day.",
    "hours": "The windows keep their hours after take-off, and so move with it.",
}


class TakeOffRows:
    def __init__(self, form: BoundForm) -> None:
        self._form, self._document = form, form.document
        self._windows_follow = self._asking = False
        hint = "Times are shown by the clock, not as hours after take-off."
        form.flag("Goods take off at a set time", self._is_set, self._switch, hint)
        form.only_if(self._is_set)
        self._field = DepartureField(stacked=True)
        form.add("Take-off", self._field, lambda: self._field.show_departure(form.read("departure")))
        form.only_if(lambda: self._is_set() and self._has_windows())
        hint = "For windows such as “within 48 hours”. Otherwise they keep their times of day."
        form.flag("Windows move with it", lambda: self._windows_follow, self._follow, hint)
        form.only_if(self._lacks_clocks)
        local = QPushButton("Use local time at every site")
        local.setToolTip(tooltip("For schedules and opening hours. No window moves."))
        local.clicked.connect(self._use_local_clocks)
        form.add("", local)
        form.only_if()
        self._field.edited.connect(lambda: self._move())
        self._document.opened.connect(lambda: self._follow(False))

    def _is_set(self) -> bool:
        return self._document.project.departure is not None

    def _has_windows(self) -> bool:
        return any(center.acceptable_h for center in self._document.project.centers)

    def _lacks_clocks(self) -> bool:
        project = self._document.project
        return self._is_set() and not project.on_plane and not all(s.time_zone for s in project.sites)

    def _use_local_clocks(self) -> None:
        self._document.edit("use local times", with_local_clocks(self._document.project))
        self._document.said.emit("Each site now has the time zone of where it lies. The tables show it.")

    def _follow(self, wanted: bool) -> None:
        self._windows_follow = wanted

    def _switch(self, wanted: bool) -> None:
        if not wanted:
            self._unset()
            return
        kept: Kept | None = "hours"
        if may_be_times_of_day(self._document.project):
            kept = self._ask(
                "Are the windows times of day, or hours after take-off?",
                "As times of day, a window from 8 to 12 becomes 08:00 to 12:00, whenever the goods take off.",
                {"Times of day": "times of day", "Hours after take-off": "hours"},
            )
        if kept:
            self._windows_follow = kept == "hours" and self._has_windows()
            self._set(usual_departure(), kept)

    def _unset(self) -> None:
        project = self._document.project
        if count := sum(site.open is not None for site in project.sites):
            details = (
                f"They need its date and time. {counted(count, 'site')} would then be open at all times."
            )
            if not ask(self._form, "Remove the opening hours with the take-off?", details, ["Remove them"]):
                return
        self._document.edit("change the departure", without_take_off(self._document.project))

    def _move(self) -> None:
        old = self._document.project.departure
        # The question takes the focus from the field, which reports that as another edit.
        if self._asking or old is None or (new := self._field.departure) == old:
            return
        kept: Kept | None = "hours" if self._windows_follow else "dates"
        if kept == "dates" and self._has_windows() and (days := (new.at.date() - old.at.date()).days):
            shift = f"{counted(abs(days), 'day')} {'later' if days > 0 else 'earlier'}"
            kept = self._ask(
                f"The take-off is {shift}. Do the windows move too?",
                "Either way, each keeps its time of day.",
                {"Move them as many days": "times of day", "Keep their dates": "dates"},
            )
        if kept:
            self._set(new, kept)
        self._form.refresh()

    def _ask(self, question: str, details: str, answers: dict[str, Kept]) -> Kept | None:
        self._asking = True
        answer = ask(self._form, question, details, list(answers))
        self._asking = False
        return answers.get(answer or "")

    def _set(self, departure: Departure, kept: Kept) -> None:
        self._document.edit("change the departure", with_take_off(self._document.project, departure, kept))
        if self._has_windows():
            self._document.said.emit(_SAID[kept])
