"""Edits that reach beyond one scene: to the list of scenes, the centers and the saved plans."""

from collections.abc import Collection, Sequence

from cbelog_gui.document import Document
from cbelog_gui.panels.scene.things import distance_text
from core.evaluation import Ref
from core.geometry.globe import great_circle_km
from core.model import Center, Customer, Flight, InputError, Point3, Project, Scene, Unserved, unused_id

NEW_SCENE_M = 2000.0
NEAR_THE_PAD_KM = 1.0


def add_scene(document: Document) -> None:
    z, near, far = document.project.drone.clearance_m, 0.1 * NEW_SCENE_M, 0.9 * NEW_SCENE_M
    scene_id = _unused_scene_id(document.project)
    scene = Scene(
        id=scene_id,
        name=unused_id((scene.label for scene in document.project.scenes), "Scene "),
        width_m=NEW_SCENE_M,
        depth_m=NEW_SCENE_M,
        pad=(near, near, z),
        customers=(Customer(id="1", position=(far, far, z)),),
    )
    _append(document, "add scene", scene)


def copy_scene(document: Document, scene: Scene) -> None:
    name = unused_id((other.label for other in document.project.scenes), f"{scene.label}, copy ")
    _append(document, "copy scene", scene.replace(id=_unused_scene_id(document.project), name=name))


def rename_scene(document: Document, scene: Scene, name: str) -> None:
    document.edit_scene("rename scene", scene.replace(name=name.strip()))


def delete_scene(document: Document, scene: Scene) -> None:
    project = document.project
    scenes = [other for other in project.scenes if other.id != scene.id]
    document.edit("delete scene", project.replace(scenes=scenes, centers=_assigned(project, scene, ())))
    document.said.emit(f"Deleted the scene {scene.label}. Undo brings it back.")


def assign(document: Document, scene: Scene, center_ids: Collection[str]) -> None:
    """Exactly these centers get the scene."""
    project = document.project
    new = [center for center in project.centers if center.id in center_ids and center.scene != scene.id]
    document.edit("assign scene", project.replace(centers=_assigned(project, scene, center_ids)))
    if warning := distance_warning(project, scene, new):
        document.announced.emit(warning)


def distance_warning(project: Project, scene: Scene, centers: Sequence[Center]) -> str:
    """Empty unless the scene has a place on the globe, and one of the centers is far from its pad."""
    if scene.anchor is None or project.on_plane or not centers:
        return ""
    from core.geometry.anchoring import SceneFrame  # pyproj would slow the first window down

    pad = SceneFrame(scene.anchor).to_globe(*scene.pad[:2])
    distances = [(float(great_circle_km(pad, (center.lon, center.lat))), center.label) for center in centers]
    if not (far := [one for one in distances if one[0] > NEAR_THE_PAD_KM]):
        return ""
    km, name = max(far)
    who = f"Center {name} is" if len(far) == 1 else f"{len(far):,} centers are up to"
    return (
        f"{who} {distance_text(1000 * km)} from the pad of {scene.label}. "
        "The missions start at the pad, and the way there is not planned."
    )


def with_customer(project: Project, scene: Scene, position: Point3) -> tuple[Scene, Ref]:
    """Its id is new to the saved plans too, or it would inherit a deleted customer's flight."""
    taken = [item.customer or "" for item in _mentions(project) if item.scene == scene.id]
    customer = Customer.checked(
        id=unused_id([*taken, *(one.id for one in scene.customers)]), position=position
    )
    return scene.replace(customers=(*scene.customers, customer)), Ref("customer", customer.id, scene.id)


def rename_customer(document: Document, scene: Scene, old: str, new: str) -> None:
    """Its flights in the saved plans follow it."""
    if new != old and scene.customer(new):
        raise InputError(f'another customer in this scene is called "{new}"')
    customers = [one.replace(id=new) if one.id == old else one for one in scene.customers]

    def renamed(items: tuple[Flight | Unserved, ...]) -> list[Flight | Unserved]:
        return [
            one.replace(customer=new) if (one.scene, one.customer) == (scene.id, old) else one
            for one in items
        ]

    project = document.project
    project = project.replace(
        scenes=[scene.replace(customers=customers) if one.id == scene.id else one for one in project.scenes],
        plans=[
            plan.replace(flights=renamed(plan.flights), unserved=renamed(plan.unserved))
            for plan in project.plans
        ],
    )
    document.edit("rename customer", project, selection=[Ref("customer", new, scene.id)])


def _append(document: Document, text: str, scene: Scene) -> None:
    project = document.project.replace(scenes=(*document.project.scenes, scene))
    document.edit(text, project, scene_id=scene.id, selection=())


def _assigned(project: Project, scene: Scene, center_ids: Collection[str]) -> list[Center]:
    return [
        center.replace(scene=scene.id if center.id in center_ids else None)
        if (center.id in center_ids) != (center.scene == scene.id)
        else center
        for center in project.centers
    ]


def _mentions(project: Project) -> list[Flight | Unserved]:
    return [item for plan in project.plans for items in (plan.flights, plan.unserved) for item in items]


def _unused_scene_id(project: Project) -> str:
    return unused_id([*project.scene_by_id, *(item.scene or "" for item in _mentions(project))], "scene-")
