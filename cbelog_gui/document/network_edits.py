"""Adding, changing and deleting ports, centers, trucks, services and the origin."""

from collections.abc import Iterable, Mapping, Sequence
from typing import Any, Literal, get_args

from cbelog_gui.document.document import Document
from core.editing.drivers import shared_rule
from core.editing.sites import with_sites
from core.evaluation import Ref
from core.evaluation.air import KG_PER_T, air_km
from core.evaluation.wording import counted, listed
from core.model import Center, InputError, Plan, Port, Project, Service, Truck, unused_id

Kind = Literal["port", "center", "truck", "service"]
Item = Port | Center | Truck | Service


def items_of(project: Project, kind: Kind) -> Sequence[Any]:
    items: Sequence[Any] = getattr(project, f"{kind}s")
    return items


def new_item(project: Project, kind: Kind, taken: Iterable[str], lon: float = 0.0, lat: float = 0.0) -> Item:
    if kind == "truck":
        return Truck(id=unused_id(taken, "T"), capacity_t=4, driver=shared_rule(project))
    if kind == "service":
        return _new_service(project, unused_id(taken, "S"))
    if kind == "port":
        return Port(id=unused_id(taken, "P"), lon=lon, lat=lat, handling_h=1)
    return Center(id=unused_id(taken), lon=lon, lat=lat, demand_t=1, unload_h=0.5)


def _new_service(project: Project, id_: str) -> Service:
    """To a port that has none yet, at the price that the distance gave."""
    if project.origin is None or not project.ports:
        raise InputError("a service flies from the origin to a port; set both on the map first")
    served = {service.port for service in project.services}
    port = min(project.ports, key=lambda port: port.id in served)
    per_kg = air_km(project, port) * project.air.cost_per_tkm / KG_PER_T
    return Service.checked(id=id_, port=port.id, rates=[(0, round(per_kg, 2))])


def with_items(
    project: Project, kind: Kind, items: Sequence[Any], renamed: Mapping[str, str] = {}
) -> Project:
    """Plans, services and truck counts follow the ids in `renamed`."""
    changes: dict[str, Any] = {f"{kind}s": items}
    if renamed:
        changes["plans"] = [_with_new_ids(plan, kind, renamed) for plan in project.plans]
    if renamed and kind == "port":
        changes["services"] = [s.replace(port=renamed.get(s.port, s.port)) for s in project.services]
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
        by_id = dict(getattr(project, f"{kind}_by_id"))
        for ref in (ref for ref in changes if ref.kind == kind and ref.key in by_id):
            by_id[ref.key] = by_id[ref.key].replace(**changes[ref])
        return list(by_id.values())

    origin = project.origin and project.origin.replace(**changes.get(Ref("origin"), {}))
    document.edit(text, with_sites(project, changed("port"), changed("center"), origin=origin), **options)


def delete(document: Document, refs: Iterable[Ref]) -> None:
    project, doomed = document.project, [ref for ref in refs if ref.kind in ("origin", *get_args(Kind))]
    if not doomed:
        return
    gone, kinds = {(ref.kind, ref.key) for ref in doomed}, {ref.kind for ref in doomed}
    kept = {
        f"{kind}s": [item for item in items_of(project, kind) if (kind, item.id) not in gone]
        for kind in get_args(Kind)
    }
    stranded = [service.id for service in kept["services"] if ("port", service.port) in gone]
    if "origin" in kinds and len(kept["services"]) > len(stranded):
        document.announced.emit("The air services fly from the origin, so it stays. Delete them first.")
        return
    origin = None if "origin" in kinds else project.origin
    text = f"delete {counted(len(doomed), kinds.pop() if len(kinds) == 1 else 'site')}"
    document.edit(text, with_sites(project, origin=origin, **kept))
    if stranded:
        document.announced.emit(f"The services that landed there are deleted too: {listed(stranded)}.")


def allow_parts(document: Document) -> None:
    project = document.project
    document.edit("allow part loads", project.replace(rules=project.rules.replace(split_oversize=True)))
    document.said.emit("A center that fits no truck is now served in parts. The rule is on the Settings tab.")
