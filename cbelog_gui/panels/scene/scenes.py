"""Edits that reach beyond one scene: to the list of scenes, the centers and the saved plans."""

from collections.abc import Collection

from cbelog_gui.document import Document
from core.evaluation import Ref
from core.model import Center, Customer, Flight, InputError, Point3, Project, Scene, Unserved, unused_id

NEW_SCENE_M = 2000.0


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
    centers = _assigned(document.project, scene, center_ids)
    document.edit("assign scene", document.project.replace(centers=centers))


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
