"""The form beside the preview: how the file is read, and the answers given so far."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from typing import Any

from PySide6.QtCore import Signal

from cbelog_gui.panels.importing.draft import Draft
from cbelog_gui.widgets.departure import DepartureField
from cbelog_gui.widgets.form import Form
from core.files.sheets import (
    ENCODINGS,
    KINDS,
    MATRIX_UNITS,
    NO_HEADER,
    ROLES,
    UNITS,
    WINDOW_NAMES,
    ColumnRole,
    Kind,
)
from core.geography.datums import DATUMS

MOST_HEADER_ROWS = 40
SITE_KINDS: tuple[Kind, ...] = ("centers", "ports")

Options = Sequence[tuple[str, Any]]

_DELIMITERS = {",": "Comma", ";": "Semicolon", "\t": "Tab", "|": "Bar", " ": "Space"}
_AUTOMATIC = ("Automatic", None)
_DECIMAL_MARKS = (_AUTOMATIC, ("Point: 1,250.5", "."), ("Comma: 1.250,5", ","))
_DATE_ORDERS = (("Day first", "dmy"), ("Month first", "mdy"))
_CLOCK_TIMES = (("A time of day", True), ("Hours after take-off", False))
_CLOCKS = (("Local to each center", True), ("On the take-off's clock", False))
_OPENING_HOURS = (("Opening hours", True), ("One window", False))
_BOTH_WAYS = (_AUTOMATIC, ("Hold both ways", True), ("Have no way back", False))
_MISSING_SITES = (("Estimate their legs", "estimate"), ("Have no roads", "no-road"))
_MODES = (("Replace them", "replace"), ("Add to them", "add"), ("Update by id", "update"))
_HIDDEN_ROWS = (("Import", "keep"), ("Leave out", "skip"))
_REPEATS = (("Add them up", "sum"), ("A stop for each", "separate"))
_DEPOT_ROWS = (("A port", "port"), ("A center", "center"), ("Leave out", "skip"))
_COORDINATES = (("Degrees", "degrees"), ("A plane, in km", "km"), ("A plane, in meters", "m"))
_NEXT_DAY = (("Mean a later day", True), ("Stay", False))
_SEVERAL = (("The first", "first"), ("The last", "last"), ("The longest", "longest"), ("All in one", "whole"))
_ODD_LEGS = (("No road", "no-road"), ("Estimate", "estimate"), ("Keep", "keep"))
_LAYOUTS = (("A square", False), ("A row for each leg", True))


class ImportSettings(Form):
    reopened = Signal(object, object)
    """A new `Source`, and the `Choices` that still hold for it, if any."""
    corrected = Signal(object)
    """New `Choices`."""

    def __init__(self, draft: Draft) -> None:
        super().__init__()
        self._draft = draft
        self._add_file()
        self._add_mode()
        self._add_sites()
        self._add_customers()
        self._add_windows()
        self._add_matrix()

    def show_draft(self, draft: Draft) -> None:
        self._draft = draft
        self.refresh()

    def _add_file(self) -> None:
        kinds = [(label, kind) for kind, label in KINDS.items()]
        self.choice(
            "Import as", lambda: kinds, lambda: self._draft.kind, lambda kind: self._reopen(kind=kind)
        )
        self.only_if(lambda: len(self._draft.sheet.tabs) > 1)
        self._file_choice("Sheet", "tab", lambda: {tab: tab for tab in self._draft.sheet.tabs})
        self.only_if(lambda: self._draft.sheet.encoding is not None)
        self._file_choice("Encoding", "encoding", lambda: ENCODINGS, "Try another if names look garbled.")
        self.only_if(lambda: self._draft.sheet.delimiter is not None)
        self._file_choice("Separator", "delimiter", lambda: _DELIMITERS, "What stands between the cells.")
        self.only_if(lambda: bool(self._draft.sheet.rows))
        self.choice(
            "Header",
            self._header_rows,
            lambda: self._draft.reading.header_row,
            lambda row: self._correct(header_row=row),
            "The row that holds the columns' titles. Rows above it are left out.",
        )
        self._choice("Decimal mark", "decimal_mark", _DECIMAL_MARKS, "Settles numbers such as 1,250.")
        self._answer("Hidden rows", "hidden_rows", _HIDDEN_ROWS)

    def _add_mode(self) -> None:
        kinds = (*SITE_KINDS, "trucks", "services")
        self.only_if(
            lambda: self._draft.kind in kinds and bool(getattr(self._draft.project, self._draft.kind))
        )
        self.heading("Already in the project")
        self.choice(
            "Rows",
            lambda: _MODES,
            lambda: self._draft.choices.mode or "replace",
            lambda mode: self._correct(mode=mode),
            "Adding leaves them as they are. Updating changes those that the sheet names, and adds the rest.",
        )
        self.flag(
            "Keep what the sheet does not give",
            lambda: self._draft.choices.keep is not False,
            lambda keep: self._correct(keep=None if keep else False),
            "A row with the same id keeps each field that the sheet has no column for.",
        )

    def _add_sites(self) -> None:
        self.only_if(lambda: self._draft.kind in SITE_KINDS and bool(self._draft.sheet.rows))
        self.heading("In the sheet")
        self.flag(
            "Swap longitude and latitude",
            lambda: bool(self._draft.choices.swap_coordinates),
            lambda swap: self._correct(swap_coordinates=swap),
        )
        self.choice(
            "Coordinates",
            lambda: [(name, datum) for datum, name in DATUMS.items()],
            lambda: self._draft.choices.datum or "wgs84",
            lambda datum: self._correct(datum=None if datum == "wgs84" else datum),
            "Chinese map services shift positions on the mainland by hundreds of meters.",
        )
        self.only_if(lambda: bool(self._draft.choices.places or self._draft.choices.largest_town))
        self.flag(
            "Keep my answers on towns",
            lambda: True,
            lambda _: self._correct(places={}, largest_town=None),
            "Untick it to be asked again.",
        )
        self._answer("X and Y", "coordinates", _COORDINATES)
        self._answer("Repeats", "repeats", _REPEATS)
        self.only_if(lambda: self._draft.kind == "centers" and bool(self._draft.sheet.rows))
        self._choice(
            "Depot row", "depot_rows", (_AUTOMATIC, *_DEPOT_ROWS), "For a depot among the customers."
        )
        for kind in SITE_KINDS:
            for role in ROLES[kind]:
                if role.holds == "amount":
                    self._add_fill(kind, role)

    def _add_customers(self) -> None:
        self.only_if(lambda: self._draft.kind == "customers" and bool(self._draft.sheet.rows))
        self.heading("The scene")
        self.choice(
            "Scene",
            lambda: [(scene.label, scene.id) for scene in self._draft.project.scenes],
            lambda: self._draft.source.scene,
            lambda id_: self.reopened.emit(replace(self._draft.source, scene=id_), self._draft.choices),
        )
        self.choice(
            "Its customers",
            lambda: _MODES,
            lambda: self._draft.choices.mode or "replace",
            lambda mode: self._correct(mode=mode),
        )
        self.flag(
            "Swap the coordinates",
            lambda: bool(self._draft.choices.swap_coordinates),
            lambda swap: self._correct(swap_coordinates=swap),
        )
        self._add_fill("customers", next(role for role in ROLES["customers"] if role.key == "parcel"))

    def _add_fill(self, kind: Kind, role: ColumnRole) -> None:
        def write(text: str) -> None:
            self.corrected.emit(self._draft.choices.with_fill(role.key, text))

        self.only_if(lambda: self._draft.kind == kind and bool(self._draft.sheet.rows))
        hint = "One value, with its unit, for each row that gives none."
        entry = self.text(role.label, lambda: self._draft.choices.fills.get(role.key, ""), write, hint)
        entry.setPlaceholderText("where none is given")

    def _add_windows(self) -> None:
        self._answer("Open and Close", "opening_hours", _OPENING_HOURS)
        self.only_if(lambda: any(c.field in ("open", "opens") for c in self._draft.reading.columns))
        hint = "Such as Mon-Fri, for each row that names no weekdays."
        entry = self.text(
            "Weekdays", lambda: self._draft.choices.fills.get("days", ""), self._fill_days, hint
        )
        entry.setPlaceholderText("every day")
        self._answer("Dates", "date_order", _DATE_ORDERS)
        self.only_if(self._has_windows)
        hint = "For plain numbers such as 8, choose “time of day” as the column's unit."
        self._choice("08:00 means", "clock_times", (_AUTOMATIC, *_CLOCK_TIMES), hint)
        self.only_if(self._has_windows_on_a_clock)
        self.choice(
            "Times are",
            lambda: _CLOCKS,
            lambda: self._draft.choices.local_windows is not False,
            lambda local: self._correct(local_windows=None if local else False),
            "Whose clock the windows' dates and times of day are on.",
        )
        self._answer("Past times", "next_day", _NEXT_DAY)
        self._answer("Of two windows", "several_windows", _SEVERAL)
        field = DepartureField(stacked=True)

        def departure() -> Any:
            return self._draft.choices.departure or self._draft.project.departure

        def finish() -> None:
            if field.isVisible() and field.departure != departure():
                self._correct(departure=field.departure)

        field.edited.connect(finish)
        self.only_if(lambda: self._draft.kind == "centers" and departure() is not None)
        self.add("Take-off", field, lambda: field.show_departure(departure()))

    def _has_windows(self) -> bool:
        return any((column.field or "").startswith(WINDOW_NAMES) for column in self._draft.reading.columns)

    def _has_windows_on_a_clock(self) -> bool:
        project, choices = self._draft.project, self._draft.choices
        return self._has_windows() and bool(choices.departure or project.departure) and not project.on_plane

    def _fill_days(self, text: str) -> None:
        self.corrected.emit(self._draft.choices.with_fill("days", text))

    def _add_matrix(self) -> None:
        self.only_if(lambda: self._draft.kind == "matrix")
        self.choice(
            "Layout",
            lambda: _LAYOUTS,
            lambda: bool(self._draft.reading.columns),
            lambda is_list: self._correct(columns={0: "from", 1: "to"} if is_list else {}),
        )
        self._choice(
            "One-way legs", "both_ways", _BOTH_WAYS, "For a leg that is given in one direction only."
        )
        self.only_if(lambda: self._draft.kind == "matrix" and not self._draft.reading.columns)
        self.choice(
            "Unit",
            lambda: [(UNITS[unit].label.title(), unit) for unit in MATRIX_UNITS],
            lambda: self._draft.reading.matrix_unit,
            lambda unit: self._correct(matrix_unit=unit),
        )
        self._answer("Missing sites", "missing_sites", _MISSING_SITES)
        self._answer("0 or 99999", "odd_legs", _ODD_LEGS)

    def _header_rows(self) -> Options:
        count = min(len(self._draft.sheet.rows), max(MOST_HEADER_ROWS, self._draft.reading.header_row + 1))
        return [("None", NO_HEADER), *((f"Row {row + 1}", row) for row in range(count))]

    def _file_choice(self, name: str, key: str, labels: Callable[[], dict[str, str]], hint: str = "") -> None:
        def current() -> Any:
            return getattr(self._draft.sheet, key)

        def options() -> Options:
            return [(labels().get(value, value), value) for value in dict.fromkeys([*labels(), current()])]

        self.choice(name, options, current, lambda value: self._reopen(**{key: value}), hint)

    def _choice(self, name: str, topic: str, options: Options, hint: str = "") -> None:
        self.choice(
            name,
            lambda: options,
            lambda: getattr(self._draft.choices, topic),
            lambda value: self._correct(**{topic: value}),
            hint,
        )

    def _answer(self, name: str, topic: str, options: Options) -> None:
        """Appears once its question is answered, so that the answer can be changed."""
        self.only_if(lambda: getattr(self._draft.choices, topic) is not None)
        self._choice(name, topic, options)

    def _correct(self, **changes: Any) -> None:
        self.corrected.emit(replace(self._draft.choices, **changes))

    def _reopen(self, **changes: Any) -> None:
        """Only another encoding leaves the cells where they were."""
        choices = self._draft.choices if "encoding" in changes else None
        self.reopened.emit(replace(self._draft.source, **changes), choices)
