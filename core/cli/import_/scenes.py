"""Choosing the scene that terrain, zones or customers go into."""

import argparse

from core.model import InputError, Project, Scene


def register(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--scene", metavar="ID", help="the scene to import into (default: the only one)")


def chosen_scene(arguments: argparse.Namespace, project: Project) -> Scene:
    if not project.scenes:
        raise InputError(f"--as {arguments.kind} needs --into, with a project that has a scene.")
    if arguments.scene is None and len(project.scenes) == 1:
        return project.scenes[0]
    if scene := project.scene_by_id.get(arguments.scene):
        return scene
    cause = (
        "Choose a scene with --scene" if arguments.scene is None else f'There is no scene "{arguments.scene}"'
    )
    raise InputError(f"{cause}. The project has: {', '.join(project.scene_by_id)}.")
