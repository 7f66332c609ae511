"""Adding, changing and deleting ports, centers, trucks and the origin."""

import math
from collections.abc import Iterable, Mapping, Sequence
from typing import Any, Literal

from cbelog_gui.document.document import Document
from core.editing.sites import with_sites
from core.evaluation import Ref
from core.evaluation.wording import counted
from core.model import TOLERANCE, Center, InputError, Plan, Port, Project, Truck, unused_id
from core.model.base import MAX_CENTERS

Kind = Literal["port", "center", "truck"]
Item = Port | Center | Truck


def items_of(project: Project, kind: Kind) -> Sequence[Any]:
    items: Sequence[Any] = getattr(project, f"{kind}s")
    return items


def new_item(kind: Kind, taken: Iterable[str], lon: float = 0.0, lat: float = 0.0) -> Item:
    if kind == "truck":
        return Truck(id=unused_id(taken, "T"), capacity_t=4)
    if kind == "port":
        return Port(id=unused_id(taken, "P"), lon=lon, lat=lat, handling_h=1)
    return Center(id=unused_id(taken), lon=lon, lat=lat, demand_t=1, unload_h=0.5)


def with_items(
    project: Project, kind: Kind, items: Sequence[Any], renamed: Mapping[str, str] = {}
) -> Project:
    """Plans and truck counts follow the ids in `renamed`."""
    changes: dict[str, Any] = {f"{kind}s": items}
    if renamed:
        changes["plans"] = [_with_new_ids(plan, kind, renamed) for plan in project.plans]
    if renamed and kind == "port":
        changes["trucks"] = [
            t.replace(available={renamed.get(p, p): n for p, n in t.available.items()}) if t.available else t
            for t in project.trucks
        ]
    return with_sites(project, **changes)


def _with_new_ids(plan: Plan, kind: Kind, renamed: Mapping[str, str]) -> Plan:
    def new(id_: Any) -> Any:
        return renamed.get(id_, id_)

    plan = plan.replace(
        fault_records=[
            record.replace(subject=(kind, *map(new, record.subject[1:])))
            if record.subject[:1] == (kind,)
            else record
            for record in plan.fault_records
        ]
    )
    if kind != "center":
        return plan.replace(
            routes=[route.replace(**{kind: new(getattr(route, kind))}) for route in plan.routes]
        )
    return plan.replace(
        routes=[route.replace(stops=tuple(map(new, route.stops))) for route in plan.routes],
        unserved=[item.replace(center=new(item.center)) for item in plan.unserved],
    )


def add(document: Document, kind: Kind, item: Item) -> None:
    project = with_items(document.project, kind, [*items_of(document.project, kind), item])
    document.edit(f"add a {kind}", project, selection=[Ref(kind, item.id)])


def change(document: Document, text: str, changes: Mapping[Ref, Mapping[str, Any]], **options: Any) -> None:
    """Give ports, centers or the origin new values, other than ids."""
    project = document.project

    def changed(kind: Kind) -> list[Any]:
        by_id = {ref.key: values for ref, values in changes.items() if ref.kind == kind}
        return [
            site.replace(**by_id[site.id]) if site.id in by_id else site for site in items_of(project, kind)
        ]

    origin = project.origin and project.origin.replace(**changes.get(Ref("origin"), {}))
    document.edit(text, with_sites(project, changed("port"), changed("center"), origin=origin), **options)


def delete(document: Document, refs: Iterable[Ref]) -> None:
    project, doomed = document.project, [r for r in refs if r.kind in ("origin", "port", "center", "truck")]
    if not doomed:
        return
    gone, kinds = {(ref.kind, ref.key) for ref in doomed}, {ref.kind for ref in doomed}
    kept = {
        f"{kind}s": [item for item in items_of(project, kind) if (kind, item.id) not in gone]
        for kind in ("port", "center", "truck")
    }
    origin = None if "origin" in kinds else project.origin
    text = f"delete {counted(len(doomed), kinds.pop() if len(kinds) == 1 else 'site')}"
    document.edit(text, with_sites(project, origin=origin, **kept))


def too_heavy(project: Project) -> list[Center]:
    truckload_t = _truckload_t(project)
    return [center for center in project.centers if truckload_t and center.demand_t > truckload_t + TOLERANCE]


def split_into_truckloads(document: Document) -> None:
    """Each center that no truck can carry becomes full loads and the rest, all at the same place."""
    project, truckload_t = document.project, _truckload_t(document.project)
    parts = {
        center.id: math.ceil((center.demand_t - TOLERANCE) / truckload_t) for center in too_heavy(project)
    }
    if (total := len(project.centers) - len(parts) + sum(parts.values())) > MAX_CENTERS:
        raise InputError(
            f"That would make {total:,} centers, and the limit is {MAX_CENTERS:,}. Check the demands."
        )
    centers, taken = [], set(project.center_by_id)
    for center in project.centers:
        centers += [] if center.id in parts else [center]
        for number in range(1, parts.get(center.id, 0) + 1):
            taken.add(
                id_ := f"{center.id}-{number}"
                if f"{center.id}-{number}" not in taken
                else unused_id(taken, f"{center.id}-")
            )
            tonnes = min(truckload_t, round(center.demand_t - (number - 1) * truckload_t, 9))
            name = center.name and f"{center.name} ({number}/{parts[center.id]})"
            centers.append(center.replace(id=id_, name=name, demand_t=tonnes))
    document.edit("split into truckloads", with_sites(project, centers=centers))
    document.said.emit(
        f"Split {counted(len(parts), 'center')} into {counted(sum(parts.values()), 'truckload')}."
    )


def _truckload_t(project: Project) -> float:
    in_use = (t for t in project.trucks if t.available is None or any(t.available.values()))
    return max((truck.capacity_t for truck in in_use), default=0.0)
