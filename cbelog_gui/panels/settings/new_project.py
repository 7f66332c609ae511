"""The page that a new project starts with: what every plan depends on, and nothing else."""

from collections.abc import Iterator
from datetime import timedelta
from typing import NamedTuple

from PySide6.QtCore import QLocale, QSettings, Qt
from PySide6.QtWidgets import (
    QCheckBox,
    QComboBox,
    QDialog,
    QDialogButtonBox,
    QDoubleSpinBox,
    QFormLayout,
    QGridLayout,
    QLineEdit,
    QWidget,
)

from cbelog_gui.widgets.boxes import column
from cbelog_gui.widgets.departure import DepartureField, usual_departure
from cbelog_gui.widgets.text import label, sentence
from core.editing.currency import with_usual_prices
from core.evaluation.operations_wording import driver_text
from core.model import DRIVER_PRESETS, Project, Truck, new_project
from core.model.hours import PRESET_CAVEAT
from core.model.prices import CURRENCIES, TRUCK_KINDS, TruckKind, air_price_per_tkm, usual_truck

BY_PORTS, NO_RULE = "The one that applies where the ports lie", "None: no breaks or rests"
HOURS_NOTE = "The hourly price runs for the whole route, rests too."
USUAL_KIND = TRUCK_KINDS[1]
WIDTH_PX = 620
FRIDAY = 4


class Start(NamedTuple):
    project: Project
    rule_follows_ports: bool


def ask_for_start(parent: QWidget) -> Start | None:
    page = NewProjectPage(parent)
    accepted = page.exec() == QDialog.DialogCode.Accepted
    page.deleteLater()
    if accepted:
        QSettings().setValue("currency", page.currency_code)
    return page.start() if accepted else None


class TruckRow:
    def __init__(self, kind: TruckKind) -> None:
        self._kind, self.wanted = kind, QCheckBox(kind.name)
        self.capacity = _spin_box(f"{kind.name}'s payload", 0.01, 1000, " t")
        self.price = _spin_box(f"{kind.name}'s price per km", 0, 1e6, "")
        self.hourly = _spin_box(f"{kind.name}'s price per hour", 0, 1e6, "")
        self.capacity.setValue(kind.capacity_t)
        self._suggested = dict.fromkeys((self.price, self.hourly), 0.0)
        for field in (self.capacity, self.price, self.hourly):
            field.setEnabled(False)
            self.wanted.toggled.connect(field.setEnabled)
        self.wanted.setChecked(kind is USUAL_KIND)

    def suggest_prices(self, currency: str) -> None:
        """A price that the user has typed stays."""
        usual = usual_truck(self._kind, currency)
        for field, price, unit in (
            (self.price, usual.cost_per_km, "km"),
            (self.hourly, usual.cost_per_h, "h"),
        ):
            if field.value() == self._suggested[field]:
                field.setValue(price)
                self._suggested[field] = field.value()
            field.setSuffix(f" {currency}/{unit}")

    def truck(self, currency: str) -> Truck:
        return usual_truck(self._kind, currency).replace(
            capacity_t=self.capacity.value(), cost_per_km=self.price.value(), cost_per_h=self.hourly.value()
        )


