"""A matrix's values against the straight lines between its sites."""

import math
import re
from collections.abc import Callable, Mapping
from dataclasses import dataclass

import numpy as np

from core.evaluation.wording import amount, counted
from core.files.sheets.cells import quoted
from core.files.sheets.findings import Findings
from core.files.sheets.outcome import Option
from core.files.sheets.values.units import MATRIX_UNITS, UNITS
from core.geometry.arrays import Bools, Floats
from core.geometry.roads import positions_of, straight_km

# A road's km, or its hours, for each km of the straight line.
USUAL_PER_KM = {"km": (0.9, 10.0), "h": (1 / 160, 1 / 3)}
BEYOND_ANY_ROAD = {"km": 40_000.0, "h": 1_000.0}
# Rounding, and the way from a site to its road, make legs this short say nothing.
SHORT_KM = {"km": 2.0, "h": 10.0}
# Times what the other legs lead one to expect: a long way round, and more than any way round.
DETOUR, NO_DETOUR = 4.0, 20.0
_DETOUR_ALLOWANCE_KM = 25.0


def is_placeholder(value: float) -> bool:
    """Such as 9999, a million, or the largest number that a program can hold."""
    whole = round(value) if math.isfinite(value) else 0
    is_largest = whole >= 2**15 - 1 and (whole + 1).bit_count() == 1
    return is_largest or whole >= 10**9 or bool(re.fullmatch(r"9{3,}(\.9+)?|10{4,}", f"{value:.12g}"))


@dataclass
class _Comparison:
    """One table of km or hours, in which `given` marks the legs to judge."""

    found: Findings
    base: str
    values: Floats
    straight: Floats
    given: Bools
    sheet_row: Callable[[int, int], int]

    def odd(self) -> Bools:
        """The legs whose value only stands for "none"."""
        values, apart = self.values, self.given & (self.straight > SHORT_KM[self.base])
        least, most = USUAL_PER_KM[self.base]
        with np.errstate(invalid="ignore"):
            placeholders = self._placeholders(self.given & (values > DETOUR * least * self.straight))
        sound = apart & (values > 0) & ~placeholders
        ratio = float(np.median(values[sound] / self.straight[sound])) if sound.any() else most
        expected = ratio * (self.straight + _DETOUR_ALLOWANCE_KM)
        huge = (values > NO_DETOUR * expected) | (placeholders & (values > 2 * expected))
        huge &= (self.straight > 0) | (values > BEYOND_ANY_ROAD[self.base])
        odd: Bools = (apart & (values == 0)) | (self.given & huge)
        if not least <= ratio <= most:
            self._doubt(sound & ~odd, "Most legs do not fit the map", self._unit_options())
        else:
            too_short = values < least * (self.straight - SHORT_KM[self.base])
            self._doubt(
                sound & too_short, "No road is that short" if self.base == "km" else "No truck is that fast"
            )
            self._doubt(sound & ~odd & (values > DETOUR * expected), "That is a very long way round")
        return odd

    def example(self, legs: Bools) -> tuple[int, str]:
        start, end = map(int, np.unravel_index(legs.argmax(), legs.shape))
        sites, row, more = self.found.project.sites, self.sheet_row(start, end), int(legs.sum()) - 1
        leg = f"from {quoted(sites[start].label)} to {quoted(sites[end].label)}"
        value, apart = (
            f"{amount(self.values[start, end])} {self.base}",
            f"{self.straight[start, end]:,.0f} km",
        )
        others = f" (and {counted(more, 'more such leg')})" if more else ""
        return row, f"Row {row + 1} gives {value} {leg}, which are {apart} apart{others}"

    def _placeholders(self, among: Bools) -> Bools:
        scales = [unit.per_base for unit in UNITS.values() if unit.base == self.base]
        largest = np.unique(self.values[among])[-len(scales) :].tolist()
        found = [v for v in largest if any(is_placeholder(float(f"{v * each:.12g}")) for each in scales)]
        return among & np.isin(self.values, found)

    def _doubt(self, legs: Bools, verdict: str, options: tuple[Option, ...] = ()) -> None:
        if legs.any():
            row, text = self.example(legs)
            self.found.doubt(f"{text}. {verdict}.", [row], options)

    def _unit_options(self) -> tuple[Option, ...]:
        found, key = self.found, "distance" if self.base == "km" else "time"
        if found.matrix_unit:
            return tuple(
                found.options(
                    "matrix_unit", {UNITS[u].label.title(): u for u in MATRIX_UNITS if u != found.matrix_unit}
                )
            )
        units = (unit for unit in MATRIX_UNITS if UNITS[unit].base == self.base)
        return tuple(Option(UNITS[unit].label.title(), found.choices.with_unit(key, unit)) for unit in units)


def check_legs(
    found: Findings, tables: Mapping[str, Floats], sheet_row: Callable[[int, int], int], stated: Bools
) -> Bools:
    """Asks about the legs whose values seem to stand for no road, and gives them."""
    odd = np.zeros_like(stated)
    if found.blocked:
        return odd
    positions = positions_of(found.project.sites)
    straight = straight_km(positions[:, None], positions[None], found.project.on_plane)
    for base, values in tables.items():
        given = stated & ~np.isnan(values) & ~np.eye(len(stated), dtype=bool)
        comparison = _Comparison(found, base, values, straight, given, sheet_row)
        if (these := comparison.odd()).any() and found.choices.odd_legs is None:
            answers = {"There is no road": "no-road", "Estimate them": "estimate", "Keep the values": "keep"}
            found.ask("odd_legs", f"{comparison.example(these)[1]}. Does this mean no road?", answers)
        odd |= these
    return odd
