"""Putting a sheet's sites in place of the project's, beside them, or over them."""

from collections import Counter
from collections.abc import Mapping, Sequence
from itertools import count
from typing import Any, TypeVar

from core.evaluation.wording import amount, counted, time_text
from core.files.sheets.cells import listed, rows_named
from core.files.sheets.findings import Findings
from core.files.sheets.kinds.sites.entries import Entry
from core.files.sheets.kinds.sites.repeats import number_repeats
from core.files.sheets.outcome import Change
from core.files.sheets.sense.positions import check_moves
from core.model import Project, Site
from core.model.fields import FIELDS, FieldSpec

SiteType = TypeVar("SiteType", bound=Site)

_KEPT_AS = {"moment": "windows", "coordinate": "position"}


def merge(
    found: Findings, entries: list[Entry], old: Sequence[SiteType], model: type[SiteType]
) -> tuple[list[SiteType], dict[int, SiteType]]:
    """All the sites of this kind after the import, and those that the sheet gives, by row."""
    mode = found.choices.mode or "replace"
    if mode == "add":
        entries = _new_only(found, entries, {site.id for site in old})
    _number(entries, old, mode)
    by_id = {site.id: site for site in old}
    for entry in entries:  # as they are now, for the take-off may have moved
        entry.old = by_id.get(entry.id) or by_id[entry.old.id] if entry.old else None
    given = {entry.row: model.checked(**_values(found, entry)) for entry in entries}
    staying = {} if mode == "replace" else by_id
    return list((staying | {site.id: site for site in given.values()}).values()), given


def _new_only(found: Findings, entries: list[Entry], taken: set[str]) -> list[Entry]:
    if found.choices.repeats == "separate":
        number_repeats(entries, taken)
    elif rows := [entry.row for entry in entries if entry.id in taken]:
        options = found.options("mode", {"Update those": "update"})
        options += found.options("repeats", {"Add them under new ids": "separate"})
        found.doubt(
            f"{rows_named(rows).capitalize()}: the project has the id already, so the row is left out.",
            rows,
            options,
        )
    return [entry for entry in entries if entry.id not in taken]


def _number(entries: list[Entry], old: Sequence[Site], mode: str) -> None:
    """A row with no id is the project's site only if it stands in the same place."""
    at_place = {} if mode == "add" else {(site.lon, site.lat): site for site in reversed(old)}
    taken = set() if mode == "replace" else {site.id for site in old}
    numbers = (id_ for id_ in map(str, count(1)) if id_ not in taken)
    for entry in entries:
        if not entry.id:
            entry.old = at_place.pop((entry.values["lon"], entry.values["lat"]), None)
            entry.id = entry.old.id if entry.old and mode == "update" else next(numbers)


def _values(found: Findings, entry: Entry) -> dict[str, Any]:
    """A blank cell clears a value, except in an update."""
    kept = (
        {}
        if entry.old is None or found.choices.keep is False
        else {n: getattr(entry.old, n) for n in type(entry.old).model_fields}
    )
    given = {
        name: value
        for name, value in entry.values.items()
        if value is not None or found.choices.mode != "update"
    }
    return {name: value for name, value in (kept | given).items() if value is not None} | {"id": entry.id}


def report_kept(found: Findings, entries: list[Entry], given: Mapping[int, Site]) -> None:
    labels, moves, noun = dict[str, None](), dict[int, tuple[Site, Site]](), ""
    for entry in entries:
        if entry.old is None or (site := given.get(entry.row)) is None:
            continue
        noun, usual = type(site).__name__.lower(), type(site).model_fields
        for spec in FIELDS[noun]:
            is_set = getattr(site, spec.attribute) != usual[spec.attribute].default
            if is_set and spec.attribute not in ("id", *entry.values):
                labels[_KEPT_AS.get(spec.holds, spec.label.lower())] = None
                moves[entry.row] = entry.old, site
    if moves:
        found.notice(f"Kept for {counted(len(moves), noun)}, as the sheet gives none: {', '.join(labels)}.")
    check_moves(found, moves)


def report_changes(found: Findings, before: Project, after: Project, noun: str) -> None:
    old, new = ({site.id: site for site in getattr(project, f"{noun}s")} for project in (before, after))
    changes = [Change("Added", id_, site.name) for id_, site in new.items() if id_ not in old]
    for id_ in (id_ for id_ in new if id_ in old and new[id_] != old[id_]):
        details = (
            f"{spec.label} {_shown(before, spec, old[id_])} → {_shown(after, spec, new[id_])}"
            for spec in FIELDS[noun]
            if spec.value(old[id_]) != spec.value(new[id_])
        )
        changes.append(Change("Changed", id_, new[id_].name, "; ".join(details)))
    changes += [Change("Removed", id_, site.name) for id_, site in old.items() if id_ not in new]
    found.changes += changes
    if old:
        counts = Counter(change.what for change in changes)
        parts = [
            f"{n:,} {what.lower()} ({listed([c.id for c in changes if c.what == what], 3)})"
            for what, n in counts.items()
        ]
        same = len(new) - counts["Added"] - counts["Changed"]
        found.notices.insert(0, f"{noun.title()}s: {', '.join([*parts, f'{same:,} unchanged'])}.")


def _shown(project: Project, spec: FieldSpec, site: Site) -> str:
    value = spec.value(site)
    if value is None or value == "":
        return spec.blank or "none"
    if spec.holds == "moment":
        return time_text(project, value)
    return f"{amount(value)} {spec.unit}".strip() if spec.holds == "amount" else str(value)