class NewProjectPage(QDialog):
    def __init__(self, parent: QWidget) -> None:
        super().__init__(parent)
        self.setWindowTitle("New project")
        self.name, self.currency, self.rule = QLineEdit(), QComboBox(), QComboBox()
        self.has_take_off, self.take_off = QCheckBox("At a set date and time"), DepartureField()
        self.trucks = [TruckRow(kind) for kind in TRUCK_KINDS]
        self._prices_note, self._rule_note = (label(wrap=True, muted=True) for _ in range(2))
        self._buttons = QDialogButtonBox(QDialogButtonBox.StandardButton.Cancel)
        self._create = self._buttons.addButton("Create", QDialogButtonBox.ButtonRole.AcceptRole)
        self._fill()
        self._lay_out()
        self._connect()
        self._follow()

    @property
    def currency_code(self) -> str:
        return self.currency.currentText().strip()

    def start(self) -> Start:
        currency, driver = self.currency_code, DRIVER_PRESETS.get(self.rule.currentText())
        project = with_usual_prices(new_project(), currency).replace(
            name=self.name.text().strip() or Project().name,
            departure=self.take_off.departure if self.has_take_off.isChecked() else None,
            trucks=[row.truck(currency).replace(driver=driver) for row in self._wanted_trucks()],
        )
        return Start(project, self.rule.currentText() == BY_PORTS)

    def _fill(self) -> None:
        self.name.setPlaceholderText(Project().name)
        self.currency.setEditable(True)
        self.currency.setInsertPolicy(QComboBox.InsertPolicy.NoInsert)
        self.currency.addItems(list(CURRENCIES))
        self.currency.setMaxVisibleItems(len(CURRENCIES))
        self.currency.setCurrentText(_usual_currency())
        self.has_take_off.setChecked(True)
        today = usual_departure()
        weekday = today.at.weekday()
        to_next_workday = timedelta(days=1 if weekday < FRIDAY else 7 - weekday)
        self.take_off.show_departure(today.replace(at=today.at + to_next_workday))
        self.rule.addItems([BY_PORTS, *DRIVER_PRESETS, NO_RULE])

    def _lay_out(self) -> None:
        trucks = QGridLayout()
        for line, row in enumerate(self.trucks):
            for place, field in enumerate((row.wanted, row.capacity, row.price, row.hourly)):
                trucks.addWidget(field, line, place)
        form = QFormLayout()
        form.setFieldGrowthPolicy(QFormLayout.FieldGrowthPolicy.AllNonFixedFieldsGrow)
        form.addRow("&Name", self.name)
        form.addRow("C&urrency", self.currency)
        form.addRow("&Take-off", self.has_take_off)
        form.addRow(" ", self.take_off)
        hint = "With its time zone. If nothing is flown in, this is when loading can start."
        form.addRow(" ", label(hint, muted=True, wrap=True))
        form.addRow("Trucks", trucks)
        form.addRow(" ", self._prices_note)
        form.addRow("&Driver's rule", self.rule)
        form.addRow(" ", self._rule_note)
        for note in (self._prices_note, self._rule_note):
            note.setFixedHeight(3 * self.fontMetrics().lineSpacing())
            note.setAlignment(Qt.AlignmentFlag.AlignTop)
        later = label("All of this can be changed later, on the Settings and Trucks tabs.", muted=True)
        column(form, later, self._buttons, on=self, margin=14, spacing=10)
        self.setMinimumWidth(WIDTH_PX)
        self._create.setDefault(True)
        self.name.setFocus()

    def _connect(self) -> None:
        self._buttons.accepted.connect(self.accept)
        self._buttons.rejected.connect(self.reject)
        self.has_take_off.toggled.connect(self.take_off.setEnabled)
        for signal in (self.currency.currentTextChanged, self.rule.currentTextChanged):
            signal.connect(self._follow)
        for row in self.trucks:
            row.wanted.toggled.connect(self._follow)

    def _wanted_trucks(self) -> Iterator[TruckRow]:
        return (row for row in self.trucks if row.wanted.isChecked())

    def _follow(self) -> None:
        currency, has_trucks = self.currency_code, any(self._wanted_trucks())
        for row in self.trucks:
            row.suggest_prices(currency)
        self._create.setEnabled(bool(currency) and has_trucks)
        self._prices_note.setText(_prices_text(currency) if has_trucks else "Tick at least one truck.")
        self._rule_note.setText(_rule_text(self.rule.currentText()))


def _prices_text(currency: str) -> str:
    air = f"{air_price_per_tkm(currency):g} {currency} per tonne-km"
    if currency.upper() in CURRENCIES:
        return f"These prices are our estimates, as is {air} by air. Type your own. {HOURS_NOTE}"
    return "We know no prices in this currency, so these are the euro's numbers. Type your own."


def _rule_text(choice: str) -> str:
    if driver := DRIVER_PRESETS.get(choice):
        return sentence(driver_text(driver).removeprefix(f"{choice}: "))
    if choice == BY_PORTS:
        return f"There are presets for the EU, the US and China. {PRESET_CAVEAT}"
    return "A driver may then be planned to go on for days."


def _usual_currency() -> str:
    """The last one chosen, or else this computer's."""
    own = QLocale.system().currencySymbol(QLocale.CurrencySymbolFormat.CurrencyIsoCode)
    return str(QSettings().value("currency") or (own if own in CURRENCIES else "EUR"))


def _spin_box(name: str, least: float, most: float, suffix: str) -> QDoubleSpinBox:
    box = QDoubleSpinBox()
    box.setRange(least, most)
    box.setSuffix(suffix)
    box.setButtonSymbols(QDoubleSpinBox.ButtonSymbols.NoButtons)
    box.setAccessibleName(name)
    return box
