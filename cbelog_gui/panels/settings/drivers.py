"""The driver's rule on the Settings tab, for all truck types at once."""

from functools import partial
from typing import Any

from cbelog_gui.panels.settings.bound import BoundForm
from core.editing.drivers import rules_differ, shared_rule, with_rule
from core.model import DRIVER_PRESETS, Driver
from core.model.fields import DRIVER_FIELDS
from core.model.hours import OWN_RULE, PRESET_CAVEAT, rule_name

NO_RULE, MIXED = "none", "by truck type"


class DriverRows:
    def __init__(self, form: BoundForm) -> None:
        self._document = form.document
        form.heading("Drivers' hours")
        form.choice("Rule", self._options, self._name, self._choose, "For every truck type.")
        form.note(self._note)
        form.only_if(lambda: shared_rule(self._document.project) is not None)
        for spec in DRIVER_FIELDS:
            access = partial(self._read, spec.attribute), partial(self._write, spec.attribute)
            if spec.holds == "flag":
                form.flag(spec.label, *access, spec.hint)
            else:
                form.entries[f"driver.{spec.attribute}"] = form.number(
                    spec.label, spec.unit, *access, spec.hint, spec.blank
                )
        form.only_if()

    def _name(self) -> str:
        driver = shared_rule(self._document.project)
        return MIXED if rules_differ(self._document.project) else rule_name(driver) if driver else NO_RULE

    def _options(self) -> list[tuple[str, str]]:
        names = dict.fromkeys((NO_RULE, *DRIVER_PRESETS, OWN_RULE, self._name()))
        return [(name[0].upper() + name[1:], name) for name in names]

    def _note(self) -> str:
        notes = {NO_RULE: "Drivers go on without a break or a rest.", MIXED: "See the Trucks tab."}
        return notes.get(self._name(), PRESET_CAVEAT)

    def _choose(self, name: str) -> None:
        if name == OWN_RULE:
            self._set(shared_rule(self._document.project) or Driver())
            self._document.said.emit("Type your own numbers into the fields below.")
        elif name != MIXED:
            self._set(DRIVER_PRESETS.get(name))

    def _read(self, attribute: str) -> Any:
        return getattr(shared_rule(self._document.project), attribute)

    def _write(self, attribute: str, value: Any) -> None:
        self._set((shared_rule(self._document.project) or Driver()).replace(**{attribute: value}))

    def _set(self, driver: Driver | None) -> None:
        self._document.edit("change the driver's rule", with_rule(self._document.project, driver))
