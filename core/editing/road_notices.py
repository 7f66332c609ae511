"""What a planner should know about newly measured roads, whichever their source."""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass

import numpy as np

from core.evaluation import evaluate
from core.evaluation.wording import counted
from core.geometry.arrays import Floats
from core.model import InputError, Project, Site

Report = Callable[[float, str], None]
"""Takes the share done and a line of text."""


@dataclass(frozen=True)
class Measured:
    project: Project
    notices: tuple[str, ...]


def require_globe(project: Project) -> None:
    if project.on_plane:
        raise InputError("This project lies on a plane, not on the globe, so it has no real roads.")


def site_notices(
    project: Project, km: Floats, lost: Mapping[int, str], remote: Mapping[int, str]
) -> Iterator[str]:
    """Names each site that is cut off, and counts the other missing legs.

    `lost` and `remote` say, by row, why a site has no road at all, or that it is far from one.
    """
    linked, ports = ~np.isnan(km), len(project.ports)
    cut_off = np.zeros(len(km), dtype=bool)
    for row, site in enumerate(project.sites):
        name = _name(site)
        if row in lost:
            cut_off[row] = True
            yield f"{name} {lost[row]}, so it cannot be reached. Check its position."
            continue
        if row in remote:
            yield f"{name} {remote[row]}"
        others, noun = (slice(ports, None), "center") if row < ports else (slice(ports), "port")
        out, back = linked[row, others], linked[others, row]
        ways = [way for way, legs in (("from", back), ("to", out)) if legs.size and not legs.any()]
        if ways:
            cut_off[row] = True
            yield f"{name} has no road {' or '.join(ways)} any {noun}."
    missing = ~linked & ~cut_off & ~cut_off[:, None]
    if count := int(missing.sum()):
        start, end = (project.sites[row].label for row in divmod(int(missing.argmax()), len(km)))
        yield f"There is no road for {counted(count, 'leg')}, such as from {start} to {end}."


def outdated_notices(project: Project) -> Iterator[str]:
    if outdated := sum(evaluate(project, plan).outdated for plan in project.plans):
        yield f"The new distances leave {counted(outdated, 'saved plan')} outdated."


def _name(site: Site) -> str:
    return f"{type(site).__name__} {site.label}" + (f" ({site.id})" if site.label != site.id else "")
