"""What the map's search box finds: the project's own things first, then towns and airports."""

from cbelog_gui.widgets.maps.search import Found, find_places
from core.evaluation import Ref
from core.geography.places.spelling import name_key
from core.model import Project
from core.model.memo import per_object

MOST_OWN = 5


def find(project: Project, text: str) -> list[Found]:
    wanted = name_key(text)
    matches = [
        (keys, found) for keys, found in _own(project) if wanted and any(wanted in key for key in keys)
    ]
    matches.sort(
        key=lambda match: (wanted not in match[0], not any(key.startswith(wanted) for key in match[0]))
    )
    return [found for _, found in matches[:MOST_OWN]] + ([] if project.on_plane else find_places(text))


@per_object
def _own(project: Project) -> list[tuple[tuple[str, str], Found]]:
    anchored = [scene for scene in project.scenes if scene.anchor and not project.on_plane]
    things = [(Ref("port", port.id), port.name, "Port", "airplane-landing") for port in project.ports]
    things += [(Ref("center", each.id), each.name, "Center", "map-marker") for each in project.centers]
    things += [(Ref("scene", scene.id), scene.name, "Drone scene", "quadcopter") for scene in anchored]
    things += [(Ref("origin"), project.origin.name, "Origin", "airplane-takeoff")] if project.origin else []
    return [
        (
            (name_key(str(ref.key)), name_key(name)),
            Found(" ".join(f"{kind} {ref.key} {name}".split()), icon, ref),
        )
        for ref, name, kind, icon in things
    ]
