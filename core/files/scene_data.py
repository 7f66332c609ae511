"""What the importers into an existing scene share."""

from core.geometry.anchoring import SceneFrame
from core.model import InputError, Project, Scene


def frame_of(scene: Scene) -> SceneFrame:
    if scene.anchor is None:
        raise InputError(
            f'The scene "{scene.label}" has no anchor to place it on the globe. Anchor it first.'
        )
    return SceneFrame(scene.anchor)


def with_real_data(scene: Scene) -> Scene:
    """Notes where the scene lay when real data first came in, so that a later move can be told."""
    return scene if scene.true_anchor else scene.replace(true_anchor=scene.anchor)


def with_scene(project: Project, changed: Scene) -> Project:
    return project.replace(scenes=[changed if scene.id == changed.id else scene for scene in project.scenes])
