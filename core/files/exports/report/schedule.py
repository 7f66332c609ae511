"""The table on a driver's page: the stops, and each break, rest and wait between them."""

from collections.abc import Iterator

from reportlab.platypus import Flowable

from core.evaluation import RouteResult, StopResult
from core.evaluation.itinerary import Step, steps_of, time_zones_of
from core.evaluation.operations_wording import (
    activity_text,
    duration_text,
    local_moment,
    local_text,
    miss_text,
    zone_text,
)
from core.evaluation.wording import amount, load_text
from core.files.exports.pauses import place_with_town
from core.files.exports.report.layout import (
    ALERT,
    CAUTION,
    FINE_PRINT,
    PANEL,
    SMALL,
    SMALL_BOLD,
    TextStyle,
    paragraph,
    table,
)
from core.model import TOLERANCE, Center, Port, Project
from core.model.opening_text import opening_hours_text

COLUMNS = (
    ("Stop", 0.66, "<"),
    ("Place", 3.35, "<"),
    ("Drive to it", 1.35, ">"),
    ("From", 1.4, ">"),
    ("Until", 1.4, ">"),
    ("Unload", 1.15, ">"),
    ("Expected delivery", 2.35, ">"),
    ("Signed", 0.92, ">"),
)
LONGEST_TEXT = 600  # a row cannot run over onto the next page
Row = list[object]


class Schedule:
    def __init__(self, project: Project, route: RouteResult) -> None:
        self._project, self.route = project, route
        self._steps, self._zones = list(steps_of(project, route)), time_zones_of(project, route)
        self.zone_names = list(dict.fromkeys(filter(None, self._zones)))
        moments = [
            local_moment(project, hour, step.time_zone)
            for step in self._steps
            for hour in (step.activity.start_h, step.activity.end_h)
        ]
        self.zoned = len({moment.utcoffset() for moment in moments if moment}) > 1
        """Whether the route crosses a time zone or a change to summer time."""

    def table(self) -> Flowable:
        rows = list(self._rows())
        made = table(COLUMNS, rows)
        pauses = [number for number, row in enumerate(rows, 1) if not row[0]]
        made.setStyle([("BACKGROUND", (0, number), (-1, number), PANEL) for number in pauses])
        return made

    def _rows(self) -> Iterator[Row]:
        route, zone, km, hours = self.route, self._zones[0], 0.0, 0.0
        yield ["Start", self._place(route.port), "", "", self._moment(route.departure_h, zone), "", "", ""]
        for step in self._steps:
            activity = step.activity
            if activity.kind == "drive":
                km, hours = km + step.km, hours + activity.hours
            elif activity.kind == "unload" or activity.end_h > route.departure_h + TOLERANCE:
                yield self._row(step, _drive(km, hours))
                km = hours = 0.0
        if self._project.rules.return_to_port:
            back = self._moment(route.end_h, zone)
            yield ["End", self._place(route.port)[:1], _drive(km, hours), back, "", "", "", ""]

    def _row(self, step: Step, drive: list[Flowable] | str) -> Row:
        activity, zone = step.activity, step.time_zone
        times = self._moment(activity.start_h, zone), self._moment(activity.end_h, zone)
        if step.is_pause or (stop := step.stop) is None:
            where = place_with_town(self._project, self.route, step)
            place = [paragraph(activity_text(step), SMALL_BOLD), paragraph(where, FINE_PRINT)]
            return ["", place, drive, *times, "", "", ""]
        weight, *others = load_text(stop.load).split(", ")
        load = _lines(f"{amount(1000 * stop.load.tonnes)} kg" if stop.load.tonnes < 1 else weight, *others)
        if stop.share < 1 - TOLERANCE:
            load += _lines(f"Part: {stop.share:.0%}", style=SMALL_BOLD)
        return [
            str(activity.leg + 1),
            self._place(stop.center),
            drive,
            *times,
            load,
            self._window(stop, zone),
            "",
        ]

    def _place(self, site: Port | Center) -> list[Flowable]:
        position = f"x {site.lon:g}, y {site.lat:g}"
        if not self._project.on_plane:
            position = f"{abs(site.lat):.5f}°{'NS'[site.lat < 0]} {abs(site.lon):.5f}°{'EW'[site.lon < 0]}"
        address, remark = (site.address, site.note) if isinstance(site, Center) else ("", "")
        lines = (
            (f"{site.name} ({site.id})" if site.name else f"{type(site).__name__} {site.id}", SMALL_BOLD),
            (address, SMALL),
            (
                position + f": the middle of {site.town_middle}, not the address" * bool(site.town_middle),
                FINE_PRINT,
            ),
            ("" if site.open is None else f"Open: {opening_hours_text(site.open)}", FINE_PRINT),
            (remark and f"Note: {remark}", SMALL),
        )
        return [paragraph(_cut(text), style) for text, style in lines if text]

    def _moment(self, hour: float, zone: str | None) -> list[Flowable]:
        if (moment := local_moment(self._project, hour, zone)) is None:
            return _lines(duration_text(hour))
        return _lines(f"{moment:%a %d %b}", f"{moment:%H:%M}" + f" {zone_text(moment)}" * self.zoned)

    def _window(self, stop: StopResult, zone: str | None) -> list[Flowable] | str:
        if stop.center.expected_h is None:
            return "any time" if stop.center.open is None else "while open"
        start, end = (local_text(self._project, hour, zone) for hour in stop.center.expected_h)
        flag = TextStyle(8, CAUTION if stop.satisfaction else ALERT, bold=True)
        return _lines(start, f"to {end}") + _lines(miss_text(stop), style=flag)


def _drive(km: float, hours: float) -> list[Flowable] | str:
    return _lines(f"{km:,.1f} km", duration_text(hours)) if km or hours else ""


def _lines(*texts: str, style: TextStyle = SMALL) -> list[Flowable]:
    return [paragraph(text, style, right=True) for text in texts if text]


def _cut(text: str) -> str:
    return text if len(text) <= LONGEST_TEXT else f"{text[:LONGEST_TEXT]}… (the rest is in the workbook)"
