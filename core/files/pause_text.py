"""A leg's pauses in one cell of a routes sheet, such as "0.75 h after 4.5 h; 11 h after 9 h"."""

import re

from core.model import InputError, Route

_NUMBER = r"(-?\d+(?:[.,]\d+)?(?:e[+-]?\d+)?) ?h?"
_PAUSE = re.compile(rf"\s*{_NUMBER} after {_NUMBER}\s*", re.I)


def pauses_text(route: Route, leg: int) -> str:
    """With every digit, since a rounded pause could break a limit."""
    pauses = [pause[1:] for pause in route.pauses if pause[0] == leg]
    return "; ".join(f"{hours!r} h after {after_h!r} h".replace(".0 h", " h") for after_h, hours in pauses)


def parse_pauses(text: str) -> list[tuple[float, float]]:
    """After how much of the leg's driving each begins, and how long it lasts."""
    pauses = []
    for part in filter(str.strip, text.split(";")):
        if not (match := _PAUSE.fullmatch(part)):
            raise InputError(f'"{part.strip()}" is not a pause such as "0.75 h after 4.5 h"')
        hours, after_h = (float(number.replace(",", ".")) for number in match.groups())
        pauses.append((after_h, hours))
    return pauses
