"""The date, time and zone of take-off, from which dated windows count."""

from datetime import date, datetime, time
from functools import cache
from zoneinfo import available_timezones

from PySide6.QtCore import QDate, QDateTime, Qt, QTime, QTimeZone, Signal
from PySide6.QtWidgets import QDateTimeEdit, QWidget

from cbelog_gui.widgets.boxes import column, row
from cbelog_gui.widgets.form import Choice
from cbelog_gui.widgets.theme import on_theme_change
from core.model import Departure

USUAL_TAKE_OFF = time(6)
_YEARS = QDate(1970, 1, 1), QDate(2999, 12, 31)


@cache
def _zones() -> list[str]:
    return sorted(available_timezones() | {"UTC"})


def local_departure(at: datetime) -> Departure:
    zone = QTimeZone.systemTimeZoneId().toStdString()
    return Departure(at=at, time_zone=zone if zone in _zones() else "UTC")


def usual_departure() -> Departure:
    return local_departure(datetime.combine(date.today(), USUAL_TAKE_OFF))


class DepartureField(QWidget):
    edited = Signal()

    def __init__(self, *, stacked: bool = False) -> None:
        super().__init__()
        self.at, self.zone = QDateTimeEdit(), Choice()
        # A wall-clock time, which this computer's summer time must not move.
        self.at.setTimeZone(QTimeZone.utc())
        self.at.setDisplayFormat("yyyy-MM-dd HH:mm")
        self.at.setCalendarPopup(True)
        self.at.setKeyboardTracking(False)
        self.at.setDateRange(*_YEARS)
        self.at.setAccessibleName("Take-off")
        self.zone.setAccessibleName("Time zone")
        self.zone.setMinimumContentsLength(14)
        self._restyle()
        on_theme_change(self, self._restyle)
        (column if stacked else row)(self.at, self.zone, on=self, spacing=4)
        self.at.editingFinished.connect(self.edited)
        self.zone.activated.connect(self.edited)

    @property
    def departure(self) -> Departure:
        at = datetime.fromisoformat(self.at.dateTime().toString(Qt.DateFormat.ISODate))
        return Departure.checked(at=at.replace(tzinfo=None), time_zone=self.zone.currentData())

    def show_departure(self, departure: Departure) -> None:
        at, zones = departure.at, sorted({*_zones(), departure.time_zone})
        day, clock = QDate(at.year, at.month, at.day), QTime(at.hour, at.minute, at.second)
        self.at.setDateTime(QDateTime(day, clock, QTimeZone.utc()))
        self.zone.show_options([(zone.replace("_", " "), zone) for zone in zones], departure.time_zone)

    def _restyle(self) -> None:
        """A list that scrolls, not one as tall as the screen. A style sheet pins the colors it finds."""
        self.zone.setStyleSheet("combobox-popup: 0")
